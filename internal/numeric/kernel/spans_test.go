package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSelectAgreesWithItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 2000 {
		shift := random.IntN(32) // small keys meet the boundaries
		keys := make([]uint32, random.IntN(200))
		for i := range keys {
			keys[i] = random.Uint32() >> shift
		}
		low := random.Uint32() >> shift
		span := min(random.Uint32()>>shift, math.MaxUint32-low)

		const guard = 8
		room := random.IntN(200)
		got, want := make([]uint64, room+guard), make([]uint64, room)
		n := Select(got[:room], keys, low, span)
		if !slices.Equal(got[:n], want[:selectGo(want, keys, low, span)]) || Or(got[room:]) != 0 {
			t.Fatalf("from %d on for %d, %v gives %v", low, span, keys, got)
		}
	}
}

func TestFirstOutsideFindsAWordJustOutside(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	for range 2000 {
		low := 1 + random.Uint64N(math.MaxUint64-1)
		span := random.Uint64N(math.MaxUint64-low) >> random.IntN(64)
		words := make([]uint64, random.IntN(100))
		for i := range words {
			words[i] = low + random.Uint64N(span+1)
		}
		want := random.IntN(len(words) + 1)
		if want < len(words) {
			words[want] = []uint64{low - 1, low + span + 1, 0, math.MaxUint64}[random.IntN(4)]
		}
		if got := FirstOutside(words, low, span); got != want {
			t.Fatalf("from %d on for %d, %v gives %d", low, span, words, got)
		}
	}
}
