package tests

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/cells"
)

// Statistic: a word in the lowest 2^-b of the range is a visit, and a gap is the
// number of words between two visits. The gaps are counted in 128 cells of equal
// width, the last of them open-ended, and the counts get the chi-square G.
// gapvalues.go does the same for all 16-bit values at once.
//
// Law: each word is a visit with chance p = 2^-b, whatever came before. So the
// gaps are independent, and one is g or longer with chance (1-p)^g.
//
// Holds: at any length, since package cells pools the rare gaps.
//
// Origin: Kendall and Babington-Smith, 1938; Knuth, TAOCP vol. 2, 3.3.2 C.
func gap() Test {
	return Test{
		Name:     "gap",
		Class:    Statistical,
		Summary:  "values come back after the right waits",
		Measures: "Measures the waits between visits to one part of the range, and between equal 16-bit values, and compares them with the geometric law.",
		Meaning:  "The waits until a value comes back do not have their law, which can distort queues and reliability studies.",
	}
}

const (
	// A mean gap spans 2^3 cells at most, which keeps the degrees of freedom few
	// where gaps are long.
	meanGapCellBits = 3
	// gapCells then reach to 16 mean gaps, which about one gap in 10^7 outlasts.
	gapCells = 128
)

// gapsBelow waits for words whose leading bits are all 0.
type gapsBelow struct{ bits uint }

func (g gapsBelow) new(Shape) Accumulator {
	return &gapCounts{
		bits:      g.bits,
		cellShift: max(g.bits, meanGapCellBits) - meanGapCellBits,
		counts:    make([]uint64, gapCells),
	}
}

type gapCounts struct {
	bits      uint
	cellShift uint  // a cell is 2^cellShift words wide
	waited    int64 // words since the last visit
	counts    []uint64
}

// Needs is the words that hold, on average, the gaps for eight pooled cells.
func (g *gapCounts) Needs() int64 {
	const leastGaps = 8 * cells.MinExpected
	return leastGaps << g.bits
}

func (g *gapCounts) Feed(block Block) {
	const pieceWords = 1024 // so that the list of visits stays in the fastest cache
	var visits [pieceWords]int64
	limit := uint32(1) << (32 - g.bits)

	for piece := range slices.Chunk(block.Uniform, pieceWords) {
		// Every place is written down, and kept only if it is a visit. That needs
		// no branch on the word.
		found := 0
		for place, word := range piece {
			visits[found&(pieceWords-1)] = int64(place)
			found += int(oneIf(word < limit))
		}

		lastVisit := -1 - g.waited // as a place in this piece
		for _, visit := range visits[:found] {
			length := visit - lastVisit - 1
			g.counts[min(length>>g.cellShift, gapCells-1)]++
			lastVisit = visit
		}
		g.waited = int64(len(piece)) - lastVisit - 1
	}
}

func (g *gapCounts) Statistics() []Statistic {
	visitChance := math.Ldexp(1, -int(g.bits))
	cellWidth := math.Ldexp(1, int(g.cellShift))
	outlastsCell := math.Pow(1-visitChance, cellWidth)

	law := make([]float64, gapCells-1)
	for cell := range law {
		law[cell] = math.Pow(outlastsCell, float64(cell)) * (1 - outlastsCell)
	}
	return fromFit(cells.Compare(g.counts, withRest(law)))
}
