package harness_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/dev/recount"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// Package planted has faults that are just like their models, one to a stream. These are
// less tidy, or come in pairs.

// A capture is words under construction.
type capture struct {
	*rand.Rand
	width int
	words []uint64
}

func newCapture(width, words int) capture {
	c := capture{Rand: rand.New(rand.NewChaCha8([32]byte{1})), width: width, words: make([]uint64, words)}
	for i := range c.words {
		c.words[i] = c.Uint64() >> (64 - width)
	}
	return c
}

func (c capture) bit(t int) float64 { return float64(c.words[t/c.width] >> (t % c.width) & 1) }

// draw sets each bit, lowest first, with the chance of a 1 that its place gives.
func (c capture) draw(chance func(t int) float64) {
	for t := range len(c.words) * c.width {
		c.words[t/c.width] &^= 1 << (t % c.width)
		if c.Float64() < chance(t) {
			c.words[t/c.width] |= 1 << (t % c.width)
		}
	}
}

func (c capture) each(change func(word uint64) uint64) {
	for i, word := range c.words {
		c.words[i] = change(word)
	}
}

func (c capture) run(t *testing.T) harness.Outcome {
	t.Helper()
	kept := evidence.NewKept(generators.Bits(c.width))
	kept.Add(c.words)
	o, err := harness.Run(t.Context(), kept.Replay(), harness.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func sine(t int, period float64) float64 { return math.Sin(2 * math.Pi * float64(t) / period) }

// when returns 1 or 0.
func when(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

type untidyFault struct {
	name  string
	width int
	plant func(c capture)
	// kinds are those of all findings, in order, and says is part of their texts.
	kinds, says string
}

func untidyFaults() []untidyFault {
	return []untidyFault{
		{"a bias that differs from bit to bit", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.52 + 0.005*float64(t%8) })
		}, "ones", "in bit 7 it is 55."},
		{"bits that lean both ways", 16, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.05*when(t%16 == 3) - 0.03*when(t%16 == 9) })
		}, "bit", "bit 9 leans too"},
		{"one line of bytes, read as wide words", 32, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.02*when(t%8 == 2) })
		}, "bit", "bit 2 of each byte"},
		{"a heavy bias", 32, func(c capture) { c.draw(func(int) float64 { return 0.9 }) }, "ones", "90.0%"},
		{"sampling too fast", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.15 + 0.7*c.bit(max(0, t-1)) })
		}, "bit-lag", "lowest bit first"},
		{"a filter", 1, func(c capture) {
			c.draw(func(t int) float64 { return 0.42 + 0.1*c.bit(max(0, t-1)) + 0.06*c.bit(max(0, t-2)) })
		}, "bit-lag", "the one before"},
		{"crosstalk", 12, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + when(t%12 == 6)*0.3*(c.bit(max(0, t-1))-0.5) })
		}, "bit-lag", "bit 5 equals bit 6 of the same word"},
		{"a square wave", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.45 + 0.1*when(sine(t, 777.7) > 0) })
		}, "tone", "777.7"},
		{"a framing bit", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.5*when(t%100 == 36) })
		}, "tone", "100 bits: it is 100% at place 37"},
		{"hum on samples", 12, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + when(t%12 == 11)*0.05*sine(t/12, 50) })
		}, "tone", "bit 11 has a period of 50 words"},
		{"a wandering bias", 8, func(c capture) {
			levels := []float64{0.5, 0.53, 0.49, 0.5, 0.46, 0.52, 0.52, 0.49}
			c.draw(func(t int) float64 { return levels[t/len(c.words)] })
		}, "drift", "wanders"},
		{"a warm-up that fades", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.4*math.Exp(-float64(t)/5000) })
		}, "start", "pass"},
		{"a counter for a header", 32, func(c capture) {
			for i := range 300 {
				c.words[i] = uint64(uint32(i) * 2654435769)
			}
		}, "start", "pass"},
		{"a buffer sent twice", 8, func(c capture) { copy(c.words[40_000:], c.words[39_938:40_000]) },
			"repeat", "words 40,001 to 40,062 repeat words 39,939 to 40,000"},
		{"many such buffers", 16, func(c capture) {
			for at := 5000; at < len(c.words)-32; at += 3000 + c.IntN(3000) {
				copy(c.words[at:], c.words[at-32:at])
			}
		}, "repeat", "at least"},
		{"a stall", 32, func(c capture) { copy(c.words[30_000:], slices.Repeat([]uint64{7}, 50)) },
			"stuck", "words 30,001 to 30,050"},
		{"dead bits and a bias", 16, func(c capture) {
			c.draw(func(int) float64 { return 0.52 })
			c.each(func(word uint64) uint64 { return word & 0xFFF })
		}, "bit ones", "of bits 0 to 11 are 1"},
		{"a bias and a hum", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.54 + 0.015*sine(t, 1234.5) })
		}, "ones tone", "1234."},
		{"a bias and a dependence", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.52 + 0.03*c.bit(max(0, t-77)) })
		}, "ones bit-lag", "77 places"},
	}
}

