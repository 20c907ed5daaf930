package tests

import (
	"strings"
	"testing"
)

func TestPlanesInWords(t *testing.T) {
	for want, family := range map[string]planeFamily{
		// RANDU's 15 planes are the textbook case.
		"triples lie on 15 planes: 9x - 6y + z is a whole number": {c: []int64{9, -6, 1}, whole: true, planes: 15},
		"pairs lie near 4 lines: 3x - y is nearly constant mod 1, to within 0.12": {
			c: []int64{3, -1}, tolerance: 0.12, planes: 4,
		},
		"most 4-tuples lie on 7 planes: x0 + 5*x2 - x3 is constant mod 1, in 80 of 100 cases": {
			c: []int64{1, 0, 5, -1}, near: 80, tuples: 100, planes: 7,
		},
	} {
		if got := family.finding(true).Text; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAFactAboutSingleWordsIsNotCalledPlanes(t *testing.T) {
	words := soundWords(1, 500)
	for i := range words {
		words[i] &= 3 << 30
	}
	got := measure(t, planeSearch{dimensions: 2, precision: fullPrecision}.new, words)
	if got.LogP > -100 || len(got.Findings) > 0 {
		t.Errorf("got %+v, want a failure without a finding", got)
	}
}

func TestWhoFeelsPlanesFollowsFromTheirGap(t *testing.T) {
	const (
		felt     = "Any simulation"
		inDetail = "in fine detail"
		unfelt   = "too close"
	)
	for _, c := range []struct {
		coefficients []int64
		want         string
	}{
		{[]int64{9, -6, 1}, felt},
		{[]int64{1, 2, -3, 1, 1, 2, -1, 4, 1, 1, -2, 1}, felt},
		{[]int64{300, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1}, felt},
		{[]int64{90, 20, -30, 10, 10, 20, -10, 40, 10, 10, -20, 11}, inDetail},
		{[]int64{16807, -1}, unfelt},
	} {
		if got := (planeFamily{c: c.coefficients}).matters(); !strings.Contains(got, c.want) {
			t.Errorf("%v: got %q, want %q", c.coefficients, got, c.want)
		}
	}
}
