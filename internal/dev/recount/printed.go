package recount

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A quantity is something that was recounted, and that a text may print. It is a
// fraction, since a float64 does not hold every word. It is nil if it is not finite.
type quantity = *big.Rat

func whole[T int | int64 | uint64](n T) quantity {
	q, _ := new(big.Rat).SetString(fmt.Sprint(n))
	return q
}

func measured(x float64) quantity { return new(big.Rat).SetFloat64(x) }

func percent(share float64) quantity { return measured(100 * share) }

// A numeral is a number in a text. It stands for all that lies within half a
// unit of its last digit.
type numeral struct {
	text        string
	value, unit *big.Rat
}

// numerals returns the numbers that text prints: 12, 1,024, -0.25, 3e-05 or 2^16.
// The digits of a name such as x2 are none, and the - of x[n-3] is no sign.
func numerals(text string) []numeral {
	pattern := regexp.MustCompile(`(?:(?:^| )(-)|\b)(2\^\d+|(?:\d{1,3}(?:,\d{3})+\b|\d+)(?:\.\d+)?(?:e[-+]\d+)?)`)
	var all []numeral
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		all = append(all, parseNumeral(match[1]+match[2]))
	}
	return all
}

func parseNumeral(text string) numeral {
	if exponent, isPower := strings.CutPrefix(text, "2^"); isPower {
		k, _ := strconv.Atoi(exponent)
		return numeral{text: text, value: measured(math.Ldexp(1, k)), unit: whole(1)}
	}

	plain := strings.ReplaceAll(text, ",", "")
	digits, exponent, _ := strings.Cut(plain, "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	value, _ := new(big.Rat).SetString(plain)
	unit, _ := new(big.Rat).SetString(fmt.Sprintf("1e%d", power-len(decimals)))
	return numeral{text: text, value: value, unit: unit}
}

// shows reports whether q, rounded, may be written as the numeral.
func (n numeral) shows(q quantity) bool {
	if q == nil {
		return false
	}
	// A little more than half, so that a tie may go either way in floating point.
	reach := new(big.Rat).Mul(n.unit, big.NewRat(500_001, 1_000_000))
	miss := new(big.Rat).Sub(n.value, q)
	return miss.Abs(miss).Cmp(reach) <= 0
}

// printsOnly returns an error unless each number in text is one of the quantities.
func printsOnly(text string, quantities ...quantity) error {
	for _, n := range numerals(text) {
		if !slices.ContainsFunc(quantities, n.shows) {
			return fmt.Errorf("it prints %s, and the recount gives only %s", n.text, describe(quantities))
		}
	}
	return nil
}

// prints returns an error unless the numbers in text are the quantities, in this order.
func prints(text string, quantities ...quantity) error {
	if !slices.EqualFunc(numerals(text), quantities, numeral.shows) {
		return fmt.Errorf("its numbers should be %s", describe(quantities))
	}
	return nil
}

func describe(quantities []quantity) string {
	texts := make([]string, len(quantities))
	for i, q := range quantities {
		switch {
		case q == nil:
			texts[i] = "none"
		case q.IsInt():
			texts[i] = q.RatString()
		default:
			x, _ := q.Float64()
			texts[i] = strconv.FormatFloat(x, 'g', 10, 64)
		}
	}
	return strings.Join(texts, ", ")
}
