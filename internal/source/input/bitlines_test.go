package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func shots(width int, words []uint64) []string {
	return strings.Fields(printed("%0"+strconv.Itoa(width)+"b", words))
}

func TestShortLinesOfBitsAreWords(t *testing.T) {
	for _, width := range []int{1, 2, 4, 5, 8, 13, 16} {
		words := randomWords(uint64(width), 300, width)
		cells := shots(width, words)
		spaced := func(separator string) string {
			return drawn(len(cells), func(i int) string { return strings.Join(strings.Split(cells[i], ""), separator) })
		}
		indexed := drawn(len(cells), func(i int) string { return fmt.Sprint(i, ",", cells[i]) })
		for name, text := range map[string]string{
			"LF":           strings.Join(cells, "\n") + "\n",
			"CRLF":         strings.Join(cells, "\r\n"),
			"CR":           strings.Join(cells, "\r"),
			"a header":     "# backend 7\nshots\n" + strings.Join(cells, "\n"),
			"quotes":       `"` + strings.Join(cells, "\"\n\"") + `"`,
			"JSON":         `["` + strings.Join(cells, `", "`) + `"]`,
			"a JSON key":   `{"shots": 300, "memory": ["` + strings.Join(cells, `","`) + `"]}`,
			"Python":       `['` + strings.Join(cells, `', '`) + `']`,
			"CSV":          "shot,bits\n" + indexed,
			"blanks":       spaced(" "),
			"commas":       spaced(","),
			"two groups":   drawn(len(cells), func(i int) string { return cells[i][:1] + " " + cells[i][1:] }),
			"cut at last":  strings.Join(cells, "\n") + "\n" + cells[0][:width/2],
			"cut at first": cells[0][:width/2] + "\n" + strings.Join(cells, "\n"),
		} {
			for _, options := range []Options{{}, {Bits: width}} {
				s, got, err := readAll(strings.NewReader(text), options)
				if err != nil || !slices.Equal(got, words) || s.Min != 0 || s.Max != 1<<width-1 {
					t.Errorf("%d bits, %s, --bits %d: %d other words, %v", width, name, options.Bits, len(got), err)
				}
			}
		}
	}
}

func TestTheReadingOfShortLinesIsSaid(t *testing.T) {
	words := randomWords(1, 300, 5)
	text := printed("%05b", words)
	expectWords(t, text, Options{}, words, "each string of 5 digits is read as a word")
	expectWords(t, text+"011", Options{}, words, `cut off: "011" on line 301`)
	expectWords(t, withLine(text, "011"), Options{SkipBadLines: true}, words, "line 101")

	_, _, err := readAll(strings.NewReader(withLine(text, "011")), Options{})
	if err == nil || !strings.Contains(err.Error(), `line 101: "011" is not 5 digits`) {
		t.Errorf("a short line gave %v", err)
	}
}

func TestAStuckDigitStaysInItsWord(t *testing.T) {
	low := randomWords(1, 300, 4)
	expectWords(t, printed("0%04b", low), Options{}, low, "5 digits")
	var high []uint64
	for _, word := range low {
		high = append(high, 16+word)
	}
	expectWords(t, printed("1%04b", low), Options{}, high, "5 digits")
}

func TestOtherReadingsOfShortLinesRemain(t *testing.T) {
	text := strings.Repeat("0000\n0001\n0010\n0011\n0100\n0101\n0110\n0111\n", 2)
	expectWords(t, text, Options{Format: "bits"}, []uint64{0x67452301, 0x67452301}, "")
	expectWords(t, text, Options{Bits: 16}, []uint64{0x0123, 0x4567, 0x0123, 0x4567}, "")

	coins := randomWords(1, 300, 1)
	var tens []uint64
	for _, coin := range coins {
		tens = append(tens, 10+coin)
	}
	expectWords(t, printed("%d", tens), Options{}, tens, "10:11")
	expectWords(t, printed("%02d", coins), Options{}, coins, "--bits 2")
}

func TestShortLinesAreRevisedIfTheyGiveOtherWords(t *testing.T) {
	text := printed("%05b", randomWords(1, 300, 5))
	for _, c := range []struct {
		text    string
		options Options
		revised bool
	}{
		{text: text, revised: true},
		{text: strings.Repeat("0 1 1\n1 0 0\n", 100), revised: true},
		{text: "01\n" + text, options: Options{Bits: 5}, revised: true},
		{text: text, options: Options{Bits: 5}},
		{text: text, options: Options{Format: "bits"}},
	} {
		s, _, err := readAll(strings.NewReader(c.text), c.options)
		if err != nil || s.Revised() != c.revised {
			t.Errorf("%.20q under %+v: error %v, or revised is not %v", c.text, c.options, err, c.revised)
		}
	}
}
