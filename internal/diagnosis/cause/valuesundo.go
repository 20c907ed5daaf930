package cause

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
)

// Undo moves values, chosen at random, out of the spans or into them until each has its due.
func (v *oddValues) Undo(words *evidence.Kept, noise *rand.Rand) {
	values := v.in(words)
	part := census.Sample{Trials: v.place.size(values.sample().Trials), Top: values.top}
	counts := values.counts(v.place)
	if v.common {
		v.thinOut(values, part, counts, noise)
	} else {
		v.fillUp(values, part, counts, noise)
	}
}

func (v *oddValues) thinOut(values markedValues, part census.Sample, counts []int64, noise *rand.Rand) {
	targets := v.clipped
	if targets == nil {
		targets = spansBetween(v.spans, values.top)
	}
	sizes := make([]float64, len(targets))
	for i, span := range targets {
		sizes[i] = span.Size()
	}
	draw := drawFromSpans(targets, sizes, noise)

	for place, value := range values.all {
		span := values.spanOf(value)
		if span == noSpan || !v.place.holds(place) {
			continue
		}
		if noise.Float64()*float64(counts[span]) >= part.Due(v.spans[span].Size()) {
			values.set(place, draw())
		}
	}
}

func (v *oddValues) fillUp(values markedValues, part census.Sample, counts []int64, noise *rand.Rand) {
	lacks := make([]float64, len(v.spans))
	lacking := 0.0
	for i, span := range v.spans {
		lacks[i] = max(0, part.Due(span.Size())-float64(counts[i]))
		lacking += lacks[i]
	}
	draw := drawFromSpans(v.spans, lacks, noise)

	others := float64(part.Trials - sumOfCounts(counts))
	for place, value := range values.all {
		if values.spanOf(value) == noSpan && v.place.holds(place) && noise.Float64()*others < lacking {
			values.set(place, draw())
		}
	}
}

// spansBetween returns the values up to top that the spans leave out.
func spansBetween(spans []census.Span, top uint64) []census.Span {
	var between []census.Span
	var next uint64
	for _, span := range spans {
		if span.Low > next {
			between = append(between, census.Span{Low: next, High: span.Low - 1})
		}
		next = span.High + 1
	}
	if spans[len(spans)-1].High < top {
		between = append(between, census.Span{Low: next, High: top})
	}
	return between
}

// drawFromSpans returns a function that picks a span by its weight, and any value in it.
func drawFromSpans(spans []census.Span, weights []float64, noise *rand.Rand) func() uint64 {
	upTo := make([]float64, len(weights))
	sum := 0.0
	for i, weight := range weights {
		sum += weight
		upTo[i] = sum
	}
	return func() uint64 {
		at, _ := slices.BinarySearch(upTo, noise.Float64()*sum)
		span := spans[at]
		return span.Low + noise.Uint64N(min(span.High-span.Low, math.MaxUint64-1)+1)
	}
}
