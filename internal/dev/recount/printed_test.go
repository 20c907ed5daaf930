package recount

import (
	"math"
	"testing"
)

func TestPrintedNumbersAreHeldToTheirLastDigit(t *testing.T) {
	for _, c := range []struct {
		text       string
		quantities []quantity
		isTrue     bool
	}{
		{"1 in 50.46% of 1,024 words", []quantity{whole(1), percent(0.504649), whole(1024)}, true},
		{"50.46%", []quantity{percent(0.504651)}, false},
		{"x[n-3] - 5*x2 is -0.25", []quantity{whole(3), whole(5), measured(-0.25)}, true},
		{"a correlation of 0.25", []quantity{measured(-0.25)}, false},
		{"2^16 apart, 3.1e-05", []quantity{whole(65536), measured(3.14e-5)}, true},
		{"3.1e-05", []quantity{measured(3.16e-5)}, false},
		{"18446744073709551615", []quantity{whole(uint64(math.MaxUint64))}, true},
		{"18446744073709551614", []quantity{whole(uint64(math.MaxUint64))}, false},
		{"0", []quantity{measured(math.NaN())}, false},
	} {
		if err := prints(c.text, c.quantities...); (err == nil) != c.isTrue {
			t.Errorf("%q, in order: %v", c.text, err)
		}
		if err := printsOnly(c.text, c.quantities...); (err == nil) != c.isTrue {
			t.Errorf("%q, in any order: %v", c.text, err)
		}
	}
}

func TestOrderTellsSwappedNumbers(t *testing.T) {
	const text = "12 times, where 3 are due"
	if printsOnly(text, whole(3), whole(12), whole(7)) != nil || prints(text, whole(3), whole(12)) == nil {
		t.Error("prints alone should mind the order")
	}
}
