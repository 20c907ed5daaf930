package tests

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// Statistic: keys made of one word, or of the leading bits of several, fall
// into m cells. A key that meets an occupied cell is a collision. They are
// added up over samples of n keys, the last of which may be unfinished.
//
// Law: a cell stays empty with chance (1 - 1/m)^n, and the collisions are n less
// the occupied cells, so their mean is exactly n - m + m (1 - 1/m)^n. The count
// is a constant plus a sum of independent indicators (Vatutin and Mikhailov,
// 1982) with a variance below its mean, so the Poisson law bounds both tails.
// Too few collisions fail as well as too many.
//
// Holds: at any length. n is at most m/16, which keeps the bound close.
//
// Origin: Knuth, TAOCP vol. 2, 3.3.2 I.
func collision() Test {
	return Test{
		Name:     "collision",
		Class:    Statistical,
		Summary:  "words and tuples repeat as often as the birthday paradox says",
		Measures: "Counts how many words, or tuples of their bits, have come before, and compares that with the exact mean. Both too many and too few fail.",
		Meaning:  "Values or tuples come again more or less often than chance makes them, which affects hashing, identifiers and sampling.",
	}
}

const (
	// sparseCellBits makes a sample 2^4 times smaller than the number of cells,
	// or smaller still.
	sparseCellBits = 4
	// Keys are dealt to buckets by all but their low bucketBits, so that the
	// bitmap of one bucket's cells, of 512 KiB, fits the cache.
	bucketBits  = 22
	bucketCells = 1 << bucketBits
	// collisionHead words come without a gap, in the row whose keys are single words.
	collisionHead = 2 * miWords
)

// collisions takes samples of up to so many keys. Each key joins the leading
// bits of as many words as there are dimensions, and has 32 bits at most.
type collisions struct {
	keys       int
	dimensions int
	bits       int
}

func (c collisions) new(shape Shape) Accumulator {
	kept := min(c.bits, shape.Bits) // filler would hide the source's own repeats
	width := c.dimensions * kept
	return &collisionCounts{
		shape:   shape,
		tuples:  gatherer[uint32]{size: c.dimensions},
		bits:    uint(kept),
		width:   width,
		sample:  min(c.keys, 1<<(width-sparseCellBits)),
		buckets: make([][]uint32, 1<<max(0, width-bucketBits)),
	}
}

type collisionCounts struct {
	shape  Shape
	tuples gatherer[uint32]
	bits   uint // taken from each word
	width  int  // of a key, in bits
	sample int  // keys in a whole sample

	held     int        // keys in the unfinished sample
	buckets  [][]uint32 // those keys
	occupied []uint64   // a bit for each cell of one bucket; all 0 between counts

	observed, expected float64 // collisions in the finished samples

	seen int64          // words
	head collisionTally // of the first sample, as far as it has no gap
}

// A collisionTally counts the collisions among the first keys.
type collisionTally struct {
	keys               int
	observed, expected float64
}

// Needs is a few keys: the law holds for any number, but fewer show little.
func (c *collisionCounts) Needs() int64 {
	const leastKeys = 64
	return leastKeys * int64(c.tuples.size)
}

func (c *collisionCounts) Feed(block Block) {
	within, beyond := splitAt(block.Uniform, c.seen, collisionHead)
	c.add(within)
	if len(beyond) > 0 && c.head.keys == 0 {
		c.head = c.tally()
	}
	c.add(beyond)
	c.seen += int64(len(block.Uniform))
}

func (c *collisionCounts) add(words []uint32) {
	size := c.tuples.size
	c.tuples.each(words, func(words []uint32) {
		for ; len(words) >= size; words = words[size:] {
			key := uint32(tupleKey(words[:size], c.bits))
			bucket := &c.buckets[key>>bucketBits]
			if len(*bucket) == cap(*bucket) {
				*bucket = c.grown(*bucket)
			}
			*bucket = append(*bucket, key)

			c.held++
			if c.held == c.sample {
				c.endSample()
			}
		}
	})
}

