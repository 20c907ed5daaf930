package tests

import (
	"cmp"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/numeric/sinusoid"
)

// Statistic: the bits are laid in a row of n, in each of the ways of bitrows.go, as 1 and
// -1. A constant and a sine wave are fitted by least squares, at frequencies on a grid five
// times as fine as 1/n. The value is r, the root of the sum of squares that the wave
// explains: its amplitude in standard deviations, at the frequency with the least p.
//
// Law: r is the length of the projection of n independent signs on a fixed plane. For
// normal numbers r^2 would be chi-square with 2 degrees of freedom. For signs, the tail is
// at most 2 e^3 / 9 times that (Pinelis, Extremal probabilistic problems and Hotelling's
// T^2 test under a symmetry condition, Annals of Statistics 22, 1994), so
//
//	p = 4.46 exp(-r^2 / 2).
//
// This is multiplied by searchPrice, which pays for every frequency of the grid. So it does
// not matter how the frequencies to fit were chosen: the summed power of segments proposes
// a few, and a poor proposal can only make p larger.
//
// Holds: as a bound, at any length.
//
// Origin: Schuster's periodogram (1898). Unlike the spectral test of NIST SP 800-22, which
// counts the peaks above a threshold, this judges the highest.
func spectrum() Test {
	return Test{
		Name:     "spectrum",
		Class:    Statistical,
		Summary:  "the chance of a 1 does not swing with any period",
		Measures: "Lays the bits in a row, in each bit order, and fits a sine wave of any period from 2 bits to over half the row. Does the same for the top and the lowest bit of each word.",
		Meaning:  "The share of ones rises and falls along the stream, so that a bit's place helps to guess it.",
	}
}

const (
	// gridFineness balances the price of more frequencies against the power lost between them.
	gridFineness = 5
	// fewestCycles keeps a wave apart from a drift.
	fewestCycles = 1.5
	// signsOverNormal is Pinelis's constant.
	signsOverNormal = 2 * math.E * math.E * math.E / 9
)

// A toneGrid is the frequencies rank/steps, for the ranks from 1 to count.
type toneGrid struct{ steps, count int }

// newToneGrid returns the grid for a series of this length, and periods from shortest on.
func newToneGrid(length, shortest int) toneGrid {
	count := gridFineness * length / shortest
	return toneGrid{steps: count * shortest, count: count}
}

func (g toneGrid) rank(frequency float64) int {
	return min(max(int(math.Round(frequency*float64(g.steps))), 1), g.count)
}

// allows reports whether the fit is steady: close to 0 or 1/2, the cosine or the sine all but vanishes.
func (g toneGrid) allows(frequency float64) bool {
	cycle := gridFineness / float64(g.steps)
	return frequency == 0.5 || (frequency >= fewestCycles*cycle && frequency <= 0.5-cycle/2)
}

// logP returns ln p for a fit on the grid, to a series whose numbers have variance 1. It may be above 0.
func (g toneGrid) logP(fit sinusoid.Fit) float64 {
	return math.Log(signsOverNormal*searchPrice(g.rank(fit.Frequency), g.count)) - fit.Squares/2
}

// bestNear returns the best fit on the grid within reach of a frequency, nearly exact. It is
// the zero Fit if the grid allows none.
func (g toneGrid) bestNear(series sinusoid.Series, frequency, reach float64) sinusoid.Fit {
	var best sinusoid.Fit
	sums := series.Near(frequency)
	for rank := g.rank(frequency - reach); rank <= g.rank(frequency+reach); rank++ {
		onGrid := float64(rank) / float64(g.steps)
		if !g.allows(onGrid) {
			continue
		}
		if fit := sums.Fit(onGrid); fit.Squares >= best.Squares {
			best = fit
		}
	}
	return best
}

// judge returns the statistic of the best fit within reach of the proposed frequencies, and
// that fit with its frequency freed from the grid.
func (g toneGrid) judge(series sinusoid.Series, proposed []float64, reach float64) (Statistic, sinusoid.Fit) {
	best := sinusoid.Fit{Frequency: float64(g.count) / float64(g.steps)}
	for _, frequency := range proposed {
		fit := g.bestNear(series, frequency, reach)
		if fit.Squares > 0 && g.logP(fit) < g.logP(best) {
			best = fit
		}
	}
	sums := series.Near(best.Frequency)
	exact := sums.Fit(best.Frequency)
	return Statistic{Value: math.Sqrt(exact.Squares), LogP: min(0, g.logP(exact))}, g.refine(sums, exact)
}

// refine returns the best fit within a step of one on the grid.
func (g toneGrid) refine(sums sinusoid.Sums, best sinusoid.Fit) sinusoid.Fit {
	// These place the frequency to a thousandth of a cycle in the whole series.
	const halvings = 8
	step := 1 / float64(g.steps)
	for range halvings {
		step /= 2
		for _, frequency := range []float64{best.Frequency - step, best.Frequency + step} {
			if !g.allows(frequency) {
				continue
			}
			if fit := sums.Fit(frequency); fit.Squares > best.Squares {
				best = fit
			}
		}
	}
	return best
}

// curve returns the curve of the fits to a series that has one number for so many bits.
func (g toneGrid) curve(row clue.Row, fits []sinusoid.Fit, bitsEach float64) clue.Curve {
	curve := clue.Curve{Row: row, Bound: math.Sqrt(2 * math.Log(signsOverNormal*float64(g.count)/curveChance))}
	slices.SortFunc(fits, func(a, b sinusoid.Fit) int { return cmp.Compare(b.Frequency, a.Frequency) })
	for _, fit := range slices.CompactFunc(fits, func(a, b sinusoid.Fit) bool { return a.Frequency == b.Frequency }) {
		if fit.Frequency > 0 {
			curve.X = append(curve.X, bitsEach/fit.Frequency)
			curve.Y = append(curve.Y, math.Sqrt(fit.Squares))
		}
	}
	return curve
}
