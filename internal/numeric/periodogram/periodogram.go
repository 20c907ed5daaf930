// Package periodogram cuts a row of bits into segments, and adds up their power at
// every frequency. It is built for speed, in float32, with the same results on every
// processor. The tests use it to find the tones and lags that deserve an exact count.
package periodogram

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/kernel"
)

// ShortestSegment is in bits. The length of any segment is this times a power of two.
const ShortestSegment = strips * kernel.Columns

// PeakChance is small enough to pass over most of the noise, and large enough to leave
// a peak in nearly every quarter of an octave.
const PeakChance = 0.01

// fairVariance is that of a fair bit.
const fairVariance = 0.25

// A Periodogram holds the power of the latest row that it measured.
type Periodogram struct {
	transform *transform
	// power is in the order of the transform's work.
	power []kernel.Power
	// These are the means of the two kinds of power, for fair bits.
	meanAt, meanBetween float64
	// segments is the number that were measured, and at least 1.
	segments float64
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
	for segment := range slices.Chunk(words, p.Segment()/bitrow.WordBits) {
		p.transform.load(segment, mean)
		p.transform.run(func(start int, coefficients []kernel.Vector) {
			kernel.AddPower(p.power[start:], coefficients)
		})
	}

	length := float64(len(words) * bitrow.WordBits)
	segment := float64(p.Segment())
	p.segments = max(1, length/segment)
	p.meanAt = fairVariance * length
	// The difference of two bins weighs the bit at t by 1 - e(t/M), whose square is 2 - 2 cos(2 pi t/M).
	p.meanBetween = fairVariance * (2*length - math.Sin(2*math.Pi*length/segment)*segment/math.Pi)
}

// Power returns the power at a frequency between -1 and 1, in cycles a bit, as a multiple of what
// fair bits have on average. The frequency is rounded to half a bin: a tone that lies between
// two bins shows in their difference.
func (p *Periodogram) Power(frequency float64) float64 {
	const halvesInVector = 2 * strips
	all := 2 * p.Segment()
	halves := int(math.Round(math.Abs(frequency)*float64(all))) % all
	if halves%halvesInVector > strips {
		halves = all - halves
	}
	sums := &p.power[p.transform.reversed(halves/halvesInVector)]
	lane := halves % halvesInVector / 2
	if halves%2 == 1 {
		return float64(sums.Between[lane]) / p.meanBetween
	}
	return float64(sums.At[lane]) / p.meanAt
}

// Peaks yields frequencies, in cycles a bit, with their power as Power has it: the slowest
// 2,000 bins, and of the others those that noise reaches with chance PeakChance at most.
func (p *Periodogram) Peaks() iter.Seq2[float64, float64] {
	const slowest = 2000 / strips

	floor := distuv.Gamma{Alpha: p.segments, Beta: p.segments}.Quantile(1 - PeakChance)
	segment := float64(p.Segment())
	return func(yield func(frequency, power float64) bool) {
		for index := range p.power {
			k := p.transform.reversed(index)
			least := floor
			if min(k, len(p.power)-k) <= slowest {
				least = 0
			}
			// yieldLanes yields the sums above the least. The first is at so many cycles.
			yieldLanes := func(sums []float32, mean, cycles float64) bool {
				leastSum := float32(least * mean)
				for lane, sum := range sums {
					if sum <= leastSum {
						continue
					}
					frequency := (cycles + float64(lane)) / segment
					if !yield(min(frequency, 1-frequency), float64(sum)/mean) {
						return false
					}
				}
				return true
			}
			sums := &p.power[index]
			first := float64(strips * k)
			if !yieldLanes(sums.At[:], p.meanAt, first) {
				return
			}
			if !yieldLanes(sums.Between[:kernel.Lanes-1], p.meanBetween, first+0.5) {
				return
			}
		}
	}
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
