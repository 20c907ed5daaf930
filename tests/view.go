package tests

// A View turns the source's words into the words that a variant sees.
//
// A range that is no power of two is first spread over the next one, by
// floor((x 2^w + v) / size) with v from a private cipher. That is exactly
// uniform and keeps the source's structure in the top bits. Only [Native]
// skips this step.
type View struct {
	Pick Pick
	// Bits, if not 0, keeps only that many bits of each word: the highest for
	// [Top], the lowest for [Low] and [Whole].
	Bits int
	// Stride, if not 0, keeps only every Stride-th word.
	Stride int
}

// Pick is the kind of a view.
type Pick int

// The first three fill Block.Uniform and the others Block.Words. Where a word
// gives fewer than 24 bits, several are joined; bits still missing at the low
// end of a uniform word come from the cipher.
const (
	// Top is the highest bits of each word.
	Top Pick = iota
	// Low is each word reversed, so that its lowest bit leads.
	Low
	// Stream is every bit of every word, lowest first, cut into 32-bit words.
	Stream
	// Whole is the words at their own width.
	Whole
	// Native is the source's own values, less the least.
	Native
	// Paired joins two 32-bit words, the low half first, since a pipe does not
	// say that its generator has 64 bits. It applies to no other width.
	Paired
)

// Uniform reports whether the view fills Block.Uniform.
func (v View) Uniform() bool { return v.Pick <= Stream }
