package planted

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/tests"
)

// smallStreams returns the first few streams of each kind that are quick to run.
func smallStreams(each int) []Stream {
	const mostBytes = 60_000
	var streams []Stream
	for first := range Kinds() {
		want := len(streams) + each
		for number := first; len(streams) < want; number += len(Kinds()) {
			if s := Plan(number); s.Bytes() <= mostBytes {
				streams = append(streams, s)
			}
		}
	}
	return streams
}

func TestNoPrintedFigureIsFalse(t *testing.T) {
	recounted := 0
	for _, s := range smallStreams(3) {
		trial := Try(t.Context(), s)
		recounted += trial.Recounted
		for _, err := range trial.False {
			t.Errorf("%v: %v", s, err)
		}
	}
	if recounted == 0 {
		t.Error("no finding was recounted")
	}
}

func TestStreamsFollowFromTheirNumbersAndKeepTheirRange(t *testing.T) {
	for _, s := range smallStreams(5) {
		words := s.Words()
		if !slices.Equal(words, Plan(s.Number).Words()) {
			t.Errorf("%v: other words the second time", s)
		}
		if slices.Min(words) < s.Range.Min || slices.Max(words) > s.Range.Max {
			t.Errorf("%v: words from %d to %d", s, slices.Min(words), slices.Max(words))
		}
	}
}

func TestDeviationsMatchTheNormalLaw(t *testing.T) {
	// From scipy.stats.norm.logsf.
	for z, logP := range map[float64]float64{5: -15.064998393988727, 10: -53.23128515051248, 100: -5005.524208694205} {
		if got := deviations(logP); math.Abs(got-z) > 1e-6 {
			t.Errorf("deviations(%g) = %g, want %g", logP, got, z)
		}
	}
}

// plantedIn returns words with a fault of that size, always in the same layout.
func plantedIn(t *testing.T, plan func(layout) (fault, bool), z float64) (fault, []uint64) {
	t.Helper()
	l := layout{dice: newDice(0, t.Name()), values: generators.Bits(16), words: 20_000, z: z}
	for {
		if f, suits := plan(l); suits {
			return f, Stream{Range: l.values, Length: l.words, fault: f}.Words()
		}
	}
}

// score returns the deviations of a weighted sum of all bits, each taken as -1 or 1.
func score(words []uint64, weight func(place int) float64) float64 {
	var sum, squares float64
	for place := range 16 * len(words) {
		w := weight(place)
		sum += w * (2*float64(words[place/16]>>(place%16)&1) - 1)
		squares += w * w
	}
	return math.Abs(sum) / math.Sqrt(squares)
}

// Each best test is written out here, and must show the z that was asked for.
func TestFaultsHaveTheirSize(t *testing.T) {
	const (
		z     = 60
		all   = 16 * 20_000
		noise = 4 // the measured z has a standard deviation of about 1
	)
	for name, c := range map[string]struct {
		plan func(layout) (fault, bool)
		best func(f fault, words []uint64) float64
	}{
		"ones": {biased, func(_ fault, words []uint64) float64 {
			return score(words, func(int) float64 { return 1 })
		}},
		"drift-across": {driftAcross, func(_ fault, words []uint64) float64 {
			return score(words, func(place int) float64 { return float64(place - all/2) })
		}},
		"drift-away": {driftAway, func(_ fault, words []uint64) float64 {
			return score(words, func(place int) float64 { return float64(place) })
		}},
		"bit": {biasedBit, func(f fault, words []uint64) float64 {
			var share float64
			var bit int
			scan(t, f.truth, "%f%% ones in bit %d", &share, &bit)
			return score(words, func(place int) float64 { return float64(int(1) << bit >> (place % 16) & 1) })
		}},
		"lag": {lagged, func(f fault, words []uint64) float64 {
			var share float64
			var lag int
			r := row{width: 16}
			scan(t, f.truth, "%f%% of the bits are equal at lag %d, %s", &share, &lag, &r.order)
			laid := laidLowFirst(words, r.order)
			return score(laid, func(place int) float64 {
				if place < lag {
					return 0
				}
				return 2*float64(laid[(place-lag)/16]>>((place-lag)%16)&1) - 1
			})
		}},
		"tone": {tone, func(f fault, words []uint64) float64 {
			var period float64
			var order string
			scan(t, f.truth, "a period of %f bits, %s", &period, &order)
			laid := laidLowFirst(words, clue.Order(order[:len(order)-1]))
			return math.Hypot(
				score(laid, func(place int) float64 { return math.Cos(2 * math.Pi * float64(place) / period) }),
				score(laid, func(place int) float64 { return math.Sin(2 * math.Pi * float64(place) / period) }))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			f, words := plantedIn(t, c.plan, z)
			if got := c.best(f, words); math.Abs(got-z) > noise {
				t.Errorf("%s: z is %.1f, want %d", f.truth, got, z)
			}
		})
	}
}

