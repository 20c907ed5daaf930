package rounding

import (
	"bytes"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/text/spell"
)

// DoubleDigits is how many significant digits tell any two doubles apart.
const DoubleDigits = 17

// decimals says which digits the values have. Zeros at the end of a number do
// not count, since they may be padding.
type decimals struct {
	// digits is the most significant digits in any value, and places the most
	// after the point. A format such as %g limits the first, and %f the second.
	digits, places int
	// fewestPlaces is what the largest value would have with all the digits.
	fewestPlaces int
	// steps has the unit of the last digit in each power of ten, from leastDecade up.
	steps []float64
}

// The powers of ten of the least and the largest double.
const leastDecade, largestDecade = -324, 308

// fewestInDecade different values all lack a last digit once in 10^12 times.
const fewestInDecade = 12

// countDecimals takes different finite values, and returns nil if one has more than mostDigits.
func countDecimals(values []float64, mostDigits int, written func(x float64) float64) *decimals {
	d := &decimals{places: math.MinInt}
	byDecade := map[int]int{}
	counts := map[int]int{}
	var buffer []byte
	for _, x := range values {
		if x == 0 {
			continue
		}
		buffer = strconv.AppendFloat(buffer[:0], math.Abs(written(x)), 'e', -1, 64)
		mantissa, exponent, _ := bytes.Cut(buffer, []byte("e"))
		decade, _ := strconv.Atoi(string(exponent))
		digits := max(1, len(mantissa)-len("."))
		if digits > mostDigits {
			return nil
		}

		places := digits - 1 - decade
		d.digits = max(d.digits, digits)
		d.places = max(d.places, places)
		if counts[decade] == 0 || places > byDecade[decade] {
			byDecade[decade] = places
		}
		counts[decade]++
	}
	if d.digits == 0 {
		return nil
	}
	if len(values) < fewestInDecade {
		d.places = max(d.places, 0) // so few may well be round numbers by chance
		d.digits = DoubleDigits - 1
	}
	d.fewestPlaces = d.digits - 1 - slices.Max(slices.Collect(maps.Keys(counts)))
	for decade, count := range counts {
		if count < fewestInDecade {
			delete(byDecade, decade)
		}
	}
	d.setSteps(byDecade)
	return d
}

// setSteps takes the most places in each power of ten with enough values to tell.
// That serves formats that limit neither digits nor places: a spreadsheet fills a column.
func (d *decimals) setSteps(byDecade map[int]int) {
	for decade := leastDecade; decade <= largestDecade; decade++ {
		places, known := byDecade[decade]
		if !known {
			places = min(d.places, d.digits-1-decade)
		}
		d.steps = append(d.steps, math.Pow10(-places))
	}
}

// step returns the unit of the last digit of a value of this size.
func (d *decimals) step(size float64) float64 {
	if !(size > 0) {
		return math.Pow10(-d.places)
	}
	return d.steps[min(max(decadeOf(size), leastDecade), largestDecade)-leastDecade]
}

// decadeOf returns the exponent of the largest power of ten up to size.
func decadeOf(size float64) int {
	_, exponent := math.Frexp(size)
	decade := int(math.Floor(float64(exponent) * (math.Ln2 / math.Ln10)))
	if size < math.Pow10(decade) {
		decade--
	}
	return decade
}

func (d *decimals) String() string {
	if d.fewestPlaces < d.places && d.digits < DoubleDigits {
		return spell.Plural(d.digits, "significant digit")
	}
	if d.places <= 0 {
		return "steps of " + strconv.FormatFloat(math.Pow10(-d.places), 'g', -1, 64)
	}
	return spell.Plural(d.places, "decimal place")
}

// toDigits rounds x to so many significant digits.
func toDigits(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}
