package tests

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/effort"
	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/pairing"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: a context is 25 to 40 bits of the words before a place. Pair each place with the
// last one that had the same context, and take the xor or the difference of the words that came
// next at the two. The Walsh-Hadamard transform of 16 bits of that gives the bias of every xor
// of them. The statistic is the most biased, over many contexts (contexts_keys.go).
//
// N places hold N^2/2 pairs, so a context can have far more bits than a table of counts could.
// Whatever the next word owes to those bits cancels in a pair, be it by products or carries.
//
// Law: places are picked by earlier words alone, and the words that follow one are not looked at
// in picking another (contexts_places.go). So, given all contexts, those words are independent
// and uniform. Each pair has a later place of its own, so the same holds of the pairs' xors and
// differences, and the count of any one xor of their bits is exactly binomial with chance 1/2.
// p is its two-sided tail, times the number of xors that were tried and of rounds (rounds.go).
// That is Bonferroni's bound, which holds at any length. To judge on fresh words instead would
// cost three pairs in four.
//
// Origin: this project's own. The pairs are those of differential-linear cryptanalysis (Langford
// and Hellman, 1994), but found in the stream and not chosen.
func contexts() Test {
	return Test{
		Name:     "contexts",
		Class:    Statistical,
		Summary:  "places with like words before them have unrelated words after them",
		Measures: "Pairs the places that agree in about 30 bits of the words before them, for words of 8 to 64 bits, and looks for a biased xor in the difference of the words that follow.",
		Meaning:  "A word depends too simply on the few before it, so that a table of earlier cases predicts some of its bits. The state is too small, or too little mixed between outputs.",
	}
}

const (
	// A round keeps this many windows for each unit of work, for each filter, and mostWindows at most.
	windowsPerWork = 1 << 16
	mostWindows    = 1 << 19
	// A row with fewer keys than fewKeys keeps half as many, or gathering would take most of its time.
	fewKeys = 3
	// fewestFilterBits leaves most windows clear of each other.
	fewestFilterBits = 5
	// pieceBits is the width of the piece of a difference that is transformed.
	pieceBits = 16
)

// contextSearch is a row of the test.
type contextSearch struct {
	bits int
	// differences searches x[n+1] - x[n] in place of the words. A counter that was added
	// to them differs between the places of a pair, but its step does not.
	differences bool
	// keys is the number of contexts for each filter, in a quick run's last round.
	keys float64
}

func (c contextSearch) new(shape Shape) Accumulator {
	size, applies := sizeFor(shape, c.bits)
	if !applies {
		return nil
	}
	return newRounds(shape, firstRoundEnd, func(s stage) round { return c.begin(size, s) })
}

type contextRound struct {
	size    wordSize
	stage   stage
	words   int64
	keys    int
	windows []*windows
	// differences is nil if the words are searched as they are.
	differences *wordDifferences
	derived     []uint64
}

func (c contextSearch) begin(size wordSize, s stage) *contextRound {
	places := powerOfTwoBelow(float64(s.room)) * size.lanes()
	wanted := min(mostWindows, powerOfTwoBelow(windowsPerWork*s.work))
	if c.keys < fewKeys {
		wanted /= 2
	}
	filterBits := min(size.own, max(fewestFilterBits, int(math.Log2(float64(places/wanted)))))
	places = min(places, wanted<<filterBits)

	r := &contextRound{size: size, stage: s, words: int64(places / size.lanes())}
	if c.differences {
		r.differences = &wordDifferences{plainWords: plainWords{size}}
	}
	r.keys = int(math.Ceil(c.keys * s.work * windowsPerWork / float64(wanted)))
	// The filter is at the low end of a word, at the top, or in the middle.
	spare := size.own - filterBits
	for _, shift := range slices.Compact([]int{0, spare / 2, spare}) {
		r.windows = append(r.windows, newWindows(size, lowMask(filterBits)<<shift, places>>filterBits))
	}
	return r
}

