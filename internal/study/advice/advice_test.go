package advice_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/battery/battery/internal/engine"
	"github.com/battery/battery/internal/numeric/raw"
	"github.com/battery/battery/internal/source"
	"github.com/battery/battery/internal/study/advice"
)

// A capture is samples of some bits, each shifted left, moved by an offset and stored in size bytes.
type capture struct {
	bits, size int
	shift      int
	offset     int64
	input      string
}

// open returns the capture after it has been read. Each of its bits is 1 with the chance ones.
func (c capture) open(t *testing.T, ones float64) *source.Source {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	words := make([]uint64, 20_000)
	for i := range words {
		for bit := range c.bits {
			if random.Float64() < ones {
				words[i] |= 1 << (bit + c.shift)
			}
		}
		words[i] += uint64(c.offset)
	}
	options := source.Options{Input: c.input, Stdin: bytes.NewReader(raw.Append(nil, words, c.size))}
	s, err := source.Open(t.Context(), "-", options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	_, _ = s.Fill(make([]uint64, 8*len(words)+1))
	return s
}

func TestDeadBitsAreNamedWhetherOrNotTheRestPasses(t *testing.T) {
	t.Parallel()
	options := engine.Options{Tests: []string{"chi-square"}}
	for flags, c := range map[string]capture{
		"--input raw8 --bits 1":            {bits: 1, size: 1},
		"--input raw16 --bits 1":           {bits: 1, size: 2},
		"--input raw8 --bits 7":            {bits: 7, size: 1},
		"--input raw16 --bits 12":          {bits: 12, size: 2},
		"--bits 12":                        {bits: 12, size: 4},
		"--endian big --bits 24":           {bits: 24, size: 4, shift: 8},
		"--range 48:49":                    {bits: 1, size: 1, offset: '0', input: "raw8"},
		"--input raw16 --range -2048:2047": {bits: 12, size: 2, offset: -2048},
		"--range -32768:32767":             {bits: 16, size: 4, offset: -32768},
	} {
		for ones, outcome := range map[float64]string{0.5: "which then pass", 0.55: "the words still fail"} {
			text := advice.ForFailure(t.Context(), c.open(t, ones), options)
			if !strings.Contains(text, "use "+flags) || !strings.Contains(text, outcome) {
				t.Errorf("%s, with a share of %v ones: %q", flags, ones, text)
			}
		}
	}
}

func TestABiasAloneBringsNoAdvice(t *testing.T) {
	t.Parallel()
	s := capture{bits: 32, size: 4}.open(t, 0.55)
	if text := advice.ForFailure(t.Context(), s, engine.Options{Tests: []string{"chi-square"}}); text != "" {
		t.Error(text)
	}
}

func TestLeftJustifiedSamplesAreHintedAt(t *testing.T) {
	t.Parallel()
	hints := strings.Join(capture{bits: 12, size: 2, shift: 4}.open(t, 0.55).Hints(), ". ")
	if !strings.Contains(hints, "shift each right by 4") || !strings.Contains(hints, "--input raw16 --bits 12") {
		t.Error(hints)
	}
}
