package picture

import (
	"fmt"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// This file has the pictures by lag and by period, whose curves the tests hand over.

func lagsOverview(e evidence.Evidence) *tests.Picture {
	return byLag(strongest(e.Clues.Correlations), e)
}

func spectrumOverview(e evidence.Evidence) *tests.Picture {
	return byPeriod(strongest(e.Clues.Spectra), e)
}

func lagsOfFinding(f tests.Finding, e evidence.Evidence) *tests.Picture {
	var lags []float64
	for _, lag := range f.Lags {
		lags = append(lags, float64(lag))
	}
	return marked(byLag(curveOf(f, e.Clues.Correlations, lags), e), lags)
}

func spectrumOfFinding(f tests.Finding, e evidence.Evidence) *tests.Picture {
	period := []float64{f.PeriodBits}
	return marked(byPeriod(curveOf(f, e.Clues.Spectra, period), e), period)
}

func marked(p *tests.Picture, places []float64) *tests.Picture {
	if p == nil {
		return nil
	}
	for _, x := range places {
		p.Marks = append(p.Marks, [2]float64{rounded(x), rounded(x)})
	}
	return p
}

// curveOf returns the strongest curve of the finding's row that reaches the first of its places.
func curveOf(f tests.Finding, curves []clue.Curve, places []float64) *clue.Curve {
	var fitting []clue.Curve
	for _, c := range curves {
		sameRow := string(c.Order) == f.Order && (c.Order != "" || f.Bit == nil || c.Bit == *f.Bit)
		if sameRow && len(c.X) > 0 && len(places) > 0 && places[0] <= c.X[len(c.X)-1] {
			fitting = append(fitting, c)
		}
	}
	return strongest(fitting)
}

// strongest returns the curve that leaves its band furthest, or the first if none does.
func strongest(curves []clue.Curve) *clue.Curve {
	var best *clue.Curve
	furthest := 1.0
	for i, c := range curves {
		if len(c.Y) == 0 {
			continue
		}
		reach := max(slices.Max(c.Y), -slices.Min(c.Y)) / c.Bound
		if best == nil || reach > furthest {
			best = &curves[i]
			furthest = max(furthest, reach)
		}
	}
	return best
}

func byLag(c *clue.Curve, e evidence.Evidence) *tests.Picture {
	if c == nil {
		return nil
	}
	p := fromCurve(c)
	p.Kind = Lags
	p.Caption = fmt.Sprintf("The excess of equal pairs of bits by their distance, in %s. Where lags crowd, a bar is the furthest out of several.", describeRow(c.Row, e))
	p.XLabel = "lag (" + rowUnit(c.Row) + ")"
	p.YLabel = "excess (std. dev.)"
	p.Low = -p.High
	return p
}

func byPeriod(c *clue.Curve, e evidence.Evidence) *tests.Picture {
	if c == nil {
		return nil
	}
	p := fromCurve(c)
	p.Kind = Spectrum
	p.Caption = fmt.Sprintf("How far the share of ones swings with each period, in %s. Where periods crowd, a bar is the tallest of several.", describeRow(c.Row, e))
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
