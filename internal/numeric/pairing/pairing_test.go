package pairing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/battery/battery/internal/dev/property"
)

func TestPairsAreThoseOfAMap(t *testing.T) {
	var finder Finder
	property.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		keys := make([]uint64, rapid.IntRange(0, 3000).Draw(t, "keys"))
		mask := (uint64(1)<<rapid.IntRange(0, 24).Draw(t, "bits") - 1) << rapid.IntRange(0, 40).Draw(t, "shift")
		latest := map[uint64]int32{}
		var want []Pair
		for i := range keys {
			keys[i] = random.Uint64() & mask
			if earlier, came := latest[keys[i]]; came {
				want = append(want, Pair{Earlier: earlier, Later: int32(i)})
			}
			latest[keys[i]] = int32(i)
		}
		if got := finder.Find(keys); !slices.Equal(got, want) {
			t.Fatalf("%d pairs, want %d", len(got), len(want))
		}
	})
}

func BenchmarkFind(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	keys := make([]uint64, 1<<19)
	for i := range keys {
		keys[i] = random.Uint64() >> 40
	}
	var finder Finder
	for b.Loop() {
		finder.Find(keys)
	}
}
