package tests

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/cells"
)

// Statistic: the largest of each t words, as a fraction, is counted in 512 cells
// of equal width, and the counts get the chi-square G.
//
// Law: the maximum is below x if all t words are, which has chance x^t. So the
// cell from a to b has chance b^t - a^t. The groups share no words.
//
// Holds: at any length. The cells' edges lie on the words' own grid, so the
// chances are exact, and package cells pools the rare low cells.
//
// Origin: Knuth, TAOCP vol. 2, 3.3.2 H.
func maximumOfT() Test {
	return Test{
		Name:     "maximum-of-t",
		Class:    Statistical,
		Summary:  "the largest of a few words has the right law",
		Measures: "Takes the largest of each few consecutive words, and compares it with its exact law.",
		Meaning:  "The largest of neighbouring draws does not have its law, which matters for risk, peaks and rejection sampling.",
	}
}

// The number of cells is a choice: more would show finer flaws, and dilute broad ones.
const (
	maximumBits  = 9
	maximumCells = 1 << maximumBits
)

// maxima takes disjoint groups of so many words: the t of the statistic.
type maxima struct{ words int }

func (m maxima) new(Shape) Accumulator {
	return &maximumCounts{groups: gatherer[uint32]{size: m.words}}
}

type maximumCounts struct {
	groups gatherer[uint32]
	counts [maximumCells]uint64
}

// Needs is enough groups for a few pooled cells.
func (m *maximumCounts) Needs() int64 {
	const leastGroups = 4 * cells.MinExpected
	return leastGroups * int64(m.groups.size)
}

func (m *maximumCounts) Feed(block Block) {
	m.groups.one(block.Uniform, func(group []uint32) {
		m.counts[leadingBits(slices.Max(group), maximumBits)]++
	})
}

func (m *maximumCounts) Statistics() []Statistic {
	t := float64(m.groups.size)
	law := make([]float64, maximumCells)
	for cell := range law {
		low, high := float64(cell)/maximumCells, float64(cell+1)/maximumCells
		law[cell] = math.Pow(high, t) - math.Pow(low, t)
	}
	return fromFit(cells.Compare(m.counts[:], law))
}
