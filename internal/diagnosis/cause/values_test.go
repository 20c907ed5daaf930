package cause

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// A valueStream is words, less the least of their range.
type valueStream struct {
	generators.Range
	words    []uint64
	alphabet []string
}

func soundValueStream(random *rand.Rand, words generators.Range, n int) valueStream {
	s := valueStream{Range: words, words: make([]uint64, n)}
	for i := range s.words {
		s.words[i] = s.draw(random)
	}
	return s
}

func (s valueStream) draw(random *rand.Rand) uint64 {
	if s.Width() == 64 && s.PowerOfTwo() {
		return random.Uint64()
	}
	return random.Uint64N(s.Max - s.Min + 1)
}

// examine runs the test values, and returns its evidence and its least p.
func (s valueStream) examine() (evidence.Evidence, float64) {
	e := evidence.Evidence{Range: s.Range, Alphabet: s.alphabet, Words: int64(len(s.words))}
	e.Kept = evidence.NewKept(s.Range)
	e.Kept.Add(s.words)

	all := tests.All()
	least := 0.0
	for _, row := range all[slices.IndexFunc(all, func(t tests.Test) bool { return t.Name == "values" })].Variants {
		accumulator := row.New(tests.Shape{Min: s.Min, Max: s.Max, Bits: s.Width()})
		if accumulator == nil {
			continue
		}
		accumulator.Feed(tests.Block{Words: s.words})
		for _, statistic := range accumulator.Statistics() {
			least = min(least, statistic.LogP)
		}
		accumulator.(clue.Giver).Give(&e.Clues)
	}
	return e, least
}

// recount returns the count and the mean that a finding should have, from its other fields.
func (s valueStream) recount(t *testing.T, f tests.Finding) (count int64, due float64) {
	t.Helper()
	number := func(text string) uint64 {
		n, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	var values []uint64
	words := s.words[f.From-1 : f.To]
	for i, word := range words {
		switch {
		case f.ValueBits == 0:
			values = append(values, s.Min+word)
		case f.ValueBits > s.Width() && i%2 == 1:
			values = append(values, word<<32|words[i-1])
		case f.Bits != nil:
			values = append(values, word>>f.Bits[0]%(1<<f.ValueBits))
		default:
			for shift := 0; shift+f.ValueBits <= s.Width(); shift += f.ValueBits {
				values = append(values, word>>shift%(1<<f.ValueBits))
			}
		}
	}

	size := float64(len(f.Values))
	listed := map[uint64]bool{}
	for _, value := range f.Values {
		listed[number(value)] = true
	}
	low, high := uint64(1), uint64(0)
	if f.Values == nil {
		low, high = number(f.Low), number(f.High)
		size = float64(high-low) + 1
	}
	for _, value := range values {
		if listed[value] || low <= value && value <= high {
			count++
		}
	}
	if f.ValueBits > 0 {
		return count, float64(len(values)) * size / math.Exp2(float64(f.ValueBits))
	}
	return count, float64(len(values)) * size / (float64(s.Max-s.Min) + 1)
}

// failingLogP is about the p at which a statistic fails a run.
const failingLogP = -20

// diagnose returns the finding. The test must fail, the figures be true, and Undo mend the words.
func (s valueStream) diagnose(t *testing.T) tests.Finding {
	t.Helper()
	e, logP := s.examine()
	causes := fitValues(e)
	if logP > failingLogP || len(causes) != 1 {
		t.Fatalf("ln p = %.1f, and %d causes", logP, len(causes))
	}
	f := causes[0].Finding(e)
	t.Logf("%v, gain %.0f: %s", s.Range, causes[0].Gain(), f.Text)
	if count, due := s.recount(t, f); *f.Count != count || math.Abs(f.Expected/due-1) > 1e-9 {
		t.Errorf("count %d and mean %g, want %d and %g", *f.Count, f.Expected, count, due)
	}

	if e.Kept.Len() == e.Words {
		causes[0].Undo(e.Kept, rand.New(rand.NewPCG(1, 1)))
		mended := valueStream{Range: s.Range}
		for place := range e.Words {
			mended.words = append(mended.words, e.Kept.At(place))
		}
		if _, logP := mended.examine(); logP < failingLogP/2 {
			t.Errorf("after Undo, ln p = %.1f", logP)
		}
	}
	return f
}

// forRandomValueStreams checks sound streams of many lengths and ranges, of at least so many bits.
func forRandomValueStreams(t *testing.T, leastBits int, check func(*testing.T, *rand.Rand, valueStream)) {
	t.Helper()
	for seed := range uint64(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 7))
			words := generators.Bits(leastBits + random.IntN(65-leastBits))
			switch random.IntN(3) {
			case 0:
				words = generators.Bits(max(leastBits, 8<<random.IntN(4)))
			case 1:
				words = generators.Range{Min: random.Uint64N(1000), Max: 1000 + words.Max/4*3}
			}
			check(t, random, soundValueStream(random, words, 5000<<random.IntN(5)))
		})
	}
}

