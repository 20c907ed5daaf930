package diagnosis

import (
	"math"
	"math/bits"
	"slices"

	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/tests"
)

// Undoing a cause changes words, and so may break a relation that does not follow from
// it at all. This file tells those: a relation cannot foretell more than the cause that it follows from.

// beyondCause returns the failures with a relation that accounts for more of each word than a
// cause does, which has this finding and gain.
func (c Case) beyondCause(failures []judge.Result, found tests.Finding, gain float64) []judge.Result {
	return slices.DeleteFunc(slices.Clone(failures), func(r judge.Result) bool {
		return !slices.ContainsFunc(r.Evidence.Findings, func(relation tests.Finding) bool {
			words := c.Evidence.Words
			if found.From <= relation.To && relation.From <= found.To {
				words = found.To - found.From + 1
			}
			return foretold(relation, r, c.Evidence.Range.Width()) > gain/float64(words)
		})
	})
}

// foretold returns about how much a relation accounts for in each word, in the unit of a cause's
// gain. It is 0 for a finding of r that is no relation among whole words of this width.
func foretold(f tests.Finding, r judge.Result, width int) float64 {
	if ofKind(tests.KindCorrelation, tests.KindResidues)(f) {
		// The cause has paid for its parameters, and the statistic has not.
		const discount = 2
		return -r.Evidence.LogP / discount / float64(f.To-f.From+1)
	}

	v := r.View
	// A relation of lags may hold in only so many top bits, give or take 1.
	const fewestLagBits = 20 - 2
	isWholeWords := v.Bits == 0 && v.Stride <= 1
	if f.Count == nil || !isWholeWords {
		return 0
	}
	share := 1.0
	if f.Share != nil {
		share = *f.Share
	}

	switch {
	case f.Kind == tests.KindLags && len(f.Lags) == 2:
		return share * float64(min(width-2, fewestLagBits)) * math.Ln2
	case f.Kind == tests.KindPlanes && v.Pick == tests.Paired:
		const wordsInPair = 2
		return -share * math.Log(planeChance(f, 64)) / wordsInPair
	case f.Kind == tests.KindPlanes:
		return -share * math.Log(planeChance(f, width))
	default:
		return 0
	}
}

// planeChance returns the chance that a sound tuple lies within the tolerance of a plane.
func planeChance(f tests.Finding, width int) float64 {
	var all uint64
	for _, coefficient := range f.Coefficients {
		all |= uint64(coefficient)
	}
	// The sums lie on a grid, whose step is the least that a tolerance takes in.
	step := math.Ldexp(1, bits.TrailingZeros64(all)-width)
	return min(1, 2*f.Tolerance+step)
}