// placedFaults come and go.
func placedFaults() []untidyFault {
	fill := func(pattern ...uint64) func(capture) {
		return func(c capture) {
			for _, at := range []int{10_000, 23_456, 50_001, 77_777, 90_000} {
				copy(c.words[at:], slices.Repeat(pattern, 40))
			}
		}
	}
	// The middle fifth of 100,000 bytes.
	inMiddle := func(t int) float64 { return when(t/160_000 == 2) }
	return []untidyFault{
		{"dropouts", 32, fill(7), "stuck", "5 times in words 10,001 to 90,040, for 40 words or more and always at 7"},
		{"dropouts of ones", 16, fill(0xFFFF), "stuck", "sticks 5 times"},
		{"dropouts with a pattern", 8, fill(0xDE, 0xAD, 0x42), "repeat", "at least 5 stretches"},
		{"three brownouts", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 - 0.1*when(slices.Contains([]int{11, 40, 83}, t/8000)) })
		}, "ones", "; likewise "},
		{"a dependence for a while", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.2*inMiddle(t)*(c.bit(max(0, t-1))-0.5) })
		}, "bit-lag", "in words 40,0"},
		{"a hum for a while", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.2*inMiddle(t)*sine(t, 1234.5) })
		}, "tone", "swings by 20 percentage points"},
		{"spikes", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 + 0.5*when((t+4000)%5000 < 30) })
		}, "tone", "5,000 bits: it is 100% in a pulse of 30 bits from place 1,001"},
		{"spikes with no whole period", 32, func(c capture) {
			c.draw(func(t int) float64 { return 0.5 - 0.3*when(math.Mod(float64(t)+777, 23_456.4) < 100) })
		}, "tone", "about 23,456 bits: it is 20."},
	}
}

// sampleFaults are those of whole values.
func sampleFaults() []untidyFault {
	neverTwice := func(c capture) {
		values := uint64(1) << min(8, c.width)
		var previous uint64
		c.each(func(uint64) (word uint64) {
			for shift := 0; shift < c.width; shift += 8 {
				previous = (previous + 1 + c.Uint64N(values-1)) % values
				word |= previous << shift
			}
			return word
		})
	}
	return []untidyFault{
		{"no word twice in a row", 4, neverTwice, "repeats", "0 times in 99,999 pairs, where 6,250 are due"},
		{"no byte twice in a row", 32, neverTwice, "repeats", "a byte equals the one before too seldom: 0 times"},
		{"samples behind a filter", 12, func(c capture) {
			var signal float64
			c.each(func(uint64) uint64 {
				signal = 0.28*signal + 0.96*c.NormFloat64()
				return uint64(2048 * math.Erfc(-signal/math.Sqrt2))
			})
		}, "correlation", "a correlation of 0.2"},
		{"missing codes", 10, func(c capture) {
			c.each(func(word uint64) uint64 {
				if word >= 508 && word < 512 {
					return 512
				}
				return word
			})
		}, "values", "no value from 508 to 511 comes"},
		{"a bias and runs, which make bytes odd", 8, func(c capture) {
			c.draw(func(t int) float64 { return 0.44 + 0.05*c.bit(max(0, t-1)) })
		}, "ones bit-lag", "the one before"},
	}
}

// isPictured is false for a copy, and for a start that has no cause.
func isPictured(f tests.Finding) bool {
	return f.Kind != tests.KindRepeat && (f.Kind != tests.KindStart || f.Within != nil)
}

