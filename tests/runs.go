package tests

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/battery/battery/internal/numeric/cells"
	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// Statistics:
//   - The chi-square G of the lengths of rising, or of falling, runs of words.
//     The word that ends a run is dropped, and the next run starts after it.
//   - The number of runs of equal bits in a stream of n bits.
//   - In each bit position, how often the bit differs from that of an earlier
//     word. The worst position is judged as in bitbalance.go.
//
// Law: k words rise with chance 1/k!, so P(length = k) = 1/k! - 1/(k+1)!, and
// dropping a word makes the runs independent. A bit differs from an earlier one
// with chance 1/2, whatever all earlier bits were. So the runs of bits are 1 plus
// a binomial with n-1 trials, and the changes in a position are binomial too.
//
// Holds: the laws of bits are exact at any length. That of words ignores equal
// neighbours, which at 2^-32 a pair stay invisible up to 2^50 words.
//
// Origin: Knuth, TAOCP vol. 2, 3.3.2 G and exercise 14; Diehard; NIST SP 800-22, 2.3.
func runs() Test {
	return Test{
		Name:     "runs",
		Class:    Statistical,
		Summary:  "rising and falling runs, and runs of equal bits, are as long as chance makes them",
		Measures: "Counts the lengths of rising and of falling runs of words, and how often a bit differs from the one before it, along the stream and in each bit position.",
		Meaning:  "Runs of words or of bits do not have the lengths that chance gives them, which can distort random walks, queues and anything else that depends on order.",
	}
}

// The directions of a run, as masks: words fall where their complements rise.
const (
	rising  = 0
	falling = math.MaxUint32
)

// longestCountedRun has a cell together with all longer runs: one run in 10^12.
const longestCountedRun = 15

// monotoneRuns counts the runs of words in one direction.
func monotoneRuns(direction uint32) Constructor {
	return func(Shape) Accumulator { return &runLengths{direction: direction} }
}

type runLengths struct {
	direction uint32
	last      uint32                        // the latest word, xor direction
	length    uint32                        // of the unfinished run; 0 after a dropped word
	counts    [longestCountedRun + 1]uint64 // by length
}

// Needs is about 60 runs, enough for two pooled cells.
func (*runLengths) Needs() int64 { return 160 }

func (r *runLengths) Feed(block Block) {
	// The lengths are listed first and counted afterwards, since counting at every
	// word would make each step wait for the last. Every word writes a length to
	// the list, which is kept only if the run ends: that needs no branch.
	const pieceWords = 256 // so that a byte indexes the list, with no bounds check
	var ended [pieceWords]uint8

	last := r.last
	length := r.length
	for piece := range slices.Chunk(block.Uniform, pieceWords) {
		var listed uint8
		for _, word := range piece {
			word ^= r.direction
			goesOn := oneIf(word > last) | oneIf(length == 0)
			ended[listed] = uint8(min(length, longestCountedRun))
			listed += uint8(goesOn ^ 1)
			length = (length + 1) & -goesOn // 0 unless the run goes on
			last = word
		}
		for _, endedLength := range ended[:listed] {
			r.counts[endedLength%(longestCountedRun+1)]++ // the remainder only spares a bounds check
		}
	}
	r.last = last
	r.length = length
}

// runLaw returns the chances of runs of 1 to longestCountedRun words.
func runLaw() []float64 {
	law := make([]float64, longestCountedRun)
	atLeast := 1.0 // 1/k!
	for k := 1; k <= longestCountedRun; k++ {
		longer := atLeast / float64(k+1)
		law[k-1] = atLeast - longer
		atLeast = longer
	}
	law[longestCountedRun-1] += atLeast
	return law
}

func (r *runLengths) Statistics() []Statistic {
	return fromFit(cells.Compare(r.counts[1:], runLaw()))
}

// bitRuns counts the runs of equal bits, with the lowest bit of a word first.
func bitRuns(Shape) Accumulator { return &bitChanges{} }

type bitChanges struct {
	words   uint64
	changes uint64
	last    uint32 // the latest word
}

// Needs is 128 bits: the law holds for any number, but fewer show little.
func (*bitChanges) Needs() int64 { return 4 }

