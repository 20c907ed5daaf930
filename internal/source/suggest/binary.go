package suggest

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/raw"
	"github.com/battery/battery/internal/source/account"
	"github.com/battery/battery/internal/source/input"
	"github.com/battery/battery/internal/source/numbers"
)

// A layout is a way to cut binary data into values.
type layout struct {
	format string
	// size is the number of bytes in a value.
	size    int
	isFloat bool
	endian  string
}

// layouts returns every binary format, in each byte order. Integers come first, since
// small ones also read as evenly spaced floats.
func layouts() []layout {
	formats := []layout{
		{format: "raw16", size: 2},
		{format: "raw32", size: 4},
		{format: "raw64", size: 8},
		{format: "f64", size: 8, isFloat: true},
		{format: "f32", size: 4, isFloat: true},
		{format: "f16", size: 2, isFloat: true},
		{format: "bf16", size: 2, isFloat: true},
	}
	all := []layout{{format: "raw8", size: 1}}
	for _, endian := range []string{"little", "big"} {
		for _, l := range formats {
			l.endian = endian
			all = append(all, l)
		}
	}
	return all
}

// ofBinary returns the layouts under which data is floats, or integers of a narrow range.
func (c Case) ofBinary(data []byte) []account.Suggestion {
	var all []account.Suggestion
	for _, l := range layouts() {
		var found []account.Suggestion
		if l.isFloat {
			found = c.asFloats(data, l)
		} else if !c.HasLaw {
			found = c.asIntegers(data, l)
		}
		for _, s := range found {
			s.Change.Input = l.format
			s.Change.Endian = l.endian
			all = append(all, s)
		}
	}
	return all
}

// byteOrder returns the words for a layout that changes the order, which start with a blank.
func (c Case) byteOrder(l layout) string {
	if l.endian == "" || l.endian == cmp.Or(c.Options.Endian, "little") {
		return ""
	}
	return " in the other byte order"
}

func (c Case) asFloats(data []byte, l layout) []account.Suggestion {
	// A look at a few values rules out most layouts at little cost.
	const glance = 1 << 10

	options := input.Options{Format: l.format, Endian: l.endian}
	if !areOrdinary(readValues(data[:min(len(data), glance)], options)) {
		return nil
	}
	values := readValues(data, options)
	if !areOrdinary(values) {
		return nil
	}

	reason := fmt.Sprintf("The bytes %s look like floats%s, from %.3g to %.3g",
		atTheStart, c.byteOrder(l), slices.Min(values), slices.Max(values))
	all := []account.Suggestion{{Reason: reason}}
	if change, found := c.lawOf(values); found {
		all = append(all, account.Suggestion{Reason: reason, Change: change})
	}
	return all
}

func (c Case) asIntegers(data []byte, l layout) []account.Suggestion {
	subject := fmt.Sprintf("As %d-bit words%s", 8*l.size, c.byteOrder(l))
	if l.size == 1 {
		subject = "As bytes"
	}
	seen := extentIn(data, l)
	if seen.count < fewestValues {
		return nil
	}

	var all []account.Suggestion
	if c.onlyFitsAs(data, seen, l) {
		all = append(all, account.Suggestion{
			Reason: fmt.Sprintf("%s, the values %s lie in the declared range", subject, atTheStart),
			Relief: account.Relief{Effect: "makes the values fit", Kept: c.declaredBits() / float64(8*l.size)},
		})
	}
	return append(all, seen.narrowings(subject)...)
}

// declaredBits returns the base-2 logarithm of the size of the declared range.
func (c Case) declaredBits() float64 {
	declared, _ := numbers.Declare(c.Options.Bits, c.Options.Range) // the stream was opened with them
	if declared.Bits != 0 {
		return float64(declared.Bits)
	}
	return math.Log2(declared.To - declared.From + 1)
}

// onlyFitsAs reports whether the declared range suits words of this layout and extent,
// and does not suit the words that were read.
func (c Case) onlyFitsAs(data []byte, seen extent, l layout) bool {
	declared, err := numbers.Declare(c.Options.Bits, c.Options.Range)
	if err != nil || !declared.Given() || !seen.fits(declared) {
		return false
	}
	format := c.Options.Format
	if format == "" || format == "auto" {
		format = "raw32"
	}
	endian := cmp.Or(c.Options.Endian, "little")
	for _, present := range layouts() {
		if present.format == format && cmp.Or(present.endian, endian) == endian {
			return present != l && !extentIn(data, present).fits(declared)
		}
	}
	return true
}

// extentIn returns the extent of data as integers of a layout.
func extentIn(data []byte, l layout) extent {
	seen := newExtent(8 * l.size)
	batch := make([]uint64, numbers.BatchSize)
	for piece := range slices.Chunk(data, len(batch)*l.size) {
		words := batch[:len(piece)/l.size]
		raw.Decode(words, piece, l.size, l.endian == "big")
		seen.add(words)
	}
	return seen
}
