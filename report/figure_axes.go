package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/battery/battery/internal/diagnosis/picture"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/internal/text/terminal"
	"github.com/battery/battery/tests"
)

// This file has the axes of the charts of physical faults.

const (
	// axisCharacters fit side by side under a chart on the page.
	axisCharacters = 36
	// longestTick is the length of 10,000,000. Longer numbers get an exponent, if that saves
	// more than leastSaving characters.
	longestTick = 10
	leastSaving = 2
	// longestName is that of a 64-bit value.
	longestName = 20
)

// heightAxis holds the bars and the band.
func heightAxis(p tests.Picture) axis {
	low := min(p.Low, p.Base, slices.Min(p.Y))
	high := max(p.High, p.Base, slices.Max(p.Y))
	if p.Kind == picture.Bits {
		// With 50% in the middle, stuck bits do not look like bars that rise to it.
		reach := max(high-p.Base, p.Base-low)
		low, high = p.Base-reach, p.Base+reach
	}
	room := clearance * (high - low)
	// There is room below 0 too, or bars that reach down to it would seem to rise from it.
	a := roundAxis(p.YLabel, low-room, high+room)
	if p.Kind == picture.Spectrum {
		a = roundAxis(p.YLabel, 0, high+room)
	}
	if areWhole(p.Y) && p.Kind == picture.Values && !hasEdges(p) {
		a.ticks = wholeTicks(a.ticks)
	}
	a.ticks = relabelled(a.ticks)
	return a
}

// placeAxis holds the places of the bars, with as many labels as have room.
func placeAxis(p tests.Picture) axis {
	first, last := scaled(p, p.X[0]), scaled(p, p.X[len(p.X)-1])
	room := thinnestMark * (last - first)
	if !hasEdges(p) && !isLogarithmic(p) {
		room += 0.5
	}
	a := roundAxis(p.XLabel, first-room, last+room)

	switch {
	case len(p.Names) > 0:
		a.ticks = spaced(a, nameTicks(p))
	case isLogarithmic(p):
		a.ticks = spaced(a, logarithmicTicks(a, p))
	default:
		a.ticks = numberTicks(a, p)
	}
	return a
}

// numberTicks are at round numbers, and at the single bars that are marked.
func numberTicks(a axis, p tests.Picture) []tick {
	// Up to so many bars, each has its number.
	const fewBars = 16

	var ticks []tick
	for _, mark := range p.Marks {
		if !hasEdges(p) && mark[1]-mark[0] <= 1 {
			ticks = append(ticks, tick{at: (mark[0] + mark[1]) / 2})
		}
	}
	if !hasEdges(p) && len(p.X) <= fewBars {
		for _, x := range p.X {
			ticks = append(ticks, tick{at: x})
		}
	}
	for _, t := range wholeTicks(a.ticks) {
		if t.at >= math.Floor(p.X[0]) && t.at <= math.Ceil(p.X[len(p.X)-1]) {
			ticks = append(ticks, t)
		}
	}
	return spaced(a, relabelled(ticks))
}

// nameTicks has first the names of the bars that leave the band.
func nameTicks(p tests.Picture) []tick {
	var outside, inside []tick
	for i := range p.Y {
		t := tick{at: p.X[i], label: terminal.Clip(p.Names[i], longestName)}
		switch {
		case t.label == "":
		case leavesBand(p, i):
			outside = append(outside, t)
		default:
			inside = append(inside, t)
		}
	}
	return append(outside, inside...)
}

// logarithmicTicks are at the marks, and at the powers of ten.
func logarithmicTicks(a axis, p tests.Picture) []tick {
	// markDigits tell a lag exactly, since none is above 32,768.
	const markDigits = 5

	var ticks []tick
	for _, mark := range p.Marks {
		place := rounded(mark[0], markDigits)
		if isFraction(place) || place >= math.Pow10(markDigits) {
			place = rounded(place, 3)
		}
		if at := scaled(p, mark[0]); a.min <= at && at <= a.max {
			ticks = append(ticks, tick{at: at, label: inFull(place)})
		}
	}
	exponent := 0.0
	for _, prefix := range []string{"", "k", "M", "G", "T"} {
		for _, digits := range []string{"1", "10", "100"} {
			if a.min <= exponent && exponent <= a.max {
				ticks = append(ticks, tick{at: exponent, label: digits + prefix})
			}
			exponent++
		}
	}
	return ticks
}

// spaced keeps each tick whose label is clear of those kept before it.
func spaced(a axis, ticks []tick) []tick {
	character := (a.max - a.min) / axisCharacters
	var kept []tick
	for _, t := range ticks {
		collides := func(other tick) bool {
			halves := float64(utf8.RuneCountInString(t.label)+utf8.RuneCountInString(other.label)) / 2
			return math.Abs(t.at-other.at) < (halves+0.5)*character
		}
		if !slices.ContainsFunc(kept, collides) {
			kept = append(kept, t)
		}
	}
	slices.SortFunc(kept, func(a, b tick) int { return cmp.Compare(a.at, b.at) })
	return kept
}

func isFraction(x float64) bool { return withoutNoise(x) != math.Round(withoutNoise(x)) }

func areWhole(numbers []float64) bool { return !slices.ContainsFunc(numbers, isFraction) }

func wholeTicks(ticks []tick) []tick {
	return slices.DeleteFunc(ticks, func(t tick) bool { return isFraction(t.at) })
}

// relabelled writes all ticks in full, or all with an exponent if they are long and that is shorter.
func relabelled(ticks []tick) []tick {
	var full, short []tick
	for _, t := range ticks {
		full = append(full, tick{at: t.at, label: inFull(t.at)})
		short = append(short, tick{at: t.at, label: withExponent(t.at)})
	}
	if longestLabel(full) > max(longestTick, longestLabel(short)+leastSaving) {
		return short
	}
	return full
}

func inFull(x float64) string {
	x = withoutNoise(x) + 0 // adding 0 turns -0 into 0
	if x >= 0 && x < math.MaxInt64 && !isFraction(x) {
		return spell.Count(int64(x))
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// withExponent writes 2.5e9.
func withExponent(x float64) string {
	if x == 0 {
		return "0"
	}
	written := strconv.FormatFloat(withoutNoise(x), 'e', -1, 64)
	return strings.NewReplacer("e+0", "e", "e+", "e").Replace(written)
}

func longestLabel(ticks []tick) int {
	longest := 0
	for _, t := range ticks {
		longest = max(longest, utf8.RuneCountInString(t.label))
	}
	return longest
}
