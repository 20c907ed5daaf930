package recount

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// physicalWords have 16 bits. Words 1 to 10 are 0x000f, and words 11 to 20 are 0x00ff.
func physicalWords() []uint64 {
	return slices.Concat(slices.Repeat([]uint64{0x000f}, 10), slices.Repeat([]uint64{0x00ff}, 10))
}

// truePhysicalFindings have figures that follow from physicalWords by arithmetic.
func truePhysicalFindings() map[string]tests.Finding {
	return map[string]tests.Finding{
		"ones": {
			Kind: tests.KindOnes, From: 6, To: 15, Share: new(0.375),
			Text: "37.5% of the bits of words 6 to 15 are 1",
		},
		"ones among live bits": {
			Kind: tests.KindOnes, From: 6, To: 15, Share: new(0.75), Bits: []int{0, 1, 2, 3, 4, 5, 6, 7},
			Text: "75.0% of bits 0 to 7 are 1",
		},
		"bit": {
			Kind: tests.KindBit, From: 8, To: 17, Share: new(0.7), Bit: new(5),
			Text: "bit 5 is 1 in 70.0% of the words",
		},
		// Each word has 11 equal neighbours among its 0s and 3 among its 1s, and none across words.
		"lag": {
			Kind: tests.KindBitLag, From: 9, To: 10, Share: new(28.0 / 31), Lags: []int{1}, Order: "low-first",
			Text: "a bit equals the one before 90.3% of the time",
		},
		// The row is 00001111 00000000 twice, with four changes.
		"lag by bytes": {
			Kind: tests.KindBitLag, From: 9, To: 10, Share: new(27.0 / 31), Lags: []int{1}, Order: "byte-top-first",
			Text: "a bit equals the one before 87.1% of the time",
		},
		// The sum of 8 of the 16th roots of unity in a row has the size 1 / sin(pi/16).
		"tone": {
			Kind: tests.KindTone, From: 11, To: 19, PeriodBits: 16, Amplitude: 1 / (8 * math.Sin(math.Pi/16)),
			Order: "word-top-first", Text: "a period of 16 bits, by 64.1% each way",
		},
		// The line through 1/4, 1/4, 1/2, 1/2 has the mean 3/8, and rises by 1/10 a word.
		"drift": {
			Kind: tests.KindDrift, From: 9, To: 12, Shares: []float64{0.175, 0.575},
			Text: "the line that fits it best rises from 17.5% at the start to 57.5% at the end",
		},
		"step": {
			Kind: tests.KindDrift, From: 7, To: 14, Shares: []float64{0.3, 0.5},
			Text: "the share of ones rises from 30.0% in words 7 to 11 to 50.0% in words 12 to 14",
		},
		"start": {
			Kind: tests.KindStart, From: 1, To: 10,
			Within: &tests.Finding{Kind: tests.KindOnes, From: 1, To: 10, Share: new(0.25), Text: "25.0% are 1"},
			Text:   "25.0% are 1, and words 11 to 20 pass: use --skip-bytes 20",
		},
		// Bit 5 is 0 in words 8 to 10 and 1 from word 11 on; bit 3 is always 1.
		"pair": {
			Kind: tests.KindBitLag, From: 8, To: 17, Bit: new(5), Lags: []int{18}, Share: new(7.0 / 9),
			Order: "low-first",
			Text:  "bit 5 equals bit 3 of the word before 77.8% of the time",
		},
		"bytes": {
			Kind: tests.KindValues, From: 6, To: 13, Values: []string{"0", "255"}, ValueBits: 8,
			Count: new(int64(11)), Expected: 0.125, Text: "bytes 0 and 255 (0xFF) come 11 times, where 0.125 are due",
		},
		// 5 of 8 words lie in 1/4096 of the range, and 3 in the other 4095/4096.
		"bottom": {
			Kind: tests.KindValues, From: 6, To: 13, Low: "0", High: "15", Count: new(int64(5)), Expected: 8.0 / 4096,
			Text: "the values below 16 are 6,825.0 times as common as the others",
		},
		"stretch": {
			Kind: tests.KindValues, From: 6, To: 13, Low: "16", High: "16399",
			Count: new(int64(3)), Expected: 2, Text: "values from 16 to 16,399 come 3 times, where 2.0 are due",
		},
	}
}

