package tests

import (
	"fmt"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: the count of the set of values that is least likely: a few single values, or
// a stretch from low to high. The values are the source's own words, or the pieces of 8, 16
// or 32 bits of words that are whole bytes, or the 64 bits of two words of 32.
// valuecounts.go counts them in tables, and valuewords.go holds words too wide for that.
//
// Law: a bound. A set that has a share q of the range comes a binomial (n, q) number of
// times in n values. Each set that a search could name has a weight, the weights add up to
// 1 at most, and p is the least ratio of an exact tail to its weight. Package census gives
// the weights, which favour the ends of the range and round boundaries. A statistic that is
// the best of several searches has its p multiplied by their number.
//
// Holds: at any length, and also on a range that was inferred from the words: each of
// its ends may come once for nothing, or lie a little beyond the true one.
//
// Origin: the scan statistic of Naus, "The distribution of the size of the maximum cluster
// of points on a line", JASA 60 (1965), here over all lengths and under a union bound.
func oddValues() Test {
	return Test{
		Name:     "values",
		Class:    Statistical,
		Summary:  "no value, and no stretch of values, is too common, too rare or missing",
		Measures: "Searches the words, their bytes and their wider pieces for the few values, or the stretch of values, whose count is least likely, and compares it with the binomial law, allowing for the search.",
		Meaning:  "Some values come more or less often than others, so whatever hangs on those values happens at the wrong rate.",
	}
}

// fewestForValues is a choice: the bounds hold at any length, but can say little of a few words.
const fewestForValues = 16

// fromLeads makes a statistic for each size of piece, of the lead that is least likely.
func fromLeads(leads []clue.Lead) []Statistic {
	var statistics []Statistic
	for _, bits := range []int{0, 64, 32, 16, 8} {
		best := Statistic{Name: nameOfPieces(bits)}
		searches := 0.0
		for _, lead := range leads {
			if lead.Bits != bits {
				continue
			}
			if logP := lead.LogP(); searches == 0 || logP < best.LogP {
				best.Value = float64(lead.Count)
				best.LogP = logP
			}
			searches++
		}
		if searches > 0 {
			best.LogP = prob.AnyOf(best.LogP, searches)
			statistics = append(statistics, best)
		}
	}
	return statistics
}

func nameOfPieces(bits int) string {
	switch bits {
	case 0:
		return ""
	case 8:
		return "bytes"
	case 64:
		return "pairs"
	default:
		return fmt.Sprintf("%d-bit pieces", bits)
	}
}

// wholeBytes reports whether the source's values are all the words of some number of bytes.
func (s Shape) wholeBytes() bool { return s.Min == 0 && s.wholeBits() && s.Bits%8 == 0 }
