package picture

import (
	"fmt"
	"math"
	"slices"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// This file has the pictures of single bits of the word.

func bitsOverview(e evidence.Evidence) *tests.Picture {
	if !hasCountedOnes(e) {
		return nil
	}
	return byBit(e, stretch{end: e.Words})
}

// bitsOf returns the bits that a finding names.
func bitsOf(f tests.Finding) []int {
	if len(f.Bits) == 0 && f.Bit != nil {
		return []int{*f.Bit}
	}
	return f.Bits
}

// bitOfFinding shows a bit that follows its own past by lag, one that is wrong in a
// stretch by position, and any other beside the rest of the word.
func bitOfFinding(f tests.Finding, e evidence.Evidence, named stretch) *tests.Picture {
	positions := bitsOf(f)
	if len(positions) == 0 || !e.Range.PowerOfTwo() || slices.Max(positions) >= e.Range.Width() {
		return nil
	}
	if len(f.Lags) > 0 {
		lag := f.Lags[0]
		if f.Order != "" {
			lag /= e.Range.Width() // it is in bits of the row
		}
		return lagsOfBit(e, positions[0], lag)
	}

	// Together the bits show more, unless they lean opposite ways.
	t := onesTally(e, maskOf(f, e), named)
	if first := onesTally(e, 1<<positions[0], named); first.strength(named) > t.strength(named) {
		t = first
	}
	if isConfined(t, named) {
		return aroundStretch(t, named, e.Words)
	}

	p := byBit(e, named)
	if p != nil {
		for _, bit := range positions {
			p.Marks = withMark(p.Marks, float64(bit))
		}
	}
	return p
}

// isConfined reports whether the words outside a stretch lean less than half as far as those in it.
func isConfined(t tally, named stretch) bool {
	steps, found := t.steps(named)
	if !found {
		return false
	}
	inside := t.words(steps)
	wordsOutside := t.known.length() - inside.length()
	if wordsOutside == 0 {
		return false
	}
	outside := float64(t.count(t.known)-t.count(inside))/(t.trials*float64(wordsOutside)) - t.chance
	return math.Abs(outside) < math.Abs(t.excess(inside))/2
}

// withMark adds the mark of one bar to those of earlier bars, and joins neighbours.
func withMark(marks [][2]float64, x float64) [][2]float64 {
	if last := len(marks) - 1; last >= 0 && marks[last][1] == x-0.5 {
		marks[last][1]++
		return marks
	}
	return append(marks, [2]float64{x - 0.5, x + 0.5})
}

// byBit has a bar for each bit of the words in a stretch.
func byBit(e evidence.Evidence, named stretch) *tests.Picture {
	p := &tests.Picture{Kind: Bits, XLabel: "bit (0 is the lowest)", YLabel: "ones (%)"}
	var bars []bar
	for bit := range e.Range.Width() {
		t := keptOnes(e.Kept, 1<<bit)
		if hasCountedOnes(e) {
			t = countedOnes(e.Clues.Ones, 1<<bit)
		}
		steps, found := t.steps(named)
		if !found {
			return nil
		}
		shown := t.words(steps)
		p.Caption = fmt.Sprintf("The share of ones in each bit of %s.", shown.among(e.Words))
		p.X = append(p.X, float64(bit))
		bars = append(bars, percentBar(t.count(shown), t.law(shown)))
	}
	setBars(p, bars, float64(len(bars)))
	return p
}

// lagsOfBit shows how often a bit equals itself some words earlier, at the lags around one.
func lagsOfBit(e evidence.Evidence, bit, named int) *tests.Picture {
	const reach = 16

	kept := e.Kept
	lags := interval{first: 1, last: math.MaxInt32}.around(interval{first: uint64(named), last: uint64(named)}, reach)
	if named < 1 || 2*int64(lags.last) > kept.Len() {
		return nil
	}
	p := &tests.Picture{
		Kind: Lags,
		Caption: fmt.Sprintf("How often bit %d equals the same bit of an earlier word, in %s.",
			bit, stretch{end: kept.Len()}.among(e.Words)),
		XLabel: "lag (words)",
		YLabel: "equal (%)",
		Marks:  withMark(nil, float64(named)),
	}
	var bars []bar
	for lag := int64(lags.first); lag <= int64(lags.last); lag++ {
		t := keptTally(kept, func(place int64) int { return int(^(kept.At(place) ^ kept.At(place-lag)) >> bit & 1) })
		pairs := stretch{start: lag, end: kept.Len()}
		p.X = append(p.X, float64(lag))
		bars = append(bars, percentBar(t.count(pairs), t.law(pairs)))
	}
	setBars(p, bars, float64(len(bars)))
	return p
}
