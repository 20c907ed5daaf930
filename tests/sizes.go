package tests

import (
	"fmt"
	"math/bits"
)

// A pipe does not say how wide its generator's words are, so the searches on a [Packed]
// view try 8, 16, 32 and 64 bits. This file cuts 64-bit words into those.

// A wordSize is a guess at the width of a generator's words.
type wordSize struct {
	bits int
	// own is how many of them, from the lowest, come from the source. The rest is filler.
	own int
	// tellable says that these are the source's very bits, which a finding may name.
	tellable bool
}

// sizeFor returns false if the source's words were padded to another size than this.
func sizeFor(shape Shape, size int) (wordSize, bool) {
	width := shape.width()
	room := 1 << bits.Len(uint(width-1))
	if room == width || width < 8 {
		return wordSize{bits: size, own: size, tellable: shape.wholeBits() && room == width}, true
	}
	return wordSize{bits: size, own: width, tellable: shape.wholeBits()}, size == room
}

// lanes is the number of words in 64 bits.
func (s wordSize) lanes() int { return 64 / s.bits }

// inEachLane repeats the bits of one word over 64.
func (s wordSize) inEachLane(pattern uint64) uint64 {
	for shift := s.bits; shift < 64; shift *= 2 {
		pattern |= pattern << shift
	}
	return pattern
}

// tops has the top bit of each lane.
func (s wordSize) tops() uint64 { return s.inEachLane(1 << (s.bits - 1)) }

// subtractLanes returns a - b in each lane. The top bits are handled apart, so that no
// lane borrows from the next.
func subtractLanes(a, b, tops uint64) uint64 { return ((a | tops) - (b &^ tops)) ^ ((a ^ ^b) & tops) }

// lowMask has the lowest n bits.
func lowMask(n int) uint64 { return 1<<n - 1 }

// readAs starts a finding.
func (s wordSize) readAs() string { return fmt.Sprintf("read as %d-bit words", s.bits) }

// wordRoom is the size that the source's words were declared to have, or padded to. For
// bytes and less it is 32, as for binary that was not declared.
func wordRoom(shape Shape) int {
	if shape.width() <= 8 {
		return 32
	}
	return 1 << bits.Len(uint(shape.width()-1))
}

// sizesFor returns all sizes that suit a source.
func sizesFor(shape Shape) []wordSize {
	var sizes []wordSize
	for _, wordBits := range []int{8, 16, 32, 64} {
		if size, applies := sizeFor(shape, wordBits); applies {
			sizes = append(sizes, size)
		}
	}
	return sizes
}
