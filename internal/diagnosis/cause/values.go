package cause

import (
	"cmp"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
)

// oddValues is the fault that a set of values comes at a rate of its own, while the
// others share the rest evenly. The test values gives leads to it. valuesbounds.go finds the
// boundaries of a stretch of values, valuesplace.go where in the stream they are odd, and
// valuesrivals.go what is better told as another fault.
type oddValues struct {
	piece clue.Piece
	spans []census.Span
	// common says that they come too often, and not too seldom.
	common bool
	// cost is the logarithm of the number of ways to choose them.
	cost, gain float64
	// beyondKept says that they were fitted to the counts of a run that is not all kept.
	beyondKept bool
	place      valuePlace
	// clipped are missing values beside the common ones, which took their place.
	clipped []census.Span
}

const (
	// weakestValueLead is the logarithm of the p-value from which a lead is followed.
	weakestValueLead = -3
	// mostValueLeads are followed, since each takes a pass over the kept words.
	mostValueLeads = 4
	// valueRateCost is the cost of fitting the rate.
	valueRateCost = 2
)

func fitValues(e evidence.Evidence) []Cause {
	// In words of one bit, an odd value is a bias.
	if e.Clues.Values == nil || e.Range.Width() < 2 || e.Kept.Len() < 2 {
		return nil
	}
	var best *oddValues
	for _, lead := range strongestValueLeads(e) {
		if fit := followValueLead(e, lead); best == nil || fit.gain > best.gain {
			best = fit
		}
	}
	if best == nil || best.areTooMany(valuesOf(e.Kept, best.piece)) {
		return nil
	}

	values := best.in(e.Kept)
	hits := values.hits()
	best.locate(values, hits, float64(e.Words)/float64(e.Kept.Len()))
	if best.hasBetterRival(values, hits) {
		return nil
	}
	best.findClipping(values)
	if best.followFromBiasWithLag(e) {
		return nil
	}
	best.addLesser(e.Clues.Values.Leads)
	return []Cause{best}
}

// addLesser adds the values that err on the same side, but too much less to share the rate.
func (v *oddValues) addLesser(leads []clue.Lead) {
	if v.place != (valuePlace{}) || v.clipped != nil {
		return
	}
	for _, lead := range leads {
		isSame := lead.Piece == v.piece && slices.Equal(lead.Spans, v.spans)
		if isSame && len(lead.Lesser) > 0 && len(v.spans)+len(lead.Lesser) <= mostValuesInText {
			v.spans = slices.Concat(v.spans, lead.Lesser)
			slices.SortFunc(v.spans, func(a, b census.Span) int { return cmp.Compare(a.Low, b.Low) })
			return
		}
	}
}

func (v *oddValues) Gain() float64 { return v.gain }

// strongestValueLeads returns the leads that are worth following, the strongest first.
func strongestValueLeads(e evidence.Evidence) []clue.Lead {
	leads := slices.DeleteFunc(slices.Clone(e.Clues.Values.Leads), func(lead clue.Lead) bool {
		return lead.LogP() > weakestValueLead || !isPlainLead(lead, e)
	})
	perWord := func(lead clue.Lead) float64 { return lead.Score() / float64(lead.Words) }
	slices.SortStableFunc(leads, func(a, b clue.Lead) int { return cmp.Compare(perWord(b), perWord(a)) })
	return leads[:min(len(leads), mostValueLeads)]
}

// isPlainLead is false for a pair that is one word twice over, and better told as that word.
func isPlainLead(lead clue.Lead, e evidence.Evidence) bool {
	if lead.Bits <= e.Range.Width() {
		return true
	}
	first := lead.Spans[0]
	return first.Low>>32 != first.Low&math.MaxUint32
}

