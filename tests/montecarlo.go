package tests

import (
	"math"

	"github.com/battery/battery/internal/numeric/prob"
)

// Statistics: estimates of pi, from the share of darts in the unit square, cube
// or 6-cube that hit the unit ball, and from the mean of 4/(1+u^2) over n words.
//
// Law: the d-cube holds 2^-d of the ball, so a dart hits with chance pi/4, pi/6
// or pi^3/384, and the hits are binomial. Over [0, 1] the integral of 4/(1+u^2)
// is pi and that of its square 2 pi + 4, so the mean is nearly normal about pi,
// with variance (2 pi + 4 - pi^2)/n.
//
// Holds: the grid of 2^-32 stays invisible up to 2^50 words. The terms of the
// mean are bounded, with skewness -0.23 and negative excess kurtosis, so
// prob.NearNormal is given 1/sqrt n.
//
// Origin: Metropolis and Ulam, 1949.
func monteCarlo() Test {
	return Test{
		Name:     "monte-carlo",
		Class:    Statistical,
		Summary:  "estimates of pi fall within their error bars",
		Measures: "Estimates pi from darts thrown at balls in 2, 3 and 6 dimensions, and from the integral of 4/(1+x^2). Each statistic is its estimate.",
		Meaning:  "A plain Monte Carlo estimate made from these words misses the true value by more than its error bar allows.",
	}
}

// darts throws darts with a word for each of 2 or more dimensions.
type darts struct{ dimensions int }

func (d darts) new(Shape) Accumulator {
	return &dartboard{throws: gatherer[uint32]{size: d.dimensions}}
}

type dartboard struct {
	throws       gatherer[uint32]
	thrown, hits uint64
}

// Needs is a few darts: the law holds for any number, but fewer show little.
func (d *dartboard) Needs() int64 {
	const leastDarts = 32
	return leastDarts * int64(d.throws.size)
}

func (d *dartboard) Feed(block Block) {
	// Squares are in units of 2^-60 and not 2^-64, so that 16 can be added up.
	const (
		spareBits = 4
		one       = 1 << (64 - spareBits)
	)
	size := d.throws.size
	d.throws.each(block.Uniform, func(words []uint32) {
		d.thrown += uint64(len(words) / size)
		for ; len(words) > 0; words = words[size:] {
			var squaredRadius uint64
			for _, word := range words[:size] {
				// x(x+1) is the whole part of (x + 1/2)^2, for the middle of the word's cell.
				x := uint64(word)
				squaredRadius += (x * (x + 1)) >> spareBits
			}
			d.hits += uint64(oneIf(squaredRadius < one))
		}
	})
}

func (d *dartboard) Statistics() []Statistic {
	dimensions := float64(d.throws.size)
	chance := unitBallVolume(dimensions) / math.Exp2(dimensions)
	statistics := fromBinomial(float64(d.hits), float64(d.thrown), chance)

	// The chance is a fraction times a power of pi. Solve that for pi.
	power := math.Floor(dimensions / 2)
	share := float64(d.hits) / float64(d.thrown)
	statistics[0].Value = math.Pi * math.Pow(share/chance, 1/power)
	return statistics
}

// arctangentIntegral averages 4/(1+u^2), the derivative of 4 arctan u.
func arctangentIntegral(Shape) Accumulator { return &integral{} }

type integral struct {
	n float64
	// excess is the sum of the terms less pi each. It stays small, and so loses
	// less to rounding than their plain sum would.
	excess float64
}

// Needs is a few words; prob.NearNormal widens the tails for so few.
func (*integral) Needs() int64 { return 64 }

func (i *integral) Feed(block Block) {
	excess := i.excess
	for _, word := range block.Uniform {
		u := unitFraction(word)
		excess += 4/(1+u*u) - math.Pi
	}
	i.excess = excess
	i.n += float64(len(block.Uniform))
}

func (i *integral) Statistics() []Statistic {
	const (
		termVariance = 2*math.Pi + 4 - math.Pi*math.Pi
		// Above smoothTerms, the widening of the tails is too slight to show in p.
		smoothTerms = 1e4
	)
	estimate := math.Pi + i.excess/i.n
	z := i.excess / math.Sqrt(i.n*termVariance)
	return fromTails(estimate, prob.NearNormal(z, 1/math.Sqrt(i.n), 0), i.n > smoothTerms)
}
