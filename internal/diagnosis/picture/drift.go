package picture

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/battery/battery/tests"
)

// drifting has the narrowest bars that differ plainly from each other, or else those
// that differ most. The ends of a drift say little of that, since it may wander and return.
func drifting(t tally, named stretch, words int64) *tests.Picture {
	// The bars' spread should be at least this part of the band's width, which is some 8 deviations.
	const plainSpread = 0.5

	steps, found := t.steps(named)
	if !found {
		return nil
	}
	if end, isStep := shortStep(t, steps); isStep {
		p := aroundStretch(t, end, words)
		p.Marks = nil // the finding has placed the step more finely
		return p
	}

	var best *tests.Picture
	widest := 0.0
	for _, parts := range []float64{mostBins, 48, 32, 24, 16, 12, 8, 6} {
		p := byPosition(t, steps.cut(parts), words)
		spread := stat.PopStdDev(p.Y, nil) / (p.High - p.Low)
		if spread >= plainSpread {
			return p
		}
		if best == nil || spread > widest {
			best = p
			widest = spread
		}
	}
	return best
}

// shortStep returns the end of the stream that differs most from the rest. It reports whether
// that is so short that bars of the whole stream would hide it.
func shortStep(t tally, steps interval) (end stretch, isShort bool) {
	const shortPart = 1.0 / 16

	all := t.words(steps)
	overall := t.excess(all)
	strongest := 0.0
	for size := steps.size() / 2; size >= 1; size /= math.Sqrt2 {
		span := uint64(size) - 1
		head := t.words(interval{first: steps.first, last: steps.first + span})
		tail := t.words(interval{first: steps.last - span, last: steps.last})
		for _, s := range []stretch{head, tail} {
			// This is the difference of the two sides' shares in deviations, but for a constant.
			part := float64(s.length()) / float64(all.length())
			contrast := math.Abs(t.excess(s)-overall) * math.Sqrt(part/(1-part))
			if contrast > strongest {
				strongest = contrast
				end = s
				isShort = part < shortPart
			}
		}
	}
	return end, isShort
}
