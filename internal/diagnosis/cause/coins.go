package cause

import (
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// This file has what the causes about bits share: each treats some bits as loaded coins.

// The prices of parameters, in the unit of Gain.
const (
	// sharePrice is for a share that could have had some twenty telling values.
	sharePrice = 3
	// edgePrice is for the place at which a fault starts or ends, or for a slope. Chance pays it
	// about once in 150 times, so that a steady fault is seldom said to come and go.
	edgePrice = 5
)

// A tally is how many of some bits are 1, or of some pairs are equal.
type tally struct{ hits, trials int64 }

func (t tally) share() float64 { return float64(t.hits) / float64(t.trials) }

func (t tally) plus(other tally) tally { return tally{t.hits + other.hits, t.trials + other.trials} }

func (t tally) minus(other tally) tally { return tally{t.hits - other.hits, t.trials - other.trials} }

// evidence is the logarithm of the likelihood ratio of the tally's own share to one half.
// For z standard deviations it is about z^2/2.
func (t tally) evidence() float64 { return t.evidenceAgainst(0.5) }

func (t tally) evidenceAgainst(chance float64) float64 {
	if t.trials == 0 {
		return 0
	}
	due := float64(t.trials) * chance
	return prob.HalfDeviance(float64(t.hits), due) + prob.HalfDeviance(float64(t.trials-t.hits), float64(t.trials)-due)
}

// squaredDeviations orders tallies much as evidence does, and is far cheaper.
func (t tally) squaredDeviations() float64 {
	excess := float64(2*t.hits - t.trials)
	return excess * excess / float64(max(1, t.trials))
}

// overruledShare returns the share of coins, taken at random, that must be turned to the
// rarer side to make fair ones of coins with this share of heads.
func overruledShare(share float64) float64 { return 1 - 1/(2*max(share, 1-share)) }

// rarerBit returns the bit that is rarer among bits with this share of ones.
func rarerBit(share float64) uint64 {
	if share > 0.5 {
		return 0
	}
	return 1
}

// atRandom calls use with each number below n, with this chance, in rising order.
func atRandom(n int64, chance float64, noise *rand.Rand, use func(int64)) {
	if chance <= 0 {
		return
	}
	rate := -math.Log1p(-chance)
	for at := -1.0; ; {
		at += 1 + math.Floor(noise.ExpFloat64()/rate)
		if at >= float64(n) {
			return
		}
		use(int64(at))
	}
}

// withBit returns word with the bit at a position set to value.
func withBit(word uint64, position int, value uint64) uint64 {
	return word&^(1<<position) | value<<position
}

// positionsIn returns the positions of a mask's ones, from the lowest.
func positionsIn(mask uint64) []int {
	var positions []int
	for position := range 64 {
		if mask>>position&1 == 1 {
			positions = append(positions, position)
		}
	}
	return positions
}

// percent writes a share with enough decimals to show two digits of its distance from the
// nearest of 0, 50% and 100%.
func percent(share float64) string {
	value := 100 * share
	distance := min(value, math.Abs(value-50), 100-value)
	if distance == 0 {
		return strconv.Itoa(int(value)) + "%"
	}
	decimals := max(1, 1-math.Floor(math.Log10(distance)))
	return strconv.FormatFloat(value, 'f', int(decimals), 64) + "%"
}

// namedBits writes "bit 3" or "bits 0 and 24 to 31".
func namedBits(positions []int) string {
	if len(positions) == 1 {
		return "bit " + strconv.Itoa(positions[0])
	}
	return "bits " + spell.Spans(positions, strconv.Itoa)
}

// namedWords writes the words from start to before end as people count them, from 1.
func namedWords(start, end int64) string {
	if end == start+1 {
		return "word " + spell.Count(end)
	}
	return "words " + spell.Count(start+1) + " to " + spell.Count(end)
}
