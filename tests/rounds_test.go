package tests

import (
	"math"
	"slices"
	"testing"

	"github.com/battery/battery/internal/effort"
)

// A listingRound takes the last three words of its stage, and gives p = 1/1000 for each word read by then.
type listingRound struct {
	taken *[]uint64
	end   int64
}

func (l listingRound) length() int64       { return 3 }
func (l listingRound) feed(words []uint64) { *l.taken = append(*l.taken, words...) }
func (l listingRound) result() Statistic   { return Statistic{LogP: -math.Log(1000 * float64(l.end))} }

func TestRoundsEndAtLooksAndPayForTheirNumber(t *testing.T) {
	const quickPackedWords = 8 * miWords
	var taken, want []uint64
	var works []float64
	rounds := newRounds(shape32(), quickPackedWords/4, func(s stage) round {
		works = append(works, s.work)
		return listingRound{taken: &taken, end: s.end}
	})
	rounds.Allow(effort.Allowance{Boost: 1, Growth: 2})

	block := make([]uint64, 99_991)
	for fed := uint64(0); fed < 2*quickPackedWords; fed += uint64(len(block)) {
		for i := range block {
			block[i] = fed + uint64(i)
		}
		rounds.Feed(Block{Words: block})
	}

	for _, end := range []uint64{quickPackedWords / 4, quickPackedWords, 2 * quickPackedWords} {
		want = append(want, end-3, end-2, end-1)
	}
	if !slices.Equal(taken, want) || !slices.Equal(works, []float64{0.25, 1, 8, 32}) {
		t.Errorf("the rounds took the words %v, with the work %v", taken, works)
	}
	if p := math.Exp(rounds.Statistics()[0].LogP); math.Abs(p*1000*2*quickPackedWords-3) > 1e-6 {
		t.Errorf("p is %v", p)
	}
}
