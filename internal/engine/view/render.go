package view

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/numeric/dither"
	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/tests"
)

// A Canvas is the memory in which a view is rendered, block after block.
type Canvas struct {
	uniform       []uint32
	whole, spaced []uint64
	cipher        rand.ChaCha8
}

// Render returns the view of words, which lie at start in the stream. The
// result may share memory with words, and is valid until canvas is used again.
func (v View) Render(canvas *Canvas, words []uint64, start int64, noise dither.Key) tests.Block {
	n := v.Length(start, len(words))
	if v.stride > 1 {
		canvas.spaced = canvas.spaced[:0]
		for i := v.skipped(start); i < len(words); i += v.stride {
			canvas.spaced = append(canvas.spaced, words[i])
		}
		words = canvas.spaced
	}
	if v.pick == tests.Packed {
		return tests.Block{Words: v.renderPacked(canvas, words, start, noise)}
	}
	if !v.uniform() {
		return tests.Block{Words: v.renderWhole(canvas, words, n)}
	}

	switch {
	case v.pick == tests.Stream && v.width == 64:
		canvas.uniform = kernel.Halves(canvas.uniform, words)
	case v.pick == tests.Stream:
		canvas.uniform = Resize(canvas.uniform, n)
		packStream(canvas.uniform, words, v.width)
	default:
		canvas.uniform = Resize(canvas.uniform, n)
		v.join(canvas.uniform, words)
		if missing := uniformBits - v.ownBits(); missing > 0 {
			noise.FillLowBits(&canvas.cipher, canvas.uniform, missing, start)
		}
	}
	return tests.Block{Uniform: canvas.uniform}
}

// renderWhole returns the n words of a view that keeps words at their own width.
func (v View) renderWhole(canvas *Canvas, words []uint64, n int) []uint64 {
	if v.pick != tests.Paired && v.kept == v.width {
		return words
	}
	canvas.whole = Resize(canvas.whole, n)
	dst := canvas.whole
	if v.pick == tests.Paired {
		kernel.Pair(dst, words)
		return dst
	}
	mask := uint64(1)<<v.kept - 1
	if v.cutsWords() {
		pieces := v.width / v.kept
		for i, word := range words {
			for piece := range pieces {
				dst[i*pieces+piece] = word >> (piece * v.kept & 63) & mask
			}
		}
		return dst
	}
	for i, word := range words {
		dst[i] = word & mask
	}
	return dst
}

// join puts the kept bits of each group of words at the top of a uniform word.
func (v View) join(dst []uint32, words []uint64) {
	switch {
	case v.pick == tests.Top && v.kept == uniformBits:
		kernel.Narrow(dst, words, uint(v.width-uniformBits))
	case v.kept == uniformBits:
		kernel.Narrow(dst, words, 0)
		kernel.Reverse(dst)
	case v.pick == tests.Top:
		v.joinTop(dst, words)
	default:
		v.joinLow(dst, words)
	}
}

// Masking a shift count with 63, here and below, spares the compiler a check on each shift.

func (v View) joinTop(dst []uint32, words []uint64) {
	kept := uint(v.kept) & 63
	dropped := uint(v.width-v.kept) & 63
	for i := range dst {
		var joined uint64
		for _, word := range words[i*v.group:][:v.group] {
			joined = joined<<kept | word>>dropped
		}
		dst[i] = uint32(joined << (64 - v.group*v.kept) >> 32)
	}
}

func (v View) joinLow(dst []uint32, words []uint64) {
	kept := uint(v.kept) & 63
	mask := uint64(1)<<kept - 1
	for i := range dst {
		var joined uint64
		group := words[i*v.group:][:v.group]
		for j := len(group) - 1; j >= 0; j-- {
			joined = joined<<kept | group[j]&mask
		}
		dst[i] = bits.Reverse32(uint32(joined))
	}
}

// packStream cuts the bits of words, each word's lowest first, into dst.
func packStream(dst []uint32, words []uint64, width int) {
	var pending uint64
	held := 0
	filled := 0
	push := func(value uint64, size int) {
		pending |= value << (held & 63)
		held += size
		if held >= uniformBits {
			dst[filled] = uint32(pending)
			filled++
			pending >>= uniformBits
			held -= uniformBits
		}
	}
	for _, word := range words {
		if width > uniformBits {
			push(word&(1<<uniformBits-1), uniformBits)
			push(word>>uniformBits, width-uniformBits)
		} else {
			push(word, width)
		}
	}
}

// Resize returns a buffer of length n, in the old one's memory if that is enough.
func Resize[T uint32 | uint64](buffer []T, n int) []T {
	return slices.Grow(buffer[:0], n)[:n]
}
