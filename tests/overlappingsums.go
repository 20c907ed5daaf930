package tests

import (
	"math"

	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: 199 centred uniforms u make 100 overlapping sums S of 100 each.
// Q = S' C^-1 S, with their true covariance C[i][j] = (100 - |i-j|)/12, is
// added up over disjoint samples and standardised.
//
// No matrix is needed. The steps D[j] = S[j+1] - S[j] = u[j+100] - u[j] and the
// level T = S[0] + sum D/2 are uncorrelated and determine S, so Q is the sum of
// their squares, each over its variance.
//
// Law: nearly normal. Q is 12 times the squared length of a projection P of u
// on 100 dimensions, so its mean is 100 and its variance 200 - 1.2 sum P[i][i]^2,
// where -1.2 is a uniform's excess kurtosis. Both are exact. Diehard takes the
// whitened sums themselves for normal. They are not, since a step is triangular,
// and that is why its test fails everything.
//
// Holds: from 16 samples. Q is bounded, and its skewness and the root of its
// excess kurtosis are below those of a chi-square on 100 degrees, 0.28 and 0.35.
// So prob.NearNormal is given 0.4 over the root of the number of samples.
//
// Origin: Marsaglia, Diehard.
func overlappingSums() Test {
	return Test{
		Name:     "overlapping-sums",
		Class:    Statistical,
		Summary:  "moving sums of 100 words vary as they should",
		Measures: "Takes overlapping sums of 100 consecutive words, removes their true covariance, and compares what is left with its exact mean and variance.",
		Meaning:  "Sums of many draws do not have their law, so averages or their error bars can be off.",
	}
}

const (
	// sumLength is both the words in a sum and the sums in a sample, as in Diehard.
	sumLength = 100
	// levelWeight is the sum of the squared weights of the words in T. The middle
	// word has weight 1, and the 198 others 1/2.
	levelWeight = 1 + (sumLength-1)/2.0

	// Only the leading summandBits of a word count. That keeps the sum of squared
	// steps an exact integer, and changes the variance by only 2^-48 of itself.
	summandBits     = 24
	summandLevels   = 1 << summandBits
	summandMean     = (summandLevels - 1) / 2.0
	summandVariance = summandLevels * summandLevels / 12.0

	// sumFormShape bounds the skewness of Q and the root of its excess kurtosis.
	sumFormShape = 0.4
	// From smoothSumSamples on, the widening of the tails is too slight to show in p.
	smoothSumSamples = 1000
)

func movingSums(Shape) Accumulator {
	return &sumForms{samples: gatherer[uint32]{size: 2*sumLength - 1}}
}

type sumForms struct {
	samples gatherer[uint32]
	count   float64 // of samples
	total   float64 // of Q less its mean
}

// Needs is a few samples; prob.NearNormal widens the tails for so few.
func (s *sumForms) Needs() int64 {
	const leastSamples = 16
	return leastSamples * int64(s.samples.size)
}

func (s *sumForms) Feed(block Block) {
	s.samples.one(block.Uniform, func(words []uint32) {
		s.total += sumForm(words) - sumLength
		s.count++
	})
}

// sumForm returns Q for one sample.
func sumForm(words []uint32) float64 {
	const dropped = 32 - summandBits
	var squaredSteps int64
	var outer int64 // the sum of all words but the middle one
	for j, word := range words[sumLength:] {
		leaving := int64(words[j] >> dropped)
		entering := int64(word >> dropped)
		outer += leaving + entering
		step := entering - leaving
		squaredSteps += step * step
	}

	middle := words[sumLength-1] >> dropped
	level := float64(middle) + float64(outer)/2 - sumLength*summandMean
	return float64(squaredSteps)/(2*summandVariance) + level*level/(levelWeight*summandVariance)
}

func (s *sumForms) Statistics() []Statistic {
	const (
		// The diagonal of P. A word other than the middle one has half of a step,
		// and a part of the level.
		outer           = 0.5 + 0.25/levelWeight
		middle          = 1 / levelWeight
		squaredDiagonal = 2*(sumLength-1)*outer*outer + middle*middle

		uniformKurtosis = -1.2
		variance        = 2*sumLength + uniformKurtosis*squaredDiagonal
	)
	z := s.total / math.Sqrt(s.count*variance)
	tails := prob.NearNormal(z, sumFormShape/math.Sqrt(s.count), 0)
	return fromTails(z, tails, s.count >= smoothSumSamples)
}