// followValueLead fits the values of a lead: to a table of the whole run if that has a cell
// for each value, and else to the kept words, unless they show too little.
func followValueLead(e evidence.Evidence, lead clue.Lead) *oddValues {
	values := valuesOf(e.Kept, lead.Piece)
	isLong := e.Words > e.Kept.Len()
	asLed := &oddValues{piece: lead.Piece, spans: lead.Spans, beyondKept: isLong}
	asLed.cost = costOfSingles(lead.Spans, lead.Sample)

	table, isCounted := e.Clues.Values.Tables[lead.Piece]
	if isCounted && table.Shift == 0 {
		if lead.IsStretch {
			asLed.sharpen(cutsOfTable(table), e.Range)
		}
		count, _ := e.Clues.Values.Count(lead.Piece, asLed.spans)
		return asLed.weigh(table.Sample, count)
	}

	fit := &oddValues{piece: lead.Piece, spans: lead.Spans, cost: asLed.cost}
	if lead.IsStretch {
		fit.sharpen(cutsNear(values, lead.Spans[0]), e.Range)
		asLed.cost = lead.Cost
	}
	fit.weigh(values.sample(), fit.in(e.Kept).total())
	if isLong && fit.gain > plainGain {
		fit.gain = overWholeRun(fit.gain, e)
		return fit
	}
	count, isKnown := e.Clues.Values.Count(lead.Piece, lead.Spans)
	if isLong && isKnown && asLed.weigh(table.Sample, count).gain > fit.gain {
		return asLed
	}
	return fit
}

// weigh sets the side and the gain, given how often the values came in a sample.
func (v *oddValues) weigh(sample census.Sample, count int64) *oddValues {
	size := sizeOfSpans(v.spans)
	v.common = float64(count) > sample.Due(size)
	if v.common && isBareEnd(v.spans, sample.Top, count) {
		count--
	}
	v.gain = sample.Deviance(count, size) - v.cost - costOfPiece(v.piece) - valueRateCost
	return v
}

// isBareEnd reports whether one of the count may be there only because the range was inferred from it.
func isBareEnd(spans []census.Span, top uint64, count int64) bool {
	return count > 0 && (spans[0].Low == 0 || spans[len(spans)-1].High == top)
}

// costOfPiece shares the weight among the words, their pooled pieces and those at one place.
func costOfPiece(piece clue.Piece) float64 {
	const (
		ofWords  = 1.0 / 2
		ofPooled = 1.0 / 12 // for each of three sizes
		ofOne    = 1.0 / 48 // for each of up to eight bytes and four wider pieces
	)
	switch {
	case piece.Bits == 0:
		return -math.Log(ofWords)
	case piece.Pooled:
		return -math.Log(ofPooled)
	default:
		return -math.Log(ofOne)
	}
}

// costOfSingles is the cost of naming these single values. An end of the range is cheap.
func costOfSingles(spans []census.Span, sample census.Sample) float64 {
	const endCost = 2 * math.Ln2
	cost := math.Log(float64(len(spans) * (len(spans) + 1)))
	inner := 0.0
	for _, span := range spans {
		if span.Low == 0 || span.High == sample.Top {
			cost += endCost
		} else {
			inner++
		}
	}
	return cost + census.LogSets(sample.Size(), inner)
}

func sizeOfSpans(spans []census.Span) float64 { return census.Oddity{Spans: spans}.Values() }

// findClipping looks for values that are missing beside the common ones, as from a
// converter that skips codes, or saturates before the ends of its range.
func (v *oddValues) findClipping(values markedValues) {
	const (
		leastDue  = 10  // so many are missing by chance once in 22,000 times
		tolerance = 0.5 // of the missing count, by which the excess may differ from it
	)
	if !v.common || len(v.spans) > 2 || !v.areSingle() || v.place != (valuePlace{}) {
		return
	}
	sample := values.sample()
	var missing []census.Span
	for _, gap := range values.gapsBeside(v.spans) {
		if sample.Due(gap.Size()) > leastDue {
			missing = append(missing, gap)
		}
	}
	due := sample.Due(sizeOfSpans(missing))
	excess := float64(values.total()) - sample.Due(sizeOfSpans(v.spans))
	if len(missing) > 0 && math.Abs(excess-due) < tolerance*due+3*math.Sqrt(due) {
		v.clipped = missing
		v.gain += due
	}
}

// gapsBeside returns the stretches of values that never come, just below and just above some spans.
func (k keptValues) gapsBeside(spans []census.Span) []census.Span {
	first, last := spans[0].Low, spans[len(spans)-1].High
	// Only the values from first to last come between low and high.
	low, high := uint64(0), k.top
	for _, value := range k.all {
		switch {
		case value < first:
			low = max(low, value+1)
		case value > last:
			high = min(high, value-1)
		}
	}

	var gaps []census.Span
	if low < first {
		gaps = append(gaps, census.Span{Low: low, High: first - 1})
	}
	if high > last {
		gaps = append(gaps, census.Span{Low: last + 1, High: high})
	}
	return gaps
}

// areSingle reports whether the values are named one by one, and not as a stretch.
func (v *oddValues) areSingle() bool { return v.spans[0].Low == v.spans[0].High }
