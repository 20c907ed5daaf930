package tests

import (
	"slices"
	"testing"
)

func TestEveryLapDividesAStride(t *testing.T) {
	for _, c := range []struct{ lap, longest int }{{1, 1}, {6, 240}, {40, 3500}, {128, 12_000}} {
		strides := coveringStrides(c.lap, c.longest)
		for lap := 1; lap <= c.lap; lap++ {
			if !slices.ContainsFunc(strides, func(stride int) bool { return stride%lap == 0 }) {
				t.Errorf("%d divides none of %v", lap, strides)
			}
		}
		if slices.Max(strides) > c.longest || len(strides) > 1+c.lap/3 {
			t.Errorf("the strides for laps up to %d are too long or too many: %v", c.lap, strides)
		}
	}
}
