package tests

import (
	"fmt"
	"math/bits"
	"strconv"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// Statistic: for a stride S that is a power of two, compare x[n] with x[n+S] at the start of
// the stream. Leave out the pairs in which either has as many ones as zeros. Count those in which
// both have more ones, or both fewer. The statistic is the count furthest from half, over the
// strides and the sizes of word.
//
// A state that counts modulo 2^w has the same low bits a power of two later. An output that
// rotates or shuffles them by the top bits hides where they are, but not how many are ones.
//
// Law: inverting a word turns more ones into fewer and keeps a tie. So, given the ties, each pair
// agrees with chance 1/2, and the count is exactly binomial at any length. p is its two-sided
// tail, times the number of counts.
//
// Origin: this project's own.
func strideWeights() Test {
	return Test{
		Name:     "stride-weights",
		Class:    Statistical,
		Summary:  "words a power of two apart have unrelated numbers of ones",
		Measures: "Compares the first words with those a large power of two later, for words of 8 to 64 bits, and counts how often both have more ones than zeros, or both fewer.",
		Meaning:  "The output only rearranges bits of a state that counts modulo a power of two. Streams that start a power of two apart are related.",
	}
}

func (r strideRow) weights(shape Shape) Accumulator {
	w := &weightStrides{sizes: sizesFor(shape)}
	w.stretches = r.stretches(shape, w.count)
	return w
}

type weightStrides struct {
	stretches
	sizes []wordSize
	tried int
	best  weightCount
}

// A weightCount is for words of one size, so many words of 64 bits apart.
type weightCount struct {
	size         wordSize
	far          int64
	alike, pairs int64
	logP         float64
}

func (w *weightStrides) count() {
	for _, size := range w.sizes {
		c := weightCount{size: size, far: w.far}
		for i, word := range w.head {
			for shift := 0; shift < 64; shift += size.bits {
				product := size.leaning(word>>shift) * size.leaning(w.last[i]>>shift)
				c.pairs += int64(product * product)
				c.alike += int64(max(0, product))
			}
		}
		c.logP = prob.Binomial(float64(c.alike), float64(c.pairs), 0.5).TwoSided()
		w.tried++
		if w.tried == 1 || c.logP < w.best.logP {
			w.best = c
		}
	}
}

// leaning is 1 if the lowest word has more ones than zeros, -1 if it has fewer, and else 0.
func (s wordSize) leaning(words uint64) int {
	return max(-1, min(1, 2*bits.OnesCount64(words&lowMask(s.own))-s.own))
}

func (w *weightStrides) Statistics() []Statistic {
	c := w.best
	statistic := Statistic{Value: float64(c.alike), LogP: prob.AnyOf(c.logP, float64(w.tried))}
	if !c.size.tellable || c.pairs == 0 {
		return []Statistic{statistic}
	}

	stride := c.far * int64(c.size.lanes())
	share := float64(c.alike) / float64(c.pairs)
	statistic.Findings = []Finding{{
		Kind: KindWeights,
		Text: fmt.Sprintf(
			"%s, x[n] and x[n+2^%d] both have more ones than zeros, or both fewer, in %s of %s cases without a tie, not 50%%",
			c.size.readAs(), bits.TrailingZeros64(uint64(stride)), percentNearHalf(share), spell.Count(c.pairs)),
		Matters:  "Anyone who splits the stream among workers at a power of two.",
		From:     1,
		To:       c.far + int64(w.length),
		WordBits: c.size.bits,
		Stride:   strconv.FormatInt(stride, 10),
		Count:    &c.pairs,
		Share:    &share,
		Rank:     c.logP,
	}}
	return []Statistic{statistic}
}
