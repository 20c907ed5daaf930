package tests

// A View turns the source's words into the words that a variant sees.
//
// Most tests need whole bits. If the size of the source's range is no power of
// two, a value x is first spread over w bits, with 2^w the next power of two.
// It becomes floor((x 2^w + v) / size), where v is w random bits from a cipher
// of the battery's own. The result is exactly uniform if x is, and keeps the
// source's structure in its top bits. Only [Native] skips this step.
type View struct {
	Pick Pick
	// Bits, if not 0, keeps only that many bits of each word: the highest for
	// [Top], the lowest for [Low] and [Whole].
	Bits int
	// Stride, if not 0, keeps only every Stride-th word.
	Stride int
}

// Pick says which bits of the source a view takes, and in what order.
type Pick int

// Top, Low and Stream fill Block.Uniform, and the others Block.Words. If a word
// gives fewer than 24 bits, several are joined into one uniform word. Bits that
// are then still missing at its low end come from the cipher.
const (
	// Top is the highest bits of each word.
	Top Pick = iota
	// Low is each word reversed, so that its lowest bit leads.
	Low
	// Stream is every bit of every word, lowest first, cut into 32-bit words.
	Stream
	// Whole is the words at their own width.
	Whole
	// Native is the source's own values, minus the least value of its range.
	Native
	// Paired joins two 32-bit words into one of 64 bits, the low half first,
	// because a 64-bit generator that writes to a pipe may be read as 32-bit
	// words. It applies only to sources of 32 bits.
	Paired
	// Halved cuts each 32-bit word into two of 16 bits, the low one first, and
	// Quartered cuts it into four bytes, for the generators of such words that a
	// pipe brings. They too apply only to sources of 32 bits.
	Halved
	Quartered
	// Packed is the stream as a program would write it, cut into 64-bit words, for
	// the searches that try each size of word. A word of 9 bits or more takes up 16,
	// 32 or 64, and the cipher fills what is left above it.
	Packed
)

// Uniform reports whether the view fills Block.Uniform.
func (v View) Uniform() bool { return v.Pick <= Stream }
