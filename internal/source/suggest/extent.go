package suggest

import (
	"math"
	"math/bits"

	"github.com/battery/battery/internal/source/numbers"
)

// An extent is how much of their width some words use.
type extent struct {
	// width is the number of bits that a word has room for.
	width int
	count int

	low, high uint64
	// signedLow and signedHigh are the ends in two's complement.
	signedLow, signedHigh int64
	// everOne and everZero have the bits that had that value in some word.
	everOne, everZero uint64
	// used is the most bits that a word has needed.
	used int
	// times says how many words reached each end, and needed so many bits.
	times struct{ low, high, signedLow, signedHigh, used int }
}

func newExtent(width int) extent {
	return extent{width: width, low: math.MaxUint64, signedLow: math.MaxInt64, signedHigh: math.MinInt64}
}

func (e *extent) add(words []uint64) {
	unused := 64 - e.width
	for _, word := range words {
		signed := int64(word) << unused >> unused
		countEnd(&e.low, &e.times.low, word, word < e.low)
		countEnd(&e.high, &e.times.high, word, word > e.high)
		countEnd(&e.signedLow, &e.times.signedLow, signed, signed < e.signedLow)
		countEnd(&e.signedHigh, &e.times.signedHigh, signed, signed > e.signedHigh)
		countEnd(&e.used, &e.times.used, bits.Len64(word), bits.Len64(word) > e.used)
		e.everOne |= word
		e.everZero |= ^word
	}
	e.count += len(words)
}

// countEnd moves an end to a value that lies beyond it, and counts the values at the end.
func countEnd[T comparable](end *T, times *int, value T, isBeyond bool) {
	if isBeyond {
		*end = value
		*times = 0
	}
	if value == *end {
		*times++
	}
}

// fits reports whether a word has room for a declared range, and all words lie in it.
func (e extent) fits(declared numbers.Declared) bool {
	if declared.Signed() {
		return e.signedLow >= declared.Low.Int64() && e.signedHigh <= declared.High.Int64()
	}
	hasRoom := declared.High.BitLen() <= e.width
	return hasRoom && e.low >= declared.Low.Uint64() && e.high <= declared.High.Uint64()
}
