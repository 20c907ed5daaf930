package cause

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// copies is the fault of stretches that repeat earlier words.
type copies struct {
	all  []copied
	gain float64
}

// A copied stretch has the words from start to before end, which equal those back places before.
type copied struct{ start, end, back int64 }

func (c copied) length() int64 { return c.end - c.start }

// windowBits is how much must be equal before two places are compared. Among the kept
// words of a sound source that hardly ever happens.
const windowBits = 56

// windowOf returns how many words of a range hold windowBits.
func windowOf(words generators.Range) int64 {
	return max(2, int64(math.Ceil(windowBits/math.Log2(float64(words.Max-words.Min)+1))))
}

// fitCopies goes through the kept words once, as a compressor would. It remembers where
// each window of words was last seen, for windows that do not overlap.
func fitCopies(e evidence.Evidence) []Cause {
	words := e.Kept
	logValues := math.Log(float64(e.Range.Max-e.Range.Min) + 1)
	window := windowOf(e.Range)
	// A copy is told by its place, that of its original and its length.
	price := 2*math.Log(float64(words.Len())) + edgePrice

	slotBits := bits.Len64(uint64(words.Len()/window)) + 1
	lastEnds := make([]int32, 1<<slotBits)
	var found copies
	var covered int64
	eachWindow(words, window, func(end int64, hash uint64) {
		slot := &lastEnds[hash>>(64-slotBits)]
		if *slot > 0 && end-window >= covered {
			c := extended(words, copied{start: end, end: end, back: end - int64(*slot)}, covered)
			if gain := float64(c.length())*logValues - price; c.length() >= window && gain > 0 {
				found.all = append(found.all, c)
				found.gain += gain
				covered = c.end
			}
		}
		if end%window == 0 {
			*slot = int32(end)
		}
	})
	if len(found.all) == 0 {
		return nil
	}
	return []Cause{found}
}

// eachWindow calls use with the end and a rolling hash of every so many successive words.
func eachWindow(words *evidence.Kept, window int64, use func(end int64, hash uint64)) {
	const multiplier = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
	oldest := uint64(1)
	for range window {
		oldest *= multiplier
	}
	var hash uint64
	for place := range words.Len() {
		if place >= window {
			hash -= words.At(place-window) * oldest
		}
		hash = (hash + words.At(place)) * multiplier
		if place+1 >= window {
			use(place+1, hash)
		}
	}
}

// extended widens a copy both ways as far as it holds, but not to before least.
func extended(words *evidence.Kept, c copied, least int64) copied {
	for c.start > max(least, c.back) && words.At(c.start-1) == words.At(c.start-1-c.back) {
		c.start--
	}
	for c.end < words.Len() && words.At(c.end) == words.At(c.end-c.back) {
		c.end++
	}
	return c
}

func (c copies) Gain() float64 { return c.gain }

func (c copies) Finding(stream evidence.Evidence) tests.Finding {
	if still := dropoutsIn(stream.Kept); len(still) > 1 && c.areMostly(still) {
		return still.finding(stream)
	}

	// Undoing another fault neither makes nor mends a copy in the stream as it came, but
	// by a rare chance at its edges.
	var all []copied
	for _, each := range c.all {
		middle := (each.start + each.end) / 2
		held := extended(stream.Kept, copied{start: middle, end: middle, back: each.back}, each.start)
		held.end = min(held.end, each.end)
		all = append(all, held)
	}
	longest := slices.MaxFunc(all, func(a, b copied) int { return cmp.Compare(a.length(), b.length()) })

	f := tests.Finding{
		Kind:    tests.KindRepeat,
		Matters: "Everyone: what comes twice holds no new randomness the second time.",
		From:    longest.start - longest.back + 1,
		To:      longest.end,
		Lags:    []int{int(longest.back)},
		Count:   new(longest.length()),
		Text:    longest.inWords(),
	}
	if count := countApart(all); count > 1 {
		f.From = 1
		f.To = all[len(all)-1].end
		f.Text = fmt.Sprintf("at least %s stretches repeat earlier words; in one, %s", spell.Count(count), f.Text)
	}
	return f
}

// areMostly reports whether the dropouts hold most of the copied words.
func (c copies) areMostly(still dropouts) bool {
	var copiedWords int64
	for _, each := range c.all {
		copiedWords += each.length()
	}
	return 2*still.words() > copiedWords
}

// countApart counts copies that touch as one stretch. One that holds a pattern is often
// found in two parts: its start repeats an earlier stretch, and the rest repeats its start.
func countApart(all []copied) int {
	count := 1
	for i, each := range all[1:] {
		if each.start > all[i].end {
			count++
		}
	}
	return count
}

func (c copied) inWords() string {
	switch both := namedWords(c.start-c.back, c.end); {
	case c.back == 1:
		return both + " are all equal"
	case c.back < c.length():
		return both + " repeat every " + spell.Plural(c.back, "word")
	default:
		return namedWords(c.start, c.end) + " repeat " + namedWords(c.start-c.back, c.end-c.back)
	}
}

func (c copies) Undo(words *evidence.Kept, noise *rand.Rand) {
	for _, each := range c.all {
		redraw(words, each.start, each.end, noise)
	}
}

// redraw replaces the kept words from start to before end by sound ones.
func redraw(words *evidence.Kept, start, end int64, noise *rand.Rand) {
	span := words.Range().Max - words.Range().Min
	for place := start; place < min(end, words.Len()); place++ {
		word := noise.Uint64()
		if span < math.MaxUint64 {
			word = noise.Uint64N(span + 1)
		}
		words.Set(place, word)
	}
}