// grown returns a full bucket with more room. It grows fast, so that keys are
// seldom copied, but not far beyond what a sound source will put in it.
func (c *collisionCounts) grown(bucket []uint32) []uint32 {
	const (
		growth    = 8
		leastStep = 16
	)
	fairShare := c.sample / len(c.buckets)
	withMargin := fairShare + fairShare/8
	room := min(growth*len(bucket), withMargin)
	if len(bucket) < fairShare/2 {
		room = min(room, withMargin/2) // a quick run may end halfway
	}
	return slices.Grow(bucket, max(leastStep, room-len(bucket)))
}

func (c *collisionCounts) endSample() {
	sample := c.tally()
	if c.head.keys == 0 {
		c.head = sample
	}
	c.observed += sample.observed
	c.expected += sample.expected
	c.held = 0

	// A bucket far above its share gives its memory back. Otherwise a lopsided
	// source could swell every bucket in turn to the size of a whole sample.
	const mostShares, slack = 4, 64 // the slack spares buckets whose share is tiny
	swollen := mostShares*c.sample/len(c.buckets) + slack
	for i := range c.buckets {
		c.buckets[i] = c.buckets[i][:0]
		if cap(c.buckets[i]) > swollen {
			c.buckets[i] = nil
		}
	}
}

// tally counts the keys that are held.
func (c *collisionCounts) tally() collisionTally {
	return collisionTally{keys: c.held, observed: c.count(), expected: c.mean()}
}

// count returns the collisions among the keys that are held.
func (c *collisionCounts) count() float64 {
	const bitmapWords = bucketCells / 64
	if c.occupied == nil {
		c.occupied = make([]uint64, bitmapWords)
	}
	occupied := (*[bitmapWords]uint64)(c.occupied) // an array needs no bounds checks

	var repeats uint64
	for _, bucket := range c.buckets {
		for _, key := range bucket {
			group := &occupied[key%bucketCells/64]
			repeats += *group >> (key % 64) & 1
			*group |= 1 << (key % 64)
		}
		for _, key := range bucket {
			occupied[key%bucketCells/64] = 0
		}
	}
	return float64(repeats)
}

// mean returns the mean of count. The closed form loses its digits to
// cancellation, so this sums its series C(n,2)/m - C(n,3)/m^2 + ...
func (c *collisionCounts) mean() float64 {
	// Term k is at most 1/16k of the one before, so later ones are lost to rounding.
	const lastTerm = 15
	n := float64(c.held)
	m := math.Ldexp(1, c.width)

	sum := 0.0
	term := -n
	for k := 2.0; k <= lastTerm; k++ {
		term *= -(n - k + 1) / (k * m)
		sum += term
	}
	return sum
}

func (c *collisionCounts) Statistics() []Statistic {
	held := c.tally()
	observed := c.observed + held.observed
	expected := c.expected + held.expected
	statistics := fromTails(observed, prob.Poisson(observed, expected), false)

	keysAreValues := c.tuples.size == 1
	if keysAreValues && observed < expected/2 {
		statistics[0].Findings = []Finding{c.fewRepeatsFinding(cmp.Or(c.head, held))}
	}
	return statistics
}

// fewRepeatsFinding gives figures if the head shows the flaw too, and its keys are the source's own.
func (c *collisionCounts) fewRepeatsFinding(head collisionTally) Finding {
	finding := Finding{
		Kind:    KindRepeats,
		Text:    topWords(c.shape) + "values repeat too seldom",
		Matters: "Anyone who draws enough values that some should repeat: it is like sampling without replacement.",
	}
	if head.observed >= head.expected/2 {
		return finding
	}

	finding.From = 1
	finding.To = int64(head.keys)
	if c.shape.wholeBits() && c.shape.joinedEvenly() {
		repeats := int64(head.observed)
		finding.Text += fmt.Sprintf(": %s among %s, where chance makes %.0f",
			spell.Plural(repeats, "repeat"), spell.Count(head.keys), head.expected)
		finding.Count = &repeats
		finding.Expected = head.expected
	}
	return finding
}