func TestEachFaultGivesOneTrueFinding(t *testing.T) {
	for _, fault := range slices.Concat(untidyFaults(), placedFaults(), sampleFaults()) {
		t.Run(fault.name, func(t *testing.T) {
			t.Parallel()
			c := newCapture(fault.width, 100_000)
			fault.plant(c)

			var kinds, texts []string
			for _, f := range c.run(t).Findings {
				kinds = append(kinds, f.Kind)
				texts = append(texts, f.Text)
				if err := recount.Check(c.words, generators.Bits(c.width), f); err != nil {
					t.Error(err)
				}
				if isPictured(f) && f.Picture == nil {
					t.Errorf("%q has no picture", f.Text)
				}
			}
			if strings.Join(kinds, " ") != fault.kinds || !strings.Contains(strings.Join(texts, " "), fault.says) {
				t.Errorf("want %s that says %q; got %s: %q", fault.kinds, fault.says, kinds, texts)
			}
		})
	}
}

func TestABareStatisticFollowsOnlyALesserCause(t *testing.T) {
	// A doubled byte makes one 16-bit piece common, and leaves traces that are weaker than that.
	doubled := newCapture(32, 200_000)
	var previous uint64
	var isOwed bool
	doubled.each(func(uint64) (word uint64) {
		for shift := 0; shift < 32; shift += 8 {
			if !isOwed {
				previous = doubled.Uint64N(256)
			}
			isOwed = !isOwed && previous == 0xFF
			word |= previous << shift
		}
		return word
	})
	if found := doubled.run(t).Findings; len(found) != 1 || found[0].Kind != tests.KindValues {
		t.Errorf("with doubled bytes: %v", found)
	}

	// No cause is a limit on runs, of which the lack of two values is only a small part.
	limited := newCapture(8, 500_000)
	run := 0
	limited.draw(func(t int) float64 {
		if t >= 2 && limited.bit(t-1) != limited.bit(t-2) {
			run = 0
		}
		run++
		if run >= 10 {
			return 1 - limited.bit(t-1)
		}
		return 0.5
	})
	found := limited.run(t).Findings
	if len(found) < 2 || found[0].Kind == tests.KindStatistic || found[len(found)-1].Kind != tests.KindStatistic {
		t.Errorf("with limited runs: %v", found)
	}
}

func TestABiasThatIsEverywhereHasNoPlace(t *testing.T) {
	// Each bit is the xor of two neighbouring biased ones, which takes several causes to undo.
	c := newCapture(32, 130_000)
	var previous float64
	c.draw(func(int) float64 {
		now := when(c.Float64() < 0.6)
		differs := now != previous
		previous = now
		return when(differs)
	})
	found := c.run(t).Findings
	at := slices.IndexFunc(found, func(f tests.Finding) bool { return f.Kind == tests.KindOnes })
	if at < 0 || found[at].From != 1 || found[at].To != 130_000 {
		t.Errorf("%v", found)
	}
}

func TestASuspectVerdictSaysWhatIsSuspected(t *testing.T) {
	// Raise the ones, one by one, to 5.2 deviations: borderline, and no failure.
	c := newCapture(1, 100_000)
	excess := 0.0
	for place := range c.words {
		excess += 2*c.bit(place) - 1
	}
	for excess < 5.2*math.Sqrt(float64(len(c.words))) {
		place := c.IntN(len(c.words))
		excess += 2 * (1 - c.bit(place))
		c.words[place] = 1
	}

	o := c.run(t)
	if o.Verdict != harness.Suspect || len(o.Findings) != 1 {
		t.Fatalf("%s, with %v", o.Verdict, o.Findings)
	}
	if f := o.Findings[0]; f.Kind != tests.KindOnes || !f.Suspected {
		t.Errorf("%+v", f)
	}
}

func TestAFaultPastTheKeptWordsIsNamedWithTrueFigures(t *testing.T) {
	const length, healthy = 3 << 20, 5 << 19
	c := newCapture(64, length)
	for i := healthy; i < length; i += 50 {
		c.words[i] |= c.Uint64()
	}
	rest := c.words
	source := generators.FromFunc(func() uint64 {
		word := rest[0]
		rest = rest[1:]
		return word
	})
	o, err := harness.Run(t.Context(), source, harness.Options{Bytes: 8 * length})
	if err != nil || len(o.Findings) != 1 {
		t.Fatalf("%v, with %v", err, o.Findings)
	}
	f := o.Findings[0]
	if f.Kind != tests.KindOnes || math.Abs(float64(f.From-healthy)) > length/100 || f.To != length {
		t.Errorf("%+v", f)
	}
	if err := recount.Check(c.words, generators.Bits(64), f); err != nil {
		t.Error(err)
	}
}
