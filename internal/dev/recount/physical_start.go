package recount

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/battery/battery/tests"
)

// startFigures allows the remedy, the words that are left, and the figures of what is wrong in the first ones.
func (c capture) startFigures() ([]quantity, error) {
	if c.From != 1 {
		return nil, errors.New("a start is from word 1")
	}
	all := int64(len(c.stream))
	figures := []quantity{whole(c.To * int64(c.values.WordBytes())), whole(c.To + 1), whole(all), whole(all - c.To)}

	inner, err := c.innerFigures()
	return append(figures, inner...), err
}

// innerFigures recounts what is wrong in the first words. Where no field says what that is, the text does.
func (c capture) innerFigures() ([]quantity, error) {
	if kind := c.innerKind(); kind != "" {
		return c.figures(kind)
	}
	switch bit := regexp.MustCompile(`bit (\d+) (of each byte )?(?:is|sticks:) `).FindStringSubmatch(c.Text); {
	case bit != nil:
		return c.namedBitFigures(bit[1], bit[2] != "")
	case strings.Contains(c.Text, "% of all bits are 1"):
		row, err := c.bitRow()
		return []quantity{percent(onesShare(row.bits))}, err
	case strings.Contains(c.Text, " repeat words "):
		return c.copyFigures()
	case strings.Contains(c.Text, " are all "):
		return c.constantFigures()
	default:
		return nil, nil
	}
}

func (c capture) namedBitFigures(name string, ofEachByte bool) ([]quantity, error) {
	bit, err := strconv.Atoi(name)
	if err != nil {
		return nil, err
	}
	c.Bits = []int{bit}
	for next := bit + 8; ofEachByte && next < c.values.Width(); next += 8 {
		c.Bits = append(c.Bits, next)
	}
	row, err := c.bitRow()
	if err == nil && strings.Contains(c.Text, "does not change") {
		err = c.checkDead(row)
	}
	return []quantity{whole(bit), percent(onesShare(row.bits))}, err
}

func (c capture) wordsOf(s namedStretch) []uint64 { return c.stream[s.from-1 : s.to] }

func (c capture) copyFigures() ([]quantity, error) {
	both := c.stretches(`words # to # repeat words # to #`)
	if len(both) != 2 || both[0] == both[1] || !slices.Equal(c.wordsOf(both[0]), c.wordsOf(both[1])) {
		return nil, errors.New("those words are no copy")
	}
	return []quantity{whole(both[0].from), whole(both[0].to), whole(both[1].from), whole(both[1].to)}, nil
}

func (c capture) constantFigures() ([]quantity, error) {
	named := c.stretches(`words # (?:to|and) # are all`)
	if len(named) != 1 {
		return nil, errors.New("it names no stretch of its words")
	}
	words := c.wordsOf(named[0])
	_, value, _ := strings.Cut(c.Text, " are all ")
	said := numerals(value)
	if slices.Min(words) != slices.Max(words) || len(said) == 0 || !said[0].shows(whole(words[0])) {
		return nil, fmt.Errorf("those words run from %d to %d", slices.Min(words), slices.Max(words))
	}
	return []quantity{whole(named[0].from), whole(named[0].to), whole(words[0])}, nil
}

// innerKind tells from the fields of a `start` finding what it says of its words, if anything.
func (c capture) innerKind() string {
	switch {
	case c.Count != nil:
		return tests.KindValues
	case c.PeriodBits != 0:
		return tests.KindTone
	case len(c.Shares) > 0:
		return tests.KindDrift
	case len(c.Lags) > 0 && c.Share != nil:
		return tests.KindBitLag
	case c.Share != nil:
		return tests.KindOnes
	default:
		return ""
	}
}
