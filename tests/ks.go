package tests

import (
	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/numeric/sorting"
)

// Statistic: D, the largest distance between the distribution function of the
// n words, as fractions, and that of the uniform law. With the fractions sorted
// and counted from 0, D is the largest of u[i] - i/n and (i+1)/n - u[i].
//
// Law: Kolmogorov's, for the exact sample size. Both of its tails fail.
//
// Holds: the law is that of continuous values, and a word stands for the middle
// of its cell of width 2^-32. The test stops at 2^22 words, where D is still
// more than 10^5 cells.
//
// Origin: Kolmogorov, 1933; Knuth, TAOCP vol. 2, 3.3.1 B.
func kolmogorovSmirnov() Test {
	return Test{
		Name:     "ks",
		Class:    Statistical,
		Summary:  "the words follow the uniform distribution function",
		Measures: "Finds the largest distance between the words' distribution function and the uniform one, and judges it by the Kolmogorov-Smirnov law for that sample size.",
		Meaning:  "Stretches of the range get too many or too few values, or hold their shares too exactly. Means, quantiles or their error bars can be off.",
	}
}

// mostKSWords bounds the memory, since every word is kept.
const mostKSWords = 1 << 22

func ksDistance(Shape) Accumulator { return &ksSample{} }

type ksSample struct {
	words  []uint64
	sorter sorting.Sorter
}

// Needs is a few words: the law holds for any number, but fewer show little.
func (*ksSample) Needs() int64 { return 16 }

func (k *ksSample) Feed(block Block) {
	taken := min(len(block.Uniform), mostKSWords-len(k.words))
	for _, word := range block.Uniform[:taken] {
		k.words = append(k.words, uint64(word))
	}
}

func (k *ksSample) Statistics() []Statistic {
	k.sorter.Sort(k.words, 32)
	step := 1 / float64(len(k.words))
	distance := 0.0
	for i, word := range k.words {
		beforeStep := unitFraction(uint32(word)) - float64(i)*step
		afterStep := step - beforeStep
		if beforeStep > distance || afterStep > distance {
			distance = max(beforeStep, afterStep)
		}
	}

	// D cannot be below half a step. Continuous values get there with chance 0,
	// but words can, so D is judged no lower than one cell above that.
	const cell = 0x1p-32
	tails := prob.Kolmogorov(max(distance, step/2+cell), len(k.words))
	return []Statistic{{
		Value:      distance,
		LogP:       tails.TwoSided(),
		Continuous: true,
		TooEven:    tails.Lower < tails.Upper,
	}}
}
