package recount

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// This file recounts the findings about values that come too often or too seldom.

// pieces returns the named words, or their pieces of ValueBits bits, and the range of those.
func (c capture) pieces() ([]uint64, generators.Range, error) {
	if c.ValueBits == 0 {
		return c.named(), c.values, nil
	}
	if c.ValueBits < 0 || c.values.Width()%c.ValueBits != 0 {
		return nil, generators.Range{}, fmt.Errorf("words of %v have no pieces of %d bits", c.values, c.ValueBits)
	}
	r := generators.Bits(c.ValueBits)
	var pieces []uint64
	for _, word := range c.named() {
		for shift := 0; shift < c.values.Width(); shift += c.ValueBits {
			if len(c.Bits) == 0 || c.Bits[0] == shift {
				pieces = append(pieces, (word-c.values.Min)>>shift&r.Max)
			}
		}
	}
	return pieces, r, nil
}

// namedValues returns the finding's values as ranges, in rising order.
func (c capture) namedValues(all generators.Range) ([]generators.Range, error) {
	ends := [][2]string{{c.Low, c.High}}
	if len(c.Values) > 0 {
		ends = nil
		for _, value := range c.Values {
			ends = append(ends, [2]string{value, value})
		}
	}

	var ranges []generators.Range
	for i, end := range ends {
		low, lowErr := strconv.ParseUint(end[0], 10, 64)
		high, highErr := strconv.ParseUint(end[1], 10, 64)
		switch {
		case lowErr != nil || highErr != nil:
			return nil, errors.Join(lowErr, highErr)
		case low < all.Min || high < low || high > all.Max:
			return nil, fmt.Errorf("%d to %d are no values of %v", low, high, all)
		case i > 0 && low <= ranges[i-1].Max:
			return nil, fmt.Errorf("the values %v do not rise", c.Values)
		}
		ranges = append(ranges, generators.Range{Min: low, Max: high})
	}
	return ranges, nil
}

func (c capture) valueFigures() ([]quantity, error) {
	pieces, all, err := c.pieces()
	if err != nil {
		return nil, err
	}
	ranges, err := c.namedValues(all)
	if err != nil {
		return nil, err
	}

	figures := []quantity{whole(len(pieces)), whole(all.Width())}
	if len(c.Bits) > 0 {
		figures = append(figures, whole(c.Bits[0]), whole(c.Bits[0]+c.ValueBits-1))
	}
	if listed, _, isCut := strings.Cut(c.Text, " more "); isCut {
		figures = append(figures, whole(len(ranges)-listedValues(listed)))
	}
	size := 0.0
	for _, r := range ranges {
		figures = append(figures, c.endFigures(r)...)
		size += float64(r.Max-r.Min) + 1
	}
	var count int64
	for _, piece := range pieces {
		if slices.ContainsFunc(ranges, func(r generators.Range) bool { return r.Min <= piece && piece <= r.Max }) {
			count++
		}
	}
	if c.Count == nil || *c.Count != count {
		return nil, fmt.Errorf("its count should be %d", count)
	}

	chance := size / (float64(all.Max-all.Min) + 1)
	expected := chance * float64(len(pieces))
	share := float64(count) / float64(len(pieces))
	timesTheOthers := share / chance / ((1 - share) / (1 - chance))
	figures = append(figures, whole(count), measured(expected), percent(share), measured(timesTheOthers))
	missing, err := c.missingFigures(pieces, all)
	return append(figures, missing...), cmp.Or(err, fieldAgrees("expected count", &c.Expected, expected))
}

// listedValues counts those in a text that ends like "the bytes 1, 2, 4 and 116".
func listedValues(text string) int {
	list := text[strings.LastIndex(text, "the ")+1:]
	return strings.Count(list, ", ") + 1
}

// missingFigures serves a clause such as "; no value below 20 or from 4001 up comes, where 230 are due".
func (c capture) missingFigures(pieces []uint64, all generators.Range) ([]quantity, error) {
	_, clause, isSaid := strings.Cut(c.Text, "; no value ")
	if !isSaid {
		return nil, nil
	}
	clause, _, _ = strings.Cut(clause, " comes")
	var figures []quantity
	size := 0.0
	for phrase := range strings.SplitSeq(clause, " or ") {
		gap := valuesCalled(phrase, all)
		if slices.ContainsFunc(pieces, func(piece uint64) bool { return gap.Min <= piece && piece <= gap.Max }) {
			return nil, fmt.Errorf("a value %s comes", phrase)
		}
		figures = append(figures, whole(gap.Min), whole(gap.Max), whole(gap.Max+1))
		size += float64(gap.Max-gap.Min) + 1
	}
	return append(figures, measured(size/(float64(all.Max-all.Min)+1)*float64(len(pieces)))), nil
}

// valuesCalled reads "below 20", "from 4001 up", "from 5 to 9" or "equal to 7".
func valuesCalled(phrase string, all generators.Range) generators.Range {
	var ends []uint64
	for word := range strings.FieldsSeq(phrase) {
		if end, err := strconv.ParseUint(word, 10, 64); err == nil {
			ends = append(ends, end)
		}
	}
	switch {
	case len(ends) == 0:
		return all
	case strings.HasPrefix(phrase, "below "):
		return generators.Range{Min: all.Min, Max: ends[0] - 1}
	case strings.HasSuffix(phrase, " up"):
		return generators.Range{Min: ends[0], Max: all.Max}
	default:
		return generators.Range{Min: ends[0], Max: ends[len(ends)-1]}
	}
}

// endFigures returns the ends of a range of values as the text may give them.
func (c capture) endFigures(r generators.Range) []quantity {
	switch {
	case c.Kind == tests.KindSymbols:
		// Those are few, and may be listed one by one.
		var all []quantity
		for value := r.Min; value <= r.Max; value++ {
			all = append(all, whole(value))
		}
		return all
	case strings.Contains(c.Text, "s below "):
		return []quantity{whole(r.Max + 1)}
	case strings.Contains(c.Text, "s above "):
		return []quantity{whole(r.Min - 1)}
	default:
		return []quantity{whole(r.Min), whole(r.Max)}
	}
}
