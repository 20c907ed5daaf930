package clue

import (
	"math/bits"
	"math/rand/v2"
	"testing"
)

func TestOnesSurviveMergingAndAnyBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	words := make([]uint64, 5*mostSegments*firstSegment+7)
	for i := range words {
		words[i] = random.Uint64() >> 24
	}
	ones := NewOnes(40)
	for rest := words; len(rest) > 0; {
		taken := min(len(rest), random.IntN(3000))
		ones.Add(rest[:taken])
		rest = rest[taken:]
	}
	if len(ones.Counts) > mostSegments || len(ones.Counts) < mostSegments/2 {
		t.Fatalf("%d segments", len(ones.Counts))
	}

	for _, line := range Lines(40) {
		var want int64
		before := ones.Before(line.Mask)
		for segment := range ones.Counts {
			for _, word := range words[ones.Start(segment):ones.Start(segment+1)] {
				want += int64(bits.OnesCount64(word & line.Mask))
			}
			if before[segment+1] != want {
				t.Fatalf("%+v has %d ones through segment %d, not %d", line, want, segment, before[segment+1])
			}
		}
	}
}
