package tests

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: the bits are laid in a row of n, in each of the ways of bitrows.go. For a
// lag L, count the places t at which bit t equals bit t + L. The value is the count's
// distance from (n - L)/2 in standard deviations, at the lag with the least p.
//
// Law: binomial, with n - L trials of chance 1/2, since each pair brings in one bit that
// no earlier pair has. The two-sided p is multiplied by searchPrice, which pays for every
// lag up to the longest. So it does not matter how the lags to count were chosen: a Fourier
// transform proposes a few, and a poor proposal can only make p larger.
//
// Holds: exactly, at any length.
//
// Origin: the autocorrelation test of Menezes, van Oorschot and Vanstone, Handbook of
// Applied Cryptography, 5.4.4. The search over lags is this project's own.
func bitLags() Test {
	return Test{
		Name:     "bit-lags",
		Class:    Statistical,
		Summary:  "a bit equals the one at any distance before it half of the time",
		Measures: "Lays the bits in a row, in each bit order, and counts how often two at a given distance are equal, for distances up to 32,768. Does the same for the top and the lowest bit of each word.",
		Meaning:  "Bits at some distance are equal too often or too seldom, so that one helps to guess the other.",
	}
}

// excess returns the surplus of equal pairs in standard deviations.
func excess(lag clue.Lag) float64 {
	return float64(2*lag.Equal-lag.Pairs) / math.Sqrt(float64(lag.Pairs))
}

// lagMerit ranks lags, at so many standard deviations, nearly as their p does.
func lagMerit(deviations float64, distance, longest int) float64 {
	return deviations*deviations/2 - math.Log(searchPrice(distance, longest))
}

// judgeLags returns the statistic of the best among some of the lags up to longest.
func judgeLags(name string, lags []clue.Lag, longest int) Statistic {
	best := slices.MaxFunc(lags, func(a, b clue.Lag) int {
		return cmp.Compare(lagMerit(excess(a), a.Distance, longest), lagMerit(excess(b), b.Distance, longest))
	})
	logP := prob.Binomial(float64(best.Equal), float64(best.Pairs), 0.5).TwoSided()
	return Statistic{Name: name, Value: excess(best), LogP: prob.AnyOf(logP, searchPrice(best.Distance, longest))}
}

// lagCurve returns the curve of these among the lags up to longest.
func lagCurve(lags []clue.Lag, longest int) clue.Curve {
	curve := clue.Curve{Row: lags[0].Row, Bound: -distuv.UnitNormal.Quantile(curveChance / 2 / float64(longest))}
	for _, lag := range lags {
		curve.X = append(curve.X, float64(lag.Distance))
		curve.Y = append(curve.Y, excess(lag))
	}
	return curve
}