func scan(t *testing.T, text, format string, into ...any) {
	t.Helper()
	if _, err := fmt.Sscanf(text, format, into...); err != nil {
		t.Fatalf("%q: %v", text, err)
	}
}

func laidLowFirst(words []uint64, order clue.Order) []uint64 {
	laid := slices.Clone(words)
	for i, word := range words {
		switch order {
		case clue.WordTopFirst:
			laid[i] = uint64(bits.Reverse16(uint16(word)))
		case clue.ByteTopFirst:
			laid[i] = uint64(bits.ReverseBytes16(bits.Reverse16(uint16(word))))
		}
	}
	return laid
}

func TestOddValuesComeAsOftenAsPlanned(t *testing.T) {
	l := layout{dice: newDice(0, "odd"), values: generators.Bits(8), words: 256_000}
	for _, count := range []int{0, 1000, 3000} {
		o := l.amongWords(set{{17, 18}})
		o.count = count
		f, _ := l.oddFault(o)
		got := 0
		for _, word := range (Stream{Range: l.values, Length: l.words, fault: f}).Words() {
			if word == 17 || word == 18 {
				got++
			}
		}
		if math.Abs(float64(got-count)) > 4*math.Sqrt(float64(count)) {
			t.Errorf("%s: they come %d times", f.truth, got)
		}
	}
}

func TestNearMissesAreNotRight(t *testing.T) {
	l := layout{values: generators.Bits(16), words: 10_000, z: 30}
	topFirst := row{order: clue.WordTopFirst, width: 16}
	stretch := bias{first: 5000, end: 6000, lean: 0.1}
	missing := l.amongWords(set{{60_000, 65_535}})

	ones := func(from, to int64, share float64) error {
		return l.judgeOnes(tests.Finding{Kind: tests.KindOnes, From: from, To: to, Share: &share}, stretch, l.z)
	}
	lag := func(planted, named int, order clue.Order) error {
		f := tests.Finding{Kind: tests.KindBitLag, Lags: []int{named}, Order: string(order)}
		return l.judgeLag(f, topFirst, planted)
	}
	period := func(planted, named float64, order clue.Order) error {
		f := tests.Finding{Kind: tests.KindTone, PeriodBits: named, Order: string(order)}
		return l.judgeTone(f, topFirst, planted)
	}
	values := func(low, high string, count int64) error {
		f := tests.Finding{Kind: tests.KindValues, Low: low, High: high, Count: &count, Expected: 800}
		return l.judgeValues(f, missing, l.z)
	}

	for name, c := range map[string]struct{ right, wrong error }{
		"place":          {ones(5020, 6020, 0.6), ones(5100, 6000, 0.6)},
		"direction":      {ones(5001, 6000, 0.6), ones(5001, 6000, 0.4)},
		"lag":            {lag(5, 5, clue.WordTopFirst), lag(5, 10, clue.WordTopFirst)},
		"order of lag":   {lag(32, 32, clue.LowFirst), lag(5, 5, clue.LowFirst)},
		"period":         {period(100, 100.1, clue.WordTopFirst), period(100, 100.2, clue.WordTopFirst)},
		"order of tone":  {period(2000, 2000, clue.LowFirst), period(20, 20, clue.LowFirst)},
		"values":         {values("60100", "65535", 0), values("61000", "65535", 0)},
		"the other ones": {values("0", "59999", 900), values("60000", "65535", 900)},
	} {
		if c.right != nil || c.wrong == nil {
			t.Errorf("%s: the right finding gives %v, and the wrong one %v", name, c.right, c.wrong)
		}
	}
}
