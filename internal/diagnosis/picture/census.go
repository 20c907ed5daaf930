package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/diagnosis/evidence"
)

// A census counts the values of some kept words, or of their pieces.
type census struct {
	kept *evidence.Kept
	// counted is the part of a run of so many words that is looked at.
	counted stretch
	words   int64
	// A word has so many pieces, of pieceBits bits each. One piece is the whole word.
	pieces, pieceBits int
	// all is the values that a piece can have, less the least of them.
	all      interval
	least    uint64
	alphabet []string
}

// newCensus takes whole words if valueBits is 0. It reports whether any of the stretch was kept.
func newCensus(e evidence.Evidence, named stretch, valueBits int) (c census, found bool) {
	c = census{
		kept:    e.Kept,
		counted: stretch{start: named.start, end: min(named.end, e.Kept.Len())},
		words:   e.Words,
	}
	width := e.Range.Width()
	if valueBits > 0 && valueBits < width {
		c.pieces = width / valueBits
		c.pieceBits = valueBits
		c.all = interval{last: 1<<valueBits - 1}
		return c, c.counted.length() > 0 && e.Range.PowerOfTwo()
	}
	c.pieces = 1
	c.pieceBits = width
	c.all = interval{last: e.Range.Max - e.Range.Min}
	c.least = e.Range.Min
	c.alphabet = e.Alphabet
	return c, c.counted.length() > 0
}

// parse reads a value of a finding, and reports whether it is one of the census.
func (c census) parse(text string) (value uint64, ok bool) {
	number, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		at := slices.Index(c.alphabet, text)
		return uint64(at), at >= 0
	}
	return number - c.least, number >= c.least && number-c.least <= c.all.last
}

func (c census) law(bin interval) binomial {
	return binomial{trials: float64(c.counted.length()) * float64(c.pieces), chance: bin.size() / c.all.size()}
}

// count returns how many pieces fall in each of some bins, which are in rising order.
func (c census) count(bins []interval) []float64 {
	// Every run has its values counted, so this must be fast. Most values are settled
	// by their top bits alone; only those in a cell that a bin's edge cuts are looked up.
	const cellBits = 12

	shift := max(0, c.pieceBits-cellBits)
	var isCut [1 << cellBits]bool
	if shift > 0 {
		for _, bin := range bins {
			isCut[bin.first>>shift] = true
			isCut[bin.last>>shift] = true
		}
	}

	counts := make([]float64, len(bins))
	add := func(value uint64, times int64) {
		if index, found := binOf(bins, value); found {
			counts[index] += float64(times)
		}
	}
	var byCell [1 << cellBits]int64
	mask := uint64(math.MaxUint64) >> (64 - c.pieceBits)
	for place := c.counted.start; place < c.counted.end; place++ {
		word := c.kept.At(place)
		for range c.pieces {
			value := word & mask
			word >>= c.pieceBits
			if cell := value >> shift; isCut[cell] {
				add(value, 1)
			} else {
				byCell[cell]++
			}
		}
	}
	for cell, times := range byCell {
		if times > 0 {
			add(uint64(cell)<<shift, times)
		}
	}
	return counts
}

// describe names what is counted.
func (c census) describe() string {
	words := c.counted.among(c.words)
	switch {
	case c.all.last == c.kept.Range().Max-c.kept.Range().Min:
		return words
	case c.pieceBits == 8:
		return "the bytes of " + words
	default:
		return fmt.Sprintf("the %d-bit pieces of %s", c.pieceBits, words)
	}
}

// unit labels an axis of values.
func (c census) unit() string {
	if c.pieces > 1 && c.pieceBits == 8 {
		return "value of a byte"
	}
	return "value"
}