func (b *bitChanges) Feed(block Block) {
	if b.words == 0 && len(block.Uniform) > 0 {
		// The first bit is no change, so it is given an equal bit to follow.
		b.last = block.Uniform[0] << 31
	}

	last := b.last
	changes := 0
	for _, word := range block.Uniform {
		bitsBefore := word<<1 | last>>31
		changes += bits.OnesCount32(word ^ bitsBefore)
		last = word
	}
	b.last = last
	b.changes += uint64(changes)
	b.words += uint64(len(block.Uniform))
}

func (b *bitChanges) Statistics() []Statistic {
	// Above smoothTrials no single count has a chance above 0.3%, and p passes for uniform.
	const smoothTrials = 1e5
	changes := float64(b.changes)
	trials := 32*float64(b.words) - 1
	return fromTails(changes+1, prob.Binomial(changes, trials, 0.5), trials > smoothTrials)
}

// positionRuns counts, in each bit position, the changes from the word lag
// places back. They are the ones in the xor of the two words.
type positionRuns struct{ lag int }

func (p positionRuns) new(shape Shape) Accumulator {
	if !shape.wholeBits() {
		return nil
	}
	return &positionChanges{
		differences: differencer{lag: p.lag},
		counts:      bitCounts{width: shape.Bits},
	}
}

type positionChanges struct {
	differences differencer
	counts      bitCounts
	head        bitCounts // the counts of the first positionRunsHead words
	seen        int64
}

// positionRunsHead words come without a gap.
const positionRunsHead = 4 * miWords

func (p *positionChanges) Needs() int64 { return p.counts.Needs() + int64(p.differences.lag) }

func (p *positionChanges) Feed(block Block) {
	count := func(words []uint64) { p.counts.Feed(Block{Words: words}) }
	within, beyond := splitAt(block.Words, p.seen, positionRunsHead)
	if len(within) > 0 {
		p.differences.each(within, count)
		p.head = p.counts
	}
	p.differences.each(beyond, count)
	p.seen += int64(len(block.Words))
}

func (p *positionChanges) Statistics() []Statistic {
	worst, statistic := p.counts.worst()
	if p.counts.verified(worst) {
		statistic.Findings = []Finding{p.weakBitFinding(worst)}
	}
	return []Statistic{statistic}
}

// weakBitFinding gives a figure if the head shows the flaw too.
func (p *positionChanges) weakBitFinding(bit int) Finding {
	lag := p.differences.lag
	finding := Finding{
		Kind:    KindBit,
		Text:    fmt.Sprintf("bit %d is weak: it differs from its value %s earlier", bit, spell.Plural(lag, "word")),
		Matters: "Anyone who takes that bit as a coin toss, for instance through a remainder or a mask.",
		Bit:     &bit,
		Lags:    []int{lag},
		Rank:    float64(lag),
	}

	switch {
	case p.head.verified(bit):
		share := p.head.share(bit)
		finding.Text += " in " + percentNearHalf(share) + " of the words"
		finding.Matters += " " + showsIn(share)
		finding.From = 1
		finding.To = min(p.seen, positionRunsHead)
		finding.Count = new(int64(p.head.totalOnes(bit)))
		finding.Expected = float64(p.head.totalWords()) / 2
	case p.counts.share(bit) > 0.5:
		finding.Text += " too often"
	default:
		finding.Text += " too seldom"
	}
	return finding
}

// A differencer turns a stream x into x[n] xor x[n-lag].
type differencer struct {
	lag    int
	recent []uint64 // the last lag words
}

// each takes the next words, and calls use with the differences that they complete.
func (d *differencer) each(words []uint64, use func(differences []uint64)) {
	const pieceWords = 2048 // so that the copy stays in the fastest cache
	for piece := range slices.Chunk(words, pieceWords) {
		d.recent = append(d.recent, piece...)

		// Each difference replaces its earlier word, which is not needed again.
		complete := max(0, len(d.recent)-d.lag)
		for i, later := range d.recent[len(d.recent)-complete:] {
			d.recent[i] ^= later
		}
		use(d.recent[:complete])
		d.recent = append(d.recent[:0], d.recent[complete:]...)
	}
}
