// Package sliced lays a stream out so that one operation on a word serves 64 places in
// it. The xor of any bits near a place can then be counted over all places, and so can
// the values that a set of bits takes together.
package sliced

import "github.com/battery/battery/internal/numeric/kernel"

// Segments is the number of stretches that a tile lays side by side.
const Segments = 64

// A Layout is the size of a tile.
type Layout struct {
	// Length is the number of words in a segment. Multiples of 16 are fastest.
	Length int
	// Apron is the number of further words that a segment's last places may look at.
	Apron int
	// Step is the number of bits from one place to the next: a power of two up to 64.
	Step int
}

// Words is the number of words in which a tile's places lie.
func (l Layout) Words() int { return Segments * l.Length }

// Places is the number of places in a tile.
func (l Layout) Places() int { return l.Words() * 64 / l.Step }

// A Tile holds a stretch of a stream of 64-bit words, whose bits count from the lowest.
type Tile struct {
	Layout
	// Bit s of planes[b][t] is bit b of word t in segment s.
	planes [64][]uint64
}

// NewTile returns an empty tile.
func NewTile(layout Layout) *Tile {
	t := &Tile{Layout: layout}
	length := layout.Length + layout.Apron
	memory := make([]uint64, len(t.planes)*length)
	for b := range t.planes {
		t.planes[b] = memory[b*length:][:length]
	}
	return t
}

// Fill loads Words and Apron words. It transposes bits within bytes, and then bytes.
func (t *Tile) Fill(words []uint64) {
	var src, dst [8][]uint64
	for group := range 8 {
		for i := range 8 {
			segment := 8*group + i
			src[i] = words[segment*t.Length:][:t.Length+t.Apron]
			dst[i] = t.planes[segment]
		}
		kernel.Flip(&dst, &src, 1)
	}
	for bit := range 8 {
		for i := range 8 {
			dst[i] = t.planes[8*i+bit]
		}
		kernel.Flip(&dst, &dst, 8)
	}
}

// row returns the bit that lies so many bits after the start of each word.
func (t *Tile) row(offset int) []uint64 {
	return t.planes[uint(offset)%64][uint(offset)/64:][:t.Length]
}

// Ones counts the places at which the xor of the bits at these offsets is 1. An offset
// is a number of bits after the place, and 64 Apron at most.
func (t *Tile) Ones(offsets []int) int64 {
	const usualBits = 24
	rows := make([][]uint64, 0, usualBits)
	var ones int64
	for phase := 0; phase < 64; phase += t.Step {
		rows = rows[:0]
		for _, offset := range offsets {
			rows = append(rows, t.row(phase+offset))
		}
		ones += kernel.XorOnes(rows)
	}
	return ones
}
