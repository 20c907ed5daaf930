package cause

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/numeric/census"
	"github.com/battery/battery/internal/numeric/sorting"
)

// valueCuts are the places at which a stretch of values may start or stop.
type valueCuts struct {
	census.Sample
	// cuts are in rising order, and end with the top of the range.
	cuts []valueCut
}

// A valueCut lies just above the value last, and has count of the sample below it.
type valueCut struct {
	last  uint64
	count int64
}

func cutsOfTable(table census.Table) valueCuts {
	cuts := make([]valueCut, len(table.Counts))
	var sum int64
	for value, count := range table.Counts {
		sum += int64(count)
		cuts[value] = valueCut{last: uint64(value), count: sum}
	}
	return valueCuts{Sample: table.Sample, cuts: cuts}
}

// cutsNear returns the cuts near the boundaries of a rough stretch: on both sides of each
// kept value, between which the likelihood has no peak, and at round numbers.
func cutsNear(values keptValues, rough census.Span) valueCuts {
	// The search has placed a boundary to within this share of the range, or the stretch's length.
	const widestReach = 64
	reach := min(rough.High-rough.Low, values.top/widestReach) + 1
	around := func(x uint64) census.Span {
		return census.Span{Low: x - min(x, reach), High: x + min(values.top-x, reach)}
	}
	windows := []census.Span{around(rough.Low), around(rough.High)}
	if windows[0].High >= windows[1].Low {
		windows = []census.Span{{Low: windows[0].Low, High: windows[1].High}}
	}

	result := valueCuts{Sample: values.sample()}
	for _, window := range windows {
		result.cuts = append(result.cuts, cutsWithin(values, window)...)
	}
	result.cuts = append(result.cuts, valueCut{last: values.top, count: result.Trials})
	return result
}

func cutsWithin(values keptValues, window census.Span) []valueCut {
	// Of very many values only some get cuts, which then lie closer than chance can tell.
	const mostCuts = 1 << 17

	var below int64
	var inside []uint64
	for _, value := range values.all {
		if window.Holds(value) {
			inside = append(inside, value-window.Low)
		} else if value < window.Low {
			below++
		}
	}
	new(sorting.Sorter).Sort(inside, bits.Len64(window.High-window.Low))

	lasts := roundCutsWithin(window, values.origin())
	lasts = append(lasts, window.Low, window.High)
	distinct := slices.Compact(slices.Clone(inside))
	for i := 0; i < len(distinct); i += 1 + len(distinct)/mostCuts {
		value := window.Low + distinct[i]
		lasts = append(lasts, value, max(value, window.Low+1)-1)
	}
	slices.Sort(lasts)

	var cuts []valueCut
	passed := 0
	for _, last := range slices.Compact(lasts) {
		for passed < len(inside) && inside[passed] <= last-window.Low {
			passed++
		}
		cuts = append(cuts, valueCut{last: last, count: below + int64(passed)})
	}
	return cuts
}

// origin returns what the source calls the least value.
func (k keptValues) origin() uint64 { return originOf(k.words.Range(), k.piece.Bits) }

func originOf(words generators.Range, pieceBits int) uint64 {
	if pieceBits > 0 {
		return 0
	}
	return words.Min
}

// roundCutsWithin returns the values of a window that come just before the roundest numbers.
func roundCutsWithin(window census.Span, origin uint64) []uint64 {
	const mostEach = 256 // less round numbers gain nothing over their neighbours
	var lasts []uint64
	for _, base := range []uint64{2, 10} {
		step := uint64(1)
		for (window.High-window.Low)/step > mostEach {
			step *= base
		}
		first := step - 1 - (origin+window.Low)%step
		for i := range uint64(mostEach + 1) {
			if offset := first + i*step; offset >= first && offset <= window.High-window.Low {
				lasts = append(lasts, window.Low+offset)
			}
		}
	}
	return lasts
}

// A boundedStretch lies between two cuts. The lower is the zero value if it starts the range.
type boundedStretch struct {
	census.Span
	below, upTo int64
}

