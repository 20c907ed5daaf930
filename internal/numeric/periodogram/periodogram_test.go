package periodogram

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/battery/battery/internal/numeric/bitrow"
)

func randomRow(words int) bitrow.Row {
	random := rand.New(rand.NewPCG(1, uint64(words)))
	row := bitrow.Row{Words: make([]uint64, words), Len: words * bitrow.WordBits}
	for i := range row.Words {
		row.Words[i] = random.Uint64()
	}
	return row
}

// segmentsOf returns twice the bits less mean, in segments, the last of them filled with zeros.
func segmentsOf(row bitrow.Row, mean float64, length int) [][]float64 {
	values := make([]float64, (row.Len+length-1)/length*length)
	for place := range row.Len {
		values[place] = 2 * (float64(row.Bit(place)) - mean)
	}
	return slices.Collect(slices.Chunk(values, length))
}

// Strips of an odd and an even power of two, within and beyond a leaf.
func forEachSize(t *testing.T, check func(p *Periodogram, length int, segments [][]float64)) {
	t.Helper()
	const mean = 0.47
	for doublings := range 6 {
		for _, share := range []float64{0.3, 1, 2.71} {
			p := New(ShortestSegment << 5)
			p.Shorten(ShortestSegment << doublings)
			row := randomRow(int(share * float64(p.Segment()) / bitrow.WordBits))
			p.Measure(row, mean)
			check(p, row.Len, segmentsOf(row, mean, p.Segment()))
		}
	}
}

func TestPowerAgreesWithGonum(t *testing.T) {
	forEachSize(t, func(p *Periodogram, length int, segments [][]float64) {
		want := make([]float64, p.Segment()/2+1)
		for _, segment := range segments {
			for cycles, z := range fourier.NewFFT(len(segment)).Coefficients(nil, segment) {
				want[cycles] += real(z*cmplx.Conj(z)) / float64(length)
			}
		}
		for cycles := range want {
			got := p.Power(float64(cycles) / float64(p.Segment()))
			if !(math.Abs(got-want[cycles]) < 1e-5*(1+want[cycles])) {
				t.Fatalf("%d bits, %d cycles in %d: power %v, want %v", length, cycles, p.Segment(), got, want[cycles])
			}
		}
	})
}

func TestProductsAgreeWithPlainSums(t *testing.T) {
	forEachSize(t, func(p *Periodogram, length int, segments [][]float64) {
		products := p.Products(p.Segment() / 2)
		for distance := 0; distance < len(products); distance += 1 + distance/3 {
			want := 0.0
			for _, segment := range segments {
				for place, value := range segment {
					want += value * segment[(place+distance)%len(segment)]
				}
			}
			if !(math.Abs(products[distance]-want) < 1e-3*math.Sqrt(float64(length))) {
				t.Fatalf("%d bits, distance %d: %v, want %v", length, distance, products[distance], want)
			}
		}
	})
}

func TestAToneKeepsMostOfItsPowerWhereverItLies(t *testing.T) {
	p := New(ShortestSegment << 3)
	segment := float64(p.Segment())
	for cycles := 3000.0; cycles < 3031; cycles += 0.125 {
		row := bitrow.Row{Words: make([]uint64, 2*p.Segment()/bitrow.WordBits), Len: 2 * p.Segment()}
		for place := range row.Len {
			if math.Cos(2*math.Pi*cycles*float64(place)/segment+1) > 0 {
				row.Words[place/bitrow.WordBits] |= 1 << (place % bitrow.WordBits)
			}
		}
		p.Measure(row, 0.5)

		var where, highest float64
		for frequency, power := range p.Peaks() {
			if !(math.Abs(power-p.Power(frequency)) < 1e-3*(1+power)) {
				t.Fatalf("the peak at %v has %v, and the power there is %v", frequency, power, p.Power(frequency))
			}
			if power > highest {
				where, highest = frequency*segment, power
			}
		}
		// The fundamental of a square wave has the amplitude 4/pi.
		kept := highest / (4 / (math.Pi * math.Pi) * segment)
		if math.Abs(where-cycles) > 0.4 || kept < 0.7 || kept > 1.15 {
			t.Errorf("%v cycles: a peak at %v, with %.2f of the power", cycles, where, kept)
		}
	}
}

func BenchmarkMeasure(b *testing.B) {
	row := randomRow(12 << 17)
	for name, doublings := range map[string]int{"short segments": 7, "long segments": 11} {
		b.Run(name, func(b *testing.B) {
			p := New(ShortestSegment << doublings)
			b.SetBytes(int64(row.Len / 8))
			for b.Loop() {
				p.Measure(row, 0.5)
			}
		})
	}
}
