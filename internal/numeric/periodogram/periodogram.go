// Package periodogram cuts a row of bits into segments, and adds up their power at
// every frequency. It is built for speed, in float32, with the same results on every
// processor. The tests use it to find the tones and lags that deserve an exact count.
package periodogram

import (
	"iter"
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/kernel"
)

// ShortestSegment is in bits. The length of any segment is this times a power of two.
const ShortestSegment = strips * kernel.Columns

// fairVariance is that of a fair bit.
const fairVariance = 0.25

// A Periodogram holds the power of the latest row that it measured.
type Periodogram struct {
	transform *transform
	// power is in the order of the transform's work.
	power []kernel.Power
	// measured is the number of bits that went in.
	measured int
}

// New returns a periodogram whose segments hold so many bits, or as few more as can be.
// It takes about 9 bytes for each bit of a segment.
func New(bits int) *Periodogram {
	n := stripFor(bits)
	return &Periodogram{transform: newTransform(make([]kernel.Vector, n)), power: make([]kernel.Power, n)}
}

// stripFor returns the length of the strips of a segment that holds so many bits.
func stripFor(bits int) int {
	n := kernel.Columns
	for strips*n < bits {
		n *= 2
	}
	return n
}

// Shorten makes the segments no longer than it takes to hold so many bits, in the same memory.
func (p *Periodogram) Shorten(bits int) {
	if n := stripFor(bits); n < len(p.power) {
		p.transform = newTransform(p.transform.work[:n])
		p.power = p.power[:n]
	}
}

// Segment returns the length of a segment in bits.
func (p *Periodogram) Segment() int { return strips * len(p.power) }

// Measure takes the power of the row's bits less mean. It leaves out the bits of an
// unfinished word, and fills the last segment with zeros.
func (p *Periodogram) Measure(row bitrow.Row, mean float64) {
	clear(p.power)
	words := row.Words[:row.Len/bitrow.WordBits]
	p.measured = len(words) * bitrow.WordBits
	for segment := range slices.Chunk(words, p.Segment()/bitrow.WordBits) {
		p.transform.load(segment, mean)
		p.transform.run(func(start int, coefficients []kernel.Vector) {
			kernel.AddPower(p.power[start:], coefficients)
		})
	}
}

// Power returns the power at the frequency of so many cycles a segment, up to half its
// length, as a multiple of what fair bits have on average.
func (p *Periodogram) Power(cycles int) float64 {
	if cycles%strips >= kernel.Lanes {
		cycles = p.Segment() - cycles
	}
	sum := p.power[p.transform.reversed(cycles/strips)].At[cycles%strips]
	return float64(sum) / (fairVariance * float64(p.measured))
}

// Peaks yields frequencies, in cycles a bit, with their power as Power has it. They are the
// strongest of every 15 neighbouring bins, and all of the slowest. A tone that lies between
// two bins shows in their difference, so the frequencies come in steps of half a bin.
func (p *Periodogram) Peaks() iter.Seq2[float64, float64] {
	// From so many times 30 cycles on, 15 bins are less than a tenth of an octave.
	const slowest = 8

	segment := float64(p.Segment())
	// The difference of two bins weighs the bit at t by 1 - e(t/M), whose square is 2 - 2 cos(2 pi t/M).
	length := float64(p.measured)
	atScale := float32(1 / (fairVariance * length))
	betweenScale := float32(1 / (fairVariance * (2*length - math.Sin(2*math.Pi*length/segment)*segment/math.Pi)))

	return func(yield func(frequency, power float64) bool) {
		for index := range p.power {
			sums := &p.power[index]
			k := p.transform.reversed(index)
			var powers [2*kernel.Lanes - 1]float32
			for lane := range kernel.Lanes - 1 {
				powers[2*lane] = sums.At[lane] * atScale
				powers[2*lane+1] = sums.Between[lane] * betweenScale
			}
			powers[len(powers)-1] = sums.At[kernel.Lanes-1] * atScale

			first, last := 0, len(powers)-1
			if min(k, len(p.power)-k) > slowest {
				first = strongest(powers[:])
				last = first
			}
			for step := first; step <= last; step++ {
				frequency := (float64(strips*k) + float64(step)/2) / segment
				if !yield(min(frequency, 1-frequency), float64(powers[step])) {
					return
				}
			}
		}
	}
}

// strongest returns the index of the greatest power.
func strongest(powers []float32) int {
	// Floats that are not negative sort as their bits do, and the maximum of integers needs no branch.
	var best uint64
	for i, power := range powers {
		best = max(best, uint64(math.Float32bits(power))<<32|uint64(i))
	}
	return int(uint32(best))
}

// Products returns, for each distance from 0 to longest, the sum of the products of the
// bits, less mean, that lie so far apart, each segment being closed to a ring. The unit
// is the variance of a fair bit. The sums are the inverse transform of the power.
func (p *Periodogram) Products(longest int) []float64 {
	t := p.transform
	for k := range t.work {
		t.work[k] = kernel.Vector{Re: p.power[t.reversed(k)].At}
	}
	t.run(func(int, []kernel.Vector) {})

	segment := float64(p.Segment())
	products := make([]float64, longest+1)
	for distance := range products {
		coefficients := &t.work[t.reversed(distance%len(t.work))]
		step := turn(float64(distance) / segment)
		// Horner's rule. The inner lanes also stand for their mirror images.
		sum := coefficients.At(kernel.Lanes - 1)
		for lane := kernel.Lanes - 2; lane > 0; lane-- {
			inner := coefficients.At(lane)
			sum = sum*step + (inner + inner)
		}
		sum = sum*step + coefficients.At(0)
		products[distance] = real(sum) / (fairVariance * segment)
	}
	return products
}
