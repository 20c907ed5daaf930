// Package census searches a sample of whole numbers, which should be independent and
// uniform from 0 to some top, for values that come too often or too seldom.
//
// Each search has a family of candidates, fixed beforehand, whose weights add up to 1 at
// most. A candidate's count is binomial, and its p-value is the exact tail divided by its
// weight. By the union bound the least of these is valid, however it was found and
// however few of the candidates were tried.
package census

import (
	"math"

	"github.com/battery/battery/internal/numeric/prob"
)

// A Span is the values from Low to High, both included.
type Span struct{ Low, High uint64 }

// Size returns the number of values, which may be 2^64.
func (s Span) Size() float64 { return float64(s.High-s.Low) + 1 }

// Holds reports whether the value is in the span.
func (s Span) Holds(value uint64) bool { return value-s.Low <= s.High-s.Low }

// A Sample is so many Trials on the values from 0 to Top.
type Sample struct {
	Trials int64
	Top    uint64
}

// Size returns the number of values.
func (s Sample) Size() float64 { return float64(s.Top) + 1 }

// Chance returns that of a set of so many values. It stays below 1, where the tails are finite.
func (s Sample) Chance(values float64) float64 { return min(values/s.Size(), 1-0x1p-52) }

// Due returns the mean count of a set of so many values.
func (s Sample) Due(values float64) float64 { return float64(s.Trials) * s.Chance(values) }

// Deviance returns the logarithm of the ratio by which this count of a set of so many
// values is likelier at its own rate than at the due one.
func (s Sample) Deviance(count int64, values float64) float64 {
	chance := s.Chance(values)
	trials := float64(s.Trials)
	inside := prob.HalfDeviance(float64(count), trials*chance)
	outside := prob.HalfDeviance(trials-float64(count), trials*(1-chance))
	return inside + outside
}

// An Oddity is the set of values that a search found least likely. The zero value says
// that there was no candidate.
type Oddity struct {
	Sample
	// Spans are in rising order, and do not overlap.
	Spans []Span
	// Count is how often they came. A search that holds only part of the sample may
	// understate how odd that is.
	Count int64
	// Common says that they came too often, and not too seldom.
	Common bool
	// Cost is minus the logarithm of the candidate's weight.
	Cost float64
	// Lesser are single values that err on the same side, by much less than those of Spans
	// but still beyond chance. They have no part in Count or in the p-value.
	Lesser []Span
	// anchors are the trials, among Count, that only mark where the span starts.
	anchors int64
}

// Values returns the number of values in the set.
func (o Oddity) Values() float64 {
	sum := 0.0
	for _, span := range o.Spans {
		sum += span.Size()
	}
	return sum
}

// LogP returns the logarithm of a p-value that allows for the search.
//
// It also allows for a range that was inferred from the sample. That has a trial at each
// end, and only the others are uniform: so an end in the set never counts the first time
// that it comes, and two trials are not expected to fall in the set. Or it was rounded
// outwards: so a set with an end may lack roundedGap trials in roundedOn for nothing.
func (o Oddity) LogP() float64 {
	const ends = 2
	if len(o.Spans) == 0 {
		return 0
	}
	chance := o.Chance(o.Values())
	if o.Common {
		count := max(0, o.Count-o.unearned())
		return min(0, o.Cost+prob.Binomial(float64(count), float64(o.Trials), chance).Upper)
	}
	trials := float64(o.Trials - ends)
	if o.endsHeld() > 0 {
		trials -= math.Ceil(roundedGap * max(1, trials/roundedOn) / chance)
	}
	if trials <= float64(o.Count) {
		return 0
	}
	return min(0, o.Cost+prob.Binomial(float64(o.Count), trials, chance).Lower)
}

// roundedGap is the most trials that are due in the part of a range that package resolution
// adds when it rounds 0 to 1021, say, up to 0 to 1023. It does so on the first roundedOn values.
const (
	roundedGap = 14
	roundedOn  = 1 << 21
)

// unearned returns how many of the count may be there by construction.
func (o Oddity) unearned() int64 { return o.anchors + o.endsHeld() }

// endsHeld returns how many ends of the range are in the set.
func (o Oddity) endsHeld() int64 {
	var count int64
	if o.Spans[0].Low == 0 {
		count++
	}
	if o.Spans[len(o.Spans)-1].High == o.Top {
		count++
	}
	return count
}

// Score is a quick stand-in for -LogP, with the deviance in place of the tail. It is not capped at 0.
func (o Oddity) Score() float64 {
	if len(o.Spans) == 0 {
		return math.Inf(-1)
	}
	count := o.Count
	if o.Common {
		count -= o.unearned()
	}
	return o.excess(count, o.Values(), o.Common) - o.Cost
}

// excess is the deviance of a count that errs on the side named, and else 0.
func (s Sample) excess(count int64, values float64, common bool) float64 {
	if (float64(count) > s.Due(values)) != common {
		return 0
	}
	return s.Deviance(count, values)
}

// odder returns the one with the higher score, or a if they are level.
func odder(a, b Oddity) Oddity {
	if b.Score() > a.Score() {
		return b
	}
	return a
}

// sidesCost shares a weight between too common and too rare.
const sidesCost = math.Ln2

// rankCost shares a weight among k = 1, 2, 3, ..., giving each 1/(k(k+1)).
func rankCost(k int) float64 { return math.Log(float64(k) * float64(k+1)) }

// promising is the score from which a rough candidate is worth refining. Sound
// samples seldom reach it, and a fault that can fail a run is far beyond it.
const promising = -2
