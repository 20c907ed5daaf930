package planted

import (
	"math"
	"sort"

	"github.com/battery/battery/internal/numeric/prob"
)

// This file turns the size of a fault into z, and back.

// leanFor returns how far the share of ones in so many bits must lie from a half to
// give z. That share has the standard deviation 1 / (2 sqrt(bits)).
func leanFor(z, bits float64) float64 { return z / (2 * math.Sqrt(bits)) }

// deviations returns the z at which the upper tail of the normal law has the logarithm logP.
func deviations(logP float64) float64 {
	const halvings = 40
	// That tail is below exp(-z²/2).
	low, high := 0.0, math.Sqrt(-2*logP)
	for range halvings {
		middle := (low + high) / 2
		if prob.Normal(middle).Upper > logP {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// bitsFor returns how many bits a test must foretell to give z: each halves its p.
func bitsFor(z float64) float64 { return -prob.Normal(z).Upper / math.Ln2 }

// foretold is the inverse of bitsFor.
func foretold(bits float64) float64 { return deviations(-bits * math.Ln2) }

// A tally is a binomial count: of so many trials, those that fall in a set with that chance.
type tally struct {
	trials int
	chance float64
}

func (t tally) expected() float64 { return float64(t.trials) * t.chance }

// z converts the exact tail of a count.
func (t tally) z(count int) float64 {
	tails := prob.Binomial(float64(count), float64(t.trials), t.chance)
	return deviations(min(tails.Lower, tails.Upper))
}

// above returns the least count that is too high by z or more, or trials+1 if there is none.
func (t tally) above(z float64) int {
	return sort.Search(t.trials+1, func(count int) bool { return float64(count) > t.expected() && t.z(count) >= z })
}

// below returns the greatest count that is too low by z or more, or -1 if there is none.
func (t tally) below(z float64) int {
	return sort.Search(int(t.expected()), func(count int) bool { return t.z(count) < z }) - 1
}

// near reports whether a fault whose size comes in steps is close enough to the z that was drawn.
func (l layout) near(z float64) bool {
	const widestStep = 1.15
	return z >= l.z && z <= widestStep*l.z
}
