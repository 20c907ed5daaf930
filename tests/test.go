// Package tests holds the statistical tests and their registry. A test is a
// plain value that knows nothing of where its words come from.
//
// Each file is one test. Its comment gives the statistic, the law of the
// statistic on a sound source, where that law holds, and the origin.
// registry.go lists the tests with their sizes.
package tests

// Class says what kind of flaw a failure shows.
type Class string

const (
	// Statistical failures mean that the output is distributed wrongly.
	Statistical Class = "statistical"
	// Structure failures mean that a linear relation between outputs was found.
	Structure Class = "structure"
)

// A Test is one idea for finding a flaw, applied in several variants.
type Test struct {
	Name    string `json:"name"`
	Class   Class  `json:"class"`
	Summary string `json:"summary"`
	// Measures says what is counted and against which law.
	Measures string `json:"measures"`
	// Meaning says what a failure means for someone who uses the generator.
	Meaning  string    `json:"meaning"`
	Variants []Variant `json:"-"`
}

func (t Test) with(variants ...Variant) Test {
	t.Variants = variants
	return t
}

// A Variant is a test with its parameters, on one view of the words.
type Variant struct {
	Name  string
	View  View
	Share Share
	New   Constructor
	// Class, if set, replaces the class of the test.
	Class Class
}

// A Constructor returns a fresh accumulator, or nil if the variant has
// nothing to say about words of this shape.
type Constructor func(Shape) Accumulator

// An Accumulator is fed words and can be asked for statistics at any point.
// They depend on the words alone, not on how these were cut into blocks.
type Accumulator interface {
	// Feed takes the next words. It must neither change nor keep them.
	Feed(Block)
	// Needs returns how many words it takes to give a first statistic.
	Needs() int64
	// Statistics judges all the words so far, of which there are Needs or more.
	Statistics() []Statistic
}

// A Block is consecutive words of a view; the view decides which field is set.
// On a sound source the words are independent and exactly uniform.
type Block struct {
	// Uniform holds 32-bit words, whatever the source's own range.
	Uniform []uint32
	// Words holds words of Shape.Bits bits, or for [Native] values less Shape.Min.
	Words []uint64
}

// Shape describes the words of a view.
type Shape struct {
	// Min and Max are the source's range, or for [Paired] that of 64 bits.
	Min, Max uint64
	// Bits is the width of Block.Words, or the number of leading bits in
	// Block.Uniform that come from the source and are not filler.
	Bits int
	// Alphabet names the values from Min up, if the source is text.
	Alphabet []string
}

// wholeBits reports whether the source's values are all those of some width,
// so that a bit of a word is a bit of the source.
func (s Shape) wholeBits() bool { return (s.Max-s.Min)&(s.Max-s.Min+1) == 0 }

// values returns the size of the source's range.
func (s Shape) values() float64 { return float64(s.Max-s.Min) + 1 }
