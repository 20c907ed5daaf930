package cause

import (
	"fmt"
	"math/rand/v2"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

const biasMatters = "Anyone who counts on full entropy, as keys do, or takes decisions from single bits."

// A lean is the fault of a channel with one wrong share of ones in a stretch.
type lean struct {
	channel
	stretch
	ones tally
	gain float64
	// isThroughout says that those are all the words that were fitted.
	isThroughout bool
}

// fitLeans tries each channel on the whole stream, and on the stretch where it leans most.
func fitLeans(e evidence.Evidence) []Cause {
	tracks := tracksOf(e)
	if len(tracks) == 0 {
		return nil
	}
	var causes []Cause
	for _, t := range tracks {
		causes = append(causes, t.lean(0, t.ones.Words), t.leanAtStart())
	}
	for _, t := range leading(tracks, func(t track) float64 { return t.roughLean().gain }) {
		rough := t.worstSegments(0, t.segments(), 1)
		worst := t.refined(rough.start, rough.end, t.ones.Length)
		causes = append(causes, worst)
		if several, found := t.burstsBeside(worst); found {
			causes = append(causes, several)
		}
	}
	return append(causes, tracks[0].leansOfBursts(e)...)
}

// lean returns the lean on these words.
func (t track) lean(start, end int64) lean { return t.priced(start, end, t.in(start, end)) }

func (t track) priced(start, end int64, ones tally) lean {
	l := lean{channel: t.channel, stretch: stretch{start, end}, ones: ones}
	l.gain = ones.evidence() - sharePrice - t.price(t.ones.Width) - l.stretch.price(t.ones.Words)
	l.isThroughout = l.length() == t.ones.Words
	return l
}

// roughLean tries few edges, which is enough to choose a channel.
func (t track) roughLean() lean {
	const edges = 256
	return t.worstSegments(0, t.segments(), max(1, t.segments()/edges))
}

// worstSegments tries the stretches of the segments from least to before most, with edges a step apart.
func (t track) worstSegments(least, most, step int) lean {
	var first, end int
	worst := -1.0
	for a := least; a < most; a += step {
		for b := most; b > a; b -= step {
			if size := t.inSegments(a, b).squaredDeviations(); size > worst {
				worst = size
				first, end = a, b
			}
		}
	}
	return t.lean(t.ones.Start(first), t.ones.Start(end))
}

// leanAtStart finds a bad start that is too short to show in a whole segment.
func (t track) leanAtStart() lean {
	const testedStart = 1 << 12
	reach := min(max(testedStart, 2*t.ones.Length), t.kept.Len())
	return t.lean(0, t.bestEdge(0, reach, 1, reach, tally.evidence))
}

// refined moves each edge of a stretch, within reach, to where the words lean most. An edge
// goes to the end of the stream if the words between do not speak against that.
func (t track) refined(start, end, reach int64) lean {
	const rounds = 2
	for range rounds {
		beforeEnd := t.upTo(end)
		start = t.bestEdge(start, reach, 0, end-1, func(b tally) float64 { return beforeEnd.minus(b).evidence() })
		beforeStart := t.upTo(start)
		end = t.bestEdge(end, reach, start+1, t.ones.Words, func(b tally) float64 {
			return b.minus(beforeStart).evidence()
		})
	}
	best := t.lean(start, end)
	for _, wider := range []lean{t.lean(0, end), t.lean(start, t.ones.Words)} {
		if wider.gain > best.gain {
			best = wider
		}
	}
	return best
}

// leansOfBursts starts from the stretches that the test found among all bits.
func (t track) leansOfBursts(e evidence.Evidence) []Cause {
	width := t.bitsPerWord()
	var causes []Cause
	for _, burst := range e.Clues.Bursts {
		start, end := burst.Start/width, (burst.End+width-1)/width
		isWholeWords := burst.Start%width == 0 && burst.End%width == 0
		switch {
		case end <= t.kept.Len():
			causes = append(causes, t.refined(start, end, end-start))
		case isWholeWords:
			causes = append(causes, t.priced(start, end, tally{hits: burst.Ones, trials: burst.End - burst.Start}))
		}
	}
	return causes
}

func (l lean) Gain() float64 { return l.gain }

func (l lean) Finding(stream evidence.Evidence) tests.Finding {
	ones := l.ones
	counted := stream.Clues.Ones
	c := l.channel
	// Only the stream as it came has words that were not kept.
	if l.end <= stream.Kept.Len() {
		c = c.live(stream)
		t := newTrack(stream, c)
		// Undoing another fault may have levelled a part of this one.
		if l.isThroughout || t.lean(0, counted.Words).gain >= t.lean(l.start, l.end).gain {
			l.stretch = stretch{end: counted.Words}
		}
		ones = t.in(l.start, l.end)
	}

	f := tests.Finding{Matters: biasMatters, From: l.start + 1, To: l.end, Share: new(ones.share())}
	c.describe(&f, counted.Width)
	name := c.name(counted.Width)
	switch {
	case c.isAll:
		f.Kind = tests.KindOnes
		f.Text = fmt.Sprintf("the bits are biased: %s of %s are 1", percent(ones.share()), name)
	case c.Piece < counted.Width:
		f.Kind = tests.KindBit
		f.Text = fmt.Sprintf("%s is biased: it is 1 in %s of them", name, percent(ones.share()))
	default:
		f.Kind = tests.KindBit
		f.Text = fmt.Sprintf("%s is biased: it is 1 in %s of the words", name, percent(ones.share()))
	}
	if l.length() < counted.Words {
		f.Text = l.prefix() + f.Text
	}
	return f
}

func (l lean) Undo(words *evidence.Kept, noise *rand.Rand) {
	level(words, l.Mask, l.start, l.end, l.ones.share(), noise)
}
