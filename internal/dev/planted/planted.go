// Package planted makes streams of sound words with one known fault, and judges
// whether a run names that fault. It shares no code with the diagnosis.
//
// A stream follows from its number. The size of its fault is given as z: the
// standard deviations that the best test for that one fault would show on
// average, if it were told all the fault's parameters.
package planted

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// Sound is the kind of the streams that have no fault.
const Sound = "none"

// A kind is one sort of fault.
type kind struct {
	name string
	// draw returns the range of the words.
	draw func(dice) generators.Range
	// plan draws a fault that suits the layout, or reports that this try found none.
	plan func(layout) (fault, bool)
}

func kinds() []kind {
	return []kind{
		{"ones", anyWidth, biased},
		{"ones-stretch", anyWidth, biasedStretch},
		{"ones-end", anyWidth, biasedEnd},
		{"bit", severalBits, biasedBit},
		{"dead-bits", severalBits, deadBits},
		{"lag", anyWidth, lagged},
		{"tone", anyWidth, tone},
		{"drift-across", anyWidth, driftAcross},
		{"drift-away", anyWidth, driftAway},
		{"step", anyWidth, step},
		{"start-biased", anyWidth, biasedStart},
		{"start-constant", anyWidth, constantStart},
		{"start-text", wholeBytes, textStart},
		{"start-repeated", anyWidth, repeatedStart},
		{"common-word", anyRange, commonWord},
		{"missing-values", anyRange, missingValues},
		{"rare-values", anyRange, rareValues},
		{"missing-stretch", anyRange, missingStretch},
		{"common-stretch", anyRange, commonStretch},
		{Sound, anyRange, noFault},
	}
}

// Kinds returns the names of the kinds, which the streams take in turn.
func Kinds() []string {
	var names []string
	for _, k := range kinds() {
		names = append(names, k.name)
	}
	return names
}

// KindOf returns the kind of the stream with that number.
func KindOf(number int) string { return kindOf(number).name }

func kindOf(number int) kind {
	all := kinds()
	return all[number%len(all)]
}

// A fault is one flaw with all its parameters.
type fault struct {
	z     float64
	truth string
	plant func(d dice, words []uint64)
	// judge returns nil if the finding names this fault, and else what is amiss.
	judge func(tests.Finding) error
}

func noFault(layout) (fault, bool) {
	return fault{
		truth: "no fault",
		plant: func(dice, []uint64) {},
		judge: wrongKind,
	}, true
}

// A Stream is the plan of one capture.
type Stream struct {
	Number int
	Kind   string
	Range  generators.Range
	// Length is the number of words.
	Length int
	// Z is the size of the fault.
	Z     float64
	fault fault
}

// Plan returns the stream with that number, which must not be negative.
func Plan(number int) Stream {
	// Some sizes suit few layouts, and some none: no text is shorter than a word.
	const triesPerSize = 1000

	k := kindOf(number)
	d := newDice(number, "plan")
	for {
		z := d.size()
		for range triesPerSize {
			l := d.layout(k.draw(d), z)
			if f, suits := k.plan(l); suits {
				return Stream{Number: number, Kind: k.name, Range: l.values, Length: l.words, Z: f.z, fault: f}
			}
		}
	}
}

// Words makes the stream.
func (s Stream) Words() []uint64 {
	d := newDice(s.Number, "words")
	words := make([]uint64, s.Length)
	for i := range words {
		words[i] = d.within(span{s.Range.Min, s.Range.Max})
	}
	s.fault.plant(d, words)
	return words
}

// Bytes is the size of the stream as a file.
func (s Stream) Bytes() int { return s.Length * s.Range.WordBytes() }

// Judge returns nil if the finding names the stream's fault, and else what is amiss.
func (s Stream) Judge(f tests.Finding) error { return s.fault.judge(f) }

// Truth says what was planted.
func (s Stream) Truth() string { return s.fault.truth }

func (s Stream) String() string {
	return fmt.Sprintf("stream %d (%s), %d words of %v, z %.1f: %s",
		s.Number, s.Kind, s.Length, s.Range, s.Z, s.fault.truth)
}

// newDice gives each stream, and each purpose, a ChaCha8 key of its own.
func newDice(number int, purpose string) dice {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], uint64(number))
	copy(key[8:], purpose)
	return dice{rand.New(rand.NewChaCha8(key))}
}
