package cause

import (
	"math"
	"math/bits"
	"math/cmplx"
)

const (
	// finePhases is how many phases a period has that is not whole. A Fourier sum over them
	// differs from that over single bits by a few parts in ten thousand at most.
	finePhases = 1 << 13
	// coarsePhases are enough to follow the shape of a wave.
	coarsePhases = 64
)

// A cycle is the bits of a row, tallied by their phase in a period.
type cycle struct {
	ones []tally
	// turn is the advance of the phase from bit to bit, in units of 2^-64 periods.
	turn uint64
	// isWhole says that each phase is one place of a whole period.
	isWhole bool
}

func (r bitRow) fold(period float64) cycle {
	c := cycle{ones: make([]tally, finePhases), turn: uint64(0x1p64 / period)}
	if period == math.Round(period) && period <= longestFrame {
		c.isWhole = true
		c.ones = make([]tally, int(period))
		// Rounding up keeps each place inside its own phase.
		c.turn, _ = bits.Div64(1, 0, uint64(period))
		c.turn++
	}

	var t int64
	for place := range r.words.Len() {
		word := r.words.At(place)
		for _, position := range r.positions {
			phase := &c.ones[c.phaseAt(t)]
			phase.hits += int64(word >> position & 1)
			phase.trials++
			t++
		}
	}
	return c
}

// phaseAt returns the phase of the bit at a place of the row.
func (c cycle) phaseAt(t int64) uint64 {
	phase, _ := bits.Mul64(uint64(t)*c.turn, uint64(len(c.ones)))
	return phase
}

func sumOf(tallies []tally) (sum tally) {
	for _, t := range tallies {
		sum = sum.plus(t)
	}
	return sum
}

// phasor is twice the mean of (bit - mean bit) e^(i phase).
func (c cycle) phasor() complex128 {
	all := sumOf(c.ones)
	var sum complex128
	for phase, ones := range c.ones {
		excess := float64(ones.hits) - all.share()*float64(ones.trials)
		sum += cmplx.Rect(excess, c.angle(phase))
	}
	return sum * complex(2/float64(all.trials), 0)
}

func (c cycle) angle(phase int) float64 { return 2 * math.Pi * float64(phase) / float64(len(c.ones)) }

func (c cycle) amplitude() float64 { return cmplx.Abs(c.phasor()) }

// sine returns the height at each phase of the sine that fits best, scaled to swing by 1.
func (c cycle) sine() []float64 {
	peak := cmplx.Phase(c.phasor())
	heights := make([]float64, len(c.ones))
	for phase := range heights {
		heights[phase] = math.Cos(c.angle(phase) - peak)
	}
	return heights
}

// coarse merges neighbouring phases.
func (c cycle) coarse() []tally {
	merged := make([]tally, min(coarsePhases, len(c.ones)))
	for phase, ones := range c.ones {
		into := phase * len(merged) / len(c.ones)
		merged[into] = merged[into].plus(ones)
	}
	return merged
}

// coarseEvidence is that for a wave of any shape, less the price of the shape.
func (c cycle) coarseEvidence() float64 {
	sum := -sumOf(c.ones).evidence()
	for _, ones := range c.coarse() {
		sum += ones.evidence() - sharePrice
	}
	return sum
}

// frameEvidence is that for the places that stand out, each with a share of its own. It
// leaves out what one share for all bits would account for.
func (c cycle) frameEvidence() float64 {
	price := sharePrice + math.Log(float64(len(c.ones)))
	sum := -sumOf(c.ones).evidence()
	for _, ones := range c.ones {
		sum += max(0, ones.evidence()-price)
	}
	return sum
}

func (c cycle) worstPlace() int {
	worst := 0
	for place, ones := range c.ones {
		if ones.evidence() > c.ones[worst].evidence() {
			worst = place
		}
	}
	return worst
}

// shares returns that of ones at each phase, by itself or with its neighbours, less the
// bias that all phases have in common.
func (c cycle) shares(byItself bool) []float64 {
	tallies := c.ones
	common := 0.0
	if !byItself {
		tallies = c.coarse()
		common = sumOf(c.ones).share() - 0.5
	}
	shares := make([]float64, len(c.ones))
	for phase := range shares {
		shares[phase] = 0.5
		if ones := tallies[phase*len(tallies)/len(shares)]; ones.trials > 0 {
			shares[phase] = min(1, max(0, ones.share()-common))
		}
	}
	return shares
}
