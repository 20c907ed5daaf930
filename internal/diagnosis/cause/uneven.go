package cause

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// unevenBits is the fault of several lines that each have a wrong share of their own.
type unevenBits struct {
	// leans cover the whole stream. The strongest comes first.
	leans []lean
	// lines is the number of lines in a word, leaning or not.
	lines int
}

// fitUnevenBits tries the lines of whole words, of bytes and of 16-bit pieces.
func fitUnevenBits(e evidence.Evidence) []Cause {
	byPiece := map[int][]lean{}
	for _, t := range tracksOf(e) {
		l := t.lean(0, t.ones.Words)
		// Among many lines that lean, naming one more costs little beyond its share.
		l.gain = l.ones.evidence() - sharePrice - 1
		if !t.isAll && l.gain > 0 {
			byPiece[t.Piece] = append(byPiece[t.Piece], l)
		}
	}

	var causes []Cause
	for _, piece := range slices.Sorted(maps.Keys(byPiece)) {
		leans := byPiece[piece]
		slices.SortStableFunc(leans, func(a, b lean) int { return cmp.Compare(b.gain, a.gain) })
		if len(leans) > 1 {
			causes = append(causes, unevenBits{leans: leans, lines: piece})
		}
	}
	return causes
}

// Gain pays in full for choosing the first two lines.
func (u unevenBits) Gain() float64 {
	gain := -2 * u.leans[0].channel.price(u.lines)
	for _, l := range u.leans {
		gain += l.gain
	}
	return gain
}

// leanTogether reports whether most lines lean, and all of those the same way.
func (u unevenBits) leanTogether() bool {
	opposes := func(l lean) bool { return rarerBit(l.ones.share()) != rarerBit(u.leans[0].ones.share()) }
	return 2*len(u.leans) > u.lines && !slices.ContainsFunc(u.leans, opposes)
}

func (u unevenBits) Finding(stream evidence.Evidence) tests.Finding {
	worst := u.leans[0].Finding(stream)
	if u.leanTogether() {
		all := u.leans[0]
		all.channel = allBitsOf(stream.Clues.Ones)
		all.ones = newTrack(stream, all.channel).in(all.start, all.end)
		f := all.Finding(stream)
		name := u.leans[0].name(stream.Clues.Ones.Width)
		f.Text += fmt.Sprintf("; in %s it is %s", name, percent(*worst.Share))
		return f
	}

	// A line is named only if it stands out by itself.
	const clearEvidence = 12
	var others []int
	for _, l := range u.leans[1:] {
		if l.ones.evidence() > clearEvidence {
			others = append(others, l.Bit)
		}
	}
	if len(others) > 0 {
		slices.Sort(others)
		worst.Text += "; " + namedBits(others) + " " + leanOrLeans(len(others)) + " too"
	}
	return worst
}

func leanOrLeans(bits int) string {
	if bits == 1 {
		return "leans"
	}
	return "lean"
}

func (u unevenBits) Undo(words *evidence.Kept, noise *rand.Rand) {
	for _, l := range u.leans {
		l.Undo(words, noise)
	}
}
