package tests

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/internal/dev/property"
)

// slowLag compares the bits of a row one by one.
func (c capture) slowLag(row clue.Row, distance int) clue.Lag {
	lag := clue.Lag{Row: row, Distance: distance}
	for place := distance; place < c.length(row); place++ {
		lag.Pairs++
		if c.at(row, place) == c.at(row, place-distance) {
			lag.Equal++
		}
	}
	return lag
}

// checkLagClues recounts every figure.
func (c capture) checkLagClues(t *rapid.T, set clue.Set, words int) {
	for _, lag := range set.Lags {
		if want := c.slowLag(lag.Row, lag.Distance); lag != want || lag.Words != int64(words) {
			t.Fatalf("got %+v, want %+v in %d words", lag, want, words)
		}
	}
	for _, curve := range set.Correlations {
		for i, distance := range curve.X {
			if want := excess(c.slowLag(curve.Row, int(distance))); curve.Y[i] != want || !slices.IsSorted(curve.X) {
				t.Fatalf("%+v has not %v at %v", curve, want, distance)
			}
		}
	}
}

func TestBitLagsFindAPlantedLagInEveryLayout(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		width := rapid.SampledFrom([]int{1, 2, 5, 8, 12, 16, 24, 32, 47, 64}).Draw(t, "width")
		c := soundCapture(rapid.Uint64().Draw(t, "seed"), width, 600*max(width, 8))
		layouts := layoutsOf(c.shape())
		index := c.IntN(len(layouts))
		row := layouts[index].of(len(c.words))
		distance := 1 + c.IntN(c.length(row)/4)
		c.plantLag(row, distance, rapid.SampledFrom([]float64{-15, 15}).Draw(t, "deviations"))

		statistics, set := c.examine(anyBitLag, c.stream())
		c.checkLagClues(t, set, len(c.words))
		want := c.slowLag(row, distance)
		if !slices.Contains(set.Lags, want) || len(set.Correlations) == 0 {
			t.Fatalf("no curve, or %+v is not among %+v", want, set.Lags)
		}

		// The law is symmetric, and gonum's is accurate in the lower tail.
		fewer := float64(min(want.Equal, want.Pairs-want.Equal))
		price := searchPrice(distance, min(longestBitLag, c.length(row)/2))
		logP := math.Log(price * 2 * distuv.Binomial{N: float64(want.Pairs), P: 0.5}.CDF(fewer))
		if got := statistics[index]; got.Value != excess(want) || !(math.Abs(got.LogP-logP) < 1e-6) {
			t.Fatalf("got %+v, want %v with ln p %v", got, excess(want), logP)
		}
	})
}

func TestBitLagsReachTheLongestOverManySegments(t *testing.T) {
	c := soundCapture(1, 64, 5*shortSegment)
	row := clue.Row{Order: clue.WordTopFirst, Words: int64(len(c.words))}
	c.plantLag(row, longestBitLag-32, 13)
	statistics, set := c.examine(anyBitLag, c.stream())
	if statistics[2].LogP > failingLogP || !slices.Contains(set.Lags, c.slowLag(row, longestBitLag-32)) {
		t.Errorf("%+v with %+v", statistics, set.Lags)
	}
}

func TestBiasDoesNotHideALag(t *testing.T) {
	c := soundCapture(1, 8, 300_000)
	row := clue.Row{Order: clue.LowFirst, Words: int64(len(c.words))}
	c.overrule(row, 0.2, func(int) bool { return true })
	c.plantLag(row, 777, -12) // the bias alone gives every lag 22 deviations
	if _, set := c.examine(anyBitLag, c.stream()); set.Lags[0].Distance != 777 {
		t.Errorf("the first clue is %+v", set.Lags[0])
	}
}

func TestNearBitLagsAgreeWithARecount(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 64).Draw(t, "width")
		bits := rapid.SampledFrom([]int{1000, 3000, 3000, 70_000}).Draw(t, "bits")
		c := soundCapture(rapid.Uint64().Draw(t, "seed"), width, bits)
		stream := c.stream()
		stream = stream[:len(stream)-c.IntN(4)] // so that it may end within a word

		statistics, set := c.examine(nearBitLags, stream)
		c.checkLagClues(t, clue.Set{Lags: set.Lags}, len(stream)*streamBits/width)
		for i, lags := range slices.Collect(slices.Chunk(set.Lags, 16)) {
			at := slices.IndexFunc(lags, func(lag clue.Lag) bool { return excess(lag) == statistics[i].Value })
			p := twoSidedBinomial(float64(lags[at].Equal), float64(lags[at].Pairs), 0.5)
			if want := min(1, p*searchPrice(at+1, 16)); !(math.Abs(statistics[i].LogP-math.Log(want)) < 1e-6) {
				t.Fatalf("got %+v, want p = %v", statistics[i], want)
			}
		}
	})
}

func TestFollowedBitLagCountsItsBetOnFreshBatches(t *testing.T) {
	const distance = 20_011
	words := take(faulty.EchoingBits(distance, 200), 3*batchWords+5)
	wins := 0
	for batch := 1; batch < 3; batch++ {
		for pair := range batchPairs {
			place := batch*batchWords*streamBits + pair
			wins += 1 ^ streamBit(words, place) ^ streamBit(words, place+distance)
		}
	}
	want := float64(2*wins-2*batchPairs) / math.Sqrt(2*batchPairs)
	near(t, "deviations", measure(t, followedBitLag, words).Value, want, 1e-9)

	// Opposite bits, in the other order.
	c := soundCapture(1, 8, 2*batchWords*streamBits)
	c.plantLag(clue.Row{Order: clue.ByteTopFirst, Words: int64(len(c.words))}, 300, -20)
	near(t, "deviations in half of the bits", measure(t, followedBitLag, c.stream()).Value, 20/math.Sqrt2, 4)
}
