package census

import (
	"math"
	"math/bits"
)

// A Table has a sample counted in cells of 2^Shift values. The last cell may have fewer.
type Table struct {
	Sample
	Shift  int
	Counts []uint64
}

// Cells returns the values of the cells from start to before end.
func (t Table) Cells(start, end int) Span {
	high := t.Top
	if end < len(t.Counts) {
		high = uint64(end)<<t.Shift - 1
	}
	return Span{Low: uint64(start) << t.Shift, High: high}
}

// Count returns how often the values of a span came, or false if it splits a cell.
func (t Table) Count(span Span) (int64, bool) {
	start := int(span.Low >> t.Shift)
	end := int(span.High>>t.Shift) + 1
	var sum uint64
	for _, count := range t.Counts[start:end] {
		sum += count
	}
	return int64(sum), t.Cells(start, end) == span
}

// Stretch returns the oddest run of cells.
//
// Every run is a candidate. Its step is the greatest power of two that divides its inner
// boundaries. Half of the weight goes to the runs at an end of the range. Each half is
// shared equally among the steps, then by rankCost among the lengths in steps, and then
// equally among the places. Round boundaries so cost little.
func (t Table) Stretch() Oddity {
	search := stretchSearch{Table: t, before: make([]int64, len(t.Counts)+1)}
	for cell, count := range t.Counts {
		search.before[cell+1] = search.before[cell] + int64(count)
	}

	var best Oddity
	for step := 1; step < len(t.Counts); step *= 2 {
		for _, seed := range search.seeds(step) {
			found := search.judge(seed)
			if found.Score() > promising {
				found = search.refine(seed, step)
			}
			best = odder(best, found)
		}
	}
	return best
}

type stretchSearch struct {
	Table
	before []int64 // by cell, the counts of all cells before it
}

// A run is the cells from start to before end.
type run struct{ start, end int }

// seeds returns, for each length of a few steps, the runs at the ends, the fullest and the emptiest.
func (s stretchSearch) seeds(step int) []run {
	const longest = 3 // steps: with the doubling of the step, lengths grow by half at most
	cells := len(s.Counts)
	lastBoundary := (cells - 1) / step * step

	var seeds []run
	for length := step; length <= longest*step && length < cells; length += step {
		seeds = append(seeds, run{0, length}, run{lastBoundary + step - length, cells})
		if length > step || step == 1 {
			fullest, emptiest := s.extremes(length, step)
			seeds = append(seeds, run{fullest, fullest + length}, run{emptiest, emptiest + length})
		}
	}
	return seeds
}

// extremes returns where the fullest and the emptiest run of a length start. It leaves
// out the last cell, which may be short.
func (s stretchSearch) extremes(length, step int) (fullest, emptiest int) {
	ends := s.before[length:len(s.Counts)]
	starts := s.before[:len(ends)]
	most, least := int64(-1), int64(math.MaxInt64)
	for start := 0; start < len(ends); start += step {
		count := ends[start] - starts[start]
		if count > most {
			most, fullest = count, start
		}
		if count < least {
			least, emptiest = count, start
		}
	}
	return fullest, emptiest
}

// refine moves the boundaries of a run by ever smaller steps while that makes its count
// less likely, and returns the best candidate on the way.
func (s stretchSearch) refine(at run, step int) Oddity {
	const mostMoves = 4 // at one step; another seed lies nearer to what is further off
	best := s.judge(at)
	for ; step > 0; step /= 2 {
		for range mostMoves {
			from := at
			at = s.bestNeighbour(from, step)
			if at == from {
				break
			}
			best = odder(best, s.judge(at))
		}
	}
	return best
}

func (s stretchSearch) bestNeighbour(of run, step int) run {
	unweighted := func(r run) float64 {
		found := s.judge(r)
		return found.Score() + found.Cost
	}
	best, most := of, unweighted(of)
	for _, r := range []run{
		{max(0, of.start-step), of.end},
		{of.start + step, of.end},
		{of.start, (of.end - 1) / step * step},
		{of.start, min(len(s.Counts), of.end+step)},
	} {
		if score := unweighted(r); score > most {
			best, most = r, score
		}
	}
	return best
}

// judge returns a run as a candidate, or the zero value if it is none.
func (s stretchSearch) judge(r run) Oddity {
	// A longer run at one end says the same as the short one at the other.
	const longestAtEnd = 0.75

	if r.start >= r.end {
		return Oddity{}
	}
	span := s.Cells(r.start, r.end)
	cells := len(s.Counts)
	atEnd := r.start == 0 || r.end == cells
	if atEnd && s.Chance(span.Size()) > longestAtEnd {
		return Oddity{}
	}

	boundaries := r.start | r.end%cells
	step := boundaries & -boundaries
	steps := bits.Len(uint(cells - 1))
	length := (r.end - r.start + step - 1) / step
	places := cells / step
	if atEnd {
		places = 2
	}
	count := s.before[r.end] - s.before[r.start]
	return Oddity{
		Sample: s.Sample,
		Spans:  []Span{span},
		Count:  count,
		Common: float64(count) > s.Due(span.Size()),
		Cost:   sidesCost + math.Ln2 + math.Log(float64(steps*places)) + rankCost(length),
	}
}
