// Package view turns a block of the source's words into the words that a test
// asked for: the top bits, the low bits, the stream of all bits. The engine
// renders each view of a block once, for all the tests that share it.
package view

import (
	"cmp"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// A View is a tests.View fitted to the range of one source. Views that come to
// the same words are equal.
type View struct {
	pick tests.Pick
	// width is the number of bits in a source word, of which kept are used.
	width, kept int
	// stride is the distance between the source words that are used.
	stride int
	// group is the number of source words in one word of the view, unless ratio says otherwise.
	group int
}

const (
	// uniformBits is the width of the words in tests.Block.Uniform.
	uniformBits = 32
	// fewestOwnBits is how many of those must come from the source: the 24 that
	// Diehard's tests take. Noise fills the rest.
	fewestOwnBits = 24
)

// Fit returns the view for words of this range, or false if it does not apply to them.
func Fit(wanted tests.View, words generators.Range) (View, bool) {
	width := words.Width()
	v := View{
		pick:   wanted.Pick,
		width:  width,
		kept:   min(cmp.Or(wanted.Bits, width), width),
		stride: max(wanted.Stride, 1),
		group:  1,
	}
	switch {
	case v.pick == tests.Stream && width == uniformBits:
		v.pick = tests.Top
		v.kept = uniformBits
	case v.pick == tests.Native && words.PowerOfTwo():
		v.pick = tests.Whole
	case v.pick == tests.Packed && width == 64:
		v.pick = tests.Whole
	case v.pick == tests.Paired || v.pick == tests.Packed && width == 32:
		v.pick = tests.Paired
		v.kept = 64
		v.group = 2
		return v, wanted.Pick == tests.Packed || words == generators.Bits(32)
	case v.pick == tests.Packed:
		v.kept = 64
	case v.pick == tests.Halved:
		v.kept = 16
		return v, words == generators.Bits(32)
	case v.pick == tests.Quartered:
		v.kept = 8
		return v, words == generators.Bits(32)
	case v.pick == tests.Whole:
		return v, wanted.Bits < width
	case v.pick == tests.Top || v.pick == tests.Low:
		v.kept = min(v.kept, uniformBits)
		v.group = uniformBits / v.kept
		if v.group*v.kept < fewestOwnBits {
			v.group++
		}
	}
	// In words of one bit, the low bits are the top bits.
	return v, v.pick != tests.Low || width > 1
}

// Shape describes the view's words to a test.
func (v View) Shape(wanted tests.View, words generators.Range, alphabet []string) tests.Shape {
	shape := tests.Shape{Min: words.Min, Max: words.Max, Bits: v.ownBits(), Alphabet: alphabet}
	if wanted.Pick == tests.Paired || v.cutsWords() {
		shape.Max = generators.Bits(v.kept).Max
	}
	return shape
}

// Native reports whether the view takes the source's own values. All others
// take words that have been spread over a power of two.
func (v View) Native() bool { return v.pick == tests.Native }

// cutsWords reports whether each word of the source gives several of the view.
func (v View) cutsWords() bool { return v.pick == tests.Halved || v.pick == tests.Quartered }

// uniform reports whether the view fills tests.Block.Uniform.
func (v View) uniform() bool { return tests.View{Pick: v.pick}.Uniform() }

// ownBits is how many bits in a word of the view come from the source.
func (v View) ownBits() int {
	switch v.pick {
	case tests.Top, tests.Low:
		return min(uniformBits, v.group*v.kept)
	case tests.Stream:
		return uniformBits
	default:
		return v.kept
	}
}

// skipped is how many words of a block at start come before the first on the stride.
func (v View) skipped(start int64) int {
	stride := int64(v.stride)
	return int((stride - start%stride) % stride)
}

// ratio returns whole numbers such that so many source words on the stride make so many of the view.
func (v View) ratio() (source, view int64) {
	switch {
	case v.pick == tests.Stream:
		return uniformBits, int64(v.width)
	case v.pick == tests.Packed:
		return 64, int64(room(v.width))
	case v.cutsWords():
		return int64(v.kept), int64(v.width)
	default:
		return int64(v.group), 1
	}
}

// Length is the number of words that the view makes of a block of so many words at start.
func (v View) Length(start int64, words int) int {
	onStride := max(0, words-v.skipped(start)+v.stride-1) / v.stride
	source, view := v.ratio()
	return int(int64(onStride) * view / source)
}

// SourceWords is about how many words of the source make n of the view.
func (v View) SourceWords(n int64) int64 {
	source, view := v.ratio()
	return (n*source + view - 1) / view * int64(v.stride)
}

// SourceSpan returns the first and the last word of the source that go into these words
// of the view. All are counted from 1.
func (v View) SourceSpan(from, to int64) (first, last int64) {
	source, view := v.ratio()
	before := (from - 1) * source / view
	through := (to*source + view - 1) / view
	stride := int64(v.stride)
	return before*stride + 1, (through-1)*stride + 1
}
