package tests

import (
	"fmt"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/internal/numeric/census"
)

// Package census checks its searches and weights against enumeration. These tests check
// what is fed to them.

func shapeUpTo(top uint64) Shape { return Shape{Max: top, Bits: bits.Len64(top)} }

func wordsUpTo(top uint64, n int, seed uint64) []uint64 {
	random := rand.New(rand.NewPCG(seed, 9))
	words := make([]uint64, n)
	for i := range words {
		words[i], _ = bits.Mul64(random.Uint64(), top)
		if top&(top+1) == 0 {
			words[i] = random.Uint64() & top
		}
	}
	return words
}

// valueClues feeds all rows of values in blocks of random sizes.
func valueClues(shape Shape, words []uint64) *clue.Values {
	random := rand.New(rand.NewPCG(1, 9))
	var set clue.Set
	for _, row := range valuesRows() {
		a := row.New(shape)
		if a == nil {
			continue
		}
		for rest := words; len(rest) > 0; {
			n := min(len(rest), 1+random.IntN(1<<random.IntN(14)))
			a.Feed(Block{Words: rest[:n]})
			rest = rest[n:]
		}
		a.(clue.Giver).Give(&set)
	}
	return set.Values
}

// piecesOfWords cuts words bit by bit.
func piecesOfWords(words []uint64, width int, piece clue.Piece) []uint64 {
	if piece.Bits == 0 {
		return words
	}
	step := width
	if piece.Pooled {
		step = piece.Bits
	}
	var pieces []uint64
	for start := piece.Shift; start+piece.Bits <= width*len(words); start += step {
		var value uint64
		for bit := range piece.Bits {
			at := start + bit
			value |= words[at/width] >> (at % width) & 1 << bit
		}
		pieces = append(pieces, value)
	}
	return pieces
}

func TestValuesCountsEveryPiece(t *testing.T) {
	for top, tables := range map[uint64]int{
		1: 1, 5: 1, 0xFF: 1, 0xFFFF: 4, 99_999: 1, 1<<24 - 1: 5, 1<<31 - 1: 1, 1<<32 - 1: 9, 3 << 32: 1,
		1<<40 - 1: 7, 1<<48 - 1: 12, 1 << 63: 1, 1<<64 - 1: 15,
	} {
		shape := shapeUpTo(top)
		words := wordsUpTo(top, 5001, 1)
		for i := range 300 {
			words[7*i] = top / 3
		}
		clues := valueClues(shape, words)
		if len(clues.Tables) != tables {
			t.Errorf("up to %d: tables of %v", top, slices.Collect(maps.Keys(clues.Tables)))
		}

		for piece, table := range clues.Tables {
			want := make([]uint64, len(table.Counts))
			pieces := piecesOfWords(words, shape.Bits, piece)
			for _, value := range pieces {
				want[value>>table.Shift]++
			}
			if !slices.Equal(table.Counts, want) || table.Trials != int64(len(pieces)) {
				t.Errorf("up to %d: the table of %+v is wrong", top, piece)
			}
		}
		for _, lead := range clues.Leads {
			checkLead(t, lead, piecesOfWords(words, shape.Bits, lead.Piece))
		}
	}
}

// checkLead recounts a lead. Among equal values, a search for a stretch may err towards what is due.
func checkLead(t *testing.T, lead clue.Lead, values []uint64) {
	t.Helper()
	if lead.Spans == nil {
		return
	}
	var count int64
	for _, value := range values {
		if slices.ContainsFunc(lead.Spans, func(s census.Span) bool { return s.Low <= value && value <= s.High }) {
			count++
		}
	}
	isCautious := lead.IsStretch && (lead.Count < count) == lead.Common
	if lead.Trials != int64(len(values)) || lead.Count != count && !isCautious {
		t.Errorf("%+v: want a count of %d in %d", lead, count, len(values))
	}
}

func TestValuesJudgesAMissingByteByItsBinomial(t *testing.T) {
	const words = 10_000
	got := statisticNamed(t, feed(valueCounts(shape32()), take(faulty.WithoutByte(17), words), 1), "bytes")

	// Five tables are searched for single values, and four for stretches. The weight of one
	// value is a half for its side, a half for the size of its set, and 1/256.
	const searches, sets = 9, 2 * 2 * 256
	const ends = 2 // trials that an inferred range may have used up
	missing := distuv.Binomial{N: 4*words - ends, P: 1.0 / 256}.LogProb(0)
	near(t, "ln p", got.LogP, missing+math.Log(searches*sets), 1e-8)
}

func BenchmarkValues(b *testing.B) {
	const blockWords = 1 << 15
	for _, width := range []int{8, 32, 64} {
		shape := shapeUpTo(math.MaxUint64 >> (64 - width))
		words := wordsUpTo(shape.Max, mostSortedHalves, 1)
		for _, row := range valuesRows() {
			a := row.New(shape)
			if a == nil {
				continue
			}
			name := fmt.Sprintf("%s/%d bits", row.Name, width)
			if row.Share.Fixed {
				b.Run(name, func(b *testing.B) {
					for b.Loop() {
						a := row.New(shape)
						a.Feed(Block{Words: words})
						a.Statistics()
					}
				})
				continue
			}
			a.Feed(Block{Words: words})
			b.Run(name+"/look", func(b *testing.B) {
				for b.Loop() {
					a.Statistics()
				}
			})
			b.Run(name+"/feed", func(b *testing.B) {
				b.SetBytes(int64(blockWords * width / 8))
				for b.Loop() {
					a.Feed(Block{Words: words[:blockWords]})
				}
			})
		}
	}
}