// mean returns the count that is due of so many values.
func (s valueStream) mean(values uint64) float64 {
	return float64(len(s.words)) * float64(values) / (float64(s.Max-s.Min) + 1)
}

func TestSoundValuesGainLittle(t *testing.T) {
	forRandomValueStreams(t, 2, func(t *testing.T, _ *rand.Rand, s valueStream) {
		// As in a range that was inferred.
		s.words[10], s.words[20] = 0, s.Max-s.Min
		e, logP := s.examine()
		if logP < -10 {
			t.Errorf("ln p = %.1f", logP)
		}
		for _, cause := range fitValues(e) {
			if cause.Gain() > 5 {
				t.Errorf("gain %.1f: %s", cause.Gain(), cause.Finding(e))
			}
		}
	})
}

func TestValuesThatRecurAreNamed(t *testing.T) {
	forRandomValueStreams(t, 5, func(t *testing.T, random *rand.Rand, s valueStream) {
		odd := []uint64{s.draw(random), s.draw(random)}[:1+random.IntN(2)]
		slices.Sort(odd)
		odd = slices.Compact(odd)
		var want []string
		times := (20 + int(12*math.Sqrt(s.mean(1)))) << random.IntN(3)
		for _, value := range odd {
			want = append(want, fmt.Sprint(s.Min+value))
			for range times {
				s.words[random.IntN(len(s.words))] = value
			}
		}
		f := s.diagnose(t)
		if !slices.Equal(f.Values, want) || f.ValueBits != 0 || f.From != 1 || f.To != int64(len(s.words)) {
			t.Errorf("got %+v, want the values %v everywhere", f, want)
		}
	})
}

func TestValuesInAStretchThatIsMissingAreBounded(t *testing.T) {
	forRandomValueStreams(t, 8, func(t *testing.T, random *rand.Rand, s valueStream) {
		top := s.Max - s.Min
		length := 2 + uint64(float64(top)*float64(int(55)<<random.IntN(4))/float64(len(s.words)))
		low := []uint64{0, top - length + 1, random.Uint64N(top - length)}[random.IntN(3)]
		for i := range s.words {
			for s.words[i]-low < length {
				s.words[i] = s.draw(random)
			}
		}
		f := s.diagnose(t)
		if *f.Count != 0 || math.Abs(f.Expected-s.mean(length)) > 12 {
			t.Errorf("got %+v, want none of the %.0f from %d on", f, s.mean(length), s.Min+low)
		}
	})
}

func TestValuesInAStretchThatIsCrowdedAreBounded(t *testing.T) {
	forRandomValueStreams(t, 12, func(t *testing.T, random *rand.Rand, s valueStream) {
		top := s.Max - s.Min
		length := max(8, top>>(3+random.IntN(s.Width()-3)))
		low := random.Uint64N(top - length)
		for range 100 + int(25*math.Sqrt(s.mean(length))) {
			s.words[random.IntN(len(s.words))] = low + random.Uint64N(length)
		}
		f := s.diagnose(t)
		gotLow, _ := strconv.ParseUint(f.Low, 10, 64)
		gotHigh, _ := strconv.ParseUint(f.High, 10, 64)
		apart := func(a, b uint64) bool { return max(a, b)-min(a, b) > length/5 }
		if apart(gotLow, s.Min+low) || apart(gotHigh, s.Min+low+length-1) {
			t.Errorf("got %+v, want %d values from %d on", f, length, s.Min+low)
		}
	})
}

