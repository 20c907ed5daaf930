package picture

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// soundWords returns words less the least of their range.
func soundWords(words generators.Range, count int, seed uint64) []uint64 {
	random := rand.New(rand.NewPCG(seed, 0))
	values := make([]uint64, count)
	for i := range values {
		values[i] = random.Uint64()
		if span := words.Max - words.Min; span < math.MaxUint64 {
			values[i] = random.Uint64N(span + 1)
		}
	}
	return values
}

func evidenceOf(words generators.Range, values []uint64) evidence.Evidence {
	e := evidence.Evidence{Range: words, Words: int64(len(values)), Kept: evidence.NewKept(words)}
	e.Kept.Add(values)
	if words.PowerOfTwo() {
		e.Clues.Ones = clue.NewOnes(words.Width())
		e.Clues.Ones.Add(values)
	}
	return e
}

// setEvery sets the bits of mask in one word of every so many.
func setEvery(values []uint64, every int, mask uint64) {
	for i := 0; i < len(values); i += every {
		values[i] |= mask
	}
}

// middles returns the middle of each bar.
func middles(p *tests.Picture) []float64 {
	if len(p.X) == len(p.Y) {
		return p.X
	}
	var all []float64
	for i := range p.Y {
		all = append(all, (p.X[i]+p.X[i+1])/2)
	}
	return all
}

// checkPlain wants most marked bars outside the band, no other, and marks that are wide enough to see.
func checkPlain(t *testing.T, p *tests.Picture) {
	t.Helper()
	var marked, markedOutside int
	for i, x := range middles(p) {
		isMarked := slices.ContainsFunc(p.Marks, func(mark [2]float64) bool { return mark[0] <= x && x <= mark[1] })
		isOutside := p.Y[i] < p.Low || p.Y[i] > p.High
		marked += oneIf(isMarked)
		markedOutside += oneIf(isMarked && isOutside)
		if isOutside && !isMarked {
			t.Errorf("the bar at %v leaves the band, and has no mark", x)
		}
	}
	if 4*markedOutside <= 3*marked {
		t.Errorf("%d of %d marked bars leave the band", markedOutside, marked)
	}
	if len(p.Y) > mostSingleValues {
		t.Errorf("there are %d bars", len(p.Y))
	}
}

type planted struct {
	name    string
	words   generators.Range
	count   int
	spoil   func(values []uint64)
	finding tests.Finding
	// The picture must be of this kind, and its caption must say this.
	kind, caption string
}

func (c planted) check(t *testing.T) {
	values := soundWords(c.words, c.count, 1)
	c.spoil(values)
	p := For(c.finding, evidenceOf(c.words, values))
	if p == nil {
		t.Fatal("there is no picture")
	}
	if p.Kind != c.kind || !strings.Contains(p.Caption, c.caption) {
		t.Errorf("the kind is %s, and the caption: %s", p.Kind, p.Caption)
	}
	checkPlain(t, p)
}

