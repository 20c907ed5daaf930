package recount

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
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
		figures = append(figures, whole(c.ValueBits))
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
	if strings.Contains(c.Text, " always ") {
		return figures, c.checkDead(row)
	}
	if strings.Contains(c.Text, "; likewise ") {
		return append(figures, c.otherBurstFigures()...), fieldAgrees("share", c.Share, share)
	}
	return append(figures, c.otherBitFigures()...), fieldAgrees("share", c.Share, share)
}

// otherBurstFigures allows each further stretch that is named with its true share.
func (c capture) otherBurstFigures() []quantity {
	burst := regexp.MustCompile(`([\d.]+)% in words? ([\d,]*\d)(?: to ([\d,]*\d))?`)
	var figures []quantity
	for _, match := range burst.FindAllStringSubmatch(c.Text, -1) {
		c.From, c.To = wholeNumber(match[2]), wholeNumber(cmp.Or(match[3], match[2]))
		if c.From < 1 || c.To < c.From || c.To > int64(len(c.stream)) {
			continue
		}
		row, _ := c.bitRow() // the finding's own words had these bits
		if share := percent(onesShare(row.bits)); prints(match[1], share) == nil {
			figures = append(figures, whole(c.From), whole(c.To), share)
		}
	}
	return figures
}

// otherBitFigures allows, after a semicolon, the bits that lean by three deviations, and their shares.
func (c capture) otherBitFigures() []quantity {
	const leaning = 3
	if !strings.Contains(c.Text, "; ") {
		return nil
	}
	piece := c.values.Width()
	switch {
	case strings.Contains(c.Text, "of each byte"):
		piece = 8
	case strings.Contains(c.Text, "of each 16-bit piece"):
		piece = 16
	}

	figures := []quantity{whole(piece)}
	c.Bit = nil
	for bit := range piece {
		c.Bits = nil
		for place := bit; place < c.values.Width(); place += piece {
			c.Bits = append(c.Bits, place)
		}
		row, _ := c.bitRow() // the bits are all of the word
		share := onesShare(row.bits)
		if math.Abs(2*share-1)*math.Sqrt(float64(len(row.bits))) > leaning {
			figures = append(figures, whole(bit), percent(share))
		}
	}
	return figures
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

// pairFigures serves a lag that ends in one bit of each word.
func (c capture) pairFigures() ([]quantity, error) {
	later := *c.Bit
	c.Bit = nil
	row, err := c.bitRow()
	slot := slices.Index(row.chosen, later)
	if err != nil || slot < 0 {
		return nil, cmp.Or(err, fmt.Errorf("there is no bit %d", later))
	}

	width := len(row.chosen)
	lag := c.Lags[0]
	var pairs, equal, earlier, wordsBack int
	for t := slot; t < len(row.bits); t += width {
		if t < lag {
			continue
		}
		pairs++
		equal += int(1 ^ row.bits[t] ^ row.bits[t-lag])
		earlier = row.chosen[(t-lag)%width]
		wordsBack = t/width - (t-lag)/width
	}
	share := float64(equal) / float64(pairs)
	figures := []quantity{whole(later), whole(earlier), whole(wordsBack), percent(share)}
	if c.Kind == tests.KindBit {
		return figures, nil
	}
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

	// The period is given in bits of all the words, also if only one bit of each has it.
	period := c.PeriodBits * float64(len(row.chosen)) / float64(c.values.Width())
	mean := onesShare(row.bits)
	var sum complex128
	for t, bit := range row.bits {
		sum += cmplx.Rect(float64(bit)-mean, -2*math.Pi*float64(t)/period)
	}
	amplitude := 2 * cmplx.Abs(sum) / float64(len(row.bits))
	if !row.fitAgrees(c.Amplitude, amplitude) {
		return nil, fmt.Errorf("its amplitude is %.9g, and the recount gives %.9g", c.Amplitude, amplitude)
	}

	figures := append(c.rowFigures(row), measured(period), percent(amplitude))
	if _, place, isFrame := strings.Cut(c.Text, " at place "); isFrame {
		figures = append(figures, row.placeFigures(wholeNumber(strings.Fields(place)[0]), int(period))...)
	}
	pulse := regexp.MustCompile(`a pulse of ([\d,]+) \w+ from place ([\d,]+)`).FindStringSubmatch(c.Text)
	if pulse != nil {
		figures = append(figures, row.pulseFigures(wholeNumber(pulse[1]), wholeNumber(pulse[2]), period)...)
	}
	if strings.Contains(c.Text, "about") {
		// Zeros at the end of a rough number are no digits.
		for unit := 10.0; unit < period; unit *= 10 {
			figures = append(figures, measured(unit*math.Round(period/unit)))
		}
	}
	return figures, nil
}

// placeFigures returns a place of a frame, counted from 1, and its share of ones.
func (r bitRow) placeFigures(place int64, frame int) []quantity {
	if place < 1 || place > int64(frame) {
		return nil
	}
	var bits []byte
	for t := int(place - 1); t < len(r.bits); t += frame {
		bits = append(bits, r.bits[t])
	}
	return []quantity{whole(place), percent(onesShare(bits))}
}

// pulseFigures returns the width of a pulse, its first place in a period, counted from 1, and its share of ones.
func (r bitRow) pulseFigures(width, place int64, period float64) []quantity {
	var bits []byte
	for t, bit := range r.bits {
		since := float64(t) - float64(place-1)
		if since-period*math.Floor(since/period) < float64(width) {
			bits = append(bits, bit)
		}
	}
	return []quantity{whole(width), whole(place), percent(onesShare(bits))}
}

// fitAgrees lets a fitted field be off by a hundredth of its standard error, which is about
// 1/sqrt(bits), as a fit to the sums of short stretches is. A text is still held to the recount.
func (r bitRow) fitAgrees(given, recounted float64) bool {
	return math.Abs(given-recounted) <= 0.01/math.Sqrt(float64(len(r.bits)))
}
