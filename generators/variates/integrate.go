package variates

import (
	"fmt"
	"math"
)

// Integrate estimates the integral of f from a to b by Monte Carlo with n
// points, and returns the standard error too. b may be +Inf, which is reached by
// x = a + u/(1-u).
func Integrate(s *Source, f func(x float64) float64, a, b float64, n int) (estimate, standardError float64, err error) {
	if n < 2 || !(a <= b) || math.IsInf(a, 0) {
		return 0, 0, fmt.Errorf("cannot integrate from %v to %v with %d points: give a finite start, an end that is no less, and two points or more", a, b, n)
	}
	term := func(s *Source) float64 { return f(a+(b-a)*s.Float64()) * (b - a) }
	if math.IsInf(b, 1) {
		term = func(s *Source) float64 {
			u := s.Float64()
			return f(a+u/(1-u)) / ((1 - u) * (1 - u))
		}
	}
	squares := 0.0 // about the running mean, as in Welford's method
	for i := range n {
		y, err := s.Draw(term)
		if err != nil {
			return 0, 0, err
		}
		if math.IsNaN(y) || math.IsInf(y, 0) {
			return 0, 0, fmt.Errorf("the integrand gave %v: it must be finite inside the interval", y)
		}
		step := y - estimate
		estimate += step / float64(i+1)
		squares += step * (y - estimate)
	}
	return estimate, math.Sqrt(squares / float64(n-1) / float64(n)), nil
}
