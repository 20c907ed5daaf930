package cause

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// A stall is the fault of words, or one bit of them, that stand still for a stretch.
type stall struct {
	found tests.Finding
	logP  float64
}

// Stall makes a cause of what the test stuck found, with its p-value.
func Stall(found tests.Finding, logP float64) Cause { return stall{found: found, logP: logP} }

// Gain is raised a little: a stall is also a copy and a bias, and says more than either.
func (s stall) Gain() float64 {
	const preference = 1.4
	return -s.logP * preference
}

func (s stall) Finding(stream evidence.Evidence) tests.Finding {
	if s.found.Bit != nil || s.found.To > stream.Kept.Len() {
		return s.found
	}
	if all := dropoutsIn(stream.Kept); len(all) > 1 {
		return all.finding(stream)
	}
	return s.found
}

func (s stall) Undo(words *evidence.Kept, noise *rand.Rand) {
	if s.found.Bit == nil {
		redraw(words, s.found.From-1, s.found.To, noise)
		for _, dropout := range dropoutsIn(words) {
			redraw(words, dropout.start, dropout.end, noise)
		}
		return
	}
	for place := s.found.From - 1; place < min(s.found.To, words.Len()); place++ {
		words.Set(place, withBit(words.At(place), *s.found.Bit, noise.Uint64()&1))
	}
}

// dropouts are the runs of equal words that are too long for chance, in the order of the stream.
type dropouts []stretch

func dropoutsIn(words *evidence.Kept) dropouts {
	window := windowOf(words.Range())
	var all dropouts
	var run stretch
	for run.end < words.Len() {
		run.start = run.end
		for run.end < words.Len() && words.At(run.end) == words.At(run.start) {
			run.end++
		}
		if run.length() > window {
			all = append(all, run)
		}
	}
	return all
}

// words returns how many words they have in all.
func (d dropouts) words() int64 {
	var sum int64
	for _, run := range d {
		sum += run.length()
	}
	return sum
}

// finding tells of two dropouts or more.
func (d dropouts) finding(stream evidence.Evidence) tests.Finding {
	byLength := func(a, b stretch) int { return cmp.Compare(a.length(), b.length()) }
	shortest, longest := slices.MinFunc(d, byLength), slices.MaxFunc(d, byLength)
	value := stream.Kept.At(longest.start)
	f := tests.Finding{
		Kind:    tests.KindStuck,
		Matters: "Everyone: while the source stands still, it gives no randomness.",
		From:    d[0].start + 1,
		To:      d[len(d)-1].end,
		Values:  []string{strconv.FormatUint(stream.Range.Min+value, 10)},
		Count:   new(d.words()),
	}

	name := f.Values[0]
	if value < uint64(len(stream.Alphabet)) {
		name = stream.Alphabet[value]
	}
	where := "always at " + name
	if slices.ContainsFunc(d, func(run stretch) bool { return stream.Kept.At(run.start) != value }) {
		where = "at several values"
	}
	f.Text = fmt.Sprintf("the source sticks %s times in %s, for %s or more and %s; at the longest, %s are all %s",
		spell.Count(len(d)), namedWords(f.From-1, f.To), spell.Plural(shortest.length(), "word"), where,
		namedWords(longest.start, longest.end), name)
	return f
}