func TestFaultsInSomeWordsArePlain(t *testing.T) {
	for _, c := range []planted{
		{
			name: "a biased start", words: generators.Bits(1), count: 1_000_000,
			spoil:   func(values []uint64) { setEvery(values[:1000], 3, 1) },
			finding: tests.Finding{Kind: tests.KindStart, From: 1, To: 1000},
			kind:    Ones, caption: "ones among all bits, in words 1 to 9,000 of 1,000,000",
		},
		{
			name: "a repeated start", words: generators.Bits(32), count: 30_000,
			spoil:   func(values []uint64) { copy(values[4:8], values) },
			finding: tests.Finding{Kind: tests.KindStart, From: 1, To: 8},
			kind:    Ones, caption: "words that equal the one 4 places before",
		},
		{
			name: "a start of eight narrow words", words: generators.Bits(16), count: 20_000,
			spoil:   func(values []uint64) { setEvery(values[:8], 1, 0xFFFF) },
			finding: tests.Finding{Kind: tests.KindStart, From: 1, To: 8},
			kind:    Ones, caption: "in words 1 to 72",
		},
		{
			name: "a die that starts high", words: generators.Range{Min: 1, Max: 6}, count: 50_000,
			spoil:   func(values []uint64) { copy(values, slices.Repeat([]uint64{5, 3, 4}, 100)) },
			finding: tests.Finding{Kind: tests.KindStart, From: 1, To: 300},
			kind:    Ones, caption: "words",
		},
		{
			name: "a late bias", words: generators.Bits(8), count: 100_000,
			spoil:   func(values []uint64) { setEvery(values[80_000:], 20, 0xFF) },
			finding: tests.Finding{Kind: tests.KindOnes, From: 80_001, To: 100_000},
			kind:    Ones, caption: "in all 100,000 words",
		},
		{
			name: "a bias beyond the kept words", words: generators.Bits(64), count: 3 << 20,
			spoil:   func(values []uint64) { setEvery(values[5<<19:], 100, math.MaxUint64) },
			finding: tests.Finding{Kind: tests.KindOnes, From: 5<<19 + 1, To: 3 << 20},
			kind:    Ones, caption: "in all 3,145,728 words",
		},
		{
			name: "a bit that sticks for a while", words: generators.Bits(16), count: 100_000,
			spoil:   func(values []uint64) { setEvery(values[50_000:50_200], 1, 1<<9) },
			finding: tests.Finding{Kind: tests.KindBit, Bit: new(9), From: 50_001, To: 50_200},
			kind:    Ones, caption: "ones in bit 9, in words 48,401 to 51,800",
		},
		{
			name: "a biased bit, found at an early look", words: generators.Bits(5), count: 20_000,
			spoil:   func(values []uint64) { setEvery(values, 5, 1<<2) },
			finding: tests.Finding{Kind: tests.KindBit, Bit: new(2), From: 1, To: 4096},
			kind:    Bits, caption: "words 1 to 4,096 of 20,000",
		},
		{
			name: "a bit that follows its past", words: generators.Bits(32), count: 20_000,
			spoil: func(values []uint64) {
				for i := 3; i < len(values); i += 7 {
					values[i] = values[i]&^1 | values[i-3]&1
				}
			},
			finding: tests.Finding{Kind: tests.KindBit, Bit: new(0), Lags: []int{3}},
			kind:    Lags, caption: "bit 0",
		},
	} {
		t.Run(c.name, c.check)
	}
}

// replace maps each value.
func replace(change func(uint64) uint64) func([]uint64) {
	return func(values []uint64) {
		for i, value := range values {
			values[i] = change(value)
		}
	}
}

func TestOddValuesArePlain(t *testing.T) {
	for _, c := range []planted{
		{
			name: "the top values are missing", words: generators.Bits(16), count: 100_000,
			spoil:   replace(func(value uint64) uint64 { return value % 65_500 }),
			finding: tests.Finding{Kind: tests.KindValues, Low: "65500", High: "65535"},
			kind:    Values, caption: "from 65,212 to 65,535",
		},
		{
			name: "one word of 2^64 comes 12 times", words: generators.Bits(64), count: 50_000,
			spoil:   func(values []uint64) { setEvery(values[:12], 1, math.MaxUint64) },
			finding: tests.Finding{Kind: tests.KindValues, Values: []string{"18446744073709551615"}},
			kind:    Values, caption: "1 marked value and the nearest others",
		},
		{
			name: "a byte never comes", words: generators.Bits(32), count: 20_000,
			spoil: func(values []uint64) {
				for i := range values {
					for shift := 0; shift < 32; shift += 8 {
						if byte(values[i]>>shift) == 17 {
							values[i] ^= uint64(1+i%255) << shift
						}
					}
				}
			},
			finding: tests.Finding{Kind: tests.KindValues, Values: []string{"17"}, ValueBits: 8},
			kind:    Values, caption: "the bytes of all 20,000 words",
		},
		{
			name: "one byte of the word is often 0", words: generators.Bits(32), count: 20_000,
			spoil: func(values []uint64) {
				for i := 0; i < len(values); i += 200 {
					values[i] &^= 0xFF00
				}
			},
			finding: tests.Finding{
				Kind: tests.KindValues, Values: []string{"0"}, ValueBits: 8, Bits: []int{8, 9, 10, 11, 12, 13, 14, 15},
			},
			kind: Values, caption: "bits 8 to 15 of all 20,000 words",
		},
		{
			name: "a value of two words comes again", words: generators.Bits(32), count: 20_000,
			spoil:   func(values []uint64) { copy(values, slices.Repeat([]uint64{5, 1}, 6)) },
			finding: tests.Finding{Kind: tests.KindValues, Values: []string{"4294967301"}, ValueBits: 64},
			kind:    Values, caption: "the 64-bit pieces",
		},
		{
			name: "the top of 2^64 is crowded", words: generators.Bits(64), count: 20_000,
			spoil:   func(values []uint64) { setEvery(values, 10, math.MaxUint64-0xFF) },
			finding: tests.Finding{Kind: tests.KindValues, Low: "18446744073709551360", High: "18446744073709551615"},
			kind:    Values, caption: "to 18,446,744,073,709,551,615",
		},
	} {
		t.Run(c.name, c.check)
	}
}

