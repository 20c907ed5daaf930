package picture

import (
	"cmp"
	"fmt"
	"math"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// This file has the pictures by lag and by period. A test hands over the curve of what it
// found; measure.go has those of the rows in which it found nothing.

func lagsOfFinding(f tests.Finding, e evidence.Evidence) *tests.Picture {
	var lags []float64
	for _, lag := range f.Lags {
		lags = append(lags, float64(lag))
	}
	if len(lags) == 0 || !e.Range.PowerOfTwo() {
		return nil
	}
	c := curveOf(f, e, e.Clues.Correlations, lags[0])
	if c == nil {
		c = measureLags(e.Kept, orderOf(f))
	}
	return marked(byLag(c, e), c, e, lags)
}

// lagsOfValues shows a dependence between whole values by that between their bits, of which
// the top one has most.
func lagsOfValues(f tests.Finding, e evidence.Evidence) *tests.Picture {
	if len(f.Lags) == 0 {
		return nil
	}
	width := e.Range.Width()
	return lagsOfFinding(tests.Finding{Lags: []int{f.Lags[0] * cmp.Or(f.ValueBits, width)}, Bit: new(width - 1)}, e)
}

func spectrumOfFinding(f tests.Finding, e evidence.Evidence) *tests.Picture {
	if f.PeriodBits <= 0 || !e.Range.PowerOfTwo() {
		return nil
	}
	c := curveOf(f, e, e.Clues.Spectra, f.PeriodBits)
	if c == nil {
		c = measureSpectrum(e.Kept, orderOf(f))
	}
	// Short pulses spread over many harmonics, and may be plain only by their place.
	if c == nil || curveOf(f, e, []clue.Curve{*c}, f.PeriodBits) == nil {
		if p := byPlaceInPeriod(f, e); p != nil && leavesBand(p) {
			return p
		}
	}
	return marked(byPeriod(c, e), c, e, []float64{f.PeriodBits})
}

// orderOf returns the order in which a finding takes the bits.
func orderOf(f tests.Finding) clue.Order {
	return cmp.Or(clue.Order(f.Order), clue.LowFirst)
}

// along converts a lag or a period in bits of the stream to steps of a row.
func along(row clue.Row, e evidence.Evidence, bits float64) float64 {
	if row.Order == "" {
		return bits / float64(e.Range.Width())
	}
	return bits
}

// marked adds marks to the picture of a curve, at some lags or periods in bits.
func marked(p *tests.Picture, c *clue.Curve, e evidence.Evidence, places []float64) *tests.Picture {
	if p == nil {
		return nil
	}
	for _, bits := range places {
		x := rounded(along(c.Row, e, bits))
		p.Marks = append(p.Marks, [2]float64{x, x})
	}
	return p
}

// curveOf returns the curve that shows a finding best at its lag or period, or nil if none shows it.
func curveOf(f tests.Finding, e evidence.Evidence, curves []clue.Curve, bits float64) *clue.Curve {
	// A long period is known only roughly, since it has few cycles.
	const tolerance = 0.1

	var best *clue.Curve
	furthest := 0.0
	for i, c := range curves {
		isOfItsBit := c.Order == "" && f.Bit != nil && c.Bit == *f.Bit
		if c.Order != orderOf(f) && !isOfItsBit {
			continue
		}
		place := along(c.Row, e, bits)
		for point, x := range c.X {
			height := math.Abs(c.Y[point])
			if math.Abs(x-place) <= tolerance*place && height > max(furthest, c.Bound) {
				best = &curves[i]
				furthest = height
			}
		}
	}
	return best
}

// strongest returns the curve that leaves its band furthest, or nil if none does.
func strongest(curves []clue.Curve) *clue.Curve {
	var best *clue.Curve
	furthest := 1.0
	for i, c := range curves {
		for _, y := range c.Y {
			if reach := math.Abs(y) / c.Bound; reach > furthest {
				best = &curves[i]
				furthest = reach
			}
		}
	}
	return best
}

func byLag(c *clue.Curve, e evidence.Evidence) *tests.Picture {
	if c == nil || len(c.X) == 0 {
		return nil
	}
	p := fromCurve(c)
	p.Kind = Lags
	p.Caption = "The excess of equal pairs of bits by their distance, in " + describeRow(c.Row, e) + "."
	if c.X[len(c.X)-1] > float64(len(c.X)) {
		p.Caption += " Of neighbouring lags, the one that a search found strongest is shown."
	}
	p.XLabel = "lag (" + rowUnit(c.Row) + ")"
	p.YLabel = "excess (std. dev.)"
	p.Low = -p.High
	return p
}

func byPeriod(c *clue.Curve, e evidence.Evidence) *tests.Picture {
	if c == nil || len(c.X) == 0 {
		return nil
	}
	p := fromCurve(c)
	p.Kind = Spectrum
	p.Caption = "How far the share of ones swings with each period, in " + describeRow(c.Row, e) + "." +
		" Of neighbouring periods, the one that a search found strongest is shown."
	p.XLabel = "period (" + rowUnit(c.Row) + ")"
	p.YLabel = "amplitude (std. dev.)"
	return p
}

func fromCurve(c *clue.Curve) *tests.Picture {
	hundredths := func(y float64) float64 { return math.Round(y*100)/100 + 0 } // adding 0 turns -0 into 0
	p := &tests.Picture{High: hundredths(c.Bound)}
	for i := range c.X {
		p.X = append(p.X, rounded(c.X[i]))
		p.Y = append(p.Y, hundredths(c.Y[i]))
	}
	return p
}

// rowUnit is what a step along the row is.
func rowUnit(row clue.Row) string {
	if row.Order == "" {
		return "words"
	}
	return "bits"
}

func describeRow(row clue.Row, e evidence.Evidence) string {
	words := stretch{end: row.Words}.among(e.Words)
	switch {
	case e.Range.Width() == 1:
		return words
	case row.Order == clue.LowFirst:
		return words + ", taking each word's lowest bit first"
	case row.Order == clue.ByteTopFirst:
		return words + ", taking each byte's top bit first"
	case row.Order == clue.WordTopFirst:
		return words + ", taking each word's top bit first"
	default:
		return fmt.Sprintf("bit %d of %s", row.Bit, words)
	}
}