// physicalLies each alter one figure, or report that the finding has no such figure.
func physicalLies() map[string]func(*tests.Finding) bool {
	return map[string]func(*tests.Finding) bool{
		"words": func(f *tests.Finding) bool {
			f.From--
			// A step names its words in its text.
			return !strings.Contains(f.Text, "% in words")
		},
		"text": func(f *tests.Finding) bool {
			point := strings.LastIndex(f.Text, ".")
			f.Text = f.Text[:point+1] + "9" + f.Text[point+1:]
			return true
		},
		"share": func(f *tests.Finding) bool {
			if f.Share != nil {
				*f.Share += 1e-4
			}
			return f.Share != nil
		},
		"shares": func(f *tests.Finding) bool {
			slices.Reverse(f.Shares)
			return f.Shares != nil
		},
		"bit": func(f *tests.Finding) bool {
			f.Bit = new(12)
			return f.Kind != tests.KindValues && f.Kind != tests.KindStart
		},
		"within": func(f *tests.Finding) bool {
			if f.Within != nil {
				f.Within.Share = new(0.26)
			}
			return f.Within != nil
		},
		"lag": func(f *tests.Finding) bool {
			f.Lags = []int{2}
			return f.Kind == tests.KindBitLag
		},
		"order": func(f *tests.Finding) bool {
			f.Order = map[string]string{"low-first": "byte-top-first", "byte-top-first": "word-top-first"}[f.Order]
			return f.Kind == tests.KindBitLag && f.Bit == nil
		},
		"amplitude": func(f *tests.Finding) bool {
			f.Amplitude *= 1.01
			return f.Kind == tests.KindTone
		},
		"count": func(f *tests.Finding) bool {
			f.Count = new(int64(4))
			return f.Kind == tests.KindValues
		},
		"expected": func(f *tests.Finding) bool {
			f.Expected *= 1.001
			return f.Kind == tests.KindValues
		},
		"hexadecimal": func(f *tests.Finding) bool {
			f.Text = strings.Replace(f.Text, "0xFF", "0xFE", 1)
			return f.ValueBits != 0
		},
		"remedy": func(f *tests.Finding) bool {
			f.Text = strings.Replace(f.Text, "--skip-bytes 20", "--skip-bytes 10", 1)
			return f.Kind == tests.KindStart
		},
		"direction": func(f *tests.Finding) bool {
			f.Text = strings.Replace(f.Text, "rises", "falls", 1)
			return f.Kind == tests.KindDrift
		},
	}
}

func TestPhysicalFindingsHoldUnlessFalsified(t *testing.T) {
	for name, f := range truePhysicalFindings() {
		if err := Check(physicalWords(), generators.Bits(16), f); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		for figure, falsify := range physicalLies() {
			lie := truePhysicalFindings()[name]
			if falsify(&lie) && Check(physicalWords(), generators.Bits(16), lie) == nil {
				t.Errorf("%s: false %s not noticed", name, figure)
			}
		}
	}
}

func TestABareStatisticHasNothingToRecount(t *testing.T) {
	err := Check(physicalWords(), generators.Bits(16), tests.Finding{Kind: tests.KindStatistic})
	if !errors.Is(err, ErrUnknown) {
		t.Error(err)
	}
}

