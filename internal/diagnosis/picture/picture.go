// Package picture makes the numbers from which package report draws a physical
// fault, one file a kind of picture. It chooses what to count, how wide the bars
// are and where to zoom, so that the fault stands out of the noise.
package picture

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// The values of [tests.Picture.Kind].
const (
	Ones     = "ones"
	Bits     = "bits"
	Lags     = "lags"
	Spectrum = "spectrum"
	Values   = "values"
)

// For returns the picture of a finding. It returns nil if the kind has none, or if
// the evidence does not show the fault, as when that lies beyond the kept words.
func For(f tests.Finding, e evidence.Evidence) *tests.Picture {
	p := draw(f, e)
	if f.Within != nil && (p == nil || !leavesBand(p)) {
		return For(*f.Within, e)
	}
	// These two may be there although no single bar leaves the band.
	mayBeFaint := f.Suspected || f.Kind == tests.KindDrift
	if p == nil || (!mayBeFaint && !leavesBand(p)) {
		return nil
	}
	return p
}

func draw(f tests.Finding, e evidence.Evidence) *tests.Picture {
	named := stretchOf(f, e)
	if named.length() <= 0 {
		return nil
	}
	switch f.Kind {
	case tests.KindOnes, tests.KindDrift:
		return onesOfFinding(f, e, named)
	case tests.KindStart, tests.KindStuck:
		return oddStretch(e, named)
	case tests.KindBit:
		return bitOfFinding(f, e, named)
	case tests.KindBitLag:
		return lagsOfFinding(f, e)
	case tests.KindCorrelation, tests.KindRepeats:
		return lagsOfValues(f, e)
	case tests.KindTone:
		return spectrumOfFinding(f, e)
	case tests.KindValues, tests.KindSymbols:
		return valuesOfFinding(f, e, named)
	default:
		return nil
	}
}

func leavesBand(p *tests.Picture) bool {
	return slices.ContainsFunc(p.Y, func(y float64) bool { return y < p.Low || y > p.High })
}

// A stretch is some words in a row. They are counted from 0, and it ends before end.
type stretch struct{ start, end int64 }

// stretchOf returns the words that a finding covers.
func stretchOf(f tests.Finding, e evidence.Evidence) stretch {
	s := stretch{start: max(f.From-1, 0), end: e.Words}
	if f.To > 0 {
		s.end = min(f.To, e.Words)
	}
	return s
}

func (s stretch) length() int64 { return s.end - s.start }

// among names the stretch as a part of so many words.
func (s stretch) among(words int64) string {
	if s.length() == words {
		return "all " + spell.Plural(words, "word")
	}
	return fmt.Sprintf("words %s to %s of %s", spell.Count(s.start+1), spell.Count(s.end), spell.Count(words))
}

// rounded keeps the JSON small. It never changes the order of two numbers, so a bar
// that ends in the band still does after both are rounded.
func rounded(x float64) float64 {
	// Seven digits tell a share of ones from its noise in up to 10^12 bits.
	const digits = 7

	value, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return value
}
