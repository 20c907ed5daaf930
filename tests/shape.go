package tests

import (
	"math/bits"
	"strconv"
)

// A finding speaks of the source, and a test sees a view of it. This file says
// how the two are related.

// width is the number of bits in a word of the source.
func (s Shape) width() int { return bits.Len64(s.Max - s.Min) }

// ownDigits reports whether the words of a [Whole] view, read as fractions, say
// something of the source. The low bits of words that were spread do not.
func (s Shape) ownDigits() bool { return s.wholeBits() || s.Bits == s.width() }

// barelySpread reports whether spreading, if there is any, moves a word by too
// small a part of the range to change a share or a correlation as printed.
func (s Shape) barelySpread() bool {
	const leastWidth = 24
	return s.wholeBits() || s.width() >= leastWidth
}

// joined is the number of the source's words in one word of a [Top] view.
func (s Shape) joined() int { return (s.Bits + s.width() - 1) / s.width() }

// joinedEvenly reports whether those groups follow each other without a gap. A
// block holds 2^k words, and any that are left over at its end are dropped.
func (s Shape) joinedEvenly() bool { return bits.OnesCount(uint(s.joined())) == 1 }

// wordStart moves a place back, if need be, to where a word of the source starts even in a
// [Halved] or [Quartered] view, so that a finding can name the very words that it counts.
func (s Shape) wordStart(place int) int {
	if s.Bits == 8 || s.Bits == 16 {
		return place - place%(32/s.Bits)
	}
	return place
}

// name writes a value of a [Native] view as the source did.
func (s Shape) name(value uint64) string {
	if value < uint64(len(s.Alphabet)) {
		return s.Alphabet[value]
	}
	return s.decimal(value)
}

// decimal writes a value of a [Native] view as a number of the source's range.
func (s Shape) decimal(value uint64) string { return strconv.FormatUint(s.Min+value, 10) }
