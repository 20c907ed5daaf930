package recount

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// driftFigures recounts the shares as the text says that they were taken: at the ends
// of a fitted line, or in two stretches of words.
func (c capture) driftFigures() ([]quantity, error) {
	row, err := c.bitRow()
	if err != nil {
		return nil, err
	}
	if len(c.Shares) != 2 {
		return nil, fmt.Errorf("it has %d shares, not two", len(c.Shares))
	}

	if strings.Contains(c.Text, "the line that fits") {
		return c.lineFigures(row)
	}

	parts := c.stretches(`% in words # to #`)
	if len(parts) < 2 {
		return nil, errors.New("its text does not say which words its shares are of")
	}
	figures := c.rowFigures(row)
	each := int64(len(row.chosen))
	var shares []float64
	for _, part := range parts {
		share := onesShare(row.bits[(part.from-c.From)*each : (part.to-c.From+1)*each])
		shares = append(shares, share)
		figures = append(figures, whole(part.from), whole(part.to), percent(share))
	}
	return figures, cmp.Or(
		fieldAgrees("first share", &c.Shares[0], shares[0]),
		fieldAgrees("last share", &c.Shares[1], shares[1]))
}

func (c capture) lineFigures(row bitRow) ([]quantity, error) {
	ends := row.lineEnds()
	if !row.fitAgrees(c.Shares[0], ends[0]) || !row.fitAgrees(c.Shares[1], ends[1]) {
		return nil, fmt.Errorf("its shares are %.9g, and the recount gives %.9g", c.Shares, ends)
	}
	return append(c.rowFigures(row), percent(ends[0]), percent(ends[1])), nil
}

// lineEnds fits a line to the words' shares of ones by least squares, each at its word's
// middle, and returns its height where the first word begins and where the last ends.
func (r bitRow) lineEnds() [2]float64 {
	var places, shares []float64
	for first := 0; first < len(r.bits); first += len(r.chosen) {
		places = append(places, float64(len(places))+0.5)
		shares = append(shares, onesShare(r.bits[first:first+len(r.chosen)]))
	}
	const throughOrigin = false
	start, slope := stat.LinearRegression(places, shares, nil, throughOrigin)
	return [2]float64{start, start + slope*float64(len(places))}
}
