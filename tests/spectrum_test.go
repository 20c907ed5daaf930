package tests

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/internal/dev/property"
	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/periodogram"
	"github.com/battery/battery/internal/numeric/sinusoid"
)

// signs returns the bits of a row as 1 and -1.
func (c capture) signs(row clue.Row) []float64 {
	signs := slices.Repeat([]float64{-1}, c.length(row))
	for place := range signs {
		if c.at(row, place) {
			signs[place] = 1
		}
	}
	return signs
}

// slowWave regresses a series on a constant, a cosine and a sine. It returns the root of
// the explained sum of squares, and the amplitude.
func slowWave(series []float64, period float64) (deviations, amplitude float64) {
	design := mat.NewDense(len(series), 3, nil)
	for time := range series {
		sine, cosine := math.Sincos(2 * math.Pi * float64(time) / period)
		design.SetRow(time, []float64{1, cosine, sine})
	}
	var weights, fitted mat.VecDense
	if weights.SolveVec(design, mat.NewVecDense(len(series), series)) != nil {
		return math.NaN(), math.NaN()
	}
	fitted.MulVec(design, &weights)
	squares := stat.PopVariance(fitted.RawVector().Data, nil) * float64(len(series))
	return math.Sqrt(squares), math.Hypot(weights.AtVec(1), weights.AtVec(2))
}

// slowToneStatistic tries the points of the grid around a period, for a series with periods from shortest on.
func slowToneStatistic(series []float64, period float64, shortest int) Statistic {
	count := 5 * len(series) / shortest
	steps := float64(count * shortest)
	var best Statistic
	for rank := int(steps/period) - 1; rank <= int(steps/period)+2; rank++ {
		if r, _ := slowWave(series, steps/float64(rank)); r > best.Value {
			best = Statistic{Value: r, LogP: math.Log(4.463453*searchPrice(rank, count)) - r*r/2}
		}
	}
	return best
}

