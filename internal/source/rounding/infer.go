package rounding

import (
	"math"
	"slices"
)

// plainEvidence is the logarithm of the odds at which a coincidence is ruled out:
// about 20,000 to 1. A wrong guess below it would make too little difference to show.
const plainEvidence = 10

// mostExamined bounds the work of inferring. So many values show every digit and bit.
const mostExamined = 1 << 13

// Infer returns the roundings that values show. stored is the type in which they came.
func Infer(values []float64, stored Float) Model {
	different := examined(values)
	m := Model{decimals: decimalsOf(different)}
	for _, narrow := range narrowFloats() {
		if candidate, fits := m.through(narrow, different, narrow == stored); fits {
			return candidate
		}
	}
	return m
}

// examined returns different finite values in rising order: the first ones, and
// the least and the largest in size, which alone may show the limits of a format.
func examined(values []float64) []float64 {
	isFinite := func(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
	var chosen []float64
	least, largest := math.Inf(1), 0.0
	for i, x := range values {
		size := math.Abs(x)
		if !isFinite(x) || (i >= mostExamined && (size == 0 || size >= least) && size <= largest) {
			continue
		}
		chosen = append(chosen, x)
		largest = max(largest, size)
		if size > 0 {
			least = min(least, size)
		}
	}
	slices.Sort(chosen)
	return slices.Compact(chosen)
}

func decimalsOf(different []float64) *decimals {
	// Arithmetic such as 7 * 0.01 leaves noise in the last two digits of a double.
	// Without them, a real double has 12 digits or fewer once in a thousand times.
	const noiseless, clearlyFewer = 15, 12

	denoised := func(x float64) float64 { return toDigits(x, noiseless) }
	written := countDecimals(different, DoubleDigits, asWritten)
	if written != nil && written.digits <= clearlyFewer {
		return written
	}
	if quiet := countDecimals(different, clearlyFewer, denoised); quiet != nil {
		return quiet
	}
	if written == nil || written.digits < DoubleDigits {
		return written
	}
	// A fixed number of places leaves large values all their digits, and small ones few.
	places := math.Pow10(-written.places)
	if coarseness(different, func(float64) float64 { return places }, Model{}) < plainEvidence {
		return nil
	}
	return written
}

// coarseness returns the logarithm of the odds against values of m all lying on the
// points of a coarser spacing by chance.
func coarseness(different []float64, spacing func(x float64) float64, m Model) float64 {
	sum := 0.0
	for _, x := range different {
		if x != 0 {
			sum += max(0, math.Log(spacing(x)/m.Spacing(x)))
		}
	}
	return sum
}

// through returns the model in which the values were narrow floats before they got
// their decimals, if they show that. isKnown says that the file names the type.
func (m Model) through(narrow Float, different []float64, isKnown bool) (Model, bool) {
	if len(different) > 0 && max(-different[0], different[len(different)-1]) >= narrow.overflow() {
		return m, false
	}
	if !isKnown && coarseness(different, narrow.Spacing, m) < plainEvidence {
		return m, false
	}

	// A half-precision float is often widened to a float32 to be printed.
	single := Float32()
	isExact := func(x float64) bool {
		return narrow.holds(x) || (narrow.holds(single.nearest(x)) && single.shortest(x) == x)
	}
	isShortest := func(x float64) bool { return narrow.shortest(x) == x }
	if all(different, isExact) || all(different, isShortest) {
		return Model{narrow: narrow, decimals: decimalsBefore(narrow, different)}, true
	}

	if m.decimals == nil {
		m.decimals = countDecimals(different, DoubleDigits, asWritten)
	}
	m.narrow = narrow
	for _, direction := range []Direction{Nearest, Down, TowardZero, Up} {
		m.direction = direction
		if all(different, m.canGive) {
			return m, true
		}
	}
	return Model{}, false
}

// decimalsBefore returns the decimals to which values were rounded before they were
// stored as narrow floats, or nil.
func decimalsBefore(narrow Float, different []float64) *decimals {
	d := countDecimals(different, DoubleDigits, narrow.shortest)
	if d == nil {
		return nil
	}
	// Decimals that are hardly coarser than the floats would fit any floats.
	const clearlyCoarser = 4
	step := func(x float64) float64 { return d.step(math.Abs(x)) / clearlyCoarser }
	if coarseness(different, step, Model{narrow: narrow}) < plainEvidence {
		return nil
	}
	return d
}

func asWritten(x float64) float64 { return x }

// canGive reports whether any number would be stored as x.
func (m Model) canGive(x float64) bool {
	from, to := m.exactInterval(x)
	return from < to
}

func all(values []float64, is func(x float64) bool) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return !is(x) })
}
