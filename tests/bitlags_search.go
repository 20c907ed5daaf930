package tests

import (
	"cmp"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/periodogram"
)

// This file proposes the lags that bitlags.go judges.

const (
	// shortSegment is the length of a transform that fits a core's own cache.
	shortSegment = periodogram.ShortestSegment << 7
	// longestBitLag loses 13% of its pairs to the ends of the segments, in the proposal only.
	longestBitLag = 1 << 15
	// countedLags is the number of proposals that are counted in each row.
	countedLags = 4
)

// anyBitLag searches all lags, in all layouts.
func anyBitLag(shape Shape) Accumulator { return &bitLagSearch{keptBits: keptBits{shape: shape}} }

type bitLagSearch struct {
	keptBits
	// found is from the latest statistics.
	found []lagsOfRow
}

// lagsOfRow is what the search found in one layout.
type lagsOfRow struct {
	layout  layout
	longest int
	// proposed has the best distance of each band, in rising order.
	proposed []int
	counted  []clue.Lag
	logP     float64
}

func (s *bitLagSearch) Statistics() []Statistic {
	var statistics []Statistic
	// Zeros to twice the length keep the ends of a short row from meeting.
	power := periodogram.New(min(2*s.row.Len, shortSegment))
	var lowFirstGuesses []float64
	s.found = nil
	for l, row := range s.rows() {
		longest := min(longestBitLag, row.Len/2)
		var guesses []float64
		if l.mirrored > 0 {
			guesses = mirrorGuesses(lowFirstGuesses, l.mirrored, longest)
		} else {
			power.Shorten(2 * row.Len)
			guesses = guessExcesses(power, row, longest+2*s.shape.width()) // as far as mirrorGuesses looks
		}
		if l.order == clue.LowFirst {
			lowFirstGuesses = guesses
		}

		found := lagsOfRow{layout: l, longest: longest, proposed: bestOfBands(guesses[:longest+1])}
		found.counted = s.count(l, row, mostPromising(found.proposed, guesses, longest))
		statistic := judgeLags(l.name, found.counted, longest)
		found.logP = statistic.LogP
		statistics = append(statistics, statistic)
		s.found = append(s.found, found)
	}
	return statistics
}

// guessExcesses returns about the excess of each lag up to longest, less what a plain bias would give.
func guessExcesses(power *periodogram.Periodogram, row bitrow.Row, longest int) []float64 {
	power.Measure(row, shareOfOnes(row))
	guesses := power.Products(longest)
	for distance := range guesses {
		guesses[distance] /= math.Sqrt(float64(row.Len - distance))
	}
	return guesses
}

// mirrorGuesses turns guesses for the low-first row into those for fields of this width
// that are taken top bit first. Two bits that lie q width + r apart there lie q width - r
// apart in the low-first row, or in r of width cases two fields further.
func mirrorGuesses(lowFirst []float64, width, longest int) []float64 {
	guesses := make([]float64, longest+1)
	for distance := 1; distance <= longest; distance++ {
		rest := distance % width
		near := distance - 2*rest
		farShare := float64(rest) / float64(width)
		sum := (1-farShare)*lowFirst[max(near, -near)] + farShare*lowFirst[near+2*width]
		guesses[distance] = sum / math.Hypot(1-farShare, farShare)
	}
	return guesses
}

// bestOfBands returns the distance in each band whose guess is furthest out.
func bestOfBands(guesses []float64) []int {
	best := []int{1}
	for distance := 2; distance < len(guesses); distance++ {
		latest := &best[len(best)-1]
		switch {
		case bandOf(float64(distance)) != bandOf(float64(*latest)):
			best = append(best, distance)
		case math.Abs(guesses[distance]) > math.Abs(guesses[*latest]):
			*latest = distance
		}
	}
	return best
}

// mostPromising returns the few distances that are to be counted, the best first.
func mostPromising(distances []int, guesses []float64, longest int) []int {
	sorted := slices.SortedStableFunc(slices.Values(distances), func(a, b int) int {
		return cmp.Compare(lagMerit(guesses[b], b, longest), lagMerit(guesses[a], a, longest))
	})
	return sorted[:countedLags]
}

func (s *bitLagSearch) count(l layout, row bitrow.Row, distances []int) []clue.Lag {
	lags := make([]clue.Lag, len(distances))
	for i, distance := range distances {
		lags[i] = clue.Lag{
			Row:      l.of(s.words()),
			Distance: distance,
			Pairs:    int64(row.Len - distance),
			Equal:    row.Equal(distance),
		}
	}
	return lags
}

// Give implements clue.Giver. The bits of a spread word are not the source's, and give no clue.
func (s *bitLagSearch) Give(set *clue.Set) {
	if !s.shape.wholeBits() {
		return
	}
	for _, found := range s.found {
		set.Lags = append(set.Lags, found.counted...)
		if found.logP > math.Log(curveChance) {
			continue
		}
		s.lay(found.layout, func(row bitrow.Row) {
			lags := s.count(found.layout, row, found.proposed)
			set.Correlations = append(set.Correlations, lagCurve(lags, found.longest))
		})
	}
}
