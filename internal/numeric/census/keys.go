package census

import (
	"math"

	"github.com/battery/battery/internal/numeric/kernel"
)

// Keys are a sample that is held whole, in any order.
type Keys interface {
	// Len returns the number of keys.
	Len() int
	// Gather fills dst with the keys in a span, less its Low, until dst is full. It
	// returns their number.
	Gather(dst []uint64, span Span) int
}

// Narrow are keys of up to 32 bits.
type Narrow []uint32

// Len returns the number of keys.
func (k Narrow) Len() int { return len(k) }

// Gather is as [Keys] says. The span must start within 32 bits.
func (k Narrow) Gather(dst []uint64, span Span) int {
	return kernel.Select(dst, k, uint32(span.Low), uint32(min(span.High, math.MaxUint32)-span.Low))
}

// Wide are keys of up to 64 bits, each as its low half and then its high one.
type Wide []uint32

// Len returns the number of keys.
func (k Wide) Len() int { return len(k) / 2 }

// Gather is as [Keys] says.
func (k Wide) Gather(dst []uint64, span Span) int {
	n := 0
	for i := 1; i < len(k) && n < len(dst); i += 2 {
		// Every key is stored, and most are overwritten: a jump on them could not be predicted.
		key := uint64(k[i-1]) | uint64(k[i])<<32
		dst[n] = key - span.Low
		step := 0
		if span.Holds(key) {
			step = 1
		}
		n += step
	}
	return n
}
