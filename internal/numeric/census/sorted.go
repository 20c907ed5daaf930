package census

import (
	"math"
	"math/bits"

	"github.com/battery/battery/internal/numeric/sorting"
)

const (
	// slabs is the number of parts of the range that are sorted one after another, so
	// that the search needs little memory beyond the keys.
	slabs = 8
	// longestWindow is in keys. A stretch that holds more shows in a Table.
	longestWindow = 512
)

// A Survey is what a sample shows in sorted order.
type Survey struct {
	// Few is the oddest set of keys that recur, with the weights of [Table.Few].
	Few Oddity
	// Stretch is the oddest window in the sorted keys. A candidate is one of the n keys and
	// a number k, and has 1/n of the weight that rankCost gives to k. Given that key, the
	// k-th of the others from it on lies within d values just if those came k times or
	// more, which is a binomial tail.
	Stretch Oddity
	// repeated has the keys that came twice or more.
	repeated *keyFilter
}

// Sorted searches keys from 0 to top, a range that is too large for a cell a value.
func Sorted(keys Keys, top uint64) Survey {
	sample := Sample{Trials: int64(keys.Len()), Top: top}
	search := sortedSearch{Sample: sample, isWhole: true}
	var recurring recurrences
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
		recurring.find(fresh)
		search.findWindows(sorted)
		carried = copy(buffer, sorted[max(0, len(sorted)-longestWindow):])
	}
	return Survey{Few: recurring.oddest(sample), Stretch: search.window, repeated: &recurring.repeated}
}

type sortedSearch struct {
	Sample
	// isWhole says that no slab has overflowed. After one has, counts may be too low, and
	// can only show what is too common.
	isWhole bool
	window  Oddity
}

// findWindows tries the narrowest and the widest window at each doubling of the length.
func (s *sortedSearch) findWindows(sorted []uint64) {
	const startsPerWindow = 2 // so that one of them lies mostly on any odd stretch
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
