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

func TestEachFaultGivesOneTrueFinding(t *testing.T) {
	for _, fault := range untidyFaults() {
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
			}
			if strings.Join(kinds, " ") != fault.kinds || !strings.Contains(strings.Join(texts, " "), fault.says) {
				t.Errorf("want %s that says %q; got %s: %q", fault.kinds, fault.says, kinds, texts)
			}
		})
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
