package tests

import (
	"math/bits"

	"github.com/battery/battery/internal/numeric/cells"
)

// Statistic: the leading four bits of a word are a card of one of 16 kinds, and
// eight words are a hand. The hands are counted by how many different kinds they
// hold, and the counts get the chi-square G.
//
// Law: after r different kinds, the next card is a new one with chance
// (16 - r)/16. Eight such steps give the law exactly. Hands share no words.
//
// Holds: at any length, since package cells pools the rare hands.
//
// Origin: Kendall and Babington-Smith, 1938; Knuth, TAOCP vol. 2, 3.3.2 D.
func poker() Test {
	return Test{
		Name:     "poker",
		Class:    Statistical,
		Summary:  "hands of eight cards hold as many different ones as they should",
		Measures: "Deals hands of eight cards from 16 kinds, and counts the different kinds in each.",
		Meaning:  "The numbers of different values among nearby draws do not have their law, which can bias small samples and games.",
	}
}

// With half as many cards as kinds, most hands repeat a kind, and few repeat many.
const (
	pokerHand     = 8
	pokerCardBits = 4
	pokerKinds    = 1 << pokerCardBits
)

func pokerHands(Shape) Accumulator { return &handCounts{hands: gatherer[uint32]{size: pokerHand}} }

type handCounts struct {
	hands  gatherer[uint32]
	counts [pokerKinds + 1]uint64 // by different kinds
}

// Needs is enough hands for two pooled cells.
func (*handCounts) Needs() int64 {
	const leastHands = 4 * cells.MinExpected
	return leastHands * pokerHand
}

func (h *handCounts) Feed(block Block) {
	h.hands.one(block.Uniform, func(hand []uint32) {
		var kinds uint32 // a bit for each
		for _, word := range hand {
			kinds |= 1 << leadingBits(word, pokerCardBits)
		}
		h.counts[bits.OnesCount32(kinds)]++
	})
}

func (h *handCounts) Statistics() []Statistic {
	law := kindsBeforeDrawing(pokerKinds)
	for range pokerHand {
		drawOneMore(law)
	}
	return fromFit(cells.Compare(h.counts[:], law))
}

// kindsBeforeDrawing returns the law of the number of different kinds seen, from
// 0 to kinds, before the first draw: it is 0 for certain.
func kindsBeforeDrawing(kinds int) []float64 {
	law := make([]float64, kinds+1)
	law[0] = 1
	return law
}

// drawOneMore advances such a law by one draw.
func drawOneMore(law []float64) {
	kinds := float64(len(law) - 1)
	for r := len(law) - 1; r > 0; r-- {
		byOldKind := law[r] * float64(r)
		byNewKind := law[r-1] * (kinds - float64(r-1))
		law[r] = (byOldKind + byNewKind) / kinds
	}
	law[0] = 0
}
