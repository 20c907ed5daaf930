package tests

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/battery/battery/internal/clue"
)

// A capture is words of any width, in which faults can be planted along any row.
type capture struct {
	*rand.Rand
	width int
	words []uint64
}

// soundCapture has about so many bits, which fill whole words of the stream.
func soundCapture(seed uint64, width, bits int) capture {
	c := capture{Rand: rand.New(rand.NewPCG(seed, 4)), width: width}
	c.words = make([]uint64, (bits/width/streamBits+1)*streamBits)
	for i := range c.words {
		c.words[i] = c.Uint64() >> (64 - width)
	}
	return c
}

func (c capture) shape() Shape { return Shape{Max: math.MaxUint64 >> (64 - c.width), Bits: streamBits} }

// length returns the number of bits in a row.
func (c capture) length(row clue.Row) int {
	if row.Order == "" {
		return int(row.Words)
	}
	return int(row.Words) * c.width
}

// locate returns the word and the bit at a place of a row, from the definitions of the orders.
func (c capture) locate(row clue.Row, place int) (word, bit int) {
	word, bit = place/c.width, place%c.width
	switch row.Order {
	case clue.LowFirst:
		return word, bit
	case clue.ByteTopFirst:
		return word, bit/8*8 + 7 - bit%8
	case clue.WordTopFirst:
		return word, c.width - 1 - bit
	default:
		return place, row.Bit
	}
}

func (c capture) at(row clue.Row, place int) bool {
	word, bit := c.locate(row, place)
	return c.words[word]>>bit&1 == 1
}

func (c capture) set(row clue.Row, place int, one bool) {
	word, bit := c.locate(row, place)
	c.words[word] &^= 1 << bit
	if one {
		c.words[word] |= 1 << bit
	}
}

// overrule gives a share of a row's bits the value that decide returns.
func (c capture) overrule(row clue.Row, share float64, decide func(place int) bool) {
	skip := func() int { return int(c.ExpFloat64() / -math.Log1p(-share)) }
	for place := skip(); place < c.length(row); place += 1 + skip() {
		c.set(row, place, decide(place))
	}
}

// plantLag plants a dependence that a count at this lag shows at so many deviations, which may be negative.
func (c capture) plantLag(row clue.Row, distance int, deviations float64) {
	share := math.Abs(deviations) / math.Sqrt(float64(c.length(row)-distance))
	c.overrule(row, share, func(place int) bool {
		if place < distance {
			return c.at(row, place)
		}
		return c.at(row, place-distance) == (deviations > 0)
	})
}

// plantTone plants a tone that its own wave shows at so many deviations, and returns its amplitude.
func (c capture) plantTone(row clue.Row, period, deviations float64) float64 {
	amplitude := deviations / math.Sqrt(2*float64(c.length(row)))
	phase := c.Float64()
	c.overrule(row, 2*amplitude, func(place int) bool {
		return 2*c.Float64()-1 < math.Cos(2*math.Pi*(float64(place)/period+phase))
	})
	return amplitude
}

// stream returns the view Stream.
func (c capture) stream() []uint32 {
	stream := make([]uint32, len(c.words)*c.width/streamBits)
	place := 0
	for _, word := range c.words {
		for left := c.width; left > 0; {
			taken := min(left, streamBits-place%streamBits)
			stream[place/streamBits] |= uint32(word) << (place % streamBits)
			word >>= taken
			place += taken
			left -= taken
		}
	}
	return stream
}

// examine returns what an accumulator makes of a stream.
func (c capture) examine(build Constructor, stream []uint32) ([]Statistic, clue.Set) {
	a := feed(build(c.shape()), stream, 1)
	statistics := a.Statistics()
	var set clue.Set
	a.(clue.Giver).Give(&set)
	return statistics, set
}

// failingLogP is about the threshold of a quick run.
const failingLogP = -20

func TestSearchPricesAddUpToOneAtMost(t *testing.T) {
	for _, count := range []int{1, 2, 16, 1000, 3_000_000} {
		total := 0.0
		for rank := 1; rank <= count; rank++ {
			total += 1 / searchPrice(rank, count)
		}
		if total > 1 || total < 0.9 {
			t.Errorf("the weights of %d candidates add up to %v", count, total)
		}
	}
}

func TestLayoutsAreThoseThatDiffer(t *testing.T) {
	for greatest, want := range map[uint64][]string{
		1:         {"low-first"},
		5:         {"low-first", "top bit"},
		200:       {"low-first", "top bit"},
		31:        {"low-first", "word-top-first", "top bit", "lowest bit"},
		255:       {"low-first", "byte-top-first", "top bit", "lowest bit"},
		1<<24 - 1: {"low-first", "byte-top-first", "word-top-first", "top bit", "lowest bit"},
	} {
		var got []string
		for _, l := range layoutsOf(Shape{Min: 10, Max: 10 + greatest}) {
			got = append(got, l.name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d values: %q, want %q", greatest+1, got, want)
		}
	}
}

func TestSpreadWordsGiveNoClue(t *testing.T) {
	for _, build := range []Constructor{anyBitLag, nearBitLags, anyTone, slowTones} {
		a := feed(build(Shape{Max: 999, Bits: streamBits}), soundWords(1, 5000), 1)
		a.Statistics()
		var set clue.Set
		a.(clue.Giver).Give(&set)
		if len(set.Lags)+len(set.Tones)+len(set.Correlations)+len(set.Spectra) > 0 {
			t.Errorf("clues %+v", set)
		}
	}
}
