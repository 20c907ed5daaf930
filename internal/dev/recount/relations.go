package recount

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// An excerpt is a finding of one of the tests, with the words that it names.
type excerpt struct {
	// Finding's Text is without the phrase that says how the words were taken.
	tests.Finding
	// words are those from From to To, taken as that phrase says, less the least of their range.
	words  []uint64
	values generators.Range
	// later are the words after To, taken in the same way.
	later []uint64
}

// checkRelation recounts the findings that the tests themselves give.
func checkRelation(words []uint64, r generators.Range, f tests.Finding) error {
	e, err := newExcerpt(words, r, f)
	if err != nil {
		return err
	}
	switch f.Kind {
	case tests.KindPeriod, tests.KindBitPeriod:
		return e.checkPeriod()
	case tests.KindRepeat, tests.KindBitRepeat:
		return e.checkRepeat()
	case tests.KindStuck:
		return e.checkStuck()
	case tests.KindLCG:
		return e.checkCongruence()
	case tests.KindLags:
		return e.checkLags()
	case tests.KindPlanes:
		return e.checkPlanes()
	case tests.KindLinear:
		return e.checkLinear()
	case tests.KindParity:
		return e.checkParity()
	case tests.KindStride:
		return e.checkStride()
	case tests.KindXor:
		return e.checkSizedXor()
	case tests.KindContext:
		return e.checkContext()
	case tests.KindDifferences:
		return e.checkDifferences()
	case tests.KindWeights:
		return e.checkWeights()
	case tests.KindBit:
		return e.checkBit()
	case tests.KindSymbols:
		return e.checkSymbols()
	case tests.KindResidues:
		return e.checkResidues()
	case tests.KindRepeats:
		return e.checkFewRepeats()
	case tests.KindCorrelation:
		return e.checkCorrelation()
	default:
		return ErrUnknown
	}
}

// A taking says which words, and which of their bits, a finding is about.
type taking struct {
	paired bool
	// pieceBits is the size into which words of 32 bits are cut, or 0.
	pieceBits int
	stride    int
	lowBits   int // 0 for all
}

// cutTaking reads the phrase at the start of a text, and returns the rest.
func cutTaking(text string) (taking, string) {
	phrase := regexp.MustCompile(`^(?:(?<paired>taking each two words as one of 64 bits)|(?<lowest>in the lowest bit)|` +
		`taking each word as \w+ of (?<piece>\d+) bits|in the low (?<bits>\d+) bits|taking)(?:(?: of)? one word in (?<stride>\d+))?, `)
	match := phrase.FindStringSubmatch(text)
	if match == nil {
		return taking{stride: 1}, text
	}
	part := func(name string) string { return match[phrase.SubexpIndex(name)] }

	t := taking{paired: part("paired") != "", stride: max(1, number(part("stride"))), lowBits: number(part("bits"))}
	t.pieceBits = number(part("piece"))
	if part("lowest") != "" {
		t.lowBits = 1
	}
	return t, text[len(match[0]):]
}

// number reads a whole number, or returns 0.
func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func (t taking) take(words []uint64, least uint64) []uint64 {
	var taken []uint64
	if t.paired {
		for i := 0; i+1 < len(words); i += 2 {
			taken = append(taken, words[i]|words[i+1]<<32)
		}
		return taken
	}
	if t.pieceBits > 0 {
		for _, word := range words {
			for shift := 0; shift < 32; shift += t.pieceBits {
				taken = append(taken, word>>shift%(1<<t.pieceBits))
			}
		}
		return taken
	}
	for i := 0; i < len(words); i += t.stride {
		word := words[i] - least
		if t.lowBits > 0 {
			word %= 1 << t.lowBits
		}
		taken = append(taken, word)
	}
	return taken
}

func newExcerpt(words []uint64, r generators.Range, f tests.Finding) (excerpt, error) {
	t, text := cutTaking(f.Text)
	f.Text = text
	e := excerpt{Finding: f, values: r, words: t.take(words[f.From-1:f.To], r.Min)}
	if f.Kind == tests.KindPeriod || f.Kind == tests.KindBitPeriod {
		e.later = t.take(words[f.To:], r.Min)
	}

	switch {
	case t.paired:
		e.values = generators.Bits(64)
	case t.pieceBits > 0:
		e.values = generators.Bits(t.pieceBits)
	case t.lowBits > 0 && !r.PowerOfTwo():
		return excerpt{}, errors.New("it speaks of bits, in a range that is no power of two")
	case t.lowBits > 0:
		e.values = generators.Bits(t.lowBits)
	}
	return e, nil
}

func (e excerpt) says(phrase string) bool { return strings.Contains(e.Text, phrase) }

// after returns the number that follows a phrase in the text, or 0.
func (e excerpt) after(phrase string) float64 {
	_, rest, _ := strings.Cut(e.Text, phrase)
	found := numerals(rest)
	if len(found) == 0 {
		return 0
	}
	x, _ := found[0].value.Float64()
	return x
}

// size is the number of values in the range.
func (e excerpt) size() *big.Int {
	span := new(big.Int).SetUint64(e.values.Max - e.values.Min)
	return span.Add(span, big.NewInt(1))
}

// angles returns the words as fractions of their range, in units of 2^-64. In a
// range that is no power of two, a word stands for the middle of its interval.
func (e excerpt) angles() []uint64 {
	angles := make([]uint64, len(e.words))
	for i, word := range e.words {
		if e.values.PowerOfTwo() {
			angles[i] = word << (64 - e.values.Width())
		} else {
			angles[i], _ = bits.Div64(word, 1<<63, e.values.Max-e.values.Min+1)
		}
	}
	return angles
}

// holds returns an error that says what is false, unless the condition is true.
func holds(condition bool, format string, arguments ...any) error {
	if condition {
		return nil
	}
	return fmt.Errorf(format, arguments...)
}

// countIs checks the field Count.
func (e excerpt) countIs(count int) error {
	return holds(e.Count != nil && *e.Count == int64(count), "its count should be %d", count)
}

// biasShowsIn returns what Matters prints of a share that should be one half: 3
// standard deviations, and the n at which the excess n d reaches 3 sqrt(n/4).
func biasShowsIn(share float64) []quantity {
	d := share - 0.5
	return []quantity{whole(3), measured(9 / (4 * d * d))}
}
