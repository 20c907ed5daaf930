package tests

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"

	"github.com/battery/battery/internal/text/spell"
)

// Phrases that the findings of several tests share.

// bitsAre writes "bit 3 is" or "bits 0 and 24 to 31 are".
func bitsAre(positions []int) string {
	if len(positions) == 1 {
		return fmt.Sprintf("bit %d is", positions[0])
	}
	return "bits " + spell.Spans(positions, strconv.Itoa) + " are"
}

// percentNearHalf writes a share as a percentage, with enough decimals to show
// two digits of its distance from 50%: "53.1%", or "50.0012%".
func percentNearHalf(share float64) string {
	const mostDecimals = 9 // for a share of exactly one half, which would take them all
	percent := 100 * share
	leadingPlace := math.Floor(math.Log10(math.Abs(percent - 50)))
	decimals := max(1, min(mostDecimals, 1-leadingPlace))
	return strconv.FormatFloat(percent, 'f', int(decimals), 64) + "%"
}

// inSoMany ends a claim that does not hold everywhere.
func inSoMany(hits, cases int64) string {
	return fmt.Sprintf(", in %s of %s cases", spell.Count(hits), spell.Count(cases))
}

// rangeSize writes the size of the range from 0 to largest: "2^32", or "1000000000".
func rangeSize(largest uint64) string {
	if largest&(largest+1) == 0 {
		return fmt.Sprintf("2^%d", bits.Len64(largest))
	}
	return strconv.FormatUint(largest+1, 10)
}

// lessLeast ends a formula in the values of a [Native] view.
func lessLeast(shape Shape) string {
	if shape.Min == 0 {
		return ""
	}
	return fmt.Sprintf(", with %d taken off each word", shape.Min)
}

// topWords starts a finding about the words of a [Top] view, by saying what they are.
func topWords(shape Shape) string {
	var text string
	if shape.joined() > 1 {
		text = fmt.Sprintf("taking each %d words as one, the first highest, ", shape.joined())
	}
	if shape.joined()*shape.width() > shape.Bits {
		text += fmt.Sprintf("in the top %d bits, ", shape.Bits)
	}
	return text
}

// showsIn says how long it takes to feel a share that should be one half. n fair
// coins have a share with the standard deviation 1/(2 sqrt n).
func showsIn(share float64) string {
	const deviations = 3
	const mostRoot = 1 << 31 // for a share of exactly one half
	root := min(mostRoot, deviations/(2*math.Abs(share-0.5)))
	return fmt.Sprintf("A bias of this size shifts a count by %d standard deviations within %s cases.",
		deviations, spell.Count(int64(math.Round(root*root))))
}
