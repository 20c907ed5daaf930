package tests

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/cells"
	"github.com/battery/battery/internal/numeric/kernel"
)

// Statistics: Euclid's algorithm runs on disjoint pairs of words. The greatest
// common divisors, and the numbers of divisions, each get the chi-square G.
//
// Law: k divides both words with chance 1/k^2, and the quotients then share no
// divisor with chance 6/pi^2, so P(gcd = k) = 6/(pi k)^2. The law of the
// divisions has no formula, and comes from the simulation in simulated.go.
//
// Holds: the first law is right to a relative 1e-6 for k < 256, and larger
// divisors share a cell. The simulation's own error inflates G by the ratio of
// tested to simulated pairs. So G is deflated by as much, and divisions stop
// being counted when that ratio is 1/256.
//
// Origin: Marsaglia and Tsang, "Some difficult-to-pass tests of randomness", 2002.
func greatestCommonDivisor() Test {
	return Test{
		Name:     "gcd",
		Class:    Statistical,
		Summary:  "pairs of words share divisors as random numbers do",
		Measures: "Runs Euclid's algorithm on pairs of words, and judges both the divisors found and the number of steps.",
		Meaning:  "Common divisors of neighbouring words, or the steps to find them, do not have their law. That affects remainders and number-theoretic uses.",
	}
}

const (
	divisorCells = 256
	// divisionCells has room for the longest run of Euclid's algorithm on 32
	// bits, which neighbouring Fibonacci numbers give.
	divisionCells = 48
	// mostDivisionPairs keeps the simulation's error to 0.4% of G.
	mostDivisionPairs = simulatedPairs / 256
	// euclidBatch is the pairs in one call of the kernel; its results fit the fastest cache.
	euclidBatch = 1024
)

func euclid(Shape) Accumulator { return &euclidCounts{pairs: gatherer[uint32]{size: 2}} }

type euclidCounts struct {
	pairs    gatherer[uint32]
	seen     int                   // pairs
	divisors [divisorCells]uint64  // by gcd less 1
	steps    [divisionCells]uint64 // by divisions
}

// Needs is 128 pairs, enough for a few pooled cells of each statistic.
func (*euclidCounts) Needs() int64 { return 256 }

func (e *euclidCounts) Feed(block Block) { e.pairs.each(block.Uniform, e.count) }

// count takes whole pairs.
func (e *euclidCounts) count(words []uint32) {
	var divisors, steps [euclidBatch]uint32
	for len(words) > 0 {
		pairs := min(len(words)/2, euclidBatch)
		kernel.Euclid(divisors[:pairs], steps[:pairs], words)
		words = words[2*pairs:]

		for i := range pairs {
			// Two zeros have the gcd 0, which wraps around into the last cell.
			e.divisors[min(divisors[i]-1, divisorCells-1)]++
			e.seen++
			if e.seen <= mostDivisionPairs {
				e.steps[steps[i]]++
			}
		}
	}
}

func (e *euclidCounts) Statistics() []Statistic {
	return slices.Concat(
		named("divisors", e.judgeDivisors()),
		named("steps", e.judgeSteps()),
	)
}

func (e *euclidCounts) judgeDivisors() []Statistic {
	law := make([]float64, divisorCells-1)
	for i := range law {
		k := i + 1
		law[i] = 6 / (math.Pi * math.Pi * float64(k*k))
	}
	return fromFit(cells.Compare(e.divisors[:], withRest(law)))
}

func (e *euclidCounts) judgeSteps() []Statistic {
	law := simulatedSteps()
	for i := range law {
		law[i] /= simulatedPairs
	}
	sum := cells.Pooled(e.steps[:], law)
	sum.Deflate(1 + cells.Total(e.steps[:])/simulatedPairs)
	return fromFit(sum.Fit())
}
