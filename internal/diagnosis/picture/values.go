package picture

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// This file has the pictures of counts by value.

const (
	// mostSingleValues get a bar each: all those of a byte.
	mostSingleValues = 256
	// In a larger range, up to mostNamedValues are shown among their neighbours,
	// in about neighbourBars bars.
	mostNamedValues = 16
	neighbourBars   = 32
)

func valuesOverview(e evidence.Evidence) *tests.Picture {
	return valuesOfFinding(tests.Finding{}, e, stretch{end: e.Words})
}

func valuesOfFinding(f tests.Finding, e evidence.Evidence, named stretch) *tests.Picture {
	c, found := newValueCounter(e, named, pieceOf(f))
	if !found {
		return nil
	}
	low, hasLow := c.parse(f.Low)
	high, hasHigh := c.parse(f.High)
	if hasLow && hasHigh && low <= high {
		return c.aroundInterval(interval{first: low, last: high})
	}

	var values []uint64
	for _, text := range f.Values {
		if value, ok := c.parse(text); ok {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	switch {
	case c.all.size() <= mostSingleValues:
		return c.oneByOne(values)
	case len(values) > 0:
		return c.amongNeighbours(values[:min(len(values), mostNamedValues)])
	default:
		return c.inBins(c.all.cut(overviewBins))
	}
}

// oneByOne has a bar for each value of a small range, and marks some, which are in rising
// order. If those lie close together among many, it shows only their surroundings.
func (c valueCounter) oneByOne(named []uint64) *tests.Picture {
	window := c.all
	if len(named) > 0 && c.all.size() > mostBins {
		if span := (interval{first: named[0], last: named[len(named)-1]}); span.size() <= neighbourBars {
			window = c.all.around(span, max(span.last-span.first, neighbourBars/4))
		}
	}
	bins := window.cut(window.size())
	c = c.widestFor(bins)
	p := c.singles(bins)
	p.Caption = fmt.Sprintf("How often each value comes in %s.", c.describe())
	if window != c.all {
		p.Caption = fmt.Sprintf("How often %d of the %d values come in %s.", len(bins), c.all.last+1, c.describe())
	}

	origin := c.setOrigin(p, window)
	for i := range bins {
		p.X = append(p.X, origin+float64(i))
	}
	if len(c.alphabet) == int(c.all.size()) {
		p.Names = c.alphabet[window.first : window.last+1]
		p.XLabel = "symbol"
	}
	for _, value := range named {
		p.Marks = withMark(p.Marks, p.X[value-window.first])
	}
	return p
}

// amongNeighbours shows a few values of a large range, and leaves out what lies between them.
func (c valueCounter) amongNeighbours(named []uint64) *tests.Picture {
	reach := uint64(neighbourBars / 2 / len(named))
	var shown []uint64
	for _, value := range named {
		near := c.all.around(interval{first: value, last: value}, reach)
		shown = append(shown, near.members()...)
	}
	slices.Sort(shown)
	shown = slices.Compact(shown)

	var bins []interval
	for _, value := range shown {
		bins = append(bins, interval{first: value, last: value})
	}
	c = c.widestFor(bins)
	p := c.singles(bins)
	p.Caption = fmt.Sprintf("How often %s and the nearest others come in %s.",
		spell.Plural(len(named), "marked value"), c.describe())
	if len(named) > 1 {
		p.Caption += " The axis skips any that lie between."
	}
	p.Names = make([]string, len(shown))
	for i, value := range shown {
		p.X = append(p.X, float64(i))
		isNamed := slices.Contains(named, value)
		// Around a lone value the axis has no gaps, and its ends tell the scale.
		isEnd := len(named) == 1 && (i == 0 || i == len(shown)-1)
		if isNamed || isEnd {
			p.Names[i] = strconv.FormatUint(c.least+value, 10)
		}
		if isNamed {
			p.Marks = withMark(p.Marks, float64(i))
		}
	}
	return p
}

// singles has the counts of bins of one value each, and no places yet.
func (c valueCounter) singles(bins []interval) *tests.Picture {
	var bars []bar
	for i, count := range c.count(bins) {
		bars = append(bars, bar{count: count, law: c.law(bins[i]), scale: 1})
	}
	p := &tests.Picture{Kind: Values, XLabel: c.unit(), YLabel: "count"}
	setBars(p, bars, c.all.size())
	return p
}

// aroundInterval shows a stretch of values among their neighbours.
func (c valueCounter) aroundInterval(named interval) *tests.Picture {
	if named.first == named.last && c.all.size() > mostSingleValues {
		return c.amongNeighbours([]uint64{named.first})
	}
	widest := c.widestFor([]interval{named})
	deviations := widest.law(named).deviations(widest.count([]interval{named})[0])
	eachIsPlain := deviations*deviations >= plainDeviations*plainDeviations*named.size()
	if c.all.size() <= mostSingleValues && eachIsPlain {
		return c.oneByOne(named.members())
	}

	window := c.all.zoomedTo(named)
	if window != c.all {
		// The band allows for the bins that are not shown, and so takes longer to clear.
		const widerBand = 1.4
		deviations /= widerBand
	}
	p := drawnAround(window, named, deviations, c.inBins)
	from := p.X[0] + float64(named.first-window.first)
	p.Marks = [][2]float64{{from, from + named.size()}}
	return p
}

// inBins shows counts as multiples of what is due, since the bins may differ in size.
func (c valueCounter) inBins(bins []interval) *tests.Picture {
	c = c.widestFor(bins)
	window := interval{first: bins[0].first, last: bins[len(bins)-1].last}
	width := window.size() / float64(len(bins))
	p := &tests.Picture{Kind: Values, XLabel: c.unit(), YLabel: "count / expected"}
	p.Caption = fmt.Sprintf("How often the values from %s to %s come in %s, as %s of %s.",
		spell.Count(c.least+window.first), spell.Count(c.least+window.last), c.describe(),
		spell.Plural(len(bins), "bar"), about(width, "value"))

	// A value is drawn from a half below itself to a half above.
	edge := c.setOrigin(p, window) - 0.5
	p.X = []float64{edge}
	var bars []bar
	for i, count := range c.count(bins) {
		law := c.law(bins[i])
		p.X = append(p.X, edge+float64(bins[i].last-window.first)+1)
		bars = append(bars, bar{count: count, law: law, scale: 1 / law.mean()})
	}
	setBars(p, bars, c.all.size()/width)
	return p
}

// setOrigin returns where on the axis the window starts. A narrow window of large
// values starts at 0 and says so, since its ticks would differ only in their last digits.
func (c valueCounter) setOrigin(p *tests.Picture, window interval) float64 {
	const (
		longLabel  = 1e7
		narrowPart = 0.01
	)
	first := c.least + window.first
	if first < longLabel || window.size() > narrowPart*float64(first) {
		return float64(first)
	}
	p.XLabel += " − " + spell.Count(first)
	return 0
}
