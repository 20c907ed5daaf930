package picture

import (
	"fmt"
	"math"
	"strconv"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
	"github.com/battery/battery/tests"
)

// A valueCounter counts the values of some words, or of their pieces.
type valueCounter struct {
	e     evidence.Evidence
	piece clue.Piece
	// named is the words to count, and counted those of them that can be.
	named, counted stretch
	// A value has so many bits. all is the values that there are, less the least of them.
	bits     int
	all      interval
	least    uint64
	alphabet []string
}

// pieceOf returns what a finding takes as a value.
func pieceOf(f tests.Finding) clue.Piece {
	switch {
	case f.ValueBits == 0:
		return clue.Piece{}
	case len(f.Bits) > 0:
		return clue.Piece{Bits: f.ValueBits, Shift: f.Bits[0]}
	default:
		return clue.Piece{Bits: f.ValueBits, Pooled: true}
	}
}

// newValueCounter counts the kept words of a stretch, and reports whether they hold any value.
func newValueCounter(e evidence.Evidence, named stretch, piece clue.Piece) (c valueCounter, found bool) {
	c = valueCounter{
		e:       e,
		piece:   piece,
		named:   named,
		counted: stretch{start: named.start, end: min(named.end, e.Kept.Len())},
	}
	if piece.Bits > 0 {
		c.bits = piece.Bits
		c.all = interval{last: math.MaxUint64 >> (64 - piece.Bits)}
	} else {
		c.bits = e.Range.Width()
		c.all = interval{last: e.Range.Max - e.Range.Min}
		c.least = e.Range.Min
		c.alphabet = e.Alphabet
	}
	first, end := c.places()
	return c, first < end
}

// widestFor returns a counter of the whole run, if that is named and longer than what was
// kept, and the test values has counted these bins. Otherwise it returns c.
func (c valueCounter) widestFor(bins []interval) valueCounter {
	if c.counted == c.named || c.named.length() < c.e.Words {
		return c
	}
	if _, known := c.countByTest(bins); known {
		c.counted = c.named
	}
	return c
}

// places returns which of the stream's values are counted, from first to before end.
func (c valueCounter) places() (first, end int64) {
	if !c.piece.Pooled {
		return c.counted.start, c.counted.end
	}
	width, bits := int64(c.e.Range.Width()), int64(c.bits)
	return (c.counted.start*width + bits - 1) / bits, c.counted.end * width / bits
}

// reader returns a function that gives the value at a place among the kept ones.
func (c valueCounter) reader() func(place int64) uint64 {
	kept := c.e.Kept
	if c.piece.Bits == 0 {
		return kept.At
	}
	if !c.piece.Pooled {
		return func(place int64) uint64 { return kept.At(place) >> c.piece.Shift & c.all.last }
	}
	width, bits := int64(c.e.Range.Width()), int64(c.bits)
	return func(place int64) uint64 {
		word, skipped := place*bits/width, place*bits%width
		value := kept.At(word) >> skipped
		for filled := width - skipped; filled < bits; filled += width {
			word++
			value |= kept.At(word) << filled
		}
		return value & c.all.last
	}
}

// parse reads a value of a finding, and reports whether it is one of those counted.
func (c valueCounter) parse(text string) (value uint64, ok bool) {
	number, err := strconv.ParseUint(text, 10, 64)
	return number - c.least, err == nil && number >= c.least && number-c.least <= c.all.last
}

func (c valueCounter) law(bin interval) binomial {
	first, end := c.places()
	return binomial{trials: float64(end - first), chance: bin.size() / c.all.size()}
}

// count returns how many values fall in each of some bins, which are in rising order.
func (c valueCounter) count(bins []interval) []float64 {
	if c.counted.length() == c.e.Words {
		if counts, known := c.countByTest(bins); known {
			return counts
		}
	}
	return c.countKept(bins)
}

// countByTest returns the counts of the whole run, and whether the test values has them all.
func (c valueCounter) countByTest(bins []interval) (counts []float64, known bool) {
	if c.e.Clues.Values == nil {
		return nil, false
	}
	for _, bin := range bins {
		count, isKnown := c.e.Clues.Values.Count(c.piece, []census.Span{{Low: bin.first, High: bin.last}})
		if !isKnown {
			return nil, false
		}
		counts = append(counts, float64(count))
	}
	return counts, true
}

func (c valueCounter) countKept(bins []interval) []float64 {
	// Most values are settled by their top bits alone, which is fast. Only those in a
	// cell that has the edge of a bin are looked up one by one.
	const cellBits = 12

	shift := max(0, c.bits-cellBits)
	var hasEdge [1 << cellBits]bool
	for _, bin := range bins {
		hasEdge[bin.first>>shift] = shift > 0
		hasEdge[bin.last>>shift] = shift > 0
	}

	counts := make([]float64, len(bins))
	add := func(value uint64, times int64) {
		if index, found := binOf(bins, value); found {
			counts[index] += float64(times)
		}
	}
	var byCell [1 << cellBits]int64
	first, end := c.places()
	valueAt := c.reader()
	for place := first; place < end; place++ {
		value := valueAt(place)
		if cell := value >> shift; hasEdge[cell] {
			add(value, 1)
		} else {
			byCell[cell]++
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
func (c valueCounter) describe() string {
	const byteBits = 8

	words := c.counted.among(c.e.Words)
	switch {
	case c.piece.Bits == 0:
		return words
	case !c.piece.Pooled:
		return fmt.Sprintf("bits %d to %d of %s", c.piece.Shift, c.piece.Shift+c.bits-1, words)
	case c.bits == byteBits:
		return "the bytes of " + words
	default:
		return fmt.Sprintf("the %d-bit pieces of %s", c.bits, words)
	}
}

// unit labels an axis of values.
func (c valueCounter) unit() string {
	if c.piece.Bits == 0 {
		return "value"
	}
	return fmt.Sprintf("%d-bit value", c.bits)
}