func TestSentencesWithoutFieldsAreRecounted(t *testing.T) {
	dead := tests.Finding{Kind: tests.KindBit, From: 1, To: 10, Bits: []int{6, 7}}
	copies := tests.Finding{Kind: tests.KindRepeat, From: 1, To: 20, Lags: []int{5}, Count: new(int64(5))}
	const copied = " stretches repeat earlier words; in one, words 6 to 10 repeat words 1 to 5"
	runs := tests.Finding{Kind: tests.KindStuck, From: 3, To: 20, Values: []string{"255"}, Count: new(int64(18))}
	const stuck = "the source sticks 2 times in words 3 to 20, for 8 words or more and at several values; " +
		"at the longest, words 11 to 20 are all 255"
	bursts := tests.Finding{Kind: tests.KindOnes, From: 1, To: 4, Share: new(0.25)}
	// The bytes of these words are 15 and 0 in turn.
	bytes := tests.Finding{
		Kind: tests.KindRepeats, From: 1, To: 10, Lags: []int{1}, ValueBits: 8,
		Count: new(int64(0)), Expected: 19.0 / 256,
	}
	// Four of the 16th roots of unity in a row add up to sin(pi/4) / sin(pi/16).
	pulses := tests.Finding{
		Kind: tests.KindTone, From: 1, To: 10, PeriodBits: 16,
		Amplitude: math.Sin(math.Pi/4) / math.Sin(math.Pi/16) / 8,
	}
	common := tests.Finding{
		Kind: tests.KindValues, From: 5, To: 20, Values: []string{"255"}, Count: new(int64(10)), Expected: 1.0 / 4096,
	}
	upper := tests.Finding{
		Kind: tests.KindValues, From: 1, To: 16, Values: []string{"0", "1", "15", "20", "21", "22"},
		ValueBits: 8, Bits: []int{8, 9, 10, 11, 12, 13, 14, 15}, Count: new(int64(16)), Expected: 6.0 / 16,
	}
	const upperBytes = "in bits 8 to 15 of the words, the values 0, 15 and 4 more come too often"
	symbols := tests.Finding{
		Kind: tests.KindSymbols, From: 5, To: 20, Low: "14", High: "16", Count: new(int64(6)), Expected: 3.0 / 4096,
	}
	for _, c := range []struct {
		finding    tests.Finding
		truth, lie string
	}{
		{dead, "bits 6 and 7 are always 0", "bits 6 and 7 are always 1"},
		{upper, upperBytes, strings.Replace(upperBytes, "4 more", "5 more", 1)},
		{symbols, "too common: 14, 15 and 16 (6 of 16)", "too common: 14, 15 and 16 (7 of 16)"},
		{runs, stuck, strings.Replace(stuck, "2 times", "3 times", 1)},
		{runs, stuck, strings.Replace(stuck, "at several values", "always at 255", 1)},
		{runs, stuck, strings.Replace(stuck, "11 to 20", "12 to 20", 1)},
		{bursts, "25% are 1; likewise 37.5% in words 9 to 12", "25% are 1; likewise 37.5% in words 9 to 13"},
		{bytes, "0 times in 19 pairs, where 0.074 are due", "0 times in 10 pairs, where 0.074 are due"},
		{pulses, "it is 60.0% in a pulse of 5 bits from place 2", "it is 60.0% in a pulse of 5 bits from place 3"},
		{common, "; no value from 256 up comes: 15.9 are due", "; no value from 255 up comes: 15.9 are due"},
		{common, "; no value below 15 comes, where 0.0037 are due", "; no value below 15 comes, where 0.0039 are due"},
		{copies, "at least 2" + copied, "at least 9" + copied},
		{copies, "at least 2" + copied, "at least 2" + strings.Replace(copied, "6 to 10", "7 to 11", 1)},
	} {
		c.finding.Text = c.truth
		if err := Check(physicalWords(), generators.Bits(16), c.finding); err != nil {
			t.Error(err)
		}
		c.finding.Text = c.lie
		if Check(physicalWords(), generators.Bits(16), c.finding) == nil {
			t.Errorf("%q is taken for true", c.lie)
		}
	}
}