func TestSpectrumFindsAPlantedToneInEveryLayout(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		width := rapid.SampledFrom([]int{1, 2, 5, 8, 12, 16, 24, 32, 47, 64}).Draw(t, "width")
		c := soundCapture(rapid.Uint64().Draw(t, "seed"), width, 600*max(width, 8))
		layouts := layoutsOf(c.shape())
		index := c.IntN(len(layouts))
		row := layouts[index].of(len(c.words))
		length := float64(c.length(row))
		period := 2.05 * math.Pow(length/2/2.05, c.Float64())
		c.plantTone(row, period, 16)

		statistics, set := c.examine(anyTone, c.stream())
		tone := set.Tones[index]
		if tone.Row != row || math.Abs(length/tone.Period-length/period) > 0.25 {
			t.Fatalf("got %+v, want the period %v in %+v", tone, period, row)
		}
		signs := c.signs(row)
		if _, amplitude := slowWave(signs, tone.Period); !(math.Abs(tone.Amplitude/(amplitude/2)-1) < 1e-3) {
			t.Fatalf("got %+v, want the amplitude %v", tone, amplitude/2)
		}
		// Two points of the grid can be so close that either is taken.
		got, want := statistics[index], slowToneStatistic(signs, tone.Period, 2)
		if !(got.Value < want.Value+1e-6 && got.Value > want.Value-0.05 && math.Abs(got.LogP-want.LogP) < 1) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func TestSpectrumOverSeveralSegments(t *testing.T) {
	c := soundCapture(1, 32, 5*longSegment/2)
	row := clue.Row{Order: clue.ByteTopFirst, Words: int64(len(c.words))}
	amplitude := c.plantTone(row, 5.3, 14)
	statistics, set := c.examine(anyTone, c.stream())
	near(t, "deviations", statistics[1].Value, 14, 4)
	near(t, "period", set.Tones[1].Period, 5.3, 1e-6)
	near(t, "amplitude", set.Tones[1].Amplitude/amplitude, 1, 0.3)
}

func TestMirrorPeaksFindATopFirstToneOverSeveralSegments(t *testing.T) {
	for _, width := range []int{2, 8, 19, 64} {
		for _, period := range []float64{2.1, 3.7, 4 * float64(width), 1000} {
			c := soundCapture(1, width, 6*periodogram.ShortestSegment<<4)
			c.plantTone(clue.Row{Order: clue.WordTopFirst, Words: int64(len(c.words))}, period, 16)
			var row bitrow.Row
			row.Append(c.stream())

			lowFirst := newSurvey(periodogram.New(periodogram.ShortestSegment<<4), row)
			found := lowFirst.propose(lowFirst.mirrorPeaks(width))
			isTone := func(frequency float64) bool { return math.Abs(frequency-1/period) <= found.reach }
			if !slices.ContainsFunc(found.proposed[:fittedTones], isTone) {
				t.Errorf("width %d: %v is not among %v", width, 1/period, found.proposed[:fittedTones])
			}
		}
	}
}

func TestSpectrumAtAPeriodOfTwo(t *testing.T) {
	c := soundCapture(1, 1, 20_000)
	row := clue.Row{Order: clue.LowFirst, Words: int64(len(c.words))}
	c.overrule(row, 0.1, func(place int) bool { return place%2 == 0 })
	statistics, set := c.examine(anyTone, c.stream())
	near(t, "deviations", statistics[0].Value, 0.1*math.Sqrt(20_000), 4)
	near(t, "period", set.Tones[0].Period, 2, 1e-4)
	near(t, "amplitude", set.Tones[0].Amplitude, 0.05, 0.015)
}

func TestSpectrumCurveAgreesWithLeastSquares(t *testing.T) {
	c := soundCapture(1, 1, 30_000)
	row := clue.Row{Order: clue.LowFirst, Words: int64(len(c.words))}
	c.overrule(row, 0.1, func(int) bool { return true }) // a bias must not show
	c.plantTone(row, 123.4, 12)
	statistics, set := c.examine(anyTone, c.stream())

	curve := set.Spectra[0]
	signs := c.signs(row)
	for i, period := range curve.X {
		want, _ := slowWave(signs, period)
		near(t, "deviations", curve.Y[i], want, 0.01)
		if isTone := math.Abs(period-123.4) < 1; isTone != (curve.Y[i] > curve.Bound) {
			t.Errorf("%v deviations at the period %v, with the bound %v", curve.Y[i], period, curve.Bound)
		}
	}
	if !slices.IsSorted(curve.X) || len(curve.X) < 40 {
		t.Errorf("periods %v", curve.X)
	}
	want := slowToneStatistic(signs, 123.4, 2)
	near(t, "value", statistics[0].Value, want.Value, 1e-6)
	near(t, "ln p", statistics[0].LogP, want.LogP, 1e-5)
}

func TestToneBoundHoldsOverEveryRowOfSigns(t *testing.T) {
	const length = 14
	for _, frequency := range []float64{1.5 / length, 0.25, 1 / math.Pi, 0.5} {
		squares := make([]float64, 1<<length)
		for row := range squares {
			signs := make(sinusoid.Numbers, length)
			for place := range signs {
				signs[place] = float64(row>>place&1*2 - 1)
			}
			squares[row] = signs.Near(frequency).Fit(frequency).Squares
		}
		slices.Sort(squares)
		for i, square := range squares {
			if tail := 1 - float64(i)/float64(len(squares)); tail > signsOverNormal*math.Exp(-square/2) {
				t.Fatalf("frequency %v: a share of %v has r^2 >= %v", frequency, tail, square)
			}
		}
	}
}

// longCapture is so long that its cells have doubled twice, to 2048 bits.
func longCapture() (capture, clue.Row) {
	c := soundCapture(1, 64, 2*mostToneCells*toneUnit*streamBits+100_000)
	return c, clue.Row{Order: clue.LowFirst, Words: int64(len(c.words))}
}

func TestSlowTonesAgreeWithLeastSquaresOnCells(t *testing.T) {
	const period, cellWords = 9000.0, 32
	c, row := longCapture()
	amplitude := c.plantTone(row, period, 100)
	var cells []float64
	for start := 0; start+cellWords <= len(c.words); start += cellWords {
		ones := 0
		for _, word := range c.words[start : start+cellWords] {
			ones += bits.OnesCount64(word)
		}
		cells = append(cells, float64(2*ones-2048)/math.Sqrt(2048))
	}

	statistics, set := c.examine(slowTones, c.stream())
	want := slowToneStatistic(cells, period/2048, 4)
	near(t, "value", statistics[0].Value, want.Value, 1e-6)
	near(t, "ln p", statistics[0].LogP, want.LogP, 1e-4)
	near(t, "period", set.Tones[0].Period, period, 0.02)
	near(t, "amplitude", set.Tones[0].Amplitude/amplitude, 1, 0.04)
	near(t, "words", float64(set.Tones[0].Words), float64(len(cells)*cellWords), 0)
	near(t, "top of the curve", slices.Max(set.Spectra[0].Y), want.Value, 0.01)
}

func TestAToneFasterThanTheCellsGivesNoFalsePeriod(t *testing.T) {
	for _, cyclesInCell := range []float64{0.8, 2.2} {
		c, row := longCapture()
		c.plantTone(row, 2048/cyclesInCell, 200)
		statistics, set := c.examine(slowTones, c.stream())
		if statistics[0].LogP > failingLogP || len(set.Tones)+len(set.Spectra) > 0 {
			t.Errorf("%v cycles in a cell: %+v with %+v", cyclesInCell, statistics, set.Tones)
		}
	}
}

func TestSummedTonesAgreeWithGonum(t *testing.T) {
	words := take(faulty.Warbling(7.3, 0.006), batchWords+5)
	transform := fourier.NewFFT(shortSegment)
	sums := make([]float64, shortSegment/2)
	signs := make([]float64, shortSegment)
	for segment := range batchSegments {
		for place := range signs {
			signs[place] = float64(2*streamBit(words, segment*shortSegment+place) - 1)
		}
		for cycles, z := range transform.Coefficients(nil, signs)[:len(sums)] {
			sums[cycles] += (real(z)*real(z) + imag(z)*imag(z)) / shortSegment
		}
	}

	summed := fed[*summedPower](summedTones, words)
	for i, sum := range summed.sums {
		near(t, "power", sum/sums[i+1], 1, powerRounding)
	}
	tail := distuv.ChiSquared{K: 2 * batchSegments}.Survival(2 * slices.Max(sums[1:]))
	near(t, "ln p", summed.Statistics()[0].LogP, math.Log(4.463453*tail*float64(len(sums)-1)), 0.01)
}
