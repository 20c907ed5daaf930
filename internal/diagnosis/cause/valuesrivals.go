package cause

import (
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
	"github.com/battery/battery/internal/numeric/kernel"
)

// Nearly any fault makes some values odd. This file knows the faults that are better
// told in other words.

// hasBetterRival reports whether the odd values only follow from another fault.
func (v *oddValues) hasBetterRival(values markedValues, hits []int32) bool {
	return v.areOneRun(values, hits) || v.areReplayed(values, hits) || v.followFromBits(values, hits)
}

// followFromBiasWithLag reports whether those two explain as much together. Each makes some
// values odd, and the odd values of both may gain more than either does alone.
func (v *oddValues) followFromBiasWithLag(e evidence.Evidence) bool {
	gain := gainOfBiasWithLag(e)
	// Two shares tell more than a list that is too long to be written out.
	const preference = 2
	if len(v.spans) > mostValuesInText {
		gain *= preference
	}
	return gain > max(0, v.gain)
}

// gainOfBiasWithLag is that of a lag in all bits, and of their bias if they have one. Without a lag it is 0.
func gainOfBiasWithLag(e evidence.Evidence) float64 {
	if e.Clues.Ones == nil {
		return 0
	}
	bias := newTrack(e, allBitsOf(e.Clues.Ones)).lean(0, e.Clues.Ones.Words)
	// A bias alone makes bits equal this often.
	share := bias.ones.share()
	due := share*share + (1-share)*(1-share)
	most := 0.0
	for _, c := range e.Clues.Lags {
		if c.Order != "" && due < 1 {
			equal := tally{hits: c.Equal, trials: c.Pairs}
			most = max(most, equal.evidenceAgainst(due)-lagPrice(c.Distance))
		}
	}
	if most == 0 {
		return 0
	}
	return max(0, bias.gain) + most
}

// areTooMany reports whether the values are no short list, as those of a cycle are not.
func (v *oddValues) areTooMany(values keptValues) bool {
	// A converter may lack many codes, but a cycle lacks most.
	const mostRareShare = 1.0 / 16
	if len(v.spans) < census.MostRecurring || values.top <= 0xFF {
		return false
	}
	return v.common || float64(len(v.spans)) > mostRareShare*values.sample().Size()
}

// areOneRun reports whether nearly all of the excess is one run of equal words.
func (v *oddValues) areOneRun(values markedValues, hits []int32) bool {
	const nearlyAll = 0.8
	if values.isPairs || v.place.frame != nil {
		return false
	}
	start, end := longestEqualWords(values.words)
	if end-start < 2 {
		return false
	}

	search := placeSearch{Sample: values.sample(), values: sizeOfSpans(v.spans), common: v.common, hits: hits}
	excessIn := func(place valuePlace) float64 {
		return float64(search.hitsIn(place)) - float64(place.end-place.start)*search.Chance(search.values)
	}
	all := v.place
	if all.end == 0 {
		all.end = search.Trials
	}
	run := valuePlace{start: max(all.start, values.inWords(start)), end: min(all.end, values.inWords(end))}
	return run.start < run.end && excessIn(run)/excessIn(all) > nearlyAll
}

func longestEqualWords(words *evidence.Kept) (start, end int64) {
	var from int64
	for place := int64(1); place < words.Len(); place++ {
		if words.At(place) != words.At(from) {
			from = place
		} else if place+1-from > end-start {
			start, end = from, place+1
		}
	}
	return start, end
}

// areReplayed reports whether the values are wide, and come in a row or make up the whole
// stream: a stretch of it then comes again.
func (v *oddValues) areReplayed(values markedValues, hits []int32) bool {
	const (
		narrowest = 1 << 16 // fewer values meet in a row by chance
		// A longer pattern is a block that is replayed, and no word that recurs.
		longestPatternBits = 64
	)
	if !v.common || len(v.spans) < 2 {
		return false
	}
	trials := values.sample().Trials
	if values.top < narrowest {
		return values.piece.Bits > 0 && int64(len(hits)) == trials && isCycle(values.words)
	}
	inRow := 0
	for i := 1; i < len(hits); i++ {
		if hits[i] == hits[i-1]+1 {
			inRow++
		}
	}
	patternBits := len(v.spans) * max(values.piece.Bits, values.words.Range().Width())
	isAll := int64(len(hits)) == trials
	// In rows of two or more, at least half of the hits follow another.
	return isAll || patternBits > longestPatternBits && v.place.frame == nil && 2*inRow >= len(hits)
}

// isCycle reports whether the words repeat for good, with a short period.
func isCycle(words *evidence.Kept) bool {
	const longest = 1 << 10
	n := words.Len()
	for period := int64(1); period <= min(longest, n/2); period++ {
		place := period
		for place < n && words.At(place) == words.At(place-period) {
			place++
		}
		if place == n {
			return true
		}
	}
	return false
}

// followFromBits reports whether bits that are each biased or dead, and independent,
// explain as much in the same words.
func (v *oddValues) followFromBits(values markedValues, hits []int32) bool {
	const (
		// A bit counts for what it gains beyond bitCost, and naming the bits takes choiceCost.
		bitCost, choiceCost = 2, 4
		// leastGain is beyond what sound bits reach.
		leastGain = 10
		// In fewer words, a bit may stand still by chance.
		fewestForDead = 32
	)
	words := values.words
	if !words.Range().PowerOfTwo() || v.place.frame != nil {
		return false
	}
	search := placeSearch{Sample: values.sample(), values: sizeOfSpans(v.spans), common: v.common, hits: hits}
	place := valuePlace{end: search.Trials}
	if v.place.end > 0 {
		place = v.place
		start, _ := values.wordsOf(place.start)
		_, end := values.wordsOf(place.end - 1)
		words = words.Part(start, end)
	}

	ofBits := -float64(choiceCost)
	coin := census.Sample{Trials: words.Len(), Top: 1}
	ones := onesOfEachBit(words)
	for _, count := range ones[:words.Range().Width()] {
		// Dead bits fit exactly as well as the values that they leave out, and are simpler.
		if isDead := count == 0 || count == uint64(words.Len()); isDead && words.Len() > fewestForDead {
			ofBits += bitCost
		}
		ofBits += max(0, coin.Deviance(int64(count), 1)-bitCost)
	}
	ofValues := search.devianceIn(place) - v.cost - costOfPiece(v.piece) - valueRateCost
	return ofBits > max(leastGain, ofValues)
}

func onesOfEachBit(words *evidence.Kept) [64]uint64 {
	var ones [64]uint64
	var buffer [4096]uint64
	for start := int64(0); start < words.Len(); start += int64(len(buffer)) {
		block := buffer[:min(int64(len(buffer)), words.Len()-start)]
		for i := range block {
			block[i] = words.At(start + int64(i))
		}
		kernel.CountBits(&ones, block)
	}
	return ones
}
