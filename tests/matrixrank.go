package tests

import (
	"math"

	"github.com/battery/battery/internal/numeric/cells"
	"github.com/battery/battery/internal/numeric/gf2"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistics: binary matrices are filled with disjoint words, and their ranks
// over GF(2) counted. Small matrices take the leading bits of a word as a row,
// and their counts get the chi-square G. Large ones are few, so the statistic
// is the lowest rank among them.
//
// Law: all matrices of a rows and b columns are equally likely. Counting those
// of rank r gives it the chance
//
//	2^-(a-r)(b-r) times the product over i < r of (1-2^(i-a)) (1-2^(i-b)) / (1-2^(i-r)),
//
// which gf2.LogRankProbability computes. The lowest of N independent ranks is r
// or less with chance 1 - (1 - P(rank <= r))^N.
//
// Holds: at any length, since the law is exact and rare ranks are pooled.
//
// Origin: Marsaglia and Tsay, 1985; Diehard.
func matrixRank() Test {
	return Test{
		Name:     "matrix-rank",
		Class:    Statistical,
		Summary:  "binary matrices of the bits have the ranks of random ones",
		Measures: "Fills binary matrices from 6x8 to 1024x1024 with the bits, and compares their ranks over GF(2) with the exact law.",
		Meaning:  "Binary matrices of the bits do not have the ranks of random ones. That affects work that combines as many bits as such a matrix holds.",
	}
}

// rankCounts counts matrices by how far their rank falls short of their rows.
type rankCounts struct {
	rows, columns int
	matrices      gatherer[uint32]
	shortfalls    []uint64
}

func newRankCounts(rows, columns int) rankCounts {
	wordsPerRow := (columns + 31) / 32
	return rankCounts{
		rows:       rows,
		columns:    columns,
		matrices:   gatherer[uint32]{size: rows * wordsPerRow},
		shortfalls: make([]uint64, rows+1),
	}
}

// smallMatrices takes matrices of up to 32 rows and 32 columns.
type smallMatrices struct {
	rows    int
	columns int
}

func (s smallMatrices) new(Shape) Accumulator {
	return &smallRanks{newRankCounts(s.rows, s.columns)}
}

type smallRanks struct{ rankCounts }

// Needs gives two cells even at 6x8, where only 23% fall short of full rank.
func (r *smallRanks) Needs() int64 {
	const leastMatrices = 80
	return leastMatrices * int64(r.rows)
}

func (r *smallRanks) Feed(block Block) {
	r.matrices.each(block.Uniform, func(words []uint32) {
		gf2.CountShortfalls(r.shortfalls, words, r.rows, r.columns)
	})
}

func (r *smallRanks) Statistics() []Statistic {
	law := make([]float64, r.rows+1)
	for shortfall := range law {
		law[shortfall] = math.Exp(gf2.LogRankProbability(r.rows, r.columns, r.rows-shortfall))
	}
	return fromFit(cells.Compare(r.shortfalls, law))
}

// largeMatrices takes square matrices, whose size is a multiple of 64.
type largeMatrices struct{ size int }

func (l largeMatrices) new(Shape) Accumulator {
	return &largeRanks{rankCounts: newRankCounts(l.size, l.size)}
}

type largeRanks struct {
	rankCounts
	matrix []uint64 // room for gf2.Rank to work in
}

// Needs is one matrix.
func (r *largeRanks) Needs() int64 { return int64(r.matrices.size) }

func (r *largeRanks) Feed(block Block) {
	r.matrices.one(block.Uniform, func(words []uint32) {
		r.matrix = r.matrix[:0]
		for i := 0; i < len(words); i += 2 {
			r.matrix = append(r.matrix, uint64(words[i])|uint64(words[i+1])<<32)
		}
		rank := gf2.Rank(r.matrix, r.columns/64)
		r.shortfalls[r.rows-rank]++
	})
}

func (r *largeRanks) Statistics() []Statistic {
	lowest := 0
	for r.shortfalls[r.rows-lowest] == 0 {
		lowest++
	}
	logP := prob.AnyIndependent(r.logChanceUpTo(lowest), cells.Total(r.shortfalls))
	return []Statistic{{Value: float64(lowest), LogP: logP}}
}

// logChanceUpTo returns ln P(rank <= highest) for one matrix.
func (r *largeRanks) logChanceUpTo(highest int) float64 {
	// A shortfall of s has a chance near 2^-(s^2), so the ranks further down than
	// this add less than 2^-144 of the sum.
	const ranksBelow = 12
	logP := math.Inf(-1)
	for rank := max(0, highest-ranksBelow); rank <= highest; rank++ {
		logP = prob.Add(logP, gf2.LogRankProbability(r.rows, r.columns, rank))
	}
	return min(logP, 0) // rounding can take the sum past 1
}