func (r *contextRound) length() int64 { return r.words }

func (r *contextRound) feed(words []uint64) {
	if r.differences != nil {
		r.derived = r.differences.add(r.derived[:0], words)
		words = r.derived
	}
	for _, w := range r.windows {
		w.feed(words)
	}
}

// A lead is the most biased xor that one context gave.
type lead struct {
	windows *windows
	key     contextKey
	// The xor is of the bits of mask, in the xor or the difference of the 64 bits that follow.
	subtracted  bool
	mask        uint64
	ones, pairs int64
	logP        float64
}

func (r *contextRound) result() Statistic {
	var leads []lead
	for _, w := range r.windows {
		for _, key := range contextKeys(w, r.keys, uint64(r.stage.end)) {
			leads = append(leads, lead{windows: w, key: key})
		}
	}
	shifts := r.pieceShifts()
	r.stage.allowance.Each(len(leads), func(job int, scratch *effort.Scratch) {
		leads[job].follow(shifts, scratch)
	})

	best := leads[0]
	for _, l := range leads {
		if l.logP < best.logP {
			best = l
		}
	}
	const operations = 2
	tried := float64(len(leads)*len(shifts)*operations) * (1 << pieceBits)
	return Statistic{Value: float64(best.ones), LogP: prob.AnyOf(best.logP, tried), Findings: r.findings(best)}
}

// pieceShifts says where the pieces lie in the bits that follow a place.
func (r *contextRound) pieceShifts() []int {
	if r.size.bits <= pieceBits {
		return []int{0, pieceBits}
	}
	top := r.size.own - pieceBits
	return slices.Compact([]int{0, top / 2, top})
}

// follow finds the lead's most biased xor.
func (l *lead) follow(shifts []int, scratch *effort.Scratch) {
	scratch.Keys = l.windows.hashes(scratch.Keys, l.key)
	pairs := scratch.Pairs.Find(scratch.Keys)
	if len(pairs) == 0 {
		return
	}
	l.pairs = int64(len(pairs))
	scratch.Sums = slices.Grow(scratch.Sums[:0], 1<<pieceBits)[:1<<pieceBits]

	for _, subtracted := range []bool{false, true} {
		scratch.Keys = l.windows.changes(scratch.Keys, pairs, subtracted)
		for _, shift := range shifts {
			mask := mostBiasedMask(scratch.Keys, shift, scratch.Sums)
			ones := oddUnder(scratch.Keys, mask)
			logP := prob.Binomial(float64(ones), float64(l.pairs), 0.5).TwoSided()
			if logP < l.logP {
				l.subtracted = subtracted
				l.mask = mask
				l.ones = ones
				l.logP = logP
			}
		}
	}
}

// changes sets dst to the xor or the difference of what follows the two places of each pair.
func (w *windows) changes(dst []uint64, pairs []pairing.Pair, subtracted bool) []uint64 {
	dst = dst[:len(pairs)]
	tops := w.size.tops()
	for i, pair := range pairs {
		earlier, later := w.following[pair.Earlier], w.following[pair.Later]
		dst[i] = later ^ earlier
		if subtracted {
			dst[i] = subtractLanes(later, earlier, tops)
		}
	}
	return dst
}

// mostBiasedMask searches the xors within the piece of changes from shift up.
func mostBiasedMask(changes []uint64, shift int, sums []int16) uint64 {
	counts := (*[1 << pieceBits]int16)(sums)
	clear(sums)
	for _, change := range changes {
		counts[uint16(change>>(shift&63))]++
	}
	kernel.Walsh(sums)

	best := 1
	for mask := 1; mask < len(sums); mask++ {
		mask += kernel.FirstBeyond(sums[mask:], int16(min(math.MaxInt16, magnitude(int(sums[best])))))
		if mask < len(sums) {
			best = mask
		}
	}
	return uint64(best) << shift
}
