package picture

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// packed makes words of 5 bits, each with its top bit first.
func packed(row []uint64) []uint64 {
	var words []uint64
	for bits := range slices.Chunk(row, 5) {
		var word uint64
		for _, bit := range bits {
			word = word<<1 | bit
		}
		words = append(words, word)
	}
	return words
}

func TestALagIsMeasuredIfNoTestHasItsCurve(t *testing.T) {
	const lag = 3001
	row := soundWords(generators.Bits(1), 200_000, 7)
	equal := 0
	for i := lag; i < len(row); i++ {
		if i%37 == 0 {
			row[i] = row[i-lag]
		}
		equal += oneIf(row[i] == row[i-lag])
	}
	finding := tests.Finding{Kind: tests.KindBitLag, Order: "word-top-first", Lags: []int{lag}}
	p := For(finding, evidenceOf(generators.Bits(5), packed(row)))
	checkPlain(t, p)

	pairs := float64(len(row) - lag)
	if want := (2*float64(equal) - pairs) / math.Sqrt(pairs); math.Abs(slices.Max(p.Y)-want) > 0.01 {
		t.Errorf("the tallest bar is %v, not %v", slices.Max(p.Y), want)
	}
}

func TestAToneIsMeasuredIfNoTestHasItsCurve(t *testing.T) {
	const period, amplitude = 37.3, 0.03
	noise := rand.New(rand.NewPCG(8, 0))
	row := make([]uint64, 200_000)
	for i := range row {
		row[i] = uint64(oneIf(noise.Float64() < 0.5+amplitude*math.Sin(2*math.Pi*float64(i)/period)))
	}
	finding := tests.Finding{Kind: tests.KindTone, Order: "word-top-first", PeriodBits: period}
	p := For(finding, evidenceOf(generators.Bits(5), packed(row)))

	// A wave in n signs explains n (2 amplitude)^2 / 2 of their squares, give or take the noise.
	want := amplitude * math.Sqrt(2*float64(len(row)))
	tallest := slices.Index(p.Y, slices.Max(p.Y))
	if math.Abs(p.X[tallest]-period) > 0.01 || math.Abs(p.Y[tallest]-want) > 4 {
		t.Errorf("the tallest bar is %v at %v, not about %v at %v", p.Y[tallest], p.X[tallest], want, period)
	}
}

func TestAPulseTooShortForTheSpectrumIsShownByItsPlace(t *testing.T) {
	// Each harmonic has 100 sqrt(2 / 50,000) = 0.6 deviations, and the place has 10.
	const period, place = 500, 76
	words := soundWords(generators.Bits(8), 100*period, 9)
	setEvery(words[place:], period, 1<<3)
	finding := tests.Finding{Kind: tests.KindTone, Bit: new(3), PeriodBits: 8 * period}
	p := For(finding, evidenceOf(generators.Bits(8), words))
	if p == nil || p.Kind != Ones {
		t.Fatalf("%+v", p)
	}
	for i, share := range p.Y {
		if hasPulse := p.X[i] <= place && place < p.X[i+1]; hasPulse != (share > p.High) {
			t.Errorf("%v%% at place %v", share, p.X[i])
		}
	}
}

// In 1,000 pictures of sound words, one may be expected to leave its band, and 7 have a chance below 1e-4.
func TestSoundWordsStayInTheBand(t *testing.T) {
	left := 0
	for seed := range uint64(200) {
		words := generators.Bits(1 + int(seed)%64)
		album := NewAlbum(evidenceOf(words, soundWords(words, 600, seed)), 600)
		for _, kind := range []string{Ones, Bits, Lags, Spectrum, Values} {
			left += oneIf(leavesBand(album.Of(kind)))
		}
	}
	if left >= 7 {
		t.Errorf("%d pictures leave their band", left)
	}
}
