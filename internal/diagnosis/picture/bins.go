package picture

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/battery/battery/tests"
)

const (
	// mostBins keeps each bar a few pixels wide on a phone.
	mostBins = 64
	// overviewBins is a power of two, so that the bins of a range of whole bits are equal.
	overviewBins = 64
	// plainDeviations is how far out a bar should be to clear the band, which ends near 4.
	plainDeviations = 5.5
	// context is how many times its own length is shown on each side of a short interval.
	context = 8
)

// An interval is of places or of values. It includes both ends, so that it can hold all 2^64 values.
type interval struct{ first, last uint64 }

func (i interval) size() float64 { return float64(i.last-i.first) + 1 }

// members lists all of a short interval.
func (i interval) members() []uint64 {
	var all []uint64
	for step := range i.last - i.first + 1 {
		all = append(all, i.first+step)
	}
	return all
}

// around returns the part of i that lies within reach of the named interval.
func (i interval) around(named interval, reach uint64) interval {
	return interval{
		first: named.first - min(reach, named.first-i.first),
		last:  named.last + min(reach, i.last-named.last),
	}
}

// zoomedTo returns all of i, unless the named interval would then be too thin to see.
func (i interval) zoomedTo(named interval) interval {
	if named.size()*(2*context+1) >= i.size() {
		return i
	}
	return i.around(named, context*(named.last-named.first+1))
}

// cut divides i evenly, into as many bins as it can up to the number given, and one at least.
func (i interval) cut(parts float64) []interval {
	count := uint64(max(1, min(parts, i.size())))
	bins := make([]interval, count)
	first := i.first
	for n := range count {
		// The product may need 128 bits.
		high, low := bits.Mul64(i.last-i.first, n+1)
		offset, _ := bits.Div64(high, low, count)
		bins[n] = interval{first: first, last: i.first + offset}
		first = bins[n].last + 1
	}
	return bins
}

// binsAround cuts the window into bins of about one size, with edges at the ends of
// the named interval. That has a fault of so many deviations, and gets as many bins
// as leave it plain in each.
func binsAround(window, named interval, deviations float64) []interval {
	plainParts := deviations * deviations / (plainDeviations * plainDeviations)
	roomFor := mostBins * named.size() / window.size()
	parts := max(1, math.Floor(min(plainParts, roomFor, named.size())))
	width := named.size() / parts

	// A sliver at either end would be noisy, and widen the band of all. It joins its neighbour.
	var before, after []interval
	if gap := float64(named.first - window.first); gap >= width/2 {
		before = interval{first: window.first, last: named.first - 1}.cut(gap / width)
	} else {
		named.first = window.first
	}
	if gap := float64(window.last - named.last); gap >= width/2 {
		after = interval{first: named.last + 1, last: window.last}.cut(gap / width)
	} else {
		named.last = window.last
	}
	return slices.Concat(before, named.cut(parts), after)
}

// drawnAround draws the bins of binsAround, and wider ones while no bar leaves the band.
// A bin of a few trials may be unable to, whatever they show.
func drawnAround(window, named interval, deviations float64, draw func([]interval) *tests.Picture) *tests.Picture {
	for {
		p := draw(binsAround(window, named, deviations))
		if leavesBand(p) || !(deviations > plainDeviations) {
			return p
		}
		deviations = min(deviations, plainDeviations*math.Sqrt(mostBins)) / math.Sqrt2
	}
}

// binOf returns the index of the bin that holds x, among bins in rising order.
func binOf(bins []interval, x uint64) (index int, found bool) {
	index = sort.Search(len(bins), func(i int) bool { return bins[i].last >= x })
	return index, index < len(bins) && bins[index].first <= x
}
