package variates

import (
	"errors"
	"fmt"
	"math"
)

// ErrBoundViolated is wrapped by the error of a draw that met a density above its bound.
var ErrBoundViolated = errors.New("the bound is violated")

// roundingRoom lets a density touch its bound.
const roundingRoom = 1 + 1e-9

// Rejection is acceptance-rejection. It draws x from propose and then a uniform
// u, and accepts x if u bound envelope(x) <= density(x); otherwise it draws both
// again. envelope is the density of the proposal. The two may as well be the
// masses of discrete laws, and neither need be normalised; if both are, one
// candidate in bound is accepted. See [Source.Acceptance].
func Rejection(density func(x float64) float64, propose Sampler, envelope func(x float64) float64, bound float64) Sampler {
	return func(s *Source) float64 {
		return s.until(func() (float64, bool) {
			x := propose(s)
			height, roof := density(x), bound*envelope(x)
			if !(height >= 0 && height <= roof*roundingRoom) {
				s.Fail(fmt.Errorf("%w: at %v the density is %v, and the bound times the envelope is %v; raise the bound", ErrBoundViolated, x, height, roof))
			}
			return x, s.Float64()*roof < height
		})
	}
}

// RatioOfUniforms is Kinderman and Monahan's method (1977): v/u for a point with
// u^2 <= density(v/u), drawn from the box 0 < u <= uMax, vMin <= v <= vMax. The
// box must bound sqrt density(x) and x sqrt density(x). The density need not be normalised.
func RatioOfUniforms(density func(x float64) float64, uMax, vMin, vMax float64) Sampler {
	return func(s *Source) float64 {
		return s.until(func() (float64, bool) {
			u := uMax * s.Float64()
			x := (vMin + (vMax-vMin)*s.Float64()) / u
			root := math.Sqrt(density(x))
			if !(root <= uMax*roundingRoom) || x*root > vMax*roundingRoom || x*root < vMin*roundingRoom {
				s.Fail(fmt.Errorf("%w: at %v the region reaches u = %v and v = %v, outside the box; widen it", ErrBoundViolated, x, root, x*root))
			}
			return x, u <= root
		})
	}
}
