package tests

import (
	"math/bits"

	"github.com/battery/battery/internal/clue"
)

// biasedStart is the part of bias that looks at the very first words, where a header or
// a warm-up may be far shorter than a segment.
//
// Statistic: the ones in the first k words, among all bits and in each single bit as
// bias.go has them. k grows by an eighth at a time. Reported is the count that is
// furthest from half, in standard deviations.
//
// Law: each count is binomial with chance 1/2. Its two-sided p is multiplied by the
// number of all counts (Bonferroni).
//
// Holds: at any length, for a source whose range holds 2^w values.
//
// Origin: as for bias.
func biasedStart(shape Shape) Accumulator {
	if !shape.wholeBits() {
		return nil
	}
	lines := clue.Lines(shape.Bits)
	if shape.Bits > 1 {
		lines = append(lines, clue.Line{Mask: shape.Max - shape.Min})
	}
	return &startCounts{lines: lines, ones: make([]int64, len(lines)), nextTry: 1}
}

type startCounts struct {
	lines         []clue.Line
	ones          []int64 // by line
	seen, nextTry int64
	largest       largestExcess
}

func (*startCounts) Needs() int64 { return fewestForBias }

func (s *startCounts) Feed(block Block) {
	for _, word := range block.Words {
		for i, line := range s.lines {
			s.ones[i] += int64(bits.OnesCount64(word & line.Mask))
		}
		s.seen++
		if s.seen == s.nextTry {
			s.try()
			s.nextTry += max(1, s.nextTry/8)
		}
	}
}

func (s *startCounts) try() {
	for i, line := range s.lines {
		all := s.seen * int64(bits.OnesCount64(line.Mask))
		s.largest.try(2*s.ones[i]-all, all, 1)
	}
}

func (s *startCounts) Statistics() []Statistic { return []Statistic{s.largest.statistic("")} }
