package periodogram

import (
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/kernel"
)

// A segment of M = 30 n bits is cut into 30 strips of n, and laid as 30 rows. With
// e(x) = exp(-2 pi i x), its coefficient at the frequency (r + 30 k) / M is
//
//	sum over t < n of e(k t / n) e(r t / M) (sum over s < 30 of e(r s / 30) x[s n + t]).
//
// The inner sum depends on the 30 bits of column t, and comes from tables. The outer
// one is a transform of length n, the same for every r. Since the bits are real, r from
// 0 to 15 gives all frequencies or their mirror images, and these are the 16 lanes of
// a vector. So no step moves numbers from one lane to another.

const (
	strips = kernel.Groups * kernel.GroupBits
	// leafVectors is the most that fit the fastest cache: 32 KiB.
	leafVectors = 256
)

// A transform holds the tables and the memory for segments of one length.
type transform struct {
	lookup *kernel.Lookup
	// turns has e(r t / M) for every t at which a call of the lookup starts.
	turns    []kernel.Vector
	twiddles []kernel.Twiddle
	work     []kernel.Vector
}

// turn returns e(x).
func turn(x float64) complex128 { return cmplx.Rect(1, -2*math.Pi*x) }

// turnsByLane returns e(r x) in each lane r.
func turnsByLane(x float64) kernel.Vector {
	var v kernel.Vector
	for lane := range kernel.Lanes {
		v.Set(lane, turn(float64(lane)*x))
	}
	return v
}

func newTransform(work []kernel.Vector) *transform {
	n := len(work)
	t := &transform{
		lookup:   &kernel.Lookup{},
		turns:    make([]kernel.Vector, n/kernel.Columns),
		twiddles: make([]kernel.Twiddle, n/4),
		work:     work,
	}
	for strip := range strips {
		// The values of a group whose highest one is this strip's.
		sums := &t.lookup.Sums[strip/kernel.GroupBits]
		highest := 1 << (strip % kernel.GroupBits)
		term := turnsByLane(float64(strip) / strips)
		for rest := range highest {
			for lane := range kernel.Lanes {
				sums[highest+rest].Set(lane, sums[rest].At(lane)+term.At(lane))
			}
		}
	}

	segment := float64(strips * n)
	for i := range t.lookup.Turns {
		t.lookup.Turns[i] = turnsByLane(float64(i) / segment)
	}
	for i := range t.turns {
		t.turns[i] = turnsByLane(float64(i*kernel.Columns) / segment)
	}
	for block := range t.twiddles {
		w := turn(float64(t.reversed(4*block)) / float64(n))
		t.twiddles[block] = kernel.Twiddle{complex64(w), complex64(w * w), complex64(w * w * w)}
	}
	return t
}

// reversed returns the k whose coefficient ends up at an index of work, and the other way round.
func (t *transform) reversed(index int) int {
	return int(bits.Reverse64(uint64(index)) >> (bits.LeadingZeros64(uint64(len(t.work))) + 1))
}

// load fills work with the terms of the outer sum, for the bits of words less mean.
// If the words are too few for a segment, zeros follow.
func (t *transform) load(words []uint64, mean float64) {
	stripWords := len(t.turns)
	var start kernel.Vector
	present := -1
	for i := range stripWords {
		var rows [32]uint64
		count := 0
		for at := i; at < len(words); at += stripWords {
			rows[count] = words[at]
			count++
		}
		if count != present {
			present = count
			start = constantColumn(present, -mean)
		}

		var columns [bitrow.WordBits]uint32
		kernel.Transpose(&columns, &rows)
		t.lookup.Apply((*[kernel.Columns]kernel.Vector)(t.work[i*kernel.Columns:]), &columns, &start, &t.turns[i])
	}
}

// constantColumn returns the inner sum of a column whose first so many strips have this value.
func constantColumn(count int, value float64) kernel.Vector {
	var v kernel.Vector
	for lane := range kernel.Lanes {
		var sum complex128
		term := complex(value, 0)
		step := turn(float64(lane) / strips)
		for range count {
			sum += term
			term *= step
		}
		v.Set(lane, sum)
	}
	return v
}

// run does the outer sum on work. It calls use with each finished stretch, while that is
// still in the cache, and the index at which the stretch starts.
func (t *transform) run(use func(start int, coefficients []kernel.Vector)) {
	n := len(t.work)
	isPowerOfFour := bits.TrailingZeros(uint(n))%2 == 0
	if isPowerOfFour {
		t.split(n, 0, use)
		return
	}
	kernel.SplitInTwo(t.work[:n/2], t.work[n/2:])
	t.split(n/2, 0, use)
	t.split(n/2, 1, use)
}

// split finishes one of the blocks of this size. Taken as a polynomial, a block is the
// whole modulo z^size - w^4, and each step takes it modulo the four factors of that.
func (t *transform) split(size, block int, use func(int, []kernel.Vector)) {
	data := t.work[block*size:][:size]
	if size <= leafVectors {
		for parts := 1; parts < size; parts *= 4 {
			kernel.SplitInFour(data, t.twiddles[block*parts:][:parts])
		}
		use(block*size, data)
		return
	}
	kernel.SplitInFour(data, t.twiddles[block:][:1])
	for quarter := range 4 {
		t.split(size/4, 4*block+quarter, use)
	}
}
