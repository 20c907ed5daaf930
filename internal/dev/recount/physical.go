package recount

import (
	"cmp"
	"fmt"
	"math"
	"regexp"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// A capture is a whole stream, and a finding about a part of it.
type capture struct {
	stream []uint64
	values generators.Range
	tests.Finding
}

// named returns the words that the finding is about.
func (c capture) named() []uint64 { return c.stream[c.From-1 : c.To] }

// checkPhysical recounts the findings about physical faults. f.From and f.To lie
// within words, which is the whole stream.
func checkPhysical(words []uint64, r generators.Range, f tests.Finding) error {
	c := capture{stream: words, values: r, Finding: f}
	figures, err := c.figures(f.Kind)
	if err != nil {
		return err
	}
	c.Text = c.ownText()
	// Any text may name its words and their width. The value of a bit is no figure.
	figures = append(figures, whole(f.From), whole(f.To), whole(f.To-f.From+1), whole(r.Width()))
	text := regexp.MustCompile(`\b(is|are|always) [01]( in |[ ,;:.]*$|[,;:.] | and )`).ReplaceAllString(c.Text, " ")
	return cmp.Or(printsOnly(text, figures...), c.checkClaims())
}

// figures checks the fields that go with a kind, and returns what its text may print.
func (c capture) figures(kind string) ([]quantity, error) {
	switch kind {
	case tests.KindOnes, tests.KindBit, tests.KindBitLag:
		switch {
		case c.Lags == nil:
			return c.onesFigures()
		case c.Bit == nil:
			return c.lagFigures()
		default:
			return c.pairFigures()
		}
	case tests.KindRepeat:
		return c.copiesFigures()
	case tests.KindStuck:
		return c.dropoutFigures()
	case tests.KindRepeats:
		return c.successionFigures()
	case tests.KindTone:
		return c.toneFigures()
	case tests.KindDrift:
		return c.driftFigures()
	case tests.KindValues, tests.KindSymbols:
		return c.valueFigures()
	case tests.KindStart:
		return c.startFigures()
	default:
		return nil, ErrUnknown
	}
}

// fieldAgrees returns an error unless a JSON field is what was recounted, but for the errors of floating point.
func fieldAgrees(name string, given *float64, recounted float64) error {
	const tolerance = 1e-6
	if given == nil {
		return fmt.Errorf("it has no %s", name)
	}
	if isNear := math.Abs(*given-recounted) <= tolerance*math.Abs(recounted); !isNear {
		return fmt.Errorf("its %s is %.9g, and the recount gives %.9g", name, *given, recounted)
	}
	return nil
}
