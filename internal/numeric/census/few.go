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
	low := min(ties[0].count, ties[taken-1].count)
	high := max(ties[0].count, ties[taken-1].count)
	for value, count := range t.Counts {
		if count-low <= high-low {
			best.Spans = append(best.Spans, Span{uint64(value), uint64(value)})
		}
	}
	return best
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
