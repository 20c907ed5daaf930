package cause

import (
	"fmt"
	"math/rand/v2"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// fewRepeats is the fault of words or bytes that equal the one before too seldom, as when
// a health test drops those that do.
type fewRepeats struct {
	piece clue.Piece
	gain  float64
}

func fitFewRepeats(e evidence.Evidence) []Cause {
	// In words of one bit, that is a lag.
	width := e.Range.Width()
	if width < 2 {
		return nil
	}
	pieces := []clue.Piece{{}}
	if e.Range.PowerOfTwo() && width > 8 && width%8 == 0 {
		pieces = append(pieces, clue.Piece{Bits: 8, Pooled: true})
	}

	var causes []Cause
	for _, piece := range pieces {
		pairs, repeats := valuesOf(e.Kept, piece).repeats()
		if float64(repeats) < pairs.Due(1) {
			gain := pairs.Deviance(repeats, 1) - sharePrice - costOfPiece(piece)
			causes = append(causes, fewRepeats{piece: piece, gain: overWholeRun(gain, e)})
		}
	}
	return causes
}

// repeats returns the pairs of successive values, and how many of them are equal.
func (k keptValues) repeats() (pairs census.Sample, equal int64) {
	var previous uint64
	for place, value := range k.all {
		if place > 0 && value == previous {
			equal++
		}
		previous = value
	}
	pairs = k.sample()
	pairs.Trials--
	return pairs, equal
}

func (r fewRepeats) Gain() float64 { return r.gain }

func (r fewRepeats) Finding(stream evidence.Evidence) tests.Finding {
	pairs, repeats := valuesOf(stream.Kept, r.piece).repeats()
	unit := "word"
	if r.piece.Pooled {
		unit = "byte"
	}
	f := tests.Finding{
		Kind:      tests.KindRepeats,
		Matters:   "Anyone who takes the values to be independent: each tells what the next is unlikely to be.",
		From:      1,
		To:        stream.Kept.Len(),
		Lags:      []int{1},
		Count:     &repeats,
		Expected:  pairs.Due(1),
		ValueBits: r.piece.Bits,
	}
	f.Text = fmt.Sprintf("a %s equals the one before too seldom: %s in %s, where %s",
		unit, spell.Plural(repeats, "time"), spell.Plural(pairs.Trials, "pair"), dueInWords(f.Expected))
	return f
}

// Undo makes the repeats that are lacking.
func (r fewRepeats) Undo(words *evidence.Kept, noise *rand.Rand) {
	values := valuesOf(words, r.piece)
	pairs, repeats := values.repeats()
	chance := (pairs.Due(1) - float64(repeats)) / float64(pairs.Trials-repeats)
	var previous uint64
	for place, value := range values.all {
		if place > 0 && noise.Float64() < chance {
			values.set(place, previous)
			continue
		}
		previous = value
	}
}
