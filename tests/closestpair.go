package tests

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/numeric/sorting"
)

// Statistics: n points fall in a square or cube of side 1, and d is the distance
// of the closest pair. T is n(n-1)/2 times the volume of a ball of radius d.
// Reported are the sum of T over s samples, and its least value.
//
// Law: opposite faces are joined, which removes the edge effect that Diehard
// ignores. Each of the n(n-1)/2 pairs then lies within d with a chance equal to
// the ball's volume, and any two pairs are independent. The number of such
// pairs is nearly Poisson, and is 0 with chance e^-T. So T is exponential with
// mean 1, as is s times its least value, and the sum is gamma with shape s.
//
// Holds: three pairs that form a triangle are not independent. That error is of
// relative size T/n and makes the upper tail lighter than the one used; the test
// stops at 2^14 samples, before it shows in the mean. The points lie on a grid
// of 2^-32, so half a grid cell's diagonal is added to d, and the lower tail
// holds down to equal points. T is capped at 40.
//
// Origin: Marsaglia, Diehard; L'Ecuyer, Cordeau and Simard, "Close-point spatial
// tests", 2000.
func minimumDistance() Test {
	return Test{
		Name:     "minimum-distance",
		Class:    Statistical,
		Summary:  "the closest two of 8,000 points in a square are as close as chance puts them",
		Measures: "Finds the closest pair among 8,000 points in a square, sample after sample. Its squared distance is exponential.",
		Meaning:  "The closest points in the plane are too close or too far apart, so geometric simulations see too many or too few near misses.",
	}
}

// randomSpheres is minimumDistance in three dimensions.
func randomSpheres() Test {
	return Test{
		Name:     "random-spheres",
		Class:    Statistical,
		Summary:  "the closest two of 4,000 points in a cube are as close as chance puts them",
		Measures: "Finds the smallest sphere around one of 4,000 points in a cube that reaches another. Its volume is exponential.",
		Meaning:  "The closest points in space are too close or too far apart, which can distort particle and other three-dimensional simulations.",
	}
}

const (
	// mostPairSamples stops the test before the error from triangles shows.
	mostPairSamples = 1 << 14
	// largestPairVolume caps T, and so the distance that is searched. A sound
	// source exceeds it with chance e^-40, or 4e-18.
	largestPairVolume = 40
	// mostNeighbours bounds the points that each is compared with, which keeps
	// the test fast on a source that piles its points up. A sound source has 43
	// within reach along x on average, and this many with chance below 1e-100.
	mostNeighbours = 256
)

// closestPair takes samples of so many points in 2 or 3 dimensions.
type closestPair struct {
	points     int
	dimensions int
}

func (c closestPair) new(Shape) Accumulator {
	pairs := float64(c.points) * float64(c.points-1) / 2
	gridCell := math.Ldexp(1, -32*c.dimensions)
	return &closePairs{
		samples:    gatherer[uint32]{size: c.points * c.dimensions},
		dimensions: c.dimensions,
		scale:      pairs * unitBallVolume(float64(c.dimensions)) * gridCell,
		least:      math.Inf(1),
	}
}

func unitBallVolume(dimensions float64) float64 {
	return math.Pow(math.Pi, dimensions/2) / math.Gamma(dimensions/2+1)
}

// A gridPoint has words as its coordinates, so that their differences wrap
// around the joined faces. In the square, z is 0.
type gridPoint struct{ x, y, z uint32 }

type closePairs struct {
	samples    gatherer[uint32]
	dimensions int
	scale      float64 // T is scale times d^dimensions, with d in steps of the grid

	count float64 // of samples
	sum   float64 // of T
	least float64 // of T

	order  []uint64    // each point's x, above the place of its first word
	points []gridPoint // by rising x, and then the first mostNeighbours again
	sorter sorting.Sorter
}

// Needs is one sample.
func (c *closePairs) Needs() int64 { return int64(c.samples.size) }

func (c *closePairs) Feed(block Block) {
	c.samples.one(block.Uniform, func(words []uint32) {
		if c.count >= mostPairSamples {
			return
		}
		t := c.volume(words)
		c.count++
		c.sum += t
		c.least = min(c.least, t)
	})
}

// volume returns T for one sample.
func (c *closePairs) volume(words []uint32) float64 {
	dimensions := float64(c.dimensions)
	reach := math.Pow(largestPairVolume/c.scale, 1/dimensions)
	halfDiagonal := math.Sqrt(dimensions) / 2

	c.sortByX(words)
	distance := c.leastDistance(reach) + halfDiagonal
	return c.scale * math.Pow(distance, dimensions)
}

// sortByX sets c.points from the words of a sample.
func (c *closePairs) sortByX(words []uint32) {
	c.order = c.order[:0]
	for place := 0; place < len(words); place += c.dimensions {
		c.order = append(c.order, uint64(words[place])<<32|uint64(place))
	}
	c.sorter.Sort(c.order, 64)

	c.points = c.points[:0]
	for _, key := range c.order {
		place := uint32(key)
		point := gridPoint{x: uint32(key >> 32), y: words[place+1]}
		if c.dimensions == 3 {
			point.z = words[place+2]
		}
		c.points = append(c.points, point)
	}
	// The first points follow the last across the joined faces.
	c.points = append(c.points, c.points[:mostNeighbours]...)
}

// leastDistance returns the distance of the closest pair, or reach if none is
// closer. It compares each point with those that follow it within reach along x.
func (c *closePairs) leastDistance(reach float64) float64 {
	within := uint32(reach)
	for i, p := range c.points[:len(c.order)] {
		lowestY := p.y - within
		followers := c.points[i+1:][:mostNeighbours]
		for j := range followers {
			q := &followers[j]
			if q.x-p.x > within {
				break
			}
			// A y below lowestY wraps around, so one comparison covers both sides.
			if q.y-lowestY > 2*within {
				continue
			}

			x := float64(q.x - p.x)
			y := float64(int32(q.y - p.y))
			z := float64(int32(q.z - p.z))
			squared := x*x + y*y + z*z
			if squared < reach*reach {
				reach = math.Sqrt(squared)
				within = uint32(reach)
				lowestY = p.y - within
			}
		}
	}
	return reach
}

func (c *closePairs) Statistics() []Statistic {
	return slices.Concat(
		named("sum", fromTails(c.sum, prob.Gamma(c.sum, c.count), true)),
		named("least", fromTails(c.least, prob.Gamma(c.least*c.count, 1), true)),
	)
}
