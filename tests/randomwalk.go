package tests

import (
	"math"
	"slices"
	"sync"

	"github.com/battery/battery/internal/numeric/cells"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistics: each bit is a step up or down, and a walk takes n steps from zero.
// The walks are counted by their end, their highest point, their steps above
// zero and their returns to zero, and each of the four gets the chi-square G. A
// step is above zero if either of its ends is.
//
// Law: all 2^n walks are equally likely, and Feller (vol. 1, ch. III) counts
// them. With b(k, n) = C(n, k)/2^n, the chance of k heads in n tosses,
//
//	P(k steps up)      = b(k, n)
//	P(highest = h)     = b(ceil((n+h)/2), n)
//	P(2k steps above)  = b(k, 2k) b(n/2-k, n-2k)
//	P(r returns)       = b(n/2, n-r)
//
// Holds: at any length, since the laws are exact and rare values are pooled.
//
// Origin: Vattulainen, Ala-Nissila and Kankaala, 1994; L'Ecuyer and Simard, 2007.
func randomWalk() Test {
	return Test{
		Name:     "random-walk",
		Class:    Statistical,
		Summary:  "walks driven by the bits wander as they should",
		Measures: "Walks up and down by the bits, and compares each walk's end, height, time above zero and returns with their exact laws.",
		Meaning:  "Walks driven by the bits do not wander as those of fair coins do, which affects diffusion and lattice simulations.",
	}
}

// walks makes each walk of that many words, with the lowest bit of a word first.
type walks struct{ words int }

func (w walks) new(Shape) Accumulator {
	values := 32*w.words + 1
	return &walker{
		walks:     gatherer[uint32]{size: w.words},
		ups:       make([]uint64, values),
		highest:   make([]uint64, values),
		halfAbove: make([]uint64, values),
		returns:   make([]uint64, values),
	}
}

// A leg is what the eight steps of one byte do, from a given start.
type leg struct {
	rise    int8 // from the start to the end
	peak    int8 // from the start to the highest point
	above   int8 // steps above zero
	returns int8 // to zero
}

const (
	legSteps = 8
	// A leg starts at an even height. From legReach or further it cannot get to
	// zero, so all those starts have the same legs.
	legReach = legSteps + 2
)

// A legTable holds the legs by legRow of their start, and by their byte.
type legTable [legReach + 1][256]leg

func legRow(start int) int {
	nearStart := min(max(start, -legReach), legReach)
	return (nearStart + legReach) / 2
}

// legs returns a constant table, which is built on first use.
var legs = sync.OnceValue(func() *legTable {
	var table legTable
	for start := -legReach; start <= legReach; start += 2 {
		for steps := range 256 {
			table[legRow(start)][steps] = walkLeg(int8(start), uint8(steps))
		}
	}
	return &table
})

func walkLeg(start int8, steps uint8) leg {
	var l leg
	for i := range legSteps {
		from := start + l.rise
		up := int8(steps >> i & 1)
		to := from + 2*up - 1

		l.rise = to - start
		l.peak = max(l.peak, l.rise)
		l.above += int8(oneIf(from > 0 || to > 0))
		l.returns += int8(oneIf(to == 0))
	}
	return l
}

type walker struct {
	walks gatherer[uint32]
	// The counts of walks. Their steps above zero are even in number, and halved.
	ups, highest, halfAbove, returns []uint64
}

// Needs is enough walks for a few pooled cells.
func (w *walker) Needs() int64 {
	const leastWalks = 4 * cells.MinExpected
	return leastWalks * int64(w.walks.size)
}

func (w *walker) Feed(block Block) {
	table := legs()
	w.walks.one(block.Uniform, func(words []uint32) {
		end, highest, above, returns := table.walk(words)
		n := 32 * len(words)
		w.ups[(n+end)/2]++
		w.highest[highest]++
		w.halfAbove[above/2]++
		w.returns[returns]++
	})
}

// walk takes one walk, a leg at a time. It is not inlined, since the compiler
// finds a maximum by branches where it sees it used as an index, a third slower.
//
//go:noinline
func (table *legTable) walk(words []uint32) (height, highest, above, returns int) {
	for _, word := range words {
		for range 32 / legSteps {
			steps := uint8(word)
			word >>= legSteps

			l := &table[legRow(height)][steps]
			highest = max(highest, height+int(l.peak))
			above += int(l.above)
			returns += int(l.returns)
			// All rows have the same rise. Read from a fixed row, it lets the next
			// leg start without waiting for the look-up of this one.
			height += int(table[0][steps].rise)
		}
	}
	return height, highest, above, returns
}

// walkLaws is a number of steps, n. Its methods are the four laws above.
type walkLaws int

func (n walkLaws) ups(k int) float64 { return chanceOfHeads(k, int(n)) }

func (n walkLaws) highest(h int) float64 { return chanceOfHeads((int(n)+h+1)/2, int(n)) }

func (n walkLaws) halfAbove(k int) float64 {
	return chanceOfHeads(k, 2*k) * chanceOfHeads(int(n)/2-k, int(n)-2*k)
}

func (n walkLaws) returns(r int) float64 { return chanceOfHeads(int(n)/2, int(n)-r) }

// chanceOfHeads returns the chance of k heads in so many tosses of a fair coin.
func chanceOfHeads(k, tosses int) float64 {
	if k < 0 || k > tosses {
		return 0
	}
	return math.Exp(prob.BinomialMass(float64(k), float64(tosses), 0.5))
}

func (w *walker) Statistics() []Statistic {
	laws := walkLaws(32 * w.walks.size)
	return slices.Concat(
		named("end", judgeWalks(w.ups, laws.ups)),
		named("highest", judgeWalks(w.highest, laws.highest)),
		named("time above", judgeWalks(w.halfAbove, laws.halfAbove)),
		named("returns", judgeWalks(w.returns, laws.returns)),
	)
}

func judgeWalks(counts []uint64, chance func(value int) float64) []Statistic {
	law := make([]float64, len(counts))
	for value := range law {
		law[value] = chance(value)
	}
	return fromFit(cells.Compare(counts, law))
}
