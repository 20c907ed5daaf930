package census

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/battery/battery/internal/numeric/sorting"
)

const (
	// slabs is the number of parts of the range that are sorted one after another, so
	// that the search needs little memory beyond the keys.
	slabs = 8
	// longestWindow is in keys. A stretch that holds more shows in a Table.
	longestWindow = 512
	// MostRecurring is the size of the largest set of recurring keys that Sorted tries.
	MostRecurring = 64
)

// Sorted searches keys from 0 to top, a range that is too large for a cell a value.
//
// few is the oddest set of keys that recur, with the weights of [Table.Few].
//
// stretch is the oddest window in the sorted keys. A candidate is one of the n keys and a
// number k, and has 1/n of the weight that rankCost gives to k. Given that key, the k-th
// of the others from it on lies within d values just if those came k times or more, which
// is a binomial tail.
func Sorted(keys Keys, top uint64) (few, stretch Oddity) {
	search := sortedSearch{Sample: Sample{Trials: int64(keys.Len()), Top: top}, isWhole: true}
	room := 2*keys.Len()/slabs + longestWindow
	buffer := make([]uint64, longestWindow+room)
	var sorter sorting.Sorter

	carried := 0 // keys of earlier slabs, for the windows that span a boundary
	size := top/slabs + 1
	for slab := range uint64(slabs) {
		low := slab * size
		fresh := buffer[carried : carried+room]
		fresh = fresh[:keys.Gather(fresh, Span{Low: low, High: low + size - 1})]
		search.isWhole = search.isWhole && len(fresh) < room
		sorter.Sort(fresh, bits.Len64(size-1))
		for i := range fresh {
			fresh[i] += low
		}

		sorted := buffer[:carried+len(fresh)]
		search.findRecurring(fresh)
		search.findWindows(sorted)
		carried = copy(buffer, sorted[max(0, len(sorted)-longestWindow):])
	}
	return search.oddestRecurring(), search.window
}

type sortedSearch struct {
	Sample
	// isWhole says that no slab has overflowed. After one has, counts may be too low, and
	// can only show what is too common.
	isWhole bool
	window  Oddity
	// recurring has the commonest keys, by falling count.
	recurring []recurrence
}

type recurrence struct{ key, count uint64 }

func (s *sortedSearch) findRecurring(sorted []uint64) {
	toBeat := 1
	for start := 0; start+toBeat < len(sorted); start++ {
		key := sorted[start]
		if sorted[start+toBeat] != key {
			continue
		}
		end := start + toBeat
		for end < len(sorted) && sorted[end] == key {
			end++
		}
		s.addRecurring(recurrence{key: key, count: uint64(end - start)})
		if len(s.recurring) == MostRecurring {
			toBeat = int(s.recurring[MostRecurring-1].count)
		}
		start = end - 1
	}
}

func (s *sortedSearch) addRecurring(r recurrence) {
	at := len(s.recurring)
	for at > 0 && s.recurring[at-1].count < r.count {
		at--
	}
	s.recurring = slices.Insert(s.recurring, at, r)
	s.recurring = s.recurring[:min(len(s.recurring), MostRecurring)]
}

func (s *sortedSearch) oddestRecurring() Oddity {
	ties := make([]tie, len(s.recurring))
	for i, r := range s.recurring {
		ties[i] = tie{count: r.count, values: 1}
	}
	taken, best := s.bestPrefix(ties, true)
	for _, r := range s.recurring[:taken] {
		best.Spans = append(best.Spans, Span{r.key, r.key})
	}
	slices.SortFunc(best.Spans, func(a, b Span) int { return cmp.Compare(a.Low, b.Low) })
	return best
}

// findWindows tries the narrowest and the widest window at each doubling of the length.
func (s *sortedSearch) findWindows(sorted []uint64) {
	const startsPerWindow = 4 // so that one of them lies nearly on any odd stretch
	for length := 1; length < min(len(sorted), longestWindow+1); length *= 2 {
		narrowest, widest := extremeWindows(sorted, length, max(1, length/startsPerWindow))
		s.refine(sorted, run{narrowest, narrowest + length}, s.crowd)
		if s.isWhole {
			s.refine(sorted, run{widest, widest + length}, s.gap)
		}
	}
}

// extremeWindows returns where the keys that are length places apart differ least and most.
func extremeWindows(sorted []uint64, length, step int) (narrowest, widest int) {
	lasts := sorted[length:]
	firsts := sorted[:len(lasts)]
	usual := Span{Low: lasts[0] - firsts[0], High: lasts[0] - firsts[0]}
	for start := 0; start < len(lasts); start += step {
		width := lasts[start] - firsts[start]
		switch {
		case usual.Holds(width):
		case width < usual.Low:
			usual.Low, narrowest = width, start
		default:
			usual.High, widest = width, start
		}
	}
	return narrowest, widest
}

// refine moves each end of a window, which here includes its end, to the best place near it.
func (s *sortedSearch) refine(sorted []uint64, at run, judge func(window []uint64) Oddity) {
	best := judge(sorted[at.start : at.end+1])
	try := func(r run) {
		if found := judge(sorted[r.start : r.end+1]); found.Score() > best.Score() {
			best, at = found, r
		}
	}
	if best.Score() > promising {
		reach := at.end - at.start + 1
		for start := max(0, at.start-reach); start < at.end; start++ {
			try(run{start, at.end})
		}
		for end := min(len(sorted)-1, at.end+reach); end > at.start; end-- {
			try(run{at.start, end})
		}
	}
	s.window = odder(s.window, best)
}

// crowd returns the candidate that the values from a window's first key to its last are too common.
func (s *sortedSearch) crowd(window []uint64) Oddity {
	return Oddity{
		Sample:  s.Sample,
		Spans:   []Span{{window[0], window[len(window)-1]}},
		Count:   int64(len(window)),
		Common:  true,
		Cost:    s.windowCost(window),
		anchors: 1,
	}
}

// gap returns the candidate that the values between them are too rare.
func (s *sortedSearch) gap(window []uint64) Oddity {
	first, last := window[0], window[len(window)-1]
	if last-first <= 1 {
		return Oddity{}
	}
	between := window[1 : len(window)-1]
	return Oddity{
		Sample: s.Sample,
		Spans:  []Span{{first + 1, last - 1}},
		Count:  int64(len(between)),
		Cost:   s.windowCost(window),
	}
}

func (s *sortedSearch) windowCost(window []uint64) float64 {
	return sidesCost + math.Log(float64(s.Trials)) + rankCost(len(window)-1)
}
