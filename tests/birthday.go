package tests

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/numeric/sorting"
)

// Statistic: n birthdays, each made of the leading bits of one or more words,
// fall in a circular year of m days. R is the number of spacings between
// neighbouring birthdays that repeat an earlier spacing, summed over years.
//
// Law: Poisson. k given spacings are equal with probability
// (n-1)(n-2)...(n-k+1) / (k m^(k-1)), so by inclusion and exclusion the mean is
//
//	n(n-1)^2/4m - n(n-1)^2(n-2)^2/18m^2 + n^7/96m^3,
//
// where the textbook has n^3/4m.
//
// Holds: what the mean leaves out is of relative size n/m, so the test stops
// when the total mean reaches (m/10n)^2, or 10^6. The variance is within 1% of
// the mean for n >= 512 and n^2 <= m/64, which prob.NearPoisson allows for.
//
// Origin: Marsaglia, 1985; Knuth, TAOCP vol. 2, 3.3.2 J.
func birthdaySpacing() Test {
	return Test{
		Name:     "birthday-spacing",
		Class:    Statistical,
		Summary:  "the gaps between sorted points seldom repeat",
		Measures: "Sorts points made from the bits of one or more words, and counts how many of the gaps between neighbours are equal. The count is Poisson.",
		Meaning:  "Gaps between points are equal too often or too seldom. Simulations that fill space finely can feel it.",
	}
}

const (
	// The test stops while the error of the total mean is still birthdayMargin
	// times smaller than the standard deviation of R.
	birthdayMargin = 10
	// mostBirthdayRepeats caps the total mean, so that the test never resolves
	// a relative error below 0.1%.
	mostBirthdayRepeats = 1e6
	// birthdayGrowth is the factor by which the room for a year grows. A short
	// stream should not pay for a long year, nor a long one copy it often.
	birthdayGrowth = 16
)

// birthdays takes years of perYear birthdays. Each birthday joins the leading
// bits of as many words as there are dimensions.
type birthdays struct {
	perYear    int
	dimensions int
	bits       uint
}

func (b birthdays) new(Shape) Accumulator {
	people := float64(b.perYear)
	days := math.Ldexp(1, b.dimensions*int(b.bits))
	mean := meanRepeatedSpacings(people, days)
	trustedMean := days * days / (birthdayMargin * birthdayMargin * people * people)
	return &spacings{
		tuples:    gatherer[uint32]{size: b.dimensions},
		bits:      b.bits,
		n:         b.perYear,
		mean:      mean,
		mostYears: min(mostBirthdayRepeats, trustedMean) / mean,
	}
}

// meanRepeatedSpacings returns the mean of R for one year, by the formula above.
func meanRepeatedSpacings(n, m float64) float64 {
	common := n * (n - 1) * (n - 1) / m
	pairs := common / 4
	triples := common * (n - 2) * (n - 2) / (18 * m)
	quadruples := math.Pow(n, 7) / (96 * m * m * m)
	return pairs - triples + quadruples
}

type spacings struct {
	tuples    gatherer[uint32]
	bits      uint
	n         int
	mean      float64 // of one year's repeats
	mostYears float64

	years   float64
	repeats float64
	days    []uint64 // the birthdays of the unfinished year
	sorter  sorting.Sorter
}

// Needs is one year.
func (s *spacings) Needs() int64 { return int64(s.n * s.tuples.size) }

func (s *spacings) Feed(block Block) {
	size := s.tuples.size
	s.tuples.each(block.Uniform, func(words []uint32) {
		for len(words) > 0 && s.years < s.mostYears {
			taken := min(s.n-len(s.days), len(words)/size)
			days := s.extendYear(taken)
			for i := range days {
				days[i] = tupleKey(words[i*size:][:size], s.bits)
			}
			words = words[taken*size:]

			if len(s.days) == s.n {
				s.endYear()
			}
		}
	})
}

// extendYear adds places for more birthdays to the year, and returns them.
func (s *spacings) extendYear(more int) []uint64 {
	held := len(s.days)
	if held+more > cap(s.days) {
		room := min(s.n, birthdayGrowth*(held+more))
		s.days = slices.Grow(s.days, room-held)
	}
	s.days = s.days[:held+more]
	return s.days[held:]
}

// endYear turns the birthdays into their spacings, and counts the repeats.
func (s *spacings) endYear() {
	width := s.tuples.size * int(s.bits)
	days := s.days
	s.sorter.Sort(days, width)

	lastDay := uint64(math.MaxUint64) >> (64 - width)
	overNewYear := (days[0] - days[s.n-1]) & lastDay
	for i, next := range days[1:] {
		days[i] = next - days[i]
	}
	days[s.n-1] = overNewYear

	s.repeats += float64(s.sorter.Duplicates(days))
	s.years++
	s.days = days[:0]
}

func (s *spacings) Statistics() []Statistic {
	return fromTails(s.repeats, prob.NearPoisson(s.repeats, s.years*s.mean), false)
}
