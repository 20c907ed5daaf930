package planted

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/tests"
)

// This file plants a share of ones that is steady where it is wrong.

// mostLean keeps a biased bit well apart from a stuck one.
const mostLean = 0.4

// A bias says that all bits of the words first to end-1 are 1 with the chance 1/2 + lean.
type bias struct {
	first, end int
	lean       float64
}

// biasOf returns the bias of those words that has the layout's z. The best test counts their ones.
func (l layout) biasOf(first, end int) bias {
	bits := float64((end - first) * l.width())
	return bias{first: first, end: end, lean: l.sign() * leanFor(l.z, bits)}
}

func (b bias) words() span { return wordSpan(b.first, b.end) }

func (b bias) possible() bool { return b.end > b.first && math.Abs(b.lean) <= mostLean }

func (b bias) String() string {
	return fmt.Sprintf("%.3f%% ones in words %v", 50+100*b.lean, b.words())
}

// plant forces a share 2|lean| of the bits. Half of those had that value before.
func (b bias) plant(d dice, words []uint64, width int) {
	if b.lean == 0 {
		return
	}
	r := row{order: clue.LowFirst, width: width}
	for place := range d.scatter(b.first*width, b.end*width, 2*math.Abs(b.lean)) {
		r.put(words, place, b.lean > 0)
	}
}

// judgeOnes wants `ones` in all bits, leaning the right way, in the right words.
// For words of one bit, `bit` says the same.
func (l layout) judgeOnes(f tests.Finding, b bias, z float64) error {
	isOnlyBit := f.Kind == tests.KindBit && l.width() == 1
	if f.Kind != tests.KindOnes && !isOnlyBit {
		return wrongKind(f)
	}
	return cmp.Or(l.judgeAllBits(f), judgeShare(f, b.lean), judgePlace(f, b.words(), z))
}

func (l layout) biasFault(b bias) (fault, bool) {
	return fault{
		z:     l.z,
		truth: b.String(),
		plant: func(d dice, words []uint64) { b.plant(d, words, l.width()) },
		judge: func(f tests.Finding) error { return l.judgeOnes(f, b, l.z) },
	}, b.possible()
}

func biased(l layout) (fault, bool) { return l.biasFault(l.biasOf(0, l.words)) }

// biasedStretch spares the first tenth, where the fault could also be called a bad start.
func biasedStretch(l layout) (fault, bool) {
	length := l.stretchLength()
	spared := l.words / 10
	first := spared + l.IntN(l.words-spared-length)
	return l.biasFault(l.biasOf(first, first+length))
}

func biasedEnd(l layout) (fault, bool) {
	return l.biasFault(l.biasOf(l.words-l.stretchLength(), l.words))
}

// stretchLength draws from a thousandth of the words to half of them.
func (l layout) stretchLength() int { return int(float64(l.words) * l.logUniform(0.001, 0.5)) }

// biasedBit leans one bit. The best test counts its ones.
// Right is `bit`, with that bit alone, leaning the right way.
func biasedBit(l layout) (fault, bool) {
	bit := l.IntN(l.width())
	lean := l.sign() * leanFor(l.z, float64(l.words))
	return fault{
		z:     l.z,
		truth: fmt.Sprintf("%.3f%% ones in bit %d", 50+100*lean, bit),
		plant: func(d dice, words []uint64) {
			for i := range d.scatter(0, len(words), 2*math.Abs(lean)) {
				putBit(&words[i], bit, lean > 0)
			}
		},
		judge: func(f tests.Finding) error { return cmp.Or(judgeBits(f, []int{bit}), judgeShare(f, lean)) },
	}, math.Abs(lean) <= mostLean
}

// deadBits holds the top bits, the low bits or scattered ones at 0 or at 1. The best test
// foretells them all, so z is not drawn, and is 58 or more.
// Right is `bit`, with just those bits.
func deadBits(l layout) (fault, bool) {
	count := int(l.logUniform(1, float64(l.width())))
	dead := l.Perm(l.width())
	if areNeighbours := l.IntN(3) > 0; areNeighbours {
		slices.Sort(dead)
	}
	dead = oneOf(l.dice, dead[:count], dead[len(dead)-count:])
	slices.Sort(dead)

	level := l.IntN(2)
	return fault{
		z:     foretold(float64(l.words * count)),
		truth: fmt.Sprintf("bits %v are always %d", dead, level),
		plant: func(_ dice, words []uint64) {
			for i := range words {
				for _, bit := range dead {
					putBit(&words[i], bit, level == 1)
				}
			}
		},
		judge: func(f tests.Finding) error { return judgeBits(f, dead) },
	}, true
}

func judgeBits(f tests.Finding, planted []int) error {
	if f.Kind != tests.KindBit {
		return wrongKind(f)
	}
	if !slices.Equal(namedBits(f), planted) {
		return fmt.Errorf("bits %v", namedBits(f))
	}
	return nil
}
