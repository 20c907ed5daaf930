package rounding

import (
	"math"
	"strconv"
)

// A Float is a type of binary floating-point number.
type Float struct {
	Name string
	// Bits is the number of significant bits.
	Bits int
	// The least positive number is 2^least, and all numbers are below 2^limit.
	least, limit int
}

// Float64 is IEEE 754's binary64.
func Float64() Float { return Float{Name: "float64", Bits: 53, least: -1074, limit: 1024} }

// Float32 is IEEE 754's binary32.
func Float32() Float { return Float{Name: "float32", Bits: 24, least: -149, limit: 128} }

// Float16 is IEEE 754's binary16.
func Float16() Float { return Float{Name: "float16", Bits: 11, least: -24, limit: 16} }

// BFloat16 is the upper half of a float32.
func BFloat16() Float { return Float{Name: "bfloat16", Bits: 8, least: -133, limit: 128} }

// narrowFloats returns the types below a double, the one with the fewest bits first.
func narrowFloats() []Float { return []Float{BFloat16(), Float16(), Float32()} }

// IsHalf reports whether the type takes 16 bits.
func (f Float) IsHalf() bool { return f.Bits < Float32().Bits }

// Spacing returns the distance from x to the next float further from 0.
func (f Float) Spacing(x float64) float64 {
	if x == 0 {
		return math.Ldexp(1, f.least)
	}
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, max(exponent-f.Bits, f.least))
}

// overflow returns the size from which numbers round to infinity.
func (f Float) overflow() float64 {
	return min(math.MaxFloat64, math.Ldexp(1-math.Ldexp(1, -f.Bits-1), f.limit))
}

func (f Float) nearest(x float64) float64 {
	spacing := f.Spacing(x)
	return math.RoundToEven(x/spacing) * spacing
}

// holds reports whether x is a number of this type.
func (f Float) holds(x float64) bool { return f.nearest(x) == x && math.Abs(x) < f.overflow() }

// edge returns the least number that is stored as a float of x or more.
func (f Float) edge(x float64, direction Direction) float64 {
	spacing := f.Spacing(x)
	above := math.Ceil(x/spacing) * spacing
	below := above - f.Spacing(math.Nextafter(above, math.Inf(-1)))
	switch {
	case direction == Nearest:
		return (below + above) / 2
	case above > 0:
		return above
	}
	return below
}

// interval returns all that is stored as the float nearest to x.
func (f Float) interval(x float64, direction Direction) (from, to float64) {
	stored := f.nearest(x)
	return f.edge(stored, direction), f.edge(math.Nextafter(stored, math.Inf(1)), direction)
}

// shortest returns the decimal with the fewest digits that identifies the float
// nearest to x, which is how most languages print one.
func (f Float) shortest(x float64) float64 {
	stored := f.nearest(x)
	if f == Float32() {
		parsed, _ := strconv.ParseFloat(strconv.FormatFloat(stored, 'e', -1, 32), 64)
		return parsed
	}
	for digits := 1; digits < DoubleDigits; digits++ {
		if decimal := toDigits(stored, digits); f.nearest(decimal) == stored {
			return decimal
		}
	}
	return stored
}
