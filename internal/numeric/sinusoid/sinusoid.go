// Package sinusoid fits a constant and a sine wave to a long series by least squares.
// One pass over the series serves all frequencies near a given one.
package sinusoid

import (
	"math"
	"math/cmplx"
)

// pieces is the most parts of a series that are summed apart. At a frequency that makes c
// more cycles in the whole series, the phase within one of p pieces is off by up to pi c / p.
const pieces = 1024

// A Series is a sequence of numbers, at the times 0, 1, 2 and on.
type Series interface {
	// Near returns the sums for fits at this frequency, in cycles a step, and close to it.
	Near(frequency float64) Sums
}

// Sums has the Fourier sums of the pieces of a series, at one frequency.
type Sums struct {
	frequency float64
	length    int
	total     float64
	// pieces has the sum of x[t] exp(-2 pi i frequency t) over every pieceLength steps.
	pieces      []complex128
	pieceLength int
}

// A Fit is the wave that fits a series best, among those of one frequency.
type Fit struct {
	Frequency, Amplitude float64
	// Squares is the sum of squares that the wave explains, beyond the constant. It is the
	// squared length of the series' projection on a plane, or at the frequency 1/2 on a line.
	Squares float64
}

// turn returns exp(-2 pi i x).
func turn(x float64) complex128 { return cmplx.Rect(1, -2*math.Pi*(x-math.Round(x))) }

// Fit fits a wave of a frequency above 0 and up to 1/2. It is exact at that of the sums.
func (s Sums) Fit(frequency float64) Fit {
	offset := frequency - s.frequency
	step := turn(offset * float64(s.pieceLength))
	var sum complex128
	for i := len(s.pieces) - 1; i >= 0; i-- {
		sum = sum*step + s.pieces[i]
	}
	sum *= turn(offset * float64(s.pieceLength-1) / 2)

	n := float64(s.length)
	if frequency == 0.5 {
		alternating := float64(s.length % 2) // the sum of 1, -1, 1, ...
		product := real(sum) - s.total*alternating/n
		norm := n - alternating/n
		return Fit{Frequency: frequency, Amplitude: math.Abs(product) / norm, Squares: product * product / norm}
	}

	// With time counted from the middle, the sine is orthogonal to the cosine and the constant.
	sum *= turn(-frequency * (n - 1) / 2)
	cosines := sumOfCosines(frequency, n)
	doubled := sumOfCosines(2*frequency, n)
	cosineProduct := real(sum) - s.total*cosines/n
	cosine := cosineProduct / ((n+doubled)/2 - cosines*cosines/n)
	sine := imag(sum) / ((n - doubled) / 2)
	return Fit{
		Frequency: frequency,
		Amplitude: math.Hypot(cosine, sine),
		Squares:   cosine*cosineProduct + sine*imag(sum),
	}
}

// sumOfCosines returns the sum of cos(2 pi frequency t) over n times around 0: Dirichlet's kernel.
func sumOfCosines(frequency, n float64) float64 {
	return imag(turn(frequency*n/2)) / imag(turn(frequency/2))
}
