package picture

import (
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// oddStretch shows a bad start or a stall by position. Those can be wrong in many ways,
// so it tries the share of all ones, of each bit's, and of repeated words.
func oddStretch(e evidence.Evidence, named stretch) *tests.Picture {
	// The share of all ones is the easiest to read. Another must be this much further out to replace it.
	const clearlyBetter = 1.5

	if named.length() == e.Words {
		return nil
	}
	plainest, rivals := talliesFor(e, named)
	strongest := plainest.strength(named) * clearlyBetter
	for _, t := range rivals {
		if deviations := t.strength(named); deviations > strongest {
			plainest = t
			strongest = deviations
		}
	}
	return aroundStretch(plainest, named, e.Words)
}

func talliesFor(e evidence.Evidence, named stretch) (usual tally, rivals []tally) {
	if distance := repeatDistance(e.Kept, named); distance > 0 {
		rivals = append(rivals, repeats(e.Kept, distance))
	}
	if !e.Range.PowerOfTwo() {
		return upperHalf(e.Kept), rivals
	}
	for _, line := range clue.Lines(e.Range.Width()) {
		rivals = append(rivals, onesTally(e, line.Mask, named))
	}
	return onesTally(e, e.Range.Max-e.Range.Min, named), rivals
}

// repeatDistance returns the distance at which most of a stretch's words come again, or 0.
// It looks at groups of words that fill 32 bits, which seldom meet by chance.
func repeatDistance(kept *evidence.Kept, named stretch) int64 {
	const (
		groupBits = 32
		// mostSearched words keep the table of groups within a few megabytes.
		mostSearched = 1 << 18
	)
	width := kept.Range().Width()
	groupWords := (groupBits + width - 1) / width

	lastSeen := map[uint64]int64{}
	votes := map[int64]int{}
	var group uint64
	var best int64
	for place := named.start; place < min(named.end, kept.Len(), named.start+mostSearched); place++ {
		group = (group<<width | kept.At(place)) & (1<<(groupWords*width) - 1)
		if earlier, seen := lastSeen[group]; seen {
			distance := place - earlier
			votes[distance]++
			if votes[distance] > votes[best] {
				best = distance
			}
		}
		lastSeen[group] = place
	}
	return best
}