// sharpen moves the boundaries of the stretch, each in turn, to the cuts that gain most.
func (v *oddValues) sharpen(cuts valueCuts, words generators.Range) {
	const rounds = 2 // the boundaries hardly depend on each other
	origin := originOf(words, v.piece.Bits)
	best := cuts.around(v.spans[0])
	common := float64(best.upTo-best.below) > cuts.Due(best.Size())

	most := math.Inf(-1)
	try := func(s boundedStretch) {
		count := s.upTo - s.below
		if s.Low > s.High || s.High-s.Low == cuts.Top || (float64(count) > cuts.Due(s.Size())) != common {
			return
		}
		deviance := cuts.Deviance(count, s.Size())
		if deviance <= most {
			return
		}
		if cost := costOfStretch(s.Span, deviance, cuts.Top, origin); deviance-cost > most {
			best, most = s, deviance-cost
			v.cost = cost
		}
	}
	try(best)
	for range rounds {
		try(boundedStretch{Span: census.Span{High: best.High}, upTo: best.upTo})
		for _, cut := range cuts.cuts {
			if cut.last < best.High {
				try(boundedStretch{census.Span{Low: cut.last + 1, High: best.High}, cut.count, best.upTo})
			}
		}
		for _, cut := range cuts.cuts {
			try(boundedStretch{census.Span{Low: best.Low, High: cut.last}, best.below, cut.count})
		}
	}
	v.spans = []census.Span{cuts.simplerSide(best)}
}

// around returns the shortest stretch between cuts that holds a span.
func (c valueCuts) around(span census.Span) boundedStretch {
	from := func(value uint64) int {
		at, _ := slices.BinarySearchFunc(c.cuts, value, func(cut valueCut, value uint64) int {
			return cmp.Compare(cut.last, value)
		})
		return at
	}
	upper := c.cuts[from(span.High)]
	stretch := boundedStretch{Span: census.Span{High: upper.last}, upTo: upper.count}
	if at := from(span.Low); at > 0 {
		stretch.Low = c.cuts[at-1].last + 1
		stretch.below = c.cuts[at-1].count
	}
	return stretch
}

// simplerSide chooses between a stretch at an end of the range and all the other values,
// which tell the same story: those that are missing, or else the fewer.
func (c valueCuts) simplerSide(s boundedStretch) census.Span {
	var others census.Span
	switch {
	case s.Low == 0 && s.High < c.Top:
		others = census.Span{Low: s.High + 1, High: c.Top}
	case s.Low > 0 && s.High == c.Top:
		others = census.Span{High: s.Low - 1}
	default:
		return s.Span
	}
	count := s.upTo - s.below
	if count == c.Trials && s.Low < s.High || count > 0 && others.Size() < s.Size() {
		return others
	}
	return s.Span
}

// costOfStretch is the logarithm of the number of stretches that the words can tell from
// this one and that are as easily named: by length, by place, and by each inner boundary.
func costOfStretch(span census.Span, deviance float64, top, origin uint64) float64 {
	// roundCost is for saying that a boundary is round, and in which base. A limit or a
	// modulus often is, and a stretch amid the range less often.
	roundCost := 3.0
	if span.Low == 0 || span.High == top {
		roundCost = 1.5
	}

	length := span.Size()
	boundaryCost := func(next uint64) float64 {
		// A boundary is known to about one part in the deviance of the length.
		plain := math.Log(min(length, 1+deviance))
		return min(plain, roundCost+math.Log(max(1, length/roundness(origin+next))))
	}
	cost := math.Log(float64(bits.Len64(top)))
	switch {
	case span.Low == 0:
		return cost + math.Ln2 + boundaryCost(span.High+1)
	case span.High == top:
		return cost + math.Ln2 + boundaryCost(span.Low)
	default:
		return cost + math.Log((float64(top)+1)/length) + boundaryCost(span.Low) + boundaryCost(span.High+1)
	}
}

// roundness returns the greatest power of two or of ten that divides a number above 0.
func roundness(n uint64) float64 {
	ofTen := 1.0
	for rest := n; rest > 0 && rest%10 == 0; rest /= 10 {
		ofTen *= 10
	}
	return max(ofTen, float64(n&-n))
}
