package clue

// An Order is a way to lay the bits of words in a row. The values are those of the JSON field.
type Order string

const (
	// LowFirst takes each word's lowest bit first. In binary input, whose words are
	// little-endian, that is also each byte's lowest bit first.
	LowFirst Order = "low-first"
	// ByteTopFirst takes a word's bytes from the lowest, and each byte's top bit first.
	// It applies to words of whole bytes.
	ByteTopFirst Order = "byte-top-first"
	// WordTopFirst takes each word's top bit first.
	WordTopFirst Order = "word-top-first"
)

// A Row is the sequence of bits that a clue is about.
type Row struct {
	// Order is that of all bits. It is empty if the row has only one bit of each word.
	Order Order
	// Bit is that one bit.
	Bit int
	// Words is how many of the source's words, from the first on, were laid in the row.
	Words int64
}

// A Lag counts the pairs of bits that lie Distance apart in a row, and those that are equal.
type Lag struct {
	Row
	Distance     int
	Pairs, Equal int64
}

// A Tone says that the chance of a 1 at place t of a row is about
// mean + Amplitude cos(2 pi t / Period + phase). That is the fit of least squares, to the
// bits themselves or, for a long period, to their sums over a quarter of it or less.
type Tone struct {
	Row
	Period    float64
	Amplitude float64
}

// A Curve has a few hundred points at most, with X rising. Each stands for the lags or
// periods of a quarter of an octave, and has the one of them that a search put furthest out.
// Each point takes a pass over the bits, so a search gives a curve only if its p is 0.001 or less.
type Curve struct {
	Row
	// X is the lag or period, in bits of the row.
	X []float64
	// Y is in standard deviations: the signed excess of equal pairs, or the amplitude.
	Y []float64
	// Bound is the size of Y that a sound source exceeds somewhere in one run of a thousand.
	Bound float64
}
