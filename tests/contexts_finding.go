package tests

import (
	"fmt"

	"github.com/battery/battery/internal/text/spell"
)

// This file words the finding of the test contexts.

func (r *contextRound) findings(l lead) []Finding {
	size := r.size
	if !size.tellable || l.mask == 0 || l.mask&^size.inEachLane(lowMask(size.own)) != 0 {
		return nil
	}
	share := float64(l.ones) / float64(l.pairs)
	f := Finding{
		Kind:      KindContext,
		Matters:   "Anyone who needs the words unpredictable, and simulations that combine a few successive draws into a rare event.",
		From:      r.stage.end - r.words + 1,
		To:        r.stage.end - r.words + l.windows.used,
		WordBits:  size.bits,
		Context:   l.key.terms(size),
		Zeros:     &Term{Word: -1, Bits: onesOf(l.windows.filter)},
		Step:      int64(l.windows.span()),
		Terms:     termsOf(onesOf(l.mask), size),
		Operation: "xor",
		Count:     &l.pairs,
		Share:     &share,
		Rank:      l.logP,
	}
	if l.subtracted {
		f.Operation = "-"
	}
	start := size.readAs()
	sequence := "x"
	if r.differences != nil {
		start += ", with y[n] = x[n+1] - x[n]"
		sequence = "y"
		f.Coefficients = []int64{-1, 1}
		f.To++ // for the word that the last difference takes
	}
	f.Text = fmt.Sprintf(
		"%s, places that agree in %s are followed by related words: with d their %s, %s is 1 for %s of %s such pairs, not 50%%, among places with 0 in %s",
		start, termsNamed(f.Context, sequence), operationNamed(l.subtracted),
		xorNamed(f.Terms, len(onesOf(l.mask)), "d"), percentNearHalf(share), spell.Count(l.pairs),
		termsNamed([]Term{*f.Zeros}, sequence))
	return []Finding{f}
}

func operationNamed(subtracted bool) string {
	if subtracted {
		return "difference"
	}
	return "xor"
}
