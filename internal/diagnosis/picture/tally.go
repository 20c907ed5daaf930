package picture

import (
	"math/bits"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
)

// A tally counts some event along the stream.
type tally struct {
	// subject completes "the share of", and label is its short form for an axis.
	subject, label string
	// A word has so many trials, each with this chance in a sound source.
	trials, chance float64
	// known is the words that can be counted, in steps of grain words from the stream's start.
	known stretch
	grain int64
	count func(stretch) int64
}

func (t tally) law(s stretch) binomial {
	return binomial{trials: t.trials * float64(s.length()), chance: t.chance}
}

// excess is the share of events in the stretch, less that of a sound source.
func (t tally) excess(s stretch) float64 {
	return float64(t.count(s))/t.law(s).trials - t.chance
}

// strength returns the deviations in what is known of a stretch.
func (t tally) strength(s stretch) float64 {
	steps, found := t.steps(s)
	if !found {
		return 0
	}
	known := t.words(steps)
	return t.law(known).deviations(float64(t.count(known)))
}

// steps returns the steps that hold the known words of a stretch, and whether there are any.
func (t tally) steps(s stretch) (steps interval, found bool) {
	s.start = max(s.start, t.known.start)
	s.end = min(s.end, t.known.end)
	return interval{first: uint64(s.start / t.grain), last: uint64((s.end - 1) / t.grain)}, s.length() > 0
}

// words returns the words in some steps.
func (t tally) words(steps interval) stretch {
	return stretch{start: int64(steps.first) * t.grain, end: min(int64(steps.last+1)*t.grain, t.known.end)}
}

// keptTally counts the events that each kept word has.
func keptTally(kept *evidence.Kept, events func(place int64) int) tally {
	count := func(s stretch) int64 {
		var sum int64
		for place := s.start; place < s.end; place++ {
			sum += int64(events(place))
		}
		return sum
	}
	return tally{trials: 1, chance: 0.5, known: stretch{end: kept.Len()}, grain: 1, count: count}
}

// keptOnes counts the ones in the bits of mask, to the word.
func keptOnes(kept *evidence.Kept, mask uint64) tally {
	t := keptTally(kept, func(place int64) int { return bits.OnesCount64(kept.At(place) & mask) })
	return t.ofBits(mask, kept.Range().Width())
}

// countedOnes counts the ones in the bits of mask over the whole run, to the segment.
func countedOnes(ones *clue.Ones, mask uint64) tally {
	before := ones.Before(mask)
	count := func(s stretch) int64 {
		return before[(s.end+ones.Length-1)/ones.Length] - before[s.start/ones.Length]
	}
	t := tally{chance: 0.5, known: stretch{end: ones.Words}, grain: ones.Length, count: count}
	return t.ofBits(mask, ones.Width)
}

// ofBits says that the events are the ones in the bits of mask.
func (t tally) ofBits(mask uint64, width int) tally {
	var positions []int
	for rest := mask; rest != 0; rest &= rest - 1 {
		positions = append(positions, bits.TrailingZeros64(rest))
	}
	t.trials = float64(len(positions))
	t.label = "ones (%)"
	switch len(positions) {
	case width:
		t.subject = "ones among all bits"
	case 1:
		t.subject = "ones in bit " + spell.Count(positions[0])
		t.label = t.subject + " (%)"
	default:
		t.subject = "ones in bits " + spell.Spans(positions, spell.Count[int])
	}
	return t
}

// onesTally counts the ones in the bits of mask: to the word if all that a picture of
// the stretch shows was kept, and otherwise over the whole run if a test counted that.
func onesTally(e evidence.Evidence, mask uint64, named stretch) tally {
	shownEnd := min(e.Words, named.end+context*named.length())
	if shownEnd <= e.Kept.Len() || !hasCountedOnes(e) {
		return keptOnes(e.Kept, mask)
	}
	return countedOnes(e.Clues.Ones, mask)
}

func hasCountedOnes(e evidence.Evidence) bool {
	ones := e.Clues.Ones
	return ones != nil && ones.Words > 0 && e.Range.PowerOfTwo() && ones.Width == e.Range.Width()
}

// upperHalf counts the words in the upper half of their range, which need not be of whole bits.
func upperHalf(kept *evidence.Kept) tally {
	span := kept.Range().Max - kept.Range().Min
	middle := span / 2
	t := keptTally(kept, func(place int64) int { return oneIf(kept.At(place) > middle) })
	t.chance = float64(span-middle) / (float64(span) + 1)
	t.subject = "words above " + spell.Count(kept.Range().Min+middle)
	t.label = "high words (%)"
	return t
}

// repeats counts the words that equal the one so many places before. In a sound source
// these events are independent, since each has a fresh word.
func repeats(kept *evidence.Kept, distance int64) tally {
	t := keptTally(kept, func(place int64) int { return oneIf(kept.At(place) == kept.At(place-distance)) })
	t.known.start = distance
	t.chance = 1 / (float64(kept.Range().Max-kept.Range().Min) + 1)
	t.subject = "words that equal the one " + spell.Plural(distance, "place") + " before"
	t.label = "repeated words (%)"
	return t
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
