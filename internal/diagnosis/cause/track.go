package cause

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// A channel is the bits of each word whose ones are counted together: all, or one line.
type channel struct {
	clue.Line
	isAll bool
}

func allBitsOf(ones *clue.Ones) channel {
	return channel{Line: clue.Line{Mask: ones.AllBits()}, isAll: true}
}

// price is that of choosing the channel. All bits together come first, and are free.
func (c channel) price(width int) float64 {
	if c.isAll {
		return 0
	}
	return math.Log(float64(2 * width))
}

// live returns the channel without the bits that never change in a stream.
func (c channel) live(stream evidence.Evidence) channel {
	dead := deadBitsOf(stream.Clues.Ones)
	if rest := c.Mask &^ dead.mask(); c.isAll && rest != 0 {
		c.Mask = rest
	}
	return c
}

// name writes "all bits", "bits 0 to 11", "bit 3" or "bit 3 of each byte".
func (c channel) name(width int) string {
	switch {
	case c.isAll && bits.OnesCount64(c.Mask) == width:
		return "all bits"
	case c.isAll || c.Piece == width:
		return namedBits(positionsIn(c.Mask))
	case c.Piece == 8:
		return fmt.Sprintf("bit %d of each byte", c.Bit)
	default:
		return fmt.Sprintf("bit %d of each %d-bit piece", c.Bit, c.Piece)
	}
}

// describe sets the fields of a finding that say which bits it is about.
func (c channel) describe(f *tests.Finding, width int) {
	if !c.isAll {
		f.Bit = new(c.Bit)
	}
	isWholeWord := bits.OnesCount64(c.Mask) == width
	if c.isAll && !isWholeWord {
		f.Bits = positionsIn(c.Mask)
	}
	if !c.isAll && c.Piece < width {
		f.Bits = positionsIn(c.Mask)
		f.ValueBits = c.Piece
	}
}

// A track is the ones of one channel along a stream.
type track struct {
	channel
	ones *clue.Ones
	kept *evidence.Kept
	// before has the ones before each segment, and before the end.
	before []int64
}

func newTrack(e evidence.Evidence, c channel) track {
	return track{channel: c, ones: e.Clues.Ones, kept: e.Kept, before: e.Clues.Ones.Before(c.Mask)}
}

// tracksOf returns a track for each channel, or none if the words have no bits of their own.
func tracksOf(e evidence.Evidence) []track {
	ones := e.Clues.Ones
	if ones == nil {
		return nil
	}
	tracks := []track{newTrack(e, allBitsOf(ones))}
	if ones.Width == 1 {
		return tracks
	}
	for _, line := range clue.Lines(ones.Width) {
		tracks = append(tracks, newTrack(e, channel{Line: line}))
	}
	return tracks
}

func (t track) segments() int { return len(t.before) - 1 }

func (t track) bitsPerWord() int64 { return int64(bits.OnesCount64(t.Mask)) }

// inSegments tallies the segments from first to before end.
func (t track) inSegments(first, end int) tally {
	words := t.ones.Start(end) - t.ones.Start(first)
	return tally{hits: t.before[end] - t.before[first], trials: words * t.bitsPerWord()}
}

// inWord tallies one kept word.
func (t track) inWord(place int64) tally {
	return tally{hits: int64(bits.OnesCount64(t.kept.At(place) & t.Mask)), trials: t.bitsPerWord()}
}

// in tallies the words from start to before end. Past the kept words, each must be the
// edge of a segment.
func (t track) in(start, end int64) tally { return t.upTo(end).minus(t.upTo(start)) }

func (t track) upTo(end int64) tally {
	if end == t.ones.Words {
		return t.inSegments(0, t.segments())
	}
	segment := int(end / t.ones.Length)
	sum := t.inSegments(0, segment)
	for place := t.ones.Start(segment); place < end; place++ {
		sum = sum.plus(t.inWord(place))
	}
	return sum
}

// bestEdge returns the place within reach of near, and from least to most, that scores
// highest. score is given the tally of all words before the place. Past the kept words
// there is nothing to choose from, and near is returned.
func (t track) bestEdge(near, reach, least, most int64, score func(before tally) float64) int64 {
	if near > t.kept.Len() {
		return near
	}
	least = max(least, near-reach)
	most = min(most, near+reach, t.kept.Len())

	before := t.upTo(least)
	best, bestScore := least, score(before)
	for place := least + 1; place <= most; place++ {
		before = before.plus(t.inWord(place - 1))
		if now := score(before); now > bestScore {
			best, bestScore = place, now
		}
	}
	return best
}

// leading returns the few tracks that score highest, for a search that is too slow for all.
func leading(tracks []track, score func(track) float64) []track {
	const few = 4
	scores := map[uint64]float64{}
	for _, t := range tracks {
		scores[t.Mask] = score(t)
	}
	tracks = slices.Clone(tracks)
	slices.SortStableFunc(tracks, func(a, b track) int { return cmp.Compare(scores[b.Mask], scores[a.Mask]) })
	return tracks[:min(len(tracks), few)]
}

// level makes the bits of a mask fair in the words from start to before end, where they
// have this share of ones.
func level(words *evidence.Kept, mask uint64, start, end int64, share float64, noise *rand.Rand) {
	positions := positionsIn(mask)
	perWord := int64(len(positions))
	end = min(end, words.Len())
	atRandom((end-start)*perWord, overruledShare(share), noise, func(at int64) {
		place := start + at/perWord
		words.Set(place, withBit(words.At(place), positions[at%perWord], rarerBit(share)))
	})
}
