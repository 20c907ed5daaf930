package planted

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/battery/battery/generators"
)

// This file draws what all kinds share: the range, the length and the size.

// dice make every random choice.
type dice struct{ *rand.Rand }

// A layout is what a fault has to suit.
type layout struct {
	dice
	values generators.Range
	words  int
	// z is the size that the fault should have.
	z float64
}

func (l layout) width() int { return l.values.Width() }

func (l layout) bits() int { return l.words * l.width() }

func (d dice) layout(values generators.Range, z float64) layout {
	const leastBytes, mostBytes = 20e3, 10e6
	// The square makes long captures rare, for they take most of the time: one in five is over 1 MB.
	u := d.Float64()
	bytes := leastBytes * math.Pow(mostBytes/leastBytes, u*u)
	return layout{dice: d, values: values, words: int(bytes) / values.WordBytes(), z: z}
}

// size draws z, most densely just above 10, where a fault must be named and that is hardest.
func (d dice) size() float64 {
	switch u := d.Float64(); {
	case u < 0.2:
		return d.logUniform(5, 10)
	case u < 0.55:
		return d.logUniform(10, 15)
	default:
		return d.logUniform(15, 100)
	}
}

func anyWidth(d dice) generators.Range { return generators.Bits(oneOf(d, 1, 5, 8, 12, 16, 24, 32, 64)) }

func severalBits(d dice) generators.Range { return generators.Bits(oneOf(d, 5, 8, 12, 16, 24, 32, 64)) }

func wholeBytes(d dice) generators.Range { return generators.Bits(oneOf(d, 8, 16, 24, 32, 64)) }

// anyRange is no power of two one time in three: anything from a die to twelve digits.
func anyRange(d dice) generators.Range {
	if d.IntN(3) > 0 {
		return severalBits(d)
	}
	size := uint64(d.logUniform(6, 1e12))
	if size&(size-1) == 0 {
		size++
	}
	least := d.Uint64N(2)
	return generators.Range{Min: least, Max: least + size - 1}
}

func oneOf[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d dice) sign() float64 { return oneOf(d, -1.0, 1.0) }

func (d dice) uniform(low, high float64) float64 { return low + (high-low)*d.Float64() }

func (d dice) logUniform(low, high float64) float64 { return low * math.Pow(high/low, d.Float64()) }

func (d dice) within(s span) uint64 {
	if s.last-s.first == math.MaxUint64 {
		return d.Uint64()
	}
	return s.first + d.Uint64N(s.last-s.first+1)
}

// notable draws the least value, the greatest or any, since hardware sticks at the first two.
func (d dice) notable(r generators.Range) uint64 {
	return oneOf(d, r.Min, r.Max, d.within(span{r.Min, r.Max}))
}

// scatter yields each place from first to just before end with the given
// chance, in rising order. The gaps between such places are geometric.
func (d dice) scatter(first, end int, chance float64) iter.Seq[int] {
	rate := -math.Log1p(-chance)
	gap := func() int { return int(d.ExpFloat64() / rate) }
	return func(yield func(int) bool) {
		for place := first + gap(); place < end; place += 1 + gap() {
			if !yield(place) {
				return
			}
		}
	}
}
