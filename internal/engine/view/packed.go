package view

import (
	"math/bits"

	"github.com/battery/battery/internal/numeric/dither"
)

// room is the number of bits that a word of this width takes up in a Packed view.
func room(width int) int {
	if width <= 8 {
		return width
	}
	return 1 << bits.Len(uint(width-1))
}

// renderPacked lays words end to end, and fills the room that they leave with noise.
func (v View) renderPacked(canvas *Canvas, words []uint64, start int64, noise dither.Key) []uint64 {
	size := room(v.width)
	canvas.whole = Resize(canvas.whole, len(words)*size/64)
	dst := canvas.whole

	var pending uint64
	held := 0
	filled := 0
	for _, word := range words {
		pending |= word << (held & 63)
		held += size
		if held >= 64 {
			dst[filled] = pending
			filled++
			held -= 64
			pending = word >> (size - held)
		}
	}

	if size > v.width {
		var spare uint64
		for shift := 0; shift < 64; shift += size {
			spare |= (1<<(size-v.width) - 1) << (shift + v.width)
		}
		noise.FillMasked(&canvas.cipher, dst, spare, start)
	}
	return dst
}
