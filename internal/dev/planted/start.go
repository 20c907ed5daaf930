package planted

import (
	"fmt"
	"math"

	"github.com/battery/battery/tests"
)

// This file plants faults in the first words, a tenth of the stream at most.
// Right is `start`, up to the last of those words.

func (l layout) isStart(length int) bool { return length >= 1 && length <= l.words/10 }

func judgeStart(f tests.Finding, length int, z float64) error {
	if f.Kind != tests.KindStart {
		return wrongKind(f)
	}
	return judgePlace(f, wordSpan(0, length), z)
}

// wordsFor returns the least number of words that give the layout's z or more, and their z,
// if the best test foretells so many bits of each.
func (l layout) wordsFor(bitsEach float64) (length int, z float64) {
	words := math.Ceil(bitsFor(l.z) / bitsEach)
	return int(words), foretold(words * bitsEach)
}

func biasedStart(l layout) (fault, bool) {
	const shortest = 8
	b := l.biasOf(0, int(l.logUniform(shortest, float64(l.words/10))))
	planned, possible := l.biasFault(b)
	planned.judge = func(f tests.Finding) error { return judgeStart(f, b.end, l.z) }
	return planned, possible
}

// constantStart begins with one word, twice or more. The best test foretells every bit.
func constantStart(l layout) (fault, bool) {
	length, z := l.wordsFor(float64(l.width()))
	value := l.notable(l.values)
	return fault{
		z:     z,
		truth: fmt.Sprintf("the first %d words are %d", length, value),
		plant: func(_ dice, words []uint64) {
			for i := range length {
				words[i] = value
			}
		},
		judge: func(f tests.Finding) error { return judgeStart(f, length, z) },
	}, length >= 2 && l.isStart(length) && l.near(z)
}

// textStart begins with random characters. The best test knows their alphabet, in which
// a sound byte lies with the chance 40/256. It has no line end, since the reader sets
// whole lines aside before any test sees them.
func textStart(l layout) (fault, bool) {
	const alphabet = "abcdefghijklmnopqrstuvwxyz0123456789 :=,"
	bytesEach := l.width() / 8
	length, z := l.wordsFor(float64(bytesEach) * math.Log2(256/float64(len(alphabet))))
	return fault{
		z:     z,
		truth: fmt.Sprintf("the first %d words are text", length),
		plant: func(d dice, words []uint64) {
			clear(words[:length])
			for i := range length {
				for range bytesEach {
					words[i] = words[i]<<8 | uint64(alphabet[d.IntN(len(alphabet))])
				}
			}
		},
		judge: func(f tests.Finding) error { return judgeStart(f, length, z) },
	}, l.isStart(length) && l.near(z)
}

// repeatedStart gives the first block twice. The best test foretells every bit of the copy.
// Leaving out the first block is a cure too, so the finding may end with either.
func repeatedStart(l layout) (fault, bool) {
	block, z := l.wordsFor(float64(l.width()))
	return fault{
		z:     z,
		truth: fmt.Sprintf("words %v repeat words %v", wordSpan(block, 2*block), wordSpan(0, block)),
		plant: func(_ dice, words []uint64) { copy(words[block:], words[:block]) },
		judge: func(f tests.Finding) error {
			if judgeStart(f, block, z) == nil {
				return nil
			}
			return judgeStart(f, 2*block, z)
		},
	}, l.isStart(2*block) && l.near(z)
}
