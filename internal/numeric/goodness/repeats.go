package goodness

import (
	"math"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// repeats finds more equal values than a sound sampler gives. Such a sampler repeats a
// value for three reasons, and is allowed their sum:
//
//   - Rounding. The next value falls in an interval that holds one already.
//   - Its words have 30 to 32 bits. The values need not show that: a ziggurat's lie on
//     hundreds of lattices at once.
//   - It worked in single precision. That does show, in whatever digits the values are
//     kept: they lie on a lattice, so that no two different ones are very close. Copies
//     among values of full precision leave the others as close together as ever.
//
// Each value repeats an earlier one with a bounded chance, so the count's upper tail is
// below that of a Poisson count with the sum of those bounds for its mean.
func (s *Sample) repeats() Statistic {
	// Two values from 30-bit words are equal with this chance if the sampler rejects
	// three candidates in four.
	const wordChance = 0x1p-28

	ties := float64(s.Ties)
	statistic := Statistic{Test: "repeats", Variant: "equal values", Kind: kindRepeats, Value: ties}
	if s.Ties == 0 {
		return statistic
	}
	allowed := s.tiesFromRounding() + s.pairs()*(wordChance+s.latticeChance())
	if ties > allowed {
		statistic.LogP = prob.Poisson(ties, allowed).Upper
		different := int64(len(s.Values) - s.Ties)
		statistic.Departure = saying("the sample has only %s among %s, which rounding does not explain",
			spell.Plural(different, "different value"), spell.Count(len(s.Values)))
		statistic.Departure.Count = &different
	}
	return statistic
}

func (s *Sample) pairs() float64 {
	n := float64(len(s.Values))
	return n * (n - 1) / 2
}

// tiesFromRounding bounds the ties that are due from rounding alone. Whichever order the
// values came in, each met at most the intervals that hold a value in the end.
func (s *Sample) tiesFromRounding() float64 {
	return float64(len(s.Values)-1) * s.covered
}

// BitsFromTies returns the width of the words from which a sampler would give as many
// equal values as there are. It returns 0 if rounding explains them.
func (s *Sample) BitsFromTies() int {
	const unexplained = 1e-6 // a choice, so that few samples get a remark by chance

	ties := float64(s.Ties)
	due := s.tiesFromRounding()
	if s.law.Discrete() || ties <= due || prob.Poisson(ties, due).Upper > math.Log(unexplained) {
		return 0
	}

	// Of m equally likely values, n draws are due to hit m (1 - e^(-n/m)). Testing
	// at half a bit more gives the nearest width.
	const widest = 64
	n := float64(len(s.Values))
	for bits := 1; bits < widest; bits++ {
		m := math.Exp2(float64(bits) + 0.5)
		if -m*math.Expm1(-n/m) >= n-ties {
			return bits
		}
	}
	return widest
}
