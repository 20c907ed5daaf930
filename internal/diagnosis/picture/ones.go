package picture

import (
	"fmt"
	"math"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// This file has the pictures of a share by position in the stream.

func onesOverview(e evidence.Evidence) *tests.Picture {
	if !hasCountedOnes(e) {
		return nil
	}
	t := countedOnes(e.Clues.Ones, e.Clues.Ones.AllBits())
	all, _ := t.steps(t.known)
	return byPosition(t, all.cut(overviewBins), e.Words)
}

// onesOfFinding shows a bias or a drift.
func onesOfFinding(f tests.Finding, e evidence.Evidence, named stretch) *tests.Picture {
	t := upperHalf(e.Kept)
	if e.Range.PowerOfTwo() {
		t = onesTally(e, maskOf(f, e), named)
	}
	if f.Kind == tests.KindDrift {
		return drifting(t, named, e.Words)
	}
	return aroundStretch(t, named, e.Words)
}

// maskOf returns the bits of a word that a finding names, or all if it names none.
func maskOf(f tests.Finding, e evidence.Evidence) uint64 {
	all := e.Range.Max - e.Range.Min
	var mask uint64
	for _, bit := range bitsOf(f) {
		mask |= 1 << bit
	}
	if mask&all == 0 {
		return all
	}
	return mask & all
}

// aroundStretch shows a stretch that has one share throughout, among its neighbours.
func aroundStretch(t tally, named stretch, words int64) *tests.Picture {
	steps, found := t.steps(named)
	if !found {
		return nil
	}
	all, _ := t.steps(t.known)
	draw := func(bins []interval) *tests.Picture { return byPosition(t, bins, words) }
	p := drawnAround(all.zoomedTo(steps), steps, t.strength(named), draw)

	from := max(float64(named.start), p.X[0])
	to := min(float64(named.end), p.X[len(p.X)-1])
	if to-from < p.X[len(p.X)-1]-p.X[0] {
		p.Marks = [][2]float64{{from, to}}
	}
	return p
}

// byPosition has a bar for each bin of a tally's steps, in a run of so many words.
func byPosition(t tally, bins []interval, words int64) *tests.Picture {
	shown := t.words(interval{first: bins[0].first, last: bins[len(bins)-1].last})
	p := &tests.Picture{
		Kind:    Ones,
		Caption: fmt.Sprintf("The share of %s, in %s%s.", t.subject, shown.among(words), barSize(shown, len(bins))),
		XLabel:  "position (words)",
		YLabel:  t.label,
		X:       []float64{float64(shown.start)},
	}
	var bars []bar
	for _, bin := range bins {
		s := t.words(bin)
		p.X = append(p.X, float64(s.end))
		bars = append(bars, percentBar(t.count(s), t.law(s)))
	}
	setBars(p, bars, float64(len(bars)))
	return p
}

// barSize is a clause that says how many words a bar has.
func barSize(shown stretch, bars int) string {
	if bars == 1 {
		return ""
	}
	return ", as " + spell.Plural(bars, "bar") + " of " + about(float64(shown.length())/float64(bars), "word")
}

// about writes an average number of things, to three digits.
func about(mean float64, noun string) string {
	const (
		digits = 3
		// From here on, a number is easier to read with an exponent.
		huge = 1e12
	)
	if mean >= huge {
		return fmt.Sprintf("about %.*g %ss", digits, mean, noun)
	}
	unit := max(1, math.Pow10(int(math.Log10(mean))+1-digits))
	near := math.Round(mean/unit) * unit
	if near == mean {
		return spell.Plural(int64(near), noun)
	}
	return "about " + spell.Plural(int64(near), noun)
}
