package cause

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// bursts is the fault of a channel that leans in several short stretches, with sound words
// between them. The strongest comes first.
type bursts []lean

const (
	// clearBurstGain is beyond what the worst stretch of sound words reaches.
	clearBurstGain = 9
	// mostBursts bounds the time of the search, and mostBurstsInText keeps a sentence readable.
	mostBursts, mostBurstsInText = 16, 4
)

// burstsBeside looks on both sides of a lean for more, and then on both sides of those. It
// reports false if there are none, if they are so long that the share rather wanders, or if
// the words rather stand still.
func (t track) burstsBeside(first lean) (bursts, bool) {
	const mostShare = 0.25 // of the words
	if first.gain < clearBurstGain {
		return nil, false
	}
	found := bursts{first}
	covered := first.length()
	unsearched := stretch{end: t.ones.Words}.apartFrom(first.stretch)
	for len(unsearched) > 0 && len(found) < mostBursts {
		room := unsearched[0]
		unsearched = unsearched[1:]
		if next, leans := t.burstWithin(room); leans {
			found = append(found, next)
			covered += next.length()
			unsearched = append(unsearched, room.apartFrom(next.stretch)...)
		}
	}
	slices.SortStableFunc(found, func(a, b lean) int { return cmp.Compare(b.gain, a.gain) })
	if len(found) == 1 || float64(covered) >= mostShare*float64(t.ones.Words) {
		return nil, false
	}
	return found, 2*dropoutsIn(t.kept).words() < covered
}

// apartFrom returns the parts of s before and after a burst, which is given its own length of room.
func (s stretch) apartFrom(burst stretch) []stretch {
	return []stretch{{s.start, burst.start - burst.length()}, {burst.end + burst.length(), s.end}}
}

// burstWithin reports false for a lean that reaches out of the room, as the tail of a fading one does.
func (t track) burstWithin(room stretch) (lean, bool) {
	first := int((room.start + t.ones.Length - 1) / t.ones.Length)
	end := int((room.end + t.ones.Length - 1) / t.ones.Length)
	if first >= end {
		return lean{}, false
	}
	rough := t.worstSegments(first, end, 1)
	burst := t.refined(rough.start, rough.end, t.ones.Length)
	return burst, burst.gain >= clearBurstGain && room.start <= burst.start && burst.end <= room.end
}

func (b bursts) Gain() float64 {
	sum := 0.0
	for _, burst := range b {
		sum += burst.gain
	}
	return sum
}

func (b bursts) Finding(stream evidence.Evidence) tests.Finding {
	f := b[0].Finding(stream)
	if f.From != b[0].start+1 || f.To != b[0].end {
		return f
	}
	t := newTrack(stream, b[0].live(stream))
	var others []string
	for _, burst := range b[1:min(len(b), mostBurstsInText)] {
		others = append(others, t.lean(burst.start, burst.end).shareInWords())
	}
	f.Text += "; likewise " + spell.List(others)
	if len(b) > mostBurstsInText {
		f.Text += ", among others"
	}
	return f
}

func (b bursts) Undo(words *evidence.Kept, noise *rand.Rand) {
	for _, burst := range b {
		burst.Undo(words, noise)
	}
}
