package sliced

import (
	"slices"

	"github.com/battery/battery/internal/numeric/kernel"
)

// keyBytes is the most bytes that a key can have.
const keyBytes = 3

// A Spectrum is the memory in which all xors of a set of bits are counted at once.
// The zero value is ready for use.
type Spectrum struct {
	counts []uint8 // all 0 between calls
	sums   []int16
	bytes  [keyBytes][8][]uint64
	zeros  []uint64
}

// Of returns a sum for each subset, but the empty one, of up to 24 offsets, which is indexed by a bit for each.
// The sum is the number of places in tiles where the xor of those bits is 0, less the
// number where it is 1. It is valid until the next call.
//
// Narrow numbers are what makes this fast. A sum beyond 2^15 is cut off there, and may
// disturb others. So may a value that the bits take at 256 places or more.
func (s *Spectrum) Of(tiles []*Tile, offsets []int) []int16 {
	s.prepare(tiles[0].Length, 1<<len(offsets))
	for _, tile := range tiles {
		for phase := 0; phase < 64; phase += tile.Step {
			s.count(tile, phase, offsets)
		}
	}
	// Taking off the mean changes only the sum of the empty subset, which would overflow.
	mean := len(tiles) * tiles[0].Places() >> len(offsets)
	kernel.Drain(s.sums, s.counts, uint8(mean))
	kernel.Walsh(s.sums)
	return s.sums
}

func (s *Spectrum) prepare(length, keys int) {
	s.counts = slices.Grow(s.counts[:0], keys)[:keys]
	s.sums = slices.Grow(s.sums[:0], keys)[:keys]
	if len(s.zeros) == length {
		return
	}
	s.zeros = make([]uint64, length)
	// The gap keeps the rows from competing for the same lines of the cache.
	const gap = 8
	memory := make([]uint64, keyBytes*8*(length+gap))
	for b := range s.bytes {
		for i := range s.bytes[b] {
			s.bytes[b][i] = memory[:length]
			memory = memory[length+gap:]
		}
	}
}

// count turns each eight rows into one byte of the keys, and counts those.
func (s *Spectrum) count(tile *Tile, phase int, offsets []int) {
	for b := range s.bytes {
		var rows [8][]uint64
		for i := range rows {
			rows[i] = s.zeros
			if 8*b+i < len(offsets) {
				rows[i] = tile.row(phase + offsets[8*b+i])
			}
		}
		kernel.Flip(&s.bytes[b], &rows, 1)
	}
	for i := range 8 {
		kernel.CountKeys(s.counts, s.bytes[0][i], s.bytes[1][i], s.bytes[2][i])
	}
}
