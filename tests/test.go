// Package tests holds the statistical tests and their registry, [All]. A test
// is a plain value that knows nothing of where its words come from. Package
// harness chooses the tests, feeds each variant the words of its [View], and
// turns the [Statistic] values that come back into a verdict.
//
// A source is called sound if its words are independent and uniform. Each test
// has a file, whose first comment gives the statistic, its law on a sound
// source, where that law holds, and the origin. The test file of the same name
// computes the statistic again, slowly. registry.go lists the tests with their
// sizes, and says what each variant is for.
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
	Name  string `json:"name"`
	Class Class  `json:"class"`
	// Summary says in one line what is true of a source that passes.
	Summary string `json:"summary"`
	// Measures says what is counted and against which law.
	Measures string `json:"measures"`
	// Meaning says what a failure means for someone who uses the generator.
	Meaning  string    `json:"meaning"`
	Variants []Variant `json:"-"`
}

// with returns the test with these variants.
func (t Test) with(variants ...Variant) Test {
	t.Variants = variants
	return t
}

// A Variant is a test with its parameters, on one view of the words.
type Variant struct {
	// Name tells the variants of one test apart.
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
	// Statistics judges all the words so far. It may be called only once
	// Needs words have been fed, and more may be fed afterwards.
	Statistics() []Statistic
}

// A Block holds consecutive words of a view; the view decides which field is
// set. On a sound source the words are independent and exactly uniform.
type Block struct {
	// Uniform holds 32-bit words, whatever the source's own range.
	Uniform []uint32
	// Words holds words of Shape.Bits bits. For [Native] it holds the source's
	// own values minus Shape.Min.
	Words []uint64
}

// Shape describes the words of a view.
type Shape struct {
	// Min and Max are the least and the greatest value that the source can
	// give. For [Paired], [Halved] and [Quartered] they are those of the new words.
	Min, Max uint64
	// Bits is the width of Block.Words, or the number of leading bits in
	// Block.Uniform that come from the source and are not filler.
	Bits int
	// Alphabet names the values from Min up, if the source is text.
	Alphabet []string
}

// wholeBits reports whether the source's range holds 2^k values. Only then is
// a bit of a word also a bit of the source.
func (s Shape) wholeBits() bool {
	span := s.Max - s.Min
	return span&(span+1) == 0
}

// values returns the number of values in the source's range.
func (s Shape) values() float64 { return float64(s.Max-s.Min) + 1 }
