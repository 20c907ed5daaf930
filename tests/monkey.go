package tests

import (
	"math"
	"math/bits"

	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: a monkey types 2^21 letters, each the leading bits of a word or
// the next bit of the stream. A window of k letters, which hold 20 bits, slides
// along them. Of the N = 2^20 possible patterns some never appear in it. Their
// number is added up over samples and standardised.
//
// Law: nearly normal. With L windows for each possible pattern, a pattern stays
// missing with a chance near e^-L, and the mean is N e^-L to within 1. With q
// different letters the variance is
//
//	N e^-L (1 - (1+L) e^-L) + 2 N e^-2L sum q^d (e^(L/q^d) - 1 - L/q^d).
//
// The first term is that of independent windows. The sum, over shifts d from 1
// to k-1, is for the N q^d pairs of patterns that overlap at that shift: one then
// follows the other with chance q^-d, so both stay missing more often. This
// gives deviations of 290.46, 294.66 and 337.29 for OPSO, OQSO and DNA, where
// Diehard has 290 and the simulated 295 and 339.
//
// Holds: from one sample to 1,024, where the test stops before the mean's error
// shows. Missing patterns are rare and nearly independent, so the skewness is of
// the order of 1/deviation; prob.NearNormal is given ten times that.
//
// Origin: Marsaglia and Zaman, "Monkey tests for random number generators", 1993.
func monkey() Test {
	return Test{
		Name:     "monkey",
		Class:    Statistical,
		Summary:  "as many 20-bit patterns stay missing as chance leaves out",
		Measures: "Slides a window over 2^21 letters of 1, 2, 5 or 10 bits, and counts the 20-bit words that never appear: Diehard's bitstream, DNA, OQSO and OPSO.",
		Meaning:  "Too many or too few short sequences stay missing. Rare events in a simulation can then have the wrong odds.",
	}
}

const (
	// Diehard's sizes, which give two windows for each possible pattern.
	monkeyWindowBits = 20
	monkeyLetters    = 1 << 21
	// mostMonkeySamples keeps an error of 1 in each sample's mean below an
	// eighth of the standard deviation of the total.
	mostMonkeySamples = 1024
	// monkeySkew over the standard deviation bounds the total's skewness.
	monkeySkew = 10
)

// missingWords takes one letter of that many bits from each word.
type missingWords struct{ letterBits uint }

func (m missingWords) new(Shape) Accumulator {
	return &typist{letterBits: m.letterBits, lettersPerWord: 1}
}

// missingBitPatterns takes every bit as a letter.
func missingBitPatterns(Shape) Accumulator { return &typist{letterBits: 1, lettersPerWord: 32} }

type typist struct {
	letterBits     uint
	lettersPerWord int

	typed  int              // words of the unfinished sample
	window uint32           // its latest letters
	seen   kernel.WindowSet // its patterns

	samples float64
	missing float64 // patterns, over the finished samples
}

// Needs is one sample.
func (t *typist) Needs() int64 { return int64(t.sampleWords()) }

func (t *typist) sampleWords() int { return monkeyLetters / t.lettersPerWord }

// windowLetters returns k.
func (t *typist) windowLetters() int { return monkeyWindowBits / int(t.letterBits) }

func (t *typist) Feed(block Block) {
	words := block.Uniform
	for len(words) > 0 && t.samples < mostMonkeySamples {
		taken := min(len(words), t.sampleWords()-t.typed)
		if t.lettersPerWord == 1 {
			t.typeLetters(words[:taken])
		} else {
			t.typeBits(words[:taken])
		}
		t.typed += taken
		words = words[taken:]

		if t.typed == t.sampleWords() {
			t.endSample()
		}
	}
}

// typeLetters types one letter from each word.
func (t *typist) typeLetters(words []uint32) {
	// The first k-1 letters of a sample complete no window.
	lacking := max(0, t.windowLetters()-1-t.typed)
	filling := min(len(words), lacking)
	for _, word := range words[:filling] {
		t.window = t.window<<t.letterBits | leadingBits(word, t.letterBits)
	}
	t.window = t.seen.AddLetters(t.window, words[filling:], t.letterBits)
}

// typeBits types every bit of each word, the lowest first.
func (t *typist) typeBits(words []uint32) {
	last := words[len(words)-1]
	if t.typed == 0 {
		// The first word of a sample completes only the windows that lie within it.
		for shift := range 32 - monkeyWindowBits + 1 {
			t.seen.Add(uint64(words[0] >> shift))
		}
		t.window = words[0]
		words = words[1:]
	}
	t.seen.AddBits(t.window, words)
	t.window = last
}

func (t *typist) endSample() {
	for _, group := range &t.seen {
		t.missing += float64(bits.OnesCount64(^group))
	}
	clear(t.seen[:])
	t.samples++
	t.typed = 0
}

// law returns the mean and variance of one sample's missing patterns.
func (t *typist) law() (mean, variance float64) {
	const patterns = 1 << monkeyWindowBits // N
	windows := monkeyLetters - t.windowLetters() + 1
	load := float64(windows) / patterns // L
	absent := math.Exp(-load)

	variance = patterns * absent * (1 - (1+load)*absent)
	for shift := 1; shift < t.windowLetters(); shift++ {
		followers := math.Ldexp(1, shift*int(t.letterBits)) // q^d
		excess := math.Expm1(load/followers) - load/followers
		variance += 2 * patterns * absent * absent * followers * excess
	}
	return patterns * absent, variance
}

func (t *typist) Statistics() []Statistic {
	mean, variance := t.law()
	deviation := math.Sqrt(t.samples * variance)
	z := (t.missing - t.samples*mean) / deviation
	step := 1 / deviation // of z, for one more missing pattern
	return fromTails(z, prob.NearNormal(z, monkeySkew/deviation, step), true)
}