func TestBarsAgreeWithARecount(t *testing.T) {
	values := soundWords(generators.Bits(12), 54_321, 2)
	e := evidenceOf(generators.Bits(12), values)

	byPosition := onesOverview(e)
	for i, got := range byPosition.Y {
		part := values[int(byPosition.X[i]):int(byPosition.X[i+1])]
		ones := 0
		for _, value := range part {
			ones += bits.OnesCount64(value)
		}
		if want := 100 * float64(ones) / float64(12*len(part)); math.Abs(got-want) > 1e-4 {
			t.Errorf("bar %d by position is %v, not %v", i, got, want)
		}
	}

	wide := generators.Range{Min: 1000, Max: 3_000_999}
	values = soundWords(wide, 54_321, 3)
	byValue := valuesOverview(evidenceOf(wide, values))
	for i, got := range byValue.Y {
		from, to := byValue.X[i], byValue.X[i+1]
		count := 0
		for _, value := range values {
			count += oneIf(from < float64(value+wide.Min) && float64(value+wide.Min) < to)
		}
		if want := float64(count) / (54_321 * (to - from) / 3e6); math.Abs(got-want) > 1e-6 {
			t.Errorf("bar %d by value is %v, not %v", i, got, want)
		}
	}
}

func TestADriftIsASlope(t *testing.T) {
	values := soundWords(generators.Bits(8), 100_000, 4)
	noise := rand.New(rand.NewPCG(4, 1))
	for i := range values {
		if lean := 0.04 * (2*float64(i)/float64(len(values)) - 1); noise.Float64() < math.Abs(lean) {
			values[i] = 0xFF * uint64(oneIf(lean > 0))
		}
	}
	p := For(tests.Finding{Kind: tests.KindDrift}, evidenceOf(generators.Bits(8), values))
	if len(p.Y) < 8 || p.Y[0] >= p.Low || p.Y[len(p.Y)-1] <= p.High {
		t.Errorf("the bars are %v, and the band is %v to %v", p.Y, p.Low, p.High)
	}
}

func TestAStepNearAnEndIsZoomedTo(t *testing.T) {
	values := soundWords(generators.Bits(8), 100_000, 4)
	setEvery(values[99_700:], 3, 0xFF)
	p := For(tests.Finding{Kind: tests.KindDrift}, evidenceOf(generators.Bits(8), values))
	if p.X[0] < 90_000 || p.Y[len(p.Y)-1] <= p.High {
		t.Errorf("the bars from word %v on are %v, and the band ends at %v", p.X[0], p.Y, p.High)
	}
}

func TestACurveIsThatOfTheFindingsRow(t *testing.T) {
	e := evidenceOf(generators.Bits(8), soundWords(generators.Bits(8), 100, 5))
	lags := []float64{1, 3000, 100_000}
	e.Clues.Correlations = []clue.Curve{
		{Row: clue.Row{Order: clue.LowFirst, Words: 100}, X: lags, Y: []float64{20, 0, 1}, Bound: 5},
		{Row: clue.Row{Order: clue.ByteTopFirst, Words: 100}, X: lags, Y: []float64{1, -9, 2}, Bound: 5},
	}
	p := For(tests.Finding{Kind: tests.KindBitLag, Order: "byte-top-first", Lags: []int{3000}}, e)
	checkPlain(t, p)
	if !strings.Contains(p.Caption, "each byte's top bit first") {
		t.Error(p.Caption)
	}
	if overview := NewAlbum(e, 0).Of(Lags); overview.Y[0] != 20 {
		t.Errorf("the overview has %v", overview.Y)
	}
}

func TestAPictureThatShowsNothingIsLeftOut(t *testing.T) {
	e := evidenceOf(generators.Bits(32), soundWords(generators.Bits(32), 10_000, 6))
	for _, f := range []tests.Finding{
		{Kind: tests.KindLCG},
		{Kind: tests.KindStart, To: 100},
		{Kind: tests.KindOnes, From: 20_000, To: 30_000},
		{Kind: tests.KindBit, Bit: new(40)},
		{Kind: tests.KindTone, PeriodBits: 2000},
		{Kind: tests.KindValues, Values: []string{"0", "no number"}},
	} {
		if p := For(f, e); p != nil {
			t.Errorf("%s has a picture: %s", f.Kind, p.Caption)
		}
	}
}
