package tests

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// This file chooses the contexts of the test contexts. They depend on no word of the stream.
//
// A context takes a run of neighbouring bits from each of a few words, since carries and
// products tie a bit to those just below it. The first contexts take the same run from each word,
// and the later ones take runs at random, for generators that rotate.

// A contextKey has a mask for each column of windows.before.
type contextKey []uint64

// A run is some neighbouring bits of a word. It may go round the word's end.
type run struct{ first, length int }

// contextKeys returns up to count different contexts.
func contextKeys(w *windows, count int, seed uint64) []contextKey {
	// A longer context tells more about what follows, and leaves fewer pairs. With m windows,
	// 2^k pairs are left by 2 log m - 1 - k bits beside the filter.
	filterBits := bits.OnesCount64(w.filter)
	logWindows := bits.Len(uint(w.room)) - 1
	var lengths []int
	for _, logPairs := range []int{logWindows - 4, logWindows - 8} {
		lengths = append(lengths, filterBits+2*logWindows-1-logPairs)
	}

	var keys []contextKey
	add := func(runs []run) {
		key := w.keyOf(runs)
		if !slices.ContainsFunc(keys, func(other contextKey) bool { return slices.Equal(key, other) }) {
			keys = append(keys, key)
		}
	}
	for _, length := range lengths {
		for _, words := range []int{3, 4, 2, 1, 5, 8} {
			if words <= w.wordsBefore() && length <= words*w.size.own {
				add(w.evenRuns(words, length))
			}
		}
	}
	random := rand.New(rand.NewPCG(seed, w.filter))
	for i := len(keys); i < count; i++ {
		add(w.randomRuns(random, lengths[i%len(lengths)]))
	}
	return keys[:min(count, len(keys))]
}

// evenRuns shares length bits evenly among so many words, the newest first, and puts
// each run where the filter lies: at one end of the word or in its middle.
func (w *windows) evenRuns(words, length int) []run {
	runs := make([]run, words)
	runs[0].length = bits.OnesCount64(w.filter)
	for range length - runs[0].length {
		shortest := 0
		for i := range runs {
			if runs[i].length < runs[shortest].length {
				shortest = i
			}
		}
		runs[shortest].length++
	}
	for i := range runs {
		runs[i].first = w.besideFilter(runs[i].length)
	}
	return runs
}

// besideFilter returns the first bit of a run that lies in the word as the filter does.
func (w *windows) besideFilter(length int) int {
	switch {
	case w.filter&1 == 1:
		return 0
	case bits.Len64(w.filter) == w.size.own:
		return w.size.own - length
	default:
		return (w.size.own - length) / 2
	}
}

func (w *windows) randomRuns(random *rand.Rand, length int) []run {
	const longestPiece = 10 // bits that go to one word at a time, so that the runs differ in length
	own := w.size.own
	spans := []int{2, 3, 3, 3, 4, 4, 5, 8}
	words := min(w.wordsBefore(), max(spans[random.IntN(len(spans))], length/own+1))
	runs := make([]run, words)
	runs[0].length = bits.OnesCount64(w.filter)
	for left := min(length, words*own) - runs[0].length; left > 0; {
		r := &runs[random.IntN(words)]
		piece := min(left, own-r.length, 1+random.IntN(longestPiece))
		r.length += piece
		left -= piece
	}

	runs[0].first = w.besideFilter(runs[0].length)
	for i := 1; i < words; i++ {
		starts := []int{0, own - runs[i].length, random.IntN(own), random.IntN(own)}
		runs[i].first = starts[random.IntN(len(starts))]
	}
	return runs
}

// keyOf takes a run for each word before a place, the newest first, and adds the filter.
func (w *windows) keyOf(runs []run) contextKey {
	key := make(contextKey, len(w.before))
	for i, r := range runs {
		mask := lowMask(r.length)<<r.first | lowMask(r.length)>>(w.size.own-r.first)
		if i == 0 {
			mask |= w.filter
		}
		at := (w.wordsBefore() - 1 - i) * w.size.bits
		key[at/64] |= mask & lowMask(w.size.own) << (at % 64)
	}
	return key
}

// terms returns the context's bits, in words -1, -2 and so on.
func (k contextKey) terms(size wordSize) []Term {
	var offsets []int
	for i, mask := range k {
		for _, position := range onesOf(mask) {
			offsets = append(offsets, 64*i+position)
		}
	}
	terms := termsOf(offsets, size)
	for i := range terms {
		terms[i].Word -= len(k) * size.lanes()
	}
	return terms
}
