package prob

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestSignSumBoundsEverySumByBruteForce(t *testing.T) {
	for _, weights := range [][]float64{{1}, {1, 1}, {1, 1, 1, 1, 1, 1}, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}} {
		sums := []float64{0}
		for _, weight := range weights {
			step := weight / floats.Norm(weights, 2)
			lower := slices.Clone(sums)
			floats.AddConst(-step, lower)
			floats.AddConst(step, sums)
			sums = append(sums, lower...)
		}
		slices.Sort(sums)
		for below, z := range sums {
			exact := float64(len(sums)-below) / float64(len(sums))
			if bound := math.Exp(SignSum(z)); bound < exact-1e-12 {
				t.Errorf("weights %v at %v: the bound %v is below %v", weights, z, bound, exact)
			}
		}
	}
	if got := math.Exp(SignSum(math.Sqrt2)); math.Abs(got-0.25) > 1e-12 {
		t.Errorf("two equal weights are both positive with chance 1/4, not %v", got)
	}
}
