package picture

import (
	"fmt"
	"math"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// This file has the pictures of a share by position in the stream.

const (
	// overviewBins shows a slow change, and leaves each bar enough bits to mean something.
	overviewBins = 48
	// fewestDriftBins is the least that looks like a slope.
	fewestDriftBins = 6
)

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
	if len(f.Shares) < 2 {
		return aroundStretch(t, named, e.Words)
	}

	// A drift may average to nothing, so its size is the spread of an even slope about its middle.
	spread := math.Abs(f.Shares[len(f.Shares)-1]-f.Shares[0]) / math.Sqrt(12)
	law := t.law(named)
	deviations := spread * math.Sqrt(law.trials/(law.chance*(1-law.chance)))
	return markedStretch(t, named, max(deviations, plainDeviations*math.Sqrt(fewestDriftBins+0.5)), e.Words)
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
	return markedStretch(t, named, t.strength(named), words)
}

// markedStretch shows a stretch with a fault of so many deviations.
func markedStretch(t tally, named stretch, deviations float64, words int64) *tests.Picture {
	steps, found := t.steps(named)
	if !found {
		return nil
	}
	all, _ := t.steps(t.known)
	p := byPosition(t, binsAround(all.zoomedTo(steps), steps, deviations), words)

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
