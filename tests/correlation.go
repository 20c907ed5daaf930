package tests

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: the leading 12 bits of each word are centred, to a value x. For
// each lag from 1 to 32, the n products x[i] x[i-lag] are added up and divided
// by the standard deviation of that sum. Reported is the z of largest size.
//
// Law: nearly normal. x is symmetric about 0 with a known variance v, so the
// products have mean 0 and variance v^2, and are uncorrelated. The smallest
// two-sided p-value is multiplied by the number of lags.
//
// Holds: from 256 words. The sum is bounded, has no skew, and has an excess
// kurtosis of 5/n, which prob.NearNormal covers. The test stops at 2^38 words.
//
// Origin: Knuth, TAOCP vol. 2, 3.3.2 K, here with the true mean and variance.
func serialCorrelation() Test {
	return Test{
		Name:     "serial-correlation",
		Class:    Statistical,
		Summary:  "a word is uncorrelated with the 32 before it",
		Measures: "Computes the correlation of the words with themselves at lags 1 to 32.",
		Meaning:  "Products of nearby draws, taken about the middle of the range, do not average to zero. Means and their error bars can be off.",
	}
}

const (
	correlationLags = 32

	// kernel.Dot takes values below 2^12 in size, and 1,024 of them at a time.
	correlationBits  = 12
	correlationPiece = 1024

	// A value is one of the odd numbers from -4095 to 4095, which is how 4,096
	// levels are centred without a fraction.
	correlationLevels   = 1 << correlationBits
	correlationVariance = (correlationLevels*correlationLevels - 1) / 3.0

	// mostCorrelatedWords keeps a sum of products, each below 2^24, within 2^62.
	mostCorrelatedWords = 1 << 38
	// correlationShape over sqrt n bounds the root of the sum's excess kurtosis, 5/n.
	correlationShape = 2.5
	// clearCorrelation is how many standard errors a correlation must have
	// before a finding names it. Chance gives that many with 2e-9 for each lag.
	clearCorrelation = 6
	// correlationHead words come without a gap.
	correlationHead = 1 * miWords
)

func laggedProducts(shape Shape) Accumulator {
	return &products{
		shape:  shape,
		head:   make([]uint32, 0, correlationHead),
		values: make([]int16, correlationLags),
	}
}

type products struct {
	shape Shape
	head  []uint32 // the first correlationHead words
	// values holds the last correlationLags values. They start as zeros, which
	// add nothing to a sum.
	values []int16
	seen   int64
	total  int64                      // of the values
	sums   [correlationLags + 1]int64 // of products, by lag
}

// Needs leaves even the longest lag more than 200 products.
func (*products) Needs() int64 { return 256 }

func (p *products) Feed(block Block) {
	within, _ := splitAt(block.Uniform, p.seen, correlationHead)
	p.head = append(p.head, within...)

	taken := min(int64(len(block.Uniform)), mostCorrelatedWords-p.seen)
	for piece := range slices.Chunk(block.Uniform[:taken], correlationPiece) {
		for _, word := range piece {
			value := 2*int16(leadingBits(word, correlationBits)) - (correlationLevels - 1)
			p.values = append(p.values, value)
			p.total += int64(value)
		}

		fresh := p.values[correlationLags:]
		for lag := 1; lag <= correlationLags; lag++ {
			p.sums[lag] += kernel.Dot(fresh, p.values[correlationLags-lag:])
		}

		p.values = append(p.values[:0], p.values[len(piece):]...)
		p.seen += int64(len(piece))
	}
}

func (p *products) Statistics() []Statistic {
	lag, z := p.strongestLag()
	root := p.rootOfProducts(lag)
	tails := prob.NearNormal(z, correlationShape/root, 0)
	statistic := Statistic{Value: z, LogP: prob.AnyOf(tails.TwoSided(), correlationLags)}

	// A wrong mean raises every product too. That is no correlation, so the
	// finding leaves its part out.
	mean := float64(p.total) / float64(p.seen)
	correlation := z/root - mean*mean/correlationVariance
	if math.Abs(correlation)*root > clearCorrelation {
		statistic.Findings = p.findings(lag, correlation)
	}
	return []Statistic{statistic}
}

// findings gives the correlation of the head if that is clear too, and is that of
// the source's own words. Otherwise it gives only a sign.
func (p *products) findings(lag int, overall float64) []Finding {
	apart := lag * p.shape.joined()
	finding := Finding{
		Kind:    KindCorrelation,
		Text:    fmt.Sprintf("%swords at lag %d", topWords(p.shape), lag),
		Matters: "Anyone who averages draws: the usual formula for the variance of a mean takes them for uncorrelated.",
		Lags:    []int{apart},
	}
	if p.shape.joined() > 1 {
		finding.Text = fmt.Sprintf("%sthose that lie %d words apart", topWords(p.shape), apart)
	}

	correlation := p.headCorrelation(lag)
	isClear := math.Abs(correlation)*math.Sqrt(float64(len(p.head)-lag)) > clearCorrelation
	switch {
	case isClear:
		finding.From = 1
		finding.To = int64(len(p.head))
	case p.seen > correlationHead:
		correlation = overall
	default:
		return nil
	}

	switch {
	case isClear && p.shape.barelySpread() && p.shape.joinedEvenly():
		finding.Text += fmt.Sprintf(" have a correlation of %.2g", correlation)
	case correlation > 0:
		finding.Text += " are positively correlated"
	default:
		finding.Text += " are negatively correlated"
	}
	return []Finding{finding}
}

// headCorrelation returns Pearson's correlation of the head's words with those lag before.
func (p *products) headCorrelation(lag int) float64 {
	filler := 32 - p.shape.Bits
	x := make([]float64, len(p.head))
	for i, word := range p.head {
		x[i] = float64(word >> filler)
	}
	return stat.Correlation(x[lag:], x[:len(x)-lag], nil)
}

// strongestLag returns the lag whose standardised sum is largest in size, and that sum.
func (p *products) strongestLag() (strongest int, largest float64) {
	for lag := 1; lag <= correlationLags; lag++ {
		z := float64(p.sums[lag]) / (correlationVariance * p.rootOfProducts(lag))
		if math.Abs(z) > math.Abs(largest) {
			strongest = lag
			largest = z
		}
	}
	return strongest, largest
}

// rootOfProducts returns sqrt n, for the n products at this lag.
func (p *products) rootOfProducts(lag int) float64 {
	return math.Sqrt(float64(p.seen - int64(lag)))
}
