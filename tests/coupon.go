package tests

import "github.com/battery/battery/internal/numeric/cells"

// Statistic: the leading three bits of a word are one of eight coupons. Words
// are drawn until all eight have come, and then a new set is begun. The sets
// are counted by their numbers of draws, and the counts get the chi-square G. A
// set is given up at 96 draws, and counts as that long.
//
// Law: a set is completed at draw n if n-1 draws gave exactly seven kinds, and
// the eighth comes next, which has chance 1/8. The law of the number of kinds
// follows draw by draw, as in poker.go. Sets share no words, so they are
// independent.
//
// Holds: at any length, since package cells pools the rare lengths.
//
// Origin: Greenwood, 1955; Knuth, TAOCP vol. 2, 3.3.2 E.
func couponCollector() Test {
	return Test{
		Name:     "coupon-collector",
		Class:    Statistical,
		Summary:  "it takes the right number of draws to see every value",
		Measures: "Counts the draws until all of eight values have come up, set after set, and compares them with the exact law.",
		Meaning:  "It takes the wrong number of draws to see every value, so coverage and waiting times can be wrong.",
	}
}

const (
	couponBits  = 3
	couponKinds = 1 << couponBits
	// mostDraws ends a set on a source that never gives some coupon. One sound
	// set in 40,000 gets that far.
	mostDraws = 96
)

func couponSets(Shape) Accumulator { return &collector{} }

type collector struct {
	kinds  uint32            // a bit for each coupon of the unfinished set
	draws  uint32            // made for that set
	counts [mostDraws]uint64 // of sets, by their draws less 1
}

// Needs is about 90 sets of 22 draws, enough for a few pooled cells.
func (*collector) Needs() int64 { return 2048 }

func (c *collector) Feed(block Block) {
	const allKinds = 1<<couponKinds - 1
	kinds := c.kinds
	draws := c.draws
	for _, word := range block.Uniform {
		kinds |= 1 << leadingBits(word, couponBits)
		if kinds == allKinds || draws == mostDraws-1 {
			c.counts[draws]++
			kinds = 0
			draws = 0
		} else {
			draws++
		}
	}
	c.kinds = kinds
	c.draws = draws
}

// couponLaw returns the chances of sets of 1 to mostDraws draws.
func couponLaw() []float64 {
	law := make([]float64, mostDraws-1)
	kinds := kindsBeforeDrawing(couponKinds)
	for i := range law {
		law[i] = kinds[couponKinds-1] / couponKinds
		drawOneMore(kinds)
	}
	return withRest(law)
}

func (c *collector) Statistics() []Statistic {
	return fromFit(cells.Compare(c.counts[:], couponLaw()))
}