// A valueFault gives the word at a place, from a sound one.
type valueFault func(place int, word uint64, random *rand.Rand) uint64

func plantValueFault(words generators.Range, n int, fault valueFault) valueStream {
	random := rand.New(rand.NewPCG(3, 4))
	s := soundValueStream(random, words, n)
	for place, word := range s.words {
		s.words[place] = fault(place, word, random)
	}
	return s
}

// wordWhere puts a word at the places that are chosen.
func wordWhere(odd uint64, isChosen func(place int, random *rand.Rand) bool) valueFault {
	return func(place int, word uint64, random *rand.Rand) uint64 {
		if isChosen(place, random) {
			return odd
		}
		return word
	}
}

// withoutPieces draws again each piece at these shifts that is one of the values.
func withoutPieces(bits int, shifts []int, values ...uint64) valueFault {
	return func(_ int, word uint64, random *rand.Rand) uint64 {
		for _, shift := range shifts {
			for slices.Contains(values, word>>shift%(1<<bits)) {
				word ^= random.Uint64N(1<<bits) << shift
			}
		}
		return word
	}
}

func TestValuesAreToldPlainly(t *testing.T) {
	bits := generators.Bits
	for _, c := range []struct {
		says  string
		words generators.Range
		n     int
		fault valueFault
	}{
		{
			"the word 3735928559 (0xDEADBEEF) comes too often: 6 times in 3,000,000 words, where 0.00070 are due",
			bits(32), 3e6, wordWhere(0xDEADBEEF, func(i int, _ *rand.Rand) bool {
				return slices.Contains([]int{9, 400_001, 1_234_567, 1_900_000, 2_345_678, 2_999_000}, i)
			}),
		},
		{
			"(20%), where 0.0000070 are due; they are the last 2 of every 10 words",
			bits(32), 3e4, wordWhere(0, func(i int, _ *rand.Rand) bool { return i%10 >= 8 }),
		},
		{
			"of them are in place 4 of every 512 words",
			bits(8), 2e5, wordWhere(0xAA, func(i int, _ *rand.Rand) bool { return i%512 == 3 }),
		},
		{
			"they are the first of every 10,000 words",
			bits(40), 1e5, wordWhere(77, func(i int, _ *rand.Rand) bool { return i%10_000 == 0 }),
		},
		{
			"in words 5,001 to 6,000, the word 0 comes too often",
			bits(24), 5e4, wordWhere(0, func(i int, r *rand.Rand) bool {
				return i == 5000 || i == 5999 || i/1000 == 5 && r.IntN(5) == 0
			}),
		},
		{
			"the words 0 and 4294967295 (0xFFFFFFFF) come too often",
			bits(32), 3e4, func(i int, word uint64, r *rand.Rand) uint64 {
				if i%7001 == 0 {
					return math.MaxUint32
				}
				return word * min(1, r.Uint64N(10))
			},
		},
		{"the bytes 17 and 19 never come", bits(32), 25e3, withoutPieces(8, []int{0, 8, 16, 24}, 17, 19)},
		{"the byte 10 never comes", bits(24), 25e3, withoutPieces(8, []int{0, 8, 16}, 10)},
		{"in bits 40 to 47 of the words, the value 200 never", bits(64), 25e3, withoutPieces(8, []int{40}, 200)},
		{
			"the 16-bit pieces 511 (0x01FF) and 32767 (0x7FFF) never come",
			bits(32), 12e5, withoutPieces(16, []int{0, 16}, 511, 32767),
		},
		{
			"as one of 64 bits, the value 81985529216486895 (0x0123456789ABCDEF) comes too often: 3 times",
			bits(32), 1e5, func(i int, word uint64, _ *rand.Rand) uint64 {
				if slices.Contains([]int{70, 20_001, 45_678}, i/2) {
					return []uint64{0x89ABCDEF, 0x01234567}[i%2]
				}
				return word
			},
		},
		{
			"the 32-bit piece 12345 (0x00003039) comes too often",
			bits(64), 1e5, func(_ int, word uint64, r *rand.Rand) uint64 {
				if r.IntN(5000) == 0 {
					return []uint64{word<<32 | 12345, word>>32 | 12345<<32}[r.IntN(2)]
				}
				return word
			},
		},
		{
			"the values from 65500 up never come in 99,000 words, where 54 are due",
			bits(16), 99e3, func(_ int, _ uint64, r *rand.Rand) uint64 { return r.Uint64N(65500) },
		},
		{
			"the values below 1073741824 (2^30) are ",
			generators.Range{Max: 3<<30 - 1}, 15e3,
			func(_ int, _ uint64, r *rand.Rand) uint64 { return uint64(r.Uint32()) % (3 << 30) },
		},
		{
			"; no value below 20 or from 4001 up comes",
			bits(12), 5e4, func(_ int, word uint64, _ *rand.Rand) uint64 { return min(max(word, 20), 4000) },
		},
		{
			"some values are too common: 6, at 1.",
			generators.Range{Min: 1, Max: 6}, 2e4,
			wordWhere(5, func(_ int, r *rand.Rand) bool { return r.IntN(20) == 0 }),
		},
		{
			// Faint in the words that are kept, but wider than the gap that rounding a range may leave.
			"never come in 8,000,000 words",
			bits(64), 8e6, func(_ int, _ uint64, r *rand.Rand) uint64 { return r.Uint64N(1<<64 - 1<<48) },
		},
	} {
		t.Run(c.says, func(t *testing.T) {
			if f := plantValueFault(c.words, c.n, c.fault).diagnose(t); !strings.Contains(f.Text, c.says) {
				t.Errorf("got %q", f.Text)
			}
		})
	}
}

