// Package pairing finds the places in a list at which a key comes again.
package pairing

import (
	"math/bits"
	"slices"
)

// A Pair is a place, and the last one before it with the same key.
type Pair struct{ Earlier, Later int32 }

// A Finder is the memory in which pairs are found. The zero value is ready for use.
type Finder struct {
	marks   []marks
	rivals  []int32
	latest  []int32
	results []Pair
}

// marks has two bits for each of 32 slots: whether a key has fallen there, and whether a second has.
type marks struct{ once, twice uint32 }

// spread is 2^64 over the golden ratio, by which a key's top bits come to depend on all of it.
const spread = 0x9E3779B97F4A7C15

// Find returns all pairs, in the order of their later places. They are valid until the next call.
func (f *Finder) Find(keys []uint64) []Pair {
	rivals := f.sift(keys)

	// An open hash table holds the latest place of each key, counted from 1.
	tableBits := bits.Len(uint(len(rivals))) + 1
	f.latest = slices.Grow(f.latest[:0], 1<<tableBits)[:1<<tableBits]
	clear(f.latest)
	f.results = f.results[:0]
	for _, place := range rivals {
		key := keys[place]
		slot := (key ^ key>>32) * spread * spread >> (64 - tableBits)
		for f.latest[slot] != 0 && keys[f.latest[slot]-1] != key {
			slot = (slot + 1) & (1<<tableBits - 1)
		}
		if f.latest[slot] != 0 {
			f.results = append(f.results, Pair{Earlier: f.latest[slot] - 1, Later: place})
		}
		f.latest[slot] = place + 1
	}
	return f.results
}

// sift returns the places whose key shares a slot with another. Most keys come only once,
// and this leaves out seven in eight of those, without a branch and in little memory.
func (f *Finder) sift(keys []uint64) []int32 {
	const leastBits = 5
	slotBits := max(leastBits, bits.Len(uint(8*len(keys)*3/4)))
	shift := uint(64-slotBits) & 63
	table := slices.Grow(f.marks[:0], 1<<slotBits/32)[:1<<slotBits/32]
	f.marks = table
	clear(table)
	for _, key := range keys {
		slot := key * spread >> shift
		cell := &table[slot/32]
		bit := uint32(1) << (slot % 32)
		cell.twice |= cell.once & bit
		cell.once |= bit
	}

	rivals := slices.Grow(f.rivals[:0], len(keys))[:len(keys)]
	f.rivals = rivals
	kept := 0
	for place, key := range keys {
		slot := key * spread >> shift
		rivals[kept] = int32(place)
		kept += int(table[slot/32].twice >> (slot % 32) & 1)
	}
	return rivals[:kept]
}
