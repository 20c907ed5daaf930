package census

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/prob"
)

// Few returns the oddest set of single values, in a table with a cell for each.
//
// Every set of up to half of the values is a candidate. The weight is shared by rankCost
// among the sizes, and equally among the sets of one size. The best of a size has the
// commonest values or the rarest.
func (t Table) Few() Oddity {
	ties := tiesOf(t.Counts)
	rare := t.outermost(ties, false)
	slices.Reverse(ties)
	common := t.outermost(ties, true)
	return odder(common, rare)
}

// A tie is so many values with one count.
type tie struct {
	count  uint64
	values int
}

// tiesOf returns the ties among counts, by rising count.
func tiesOf(counts []uint64) []tie {
	least, most := slices.Min(counts), slices.Max(counts)
	var ties []tie
	if most-least > uint64(len(counts)) {
		for _, count := range slices.Sorted(slices.Values(counts)) {
			if len(ties) == 0 || ties[len(ties)-1].count != count {
				ties = append(ties, tie{count: count})
			}
			ties[len(ties)-1].values++
		}
		return ties
	}

	// Counts that lie close are tallied much faster than they are sorted.
	ties = make([]tie, most-least+1)
	for _, count := range counts {
		ties[count-least].count = count
		ties[count-least].values++
	}
	return slices.DeleteFunc(ties, func(t tie) bool { return t.values == 0 })
}

// outermost returns the oddest set that is made of the first ties.
func (t Table) outermost(ties []tie, common bool) Oddity {
	taken, best := t.bestPrefix(ties, common)
	if taken == 0 {
		return Oddity{}
	}
	best.Spans = t.valuesOf(ties[:taken])
	best.Lesser = t.valuesOf(t.lesser(ties, taken, common))
	return best
}

// valuesOf returns the values that make up neighbouring ties.
func (t Table) valuesOf(ties []tie) []Span {
	if len(ties) == 0 {
		return nil
	}
	first, last := ties[0].count, ties[len(ties)-1].count
	counts := Span{min(first, last), max(first, last)}
	var values []Span
	for value, count := range t.Counts {
		if counts.Holds(count) {
			values = append(values, Span{uint64(value), uint64(value)})
		}
	}
	return values
}

// lesser returns the ties after those taken in which each value is odd among the values still left.
func (s Sample) lesser(ties []tie, taken int, common bool) []tie {
	const margin = 8 // chance gives such a value less than once in e^8 samples
	left := s
	for i, t := range ties {
		isOdd := left.excess(int64(t.count), 1, common) > math.Log(s.Size())+margin
		if i >= taken && !isOdd || uint64(t.values) > left.Top {
			return ties[taken:max(i, taken)]
		}
		left.Trials -= int64(t.count) * int64(t.values)
		left.Top -= uint64(t.values)
	}
	return ties[taken:]
}

// bestPrefix returns how many of the first ties make the oddest set, and that set without its spans.
func (s Sample) bestPrefix(ties []tie, common bool) (taken int, best Oddity) {
	most := math.Inf(-1)
	values := 0
	var count int64
	for i, t := range ties {
		values += t.values
		count += int64(t.count) * int64(t.values)
		if float64(values) > s.Size()/2 {
			break
		}
		cost := sidesCost + rankCost(values) + LogSets(s.Size(), float64(values))
		if score := s.excess(count, float64(values), common) - cost; score > most {
			most = score
			taken = i + 1
			best = Oddity{Sample: s, Count: count, Common: common, Cost: cost}
		}
	}
	return taken, best
}

// LogSets returns the logarithm of the number of sets of k among n values, or a little more.
func LogSets(n, k float64) float64 {
	const mostExact = 1 << 24 // the factorials of more values would lose digits when they cancel
	if n > mostExact {
		return k*math.Log(n) - prob.LogFactorial(k)
	}
	return prob.LogFactorial(n) - prob.LogFactorial(n-k) - prob.LogFactorial(k)
}
