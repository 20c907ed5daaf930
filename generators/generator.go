// Package generators defines what a random number generator is to the
// battery, adapts Go's own sources to it, and holds a catalogue of classic
// and modern generators with the theory that judges them.
package generators

import (
	"fmt"
	"math"
	"math/bits"
)

// A Generator is a stream of words. It is judged on its declared range alone,
// and need not be safe for concurrent use.
type Generator interface {
	// Range returns the values that a word can take. It never changes.
	Range() Range
	// Fill stores the next words in dst and returns their number. It stores
	// fewer than len(dst) only with an error, which is io.EOF at the end.
	Fill(dst []uint64) (int, error)
}

// Range is the whole numbers from Min to Max, both included.
type Range struct {
	Min, Max uint64
}

// Bits returns the range of words of n bits, for n from 1 to 64.
func Bits(n int) Range {
	return Range{Max: math.MaxUint64 >> uint(64-n)}
}

// Width returns the number of bits that Max - Min takes.
func (r Range) Width() int { return bits.Len64(r.Max - r.Min) }

// PowerOfTwo reports whether the number of values is one.
func (r Range) PowerOfTwo() bool { return (r.Max-r.Min)&(r.Max-r.Min+1) == 0 }

// WordBytes returns the size of the smallest machine word that holds Max:
// 1, 2, 4 or 8. It is the size of a word in raw output and in byte counts.
func (r Range) WordBytes() int {
	return 1 << bits.Len(uint(max(bits.Len64(r.Max)-1, 0)/8))
}

// String returns "31 bits" or "1 to 6".
func (r Range) String() string {
	switch {
	case r == Bits(1):
		return "1 bit"
	case r.Min == 0 && r.PowerOfTwo():
		return fmt.Sprintf("%d bits", r.Width())
	default:
		return fmt.Sprintf("%d to %d", r.Min, r.Max)
	}
}

// Unit returns the function that turns g's words into floats in [0,1). A
// generator with a convention of its own, as R's have, supplies it as the
// method Unit(uint64) float64. For the others it is (word - Min) / size.
func Unit(g Generator) func(word uint64) float64 {
	if own, ok := g.(interface{ Unit(word uint64) float64 }); ok {
		return own.Unit
	}
	return g.Range().unit
}

func (r Range) unit(word uint64) float64 {
	word -= r.Min
	if r.Width() <= 53 {
		return float64(word) / (float64(r.Max-r.Min) + 1)
	}
	if size := r.Max - r.Min + 1; size != 0 {
		word, _ = bits.Div64(word, 0, size)
	}
	return float64(word>>11) / (1 << 53)
}

// Warning returns what is unfortunate about g's seed, or "".
func Warning(g Generator) string {
	if warner, ok := underlying(g).(interface{ warning() string }); ok {
		return warner.warning()
	}
	return ""
}

// fixedRange gives a generator that embeds it its Range method.
type fixedRange Range

func (r fixedRange) Range() Range { return Range(r) }

// words32 and words64 do the same for the two usual widths.
type (
	words32 struct{}
	words64 struct{}
)

func (words32) Range() Range { return Bits(32) }
func (words64) Range() Range { return Bits(64) }

// fill is small enough to be inlined together with next, so a word costs no call.
func fill(dst []uint64, next func() uint64) (int, error) {
	for i := range dst {
		dst[i] = next()
	}
	return len(dst), nil
}
