package recount

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/tests"
)

// This file recounts the findings that lay bits in a row.

// chosenBits returns the bits of a word that the finding is about, in the order in which it takes them.
func (c capture) chosenBits() ([]int, error) {
	width := c.values.Width()
	var all []int
	for place := range width {
		switch order := clue.Order(c.Order); {
		case order == "" || order == clue.LowFirst:
			all = append(all, place)
		case order == clue.WordTopFirst:
			all = append(all, width-1-place)
		case order == clue.ByteTopFirst && width%8 == 0:
			all = append(all, place/8*8+7-place%8)
		default:
			return nil, fmt.Errorf("words of %d bits have no order %q", width, order)
		}
	}

	chosen := c.Bits
	if len(chosen) == 0 && c.Bit != nil {
		chosen = []int{*c.Bit}
	}
	if len(chosen) == 0 {
		return all, nil
	}
	if c.Bit != nil && !slices.Contains(chosen, *c.Bit) {
		return nil, fmt.Errorf("bit %d is none of its bits %v", *c.Bit, chosen)
	}
	all = slices.DeleteFunc(all, func(bit int) bool { return !slices.Contains(chosen, bit) })
	if len(all) != len(chosen) {
		return nil, fmt.Errorf("words of %d bits have no bits %v", width, chosen)
	}
	return all, nil
}

// A bitRow is some bits of each of some words, one to a byte.
type bitRow struct {
	bits []byte
	// chosen are the bits that each word gave.
	chosen []int
}

func (c capture) bitRow() (bitRow, error) {
	chosen, err := c.chosenBits()
	if err != nil {
		return bitRow{}, err
	}
	row := bitRow{chosen: chosen, bits: make([]byte, 0, len(c.named())*len(chosen))}
	for _, word := range c.named() {
		for _, bit := range chosen {
			row.bits = append(row.bits, byte((word-c.values.Min)>>bit&1))
		}
	}
	return row, nil
}

// rowFigures are what any finding about a row may print: its length, and the bits that it is confined to.
func (c capture) rowFigures(row bitRow) []quantity {
	figures := []quantity{whole(len(row.bits)), whole(len(row.chosen))}
	if c.Bit != nil || len(c.Bits) > 0 {
		for _, bit := range row.chosen {
			figures = append(figures, whole(bit))
		}
	}
	return figures
}

func onesShare(bits []byte) float64 {
	ones := 0
	for _, bit := range bits {
		ones += int(bit)
	}
	return float64(ones) / float64(len(bits))
}

// onesFigures serves `ones` and `bit`. Dead bits need no share, but must then never change.
func (c capture) onesFigures() ([]quantity, error) {
	row, err := c.bitRow()
	if err != nil {
		return nil, err
	}
	share := onesShare(row.bits)
	figures := append(c.rowFigures(row), percent(share))
	if c.Kind == tests.KindBit && c.Share == nil {
		return figures, c.checkDead(row)
	}
	return figures, fieldAgrees("share", c.Share, share)
}

func (c capture) checkDead(row bitRow) error {
	for t, bit := range row.bits {
		if place := t % len(row.chosen); bit != row.bits[place] {
			return fmt.Errorf("bit %d changes", row.chosen[place])
		}
	}
	return nil
}

func (c capture) lagFigures() ([]quantity, error) {
	row, err := c.bitRow()
	if err != nil {
		return nil, err
	}
	if len(c.Lags) == 0 || c.Lags[0] < 1 || c.Lags[0] >= len(row.bits) {
		return nil, fmt.Errorf("%v is no lag in %d bits", c.Lags, len(row.bits))
	}

	lag := c.Lags[0]
	pairs := len(row.bits) - lag
	equal := 0
	for t := range pairs {
		if row.bits[t] == row.bits[t+lag] {
			equal++
		}
	}
	share := float64(equal) / float64(pairs)
	figures := append(c.rowFigures(row), whole(lag), whole(pairs), percent(share))
	return figures, fieldAgrees("share", c.Share, share)
}

func (c capture) toneFigures() ([]quantity, error) {
	row, err := c.bitRow()
	if err != nil {
		return nil, err
	}
	if c.PeriodBits < 2 {
		return nil, errors.New("a period has two bits or more")
	}

	mean := onesShare(row.bits)
	var sum complex128
	for t, bit := range row.bits {
		sum += cmplx.Rect(float64(bit)-mean, -2*math.Pi*float64(t)/c.PeriodBits)
	}
	amplitude := 2 * cmplx.Abs(sum) / float64(len(row.bits))
	if !row.fitAgrees(c.Amplitude, amplitude) {
		return nil, fmt.Errorf("its amplitude is %.9g, and the recount gives %.9g", c.Amplitude, amplitude)
	}

	figures := append(c.rowFigures(row), measured(c.PeriodBits), percent(amplitude))
	if strings.Contains(c.Text, "about") {
		// Zeros at the end of a rough number are no digits.
		for unit := 10.0; unit < c.PeriodBits; unit *= 10 {
			figures = append(figures, measured(unit*math.Round(c.PeriodBits/unit)))
		}
	}
	return figures, nil
}

// fitAgrees lets a fitted field be off by a hundredth of its standard error, which is about
// 1/sqrt(bits), as a fit to the sums of short stretches is. A text is still held to the recount.
func (r bitRow) fitAgrees(given, recounted float64) bool {
	return math.Abs(given-recounted) <= 0.01/math.Sqrt(float64(len(r.bits)))
}
