package tests

// Level is how long and how hard the battery looks.
type Level string

// Each level starts with all the work of the one before.
const (
	Quick    Level = "quick"
	Standard Level = "standard"
	Deep     Level = "deep"
)

// Share is how much of the stream a variant sees. The zero value is all of it.
type Share struct {
	// Head is the number of words of its view that the variant sees from the
	// start, without a gap. After the length of a quick run it gets more,
	// spread out, at a rate that the level sets.
	Head int64
	// Fixed says that it never gets more than Head.
	Fixed bool
	// Level, if set, is the lowest level at which the variant runs.
	Level Level
	// After, if set, delays the variant's first verdict until the run is that
	// many words long or ends, so that a costly search holds up no early failure.
	After int64
}
