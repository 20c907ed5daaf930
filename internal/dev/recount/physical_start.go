package recount

import (
	"errors"

	"github.com/battery/battery/tests"
)

// startFigures allows the remedy, the words that are left, and the figures of what is wrong in the first ones.
func (c capture) startFigures() ([]quantity, error) {
	if c.From != 1 {
		return nil, errors.New("a start is from word 1")
	}
	all := int64(len(c.stream))
	figures := []quantity{whole(c.To * int64(c.values.WordBytes())), whole(c.To + 1), whole(all), whole(all - c.To)}

	kind := c.innerKind()
	if kind == "" {
		return figures, nil
	}
	inner, err := c.figures(kind)
	return append(figures, inner...), err
}

// innerKind tells from the fields of a `start` finding what it says of its words, if anything.
func (c capture) innerKind() string {
	switch {
	case c.Count != nil:
		return tests.KindValues
	case c.PeriodBits != 0:
		return tests.KindTone
	case len(c.Shares) > 0:
		return tests.KindDrift
	case len(c.Lags) > 0 && c.Share != nil:
		return tests.KindBitLag
	case c.Share != nil:
		return tests.KindOnes
	default:
		return ""
	}
}