func TestValuesLeaveOtherFaultsAlone(t *testing.T) {
	for _, width := range []int{4, 8, 16, 32, 64} {
		top := generators.Bits(width).Max
		cycle := soundValueStream(rand.New(rand.NewPCG(5, 6)), generators.Bits(width), 5000).words
		faults := map[string]valueFault{
			"dead top bit":   func(_ int, word uint64, _ *rand.Rand) uint64 { return word & (top >> 1) },
			"dead low bit":   func(_ int, word uint64, _ *rand.Rand) uint64 { return word | 1 },
			"one bit a byte": func(_ int, word uint64, _ *rand.Rand) uint64 { return word & 0x0101010101010101 },
			"biased top bit": func(_ int, word uint64, r *rand.Rand) uint64 { return word & (top >> (r.IntN(10) / 9)) },
			"biased bits": func(_ int, word uint64, r *rand.Rand) uint64 {
				return word | top&r.Uint64()&r.Uint64()&r.Uint64()&r.Uint64()
			},
			"one run": wordWhere(top/3, func(i int, _ *rand.Rand) bool { return i/2000 == 7 }),
		}
		if width >= 32 {
			faults["short cycle"] = func(i int, _ uint64, _ *rand.Rand) uint64 { return cycle[i%10] }
			faults["long cycle"] = func(i int, _ uint64, _ *rand.Rand) uint64 { return cycle[i%5000] }
			faults["first block twice"] = func(i int, word uint64, _ *rand.Rand) uint64 {
				if i < 8 {
					return cycle[i%4]
				}
				return word
			}
		}
		for name, fault := range faults {
			e, _ := plantValueFault(generators.Bits(width), 5e4, fault).examine()
			for _, cause := range fitValues(e) {
				t.Errorf("%s in %d bits: %s", name, width, cause.Finding(e))
			}
		}
	}
}
