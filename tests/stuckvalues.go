package tests

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// constantBits is the part of stuck for a range that is no power of two, such as a
// die's. The other tests need up to a thousand values to see that all are odd.
//
// Statistic: among the bits of the source's own values that never change, the one
// for which that is least likely.
//
// Law: a bound. If a share q of the range has that value in that bit, n values all
// have it with chance q^n. Each of w bits can stick at 0 or at 1, so p = 2w q^n,
// capped at 1.
//
// Holds: at any length.
//
// Origin: this project's own.
func constantBits(shape Shape) Accumulator {
	if shape.wholeBits() {
		return nil
	}
	return &bitsSeen{shape: shape}
}

// bitsSeen has the bits that were 1, and those that were 0, in some value.
type bitsSeen struct {
	shape             Shape
	seen              int64
	everOne, everZero uint64
}

// Needs is as for the bits of whole words.
func (*bitsSeen) Needs() int64 { return shortBitTurn }

func (b *bitsSeen) Feed(block Block) {
	for _, word := range block.Words {
		value := b.shape.Min + word
		b.everOne |= value
		b.everZero |= ^value
	}
	b.seen += int64(len(block.Words))
}

func (b *bitsSeen) Statistics() []Statistic {
	width := bits.Len64(b.shape.Max)
	worst, leastShare := 0, 1.0
	for bit := range width {
		if share := b.stuckShare(bit); share < leastShare {
			worst, leastShare = bit, share
		}
	}
	if leastShare == 1 {
		return []Statistic{{}}
	}

	logChance := float64(b.seen) * math.Log(leastShare)
	return []Statistic{{
		Value: float64(b.seen),
		LogP:  prob.AnyOf(logChance, 2*float64(width)),
		Findings: []Finding{{
			Kind: KindBit,
			Text: fmt.Sprintf("bit %d is %d in all of the first %s",
				worst, b.everOne>>worst&1, spell.Plural(b.seen, "value")),
			Matters: "Everyone who uses the values: part of their range did not come up.",
			From:    1,
			To:      b.seen,
			Bit:     &worst,
			Share:   new(float64(b.everOne >> worst & 1)),
			Rank:    constantBitRank,
		}},
	}}
}

// stuckShare returns the share of the range that agrees with all values in this bit,
// or 1 if they differ there.
func (b *bitsSeen) stuckShare(bit int) float64 {
	wasOne, wasZero := b.everOne>>bit&1 == 1, b.everZero>>bit&1 == 1
	if wasOne && wasZero {
		return 1
	}
	ones := onesBelow(b.shape.Max, bit) - onesBelow(b.shape.Min, bit) + b.shape.Max>>bit&1
	if wasOne {
		return float64(ones) / b.shape.values()
	}
	zeros := b.shape.Max - b.shape.Min + 1 - ones
	return float64(zeros) / b.shape.values()
}

// onesBelow returns how many numbers from 0 to end-1 have a 1 in this bit. The bit is
// 0 for a run of 2^bit numbers, and then 1 for as many.
func onesBelow(end uint64, bit int) uint64 {
	run := uint64(1) << bit
	cycles := end >> bit >> 1
	rest := end - 2*cycles*run
	return cycles*run + max(rest, run) - run
}
