package tests

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/battery/battery/internal/numeric/cells"
)

// Statistic: a game starts from k = K = 2^31, and each word, as a fraction u,
// takes k to floor(k u) + 1 until it is 1. The games are counted by their steps,
// and the counts get the chi-square G. A game is cut off at 48 steps, and counts
// as that long, so that none runs for ever.
//
// Law: derived, where Diehard has a table. A step takes k to a uniform value
// from 1 to k. So the number of steps that land on j is geometric, m or more with
// chance j^-m, independently for each j from 2 to K; one more step lands on 1.
// The generating function of all the steps is therefore
//
//	z times the product of (1 - 1/j)/(1 - z/j) = z/K times the product of 1/(1 - z/j).
//
// Its coefficients follow from the power sums of 1/j by Newton's identities.
//
// Holds: at any length, since package cells pools the rare numbers of steps.
//
// Origin: Marsaglia, Diehard.
func squeeze() Test {
	return Test{
		Name:     "squeeze",
		Class:    Statistical,
		Summary:  "a product of words shrinks to nothing in the right number of steps",
		Measures: "Multiplies 2^31 by successive words, as fractions, until it is 1, and compares the numbers of steps with their exact law.",
		Meaning:  "Products of successive draws do not have their law, which affects Poisson and gamma variates made that way.",
	}
}

// Diehard's start, and its last cell.
const (
	squeezeStart = 1 << 31
	squeezeSteps = 48
)

func squeezeGames(Shape) Accumulator { return &squeezer{k: squeezeStart} }

type squeezer struct {
	k, steps uint64               // of the unfinished game
	counts   [squeezeSteps]uint64 // of games, by their steps less 1
}

// Needs is enough games for a few pooled cells, however long each one is.
func (*squeezer) Needs() int64 {
	const leastGames = 4 * cells.MinExpected
	return leastGames * squeezeSteps
}

func (s *squeezer) Feed(block Block) {
	k := s.k
	steps := s.steps
	for _, word := range block.Uniform {
		k = (k*uint64(word))>>32 + 1
		if k == 1 || steps == squeezeSteps-1 {
			s.counts[steps]++
			k = squeezeStart
			steps = 0
		} else {
			steps++
		}
	}
	s.k = k
	s.steps = steps
}

// squeezeLaw returns the chances of games of 1 to squeezeSteps steps.
func squeezeLaw() []float64 {
	law := make([]float64, squeezeSteps-1)
	powerSums := make([]float64, squeezeSteps-1)
	law[0] = 1.0 / squeezeStart
	for n := 1; n < len(law); n++ {
		powerSums[n] = squeezePowerSum(n)

		// Newton's identity: n law[n] is the sum of powerSums[i] law[n-i].
		sum := 0.0
		for i := 1; i <= n; i++ {
			sum += powerSums[i] * law[n-i]
		}
		law[n] = sum / float64(n)
	}
	return withRest(law)
}

// squeezePowerSum returns the sum of j^-power over j from 2 to K.
func squeezePowerSum(power int) float64 {
	if power == 1 {
		// The next term of this expansion, 1/12K^2, is lost to rounding.
		const eulerGamma = 0.5772156649015329
		harmonic := math.Log(squeezeStart) + eulerGamma + 0.5/squeezeStart
		return harmonic - 1
	}
	// Hurwitz's zeta function is the same sum from its second argument to infinity.
	return mathext.Zeta(float64(power), 2) - mathext.Zeta(float64(power), squeezeStart+1)
}

func (s *squeezer) Statistics() []Statistic {
	return fromFit(cells.Compare(s.counts[:], squeezeLaw()))
}
