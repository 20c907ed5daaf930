package variates

import (
	"errors"
	"math"
	"slices"
)

// Inverse is the inverse transform with a quantile function in closed form.
func Inverse(quantile func(p float64) float64) Sampler {
	return func(s *Source) float64 { return quantile(s.Float64()) }
}

// NumericalInverse is the inverse transform for a continuous distribution
// function on the interval from low to high, which may be infinite.
func NumericalInverse(cdf func(x float64) float64, low, high float64) Sampler {
	// A table of quantiles leaves each draw only a few steps.
	const cells = 256
	edges := []float64{0: low, cells: high}
	for i := 1; i < cells; i++ {
		edges[i] = solve(cdf, float64(i)/cells, edges[i-1], high)
	}
	return func(s *Source) float64 {
		u := s.Float64()
		return solve(cdf, u, edges[int(u*cells)], edges[int(u*cells)+1])
	}
}

// ordered maps floats to integers in the same order, and is its own inverse.
func ordered(bits int64) int64 { return bits ^ int64(uint64(bits>>63)>>1) }

// between halves the floats from low to high, so that 64 steps find any.
func between(low, high float64) float64 {
	a, b := ordered(int64(math.Float64bits(low))), ordered(int64(math.Float64bits(high)))
	return math.Float64frombits(uint64(ordered(a>>1 + b>>1 + a&b&1)))
}

// solve returns where cdf reaches p: by the secant through the last two points
// while that stays in the bracket, and else, or every sixth step, by halving.
func solve(cdf func(float64) float64, p, low, high float64) float64 {
	low, high = max(low, -math.MaxFloat64), min(high, math.MaxFloat64)
	older, olderMiss, last, lastMiss := low, cdf(low)-p, high, cdf(high)-p
	for step := 1; ; step++ {
		x := last - lastMiss*(last-older)/(lastMiss-olderMiss)
		if !(x > low && x < high) || step%6 == 0 {
			if x = between(low, high); !(x > low && x < high) {
				return high
			}
		}
		miss := cdf(x) - p
		switch {
		case math.Abs(miss) <= 1e-14*p:
			return x
		case miss < 0:
			low = x
		default:
			high = x
		}
		older, olderMiss, last, lastMiss = last, lastMiss, x, miss
	}
}

// SearchFromMedian is the inverse transform on the whole numbers. It starts at
// median, where the distribution function is cdf, and walks outwards by the
// masses, which keeps it short and free of underflow at any mean. Sums once made
// are kept. The last 1e-11 of each tail is lost to their rounding.
func SearchFromMedian(mass func(k int64) float64, median int64, cdf float64) Sampler {
	const lost, longest = 1e-11, 1 << 24
	// above[i] is P(X <= median+i), and below[i] is P(X >= median-i).
	above, below := []float64{cdf}, []float64{1 - cdf + mass(median)}
	return func(s *Source) float64 {
		u, sums, direction := min(max(s.Float64(), lost), 1-lost), &above, int64(1)
		if u <= cdf {
			u, sums, direction = 1-u, &below, -1
		}
		for n := len(*sums); !((*sums)[n-1] >= u); n++ {
			if n == longest {
				s.Fail(errors.New("the masses do not add up to 1 within 2^24 steps of the median: check them and the distribution function"))
				return math.NaN()
			}
			*sums = append(*sums, (*sums)[n-1]+mass(median+direction*int64(n)))
		}
		steps := 0
		for steps < 8 && (*sums)[steps] < u {
			steps++
		}
		if steps == 8 {
			steps, _ = slices.BinarySearch(*sums, u)
		}
		return float64(median + direction*int64(steps))
	}
}

// Steps is the inverse transform for a density that is heights[i] from edges[i]
// to edges[i+1]. The heights need not be normalised.
func Steps(edges, heights []float64) (Sampler, error) {
	areas, err := stepAreas(edges, heights)
	if err != nil {
		return nil, err
	}
	return func(s *Source) float64 {
		area := s.Float64() * areas[len(heights)]
		after, _ := slices.BinarySearch(areas, area)
		return edges[after-1] + (area-areas[after-1])/heights[after-1]
	}, nil
}

// stepAreas returns the area to the left of each edge.
func stepAreas(edges, heights []float64) ([]float64, error) {
	if len(edges) != len(heights)+1 {
		return nil, errors.New("steps need one edge more than heights")
	}
	areas := make([]float64, len(edges))
	for i, height := range heights {
		if !(edges[i+1] > edges[i]) {
			return nil, errors.New("the edges of steps must rise")
		}
		areas[i+1] = areas[i] + height*(edges[i+1]-edges[i])
	}
	_, err := totalOf(heights)
	return areas, err
}
