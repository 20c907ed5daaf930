package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFieldTableCountsEachValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, shift := range []uint{0, 1, 16, 31, 48} {
		var table FieldTable
		want := make([]uint64, 1<<16)
		for range 50 {
			// Few bits make the counts wrap around.
			mask := random.Uint64() & random.Uint64() & random.Uint64()
			words := make([]uint64, random.IntN(5000))
			for i := range words {
				words[i] = random.Uint64() & mask
				want[words[i]>>shift%(1<<16)]++
			}
			table.Count(words, shift)
		}
		if !slices.Equal(table.Counts(), want) {
			t.Errorf("the counts from bit %d are wrong", shift)
		}
	}
}
