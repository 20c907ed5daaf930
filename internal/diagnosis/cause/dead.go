package cause

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// deadBits is the fault of bits that never change.
type deadBits struct {
	// always has the masks of the bits that are always 0, and always 1.
	always [2]uint64
	words  int64
	width  int
}

// FitDeadBits returns the bits that never change, if there are any.
func FitDeadBits(e evidence.Evidence) []Cause {
	if dead := deadBitsOf(e.Clues.Ones); dead.mask() != 0 {
		return []Cause{dead}
	}
	return nil
}

func deadBitsOf(ones *clue.Ones) deadBits {
	if ones == nil {
		return deadBits{}
	}
	dead := deadBits{words: ones.Words, width: ones.Width}
	for bit := range ones.Width {
		switch ones.Before(1 << bit)[len(ones.Counts)] {
		case 0:
			dead.always[0] |= 1 << bit
		case ones.Words:
			dead.always[1] |= 1 << bit
		}
	}
	return dead
}

func (d deadBits) mask() uint64 { return d.always[0] | d.always[1] }

// Gain is all that the bits would have held, and half as much again: a wider fault that
// includes dead bits, such as uneven values, is then not preferred to naming them first.
func (d deadBits) Gain() float64 {
	const preference = 1.5
	return preference * float64(bits.OnesCount64(d.mask())) * float64(d.words) * math.Ln2
}

func (d deadBits) Finding(evidence.Evidence) tests.Finding {
	var parts []string
	for value, mask := range d.always {
		switch positions := positionsIn(mask); len(positions) {
		case 0:
		case 1:
			parts = append(parts, fmt.Sprintf("%s is always %d", namedBits(positions), value))
		default:
			parts = append(parts, fmt.Sprintf("%s are always %d", namedBits(positions), value))
		}
	}

	positions := positionsIn(d.mask())
	return tests.Finding{
		Kind:    tests.KindBit,
		Text:    spell.List(parts),
		Matters: "Everyone who uses the whole word: part of its range never comes up.",
		From:    1,
		To:      d.words,
		Bit:     new(positions[0]),
		Bits:    positions,
		Share:   new(float64(d.always[1] >> positions[0] & 1)),
	}
}

func (d deadBits) Undo(words *evidence.Kept, noise *rand.Rand) {
	for place := range words.Len() {
		words.Set(place, words.At(place)^noise.Uint64()&d.mask())
	}
}
