package variates

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// The classic samplers, built from the general methods.

func normalMethods() []method {
	return []method{
		ready("distuv", ziggurat),
		{"box-muller", func() (Sampler, error) { return boxMuller(), nil }},
		ready("rejection", normalByRejection()),
		ready("ratio-of-uniforms", RatioOfUniforms(bell, 1, -math.Sqrt(2/math.E), math.Sqrt(2/math.E))),
	}
}

func ziggurat(s *Source) float64 { return distuv.Normal{Sigma: 1, Src: s}.Rand() }

func bell(x float64) float64 { return math.Exp(-x * x / 2) }

func standardExponential(s *Source) float64 { return -math.Log(1 - s.Float64()) }

// inTurn gives out the coordinates of each point one after the other.
func inTurn(dimensions int, point func(s *Source, coordinates []float64)) Sampler {
	coordinates, next := make([]float64, dimensions), 0
	return func(s *Source) float64 {
		if next == 0 {
			point(s, coordinates)
		}
		x := coordinates[next]
		if next++; next == dimensions {
			next = 0
		}
		return x
	}
}

// atRandomAngle sets a point at this distance from the origin.
func atRandomAngle(s *Source, radius float64, point []float64) {
	sin, cos := math.Sincos(2 * math.Pi * s.Float64())
	point[0], point[1] = radius*cos, radius*sin
}

func boxMuller() Sampler {
	return inTurn(2, func(s *Source, pair []float64) { atRandomAngle(s, math.Sqrt(-2*math.Log(s.Float64())), pair) })
}

// normalByRejection takes the size from Exp(1), with bound sqrt(2e/pi), and then a sign.
func normalByRejection() Sampler {
	size := Rejection(func(x float64) float64 { return math.Sqrt(2/math.Pi) * bell(x) },
		standardExponential, func(x float64) float64 { return math.Exp(-x) }, math.Sqrt(2*math.E/math.Pi))
	return func(s *Source) float64 { return math.Copysign(size(s), s.Float64()-0.5) }
}

func one(float64) float64 { return 1 }

// gammaByRejection proposes from the exponential with the same mean, where the
// ratio of the densities peaks at x = shape. Below shape 1 it has no bound, and
// a variate of shape+1 times u^(1/shape) serves (Stuart, 1962).
func gammaByRejection(shape float64) Sampler {
	if shape < 1 {
		larger := gammaByRejection(shape + 1)
		return func(s *Source) float64 { return larger(s) * math.Pow(s.Float64(), 1/shape) }
	}
	// As a ratio to the envelope, scaled to a peak of 1, it cannot overflow.
	ratio := func(x float64) float64 { return math.Exp((shape - 1) * (math.Log(x/shape) + 1 - x/shape)) }
	return Rejection(ratio, func(s *Source) float64 { return shape * standardExponential(s) }, one, 1)
}

// betaByRejection proposes from the uniform, under the density at its mode. An
// unbounded density takes Jöhnk's (1964) pairs instead.
func betaByRejection(a, b float64) Sampler {
	if a < 1 || b < 1 {
		return func(s *Source) float64 {
			return s.until(func() (float64, bool) {
				logX, logY := math.Log(s.Float64())/a, math.Log(s.Float64())/b
				return 1 / (1 + math.Exp(logY-logX)), math.Exp(logX)+math.Exp(logY) <= 1
			})
		}
	}
	law, bound := distuv.Beta{Alpha: a, Beta: b}, max(a, b)
	if a > 1 && b > 1 {
		bound = law.Prob(law.Mode())
	}
	return Rejection(law.Prob, (*Source).Float64, one, bound)
}

func sumOfSquares(s *Source, df float64) (sum float64) {
	for range int(df) {
		z := ziggurat(s)
		sum += z * z
	}
	return sum
}

func fromNormals(sampler Sampler, dfs ...float64) method {
	return method{"normals", func() (Sampler, error) {
		for _, df := range dfs {
			if df != math.Floor(df) || df > 1e5 {
				return nil, fmt.Errorf("the method normals needs whole degrees of freedom up to 1e5, not %v: choose another", df)
			}
		}
		return sampler, nil
	}}
}
