package census

import (
	"cmp"
	"math"
	"slices"
)

// MostRecurring is the size of the largest set of recurring keys that is tried.
const MostRecurring = 64

// recurrences are the keys that came more than once.
type recurrences struct {
	// commonest are by falling count.
	commonest []recurrence
	repeated  keyFilter
}

type recurrence struct{ key, count uint64 }

// find adds those among sorted keys.
func (r *recurrences) find(sorted []uint64) {
	for start := 0; start+1 < len(sorted); start++ {
		key := sorted[start]
		if sorted[start+1] != key {
			continue
		}
		end := start + 2
		for end < len(sorted) && sorted[end] == key {
			end++
		}
		r.add(recurrence{key: key, count: uint64(end - start)})
		start = end - 1
	}
}

func (r *recurrences) add(found recurrence) {
	r.repeated.add(found.key)
	at := len(r.commonest)
	for at > 0 && r.commonest[at-1].count < found.count {
		at--
	}
	if at < MostRecurring {
		r.commonest = slices.Insert(r.commonest, at, found)
		r.commonest = r.commonest[:min(len(r.commonest), MostRecurring)]
	}
}

func (r *recurrences) oddest(sample Sample) Oddity {
	ties := make([]tie, len(r.commonest))
	for i, found := range r.commonest {
		ties[i] = tie{count: found.count, values: 1}
	}
	taken, best := sample.bestPrefix(ties, true)
	best.Spans = keysOf(r.commonest[:taken])
	best.Lesser = keysOf(r.commonest[taken:][:len(sample.lesser(ties, taken, true))])
	return best
}

func keysOf(found []recurrence) []Span {
	var keys []Span
	for _, r := range found {
		keys = append(keys, Span{r.key, r.key})
	}
	slices.SortFunc(keys, func(a, b Span) int { return cmp.Compare(a.Low, b.Low) })
	return keys
}

// Pairs returns Few for the disjoint pairs of the surveyed keys, each taken as one key of
// 64 bits. A pair can recur only if both its keys do, which leaves few to sort.
func (s Survey) Pairs(keys Narrow) Oddity {
	const mostSuspects = 1 << 16 // more come only from a fault that so many show as well
	var suspects []uint64
	for i := 1; i < len(keys) && len(suspects) < mostSuspects; i += 2 {
		low, high := uint64(keys[i-1]), uint64(keys[i])
		if s.repeated.mayHold(low) && s.repeated.mayHold(high) {
			suspects = append(suspects, high<<32|low)
		}
	}
	slices.Sort(suspects)
	var recurring recurrences
	recurring.find(suspects)
	return recurring.oddest(Sample{Trials: int64(len(keys) / 2), Top: math.MaxUint64})
}

// filterBits is so many more than the thousand keys that chance repeats that few others share their bits.
const filterBits = 1 << 18

// A keyFilter is a set of keys that knows only their low bits.
type keyFilter [filterBits / 64]uint64

func (f *keyFilter) add(key uint64) { f[key%filterBits/64] |= 1 << (key % 64) }

func (f *keyFilter) mayHold(key uint64) bool { return f[key%filterBits/64]>>(key%64)&1 == 1 }
