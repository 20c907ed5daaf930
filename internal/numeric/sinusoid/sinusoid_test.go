package sinusoid

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/battery/battery/internal/dev/property"
	"github.com/battery/battery/internal/numeric/bitrow"
)

// regress fits a constant, a cosine and a sine with gonum's least squares.
func regress(t *rapid.T, series []float64, frequency float64) Fit {
	columns := 3
	if frequency == 0.5 {
		columns = 2
	}
	design := mat.NewDense(len(series), columns, nil)
	for time := range series {
		sine, cosine := math.Sincos(2 * math.Pi * frequency * float64(time))
		design.SetRow(time, []float64{1, cosine, sine}[:columns])
	}
	var weights, fitted mat.VecDense
	if err := weights.SolveVec(design, mat.NewVecDense(len(series), series)); err != nil {
		t.Fatal(err)
	}
	fitted.MulVec(design, &weights)
	return Fit{
		Amplitude: mat.Norm(weights.SliceVec(1, columns), 2),
		Squares:   stat.PopVariance(fitted.RawVector().Data, nil) * float64(len(series)),
	}
}

func TestFitsAgreeWithLeastSquares(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		row := bitrow.Row{Len: 64 + random.IntN(rapid.SampledFrom([]int{100, 3000, 20_000, 70_000}).Draw(t, "most"))}
		for range row.Len/bitrow.WordBits + 1 {
			row.Words = append(row.Words, random.Uint64()|random.Uint64())
		}
		numbers := make(Numbers, row.Len)
		for place := range numbers {
			numbers[place] = 2*float64(row.Bit(place)) - 1
		}
		cycle := 1 / float64(row.Len)
		frequency := rapid.SampledFrom([]float64{
			1.5 * cycle, 2*cycle + random.Float64()*0.45, 0.5 - cycle/2, 0.5,
		}).Draw(t, "frequency")
		want := regress(t, numbers, frequency)

		check := func(got Fit, tolerance float64) {
			squaresOff := math.Abs(math.Sqrt(got.Squares) - math.Sqrt(want.Squares))
			amplitudeOff := math.Abs(got.Amplitude-want.Amplitude) / math.Sqrt(cycle)
			if !(squaresOff < tolerance && amplitudeOff < 2*tolerance) {
				t.Fatalf("got %+v, want %+v", got, want)
			}
		}
		check(numbers.Near(frequency).Fit(frequency), 1e-6)
		check(Signs(row).Near(frequency).Fit(frequency), 1e-6)
		check(numbers.Near(frequency-cycle/10).Fit(frequency), 0.02)
	})
}
