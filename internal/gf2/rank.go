// Package gf2 is linear algebra over the field of two elements. Vectors are
// packed into words, lowest bit first.
package gf2

import (
	"math"
	"math/bits"
)

// Rank32 returns the rank of a matrix of up to 32 columns, and destroys it.
func Rank32(rows []uint32) int {
	rank := 0
	for i, pivot := range rows {
		if pivot == 0 {
			continue
		}
		rank++
		column := uint(bits.TrailingZeros32(pivot)) & 31
		below := rows[i+1:]
		for j, row := range below {
			below[j] = row ^ pivot&-(row>>column&1)
		}
	}
	return rank
}

// Rank returns the rank of a matrix stored row after row, stride words each,
// and destroys it.
func Rank(matrix []uint64, stride int) int {
	rank := 0
	for ; len(matrix) > 0; matrix = matrix[stride:] {
		first := 0
		for first < stride && matrix[first] == 0 {
			first++
		}
		if first == stride {
			continue
		}
		rank++
		pivot := matrix[first:stride]
		column := uint(bits.TrailingZeros64(pivot[0]))
		for start := stride + first; start < len(matrix); start += stride {
			row := matrix[start:][:len(pivot)]
			mask := -(row[0] >> column & 1)
			for j, word := range pivot {
				row[j] ^= word & mask
			}
		}
	}
	return rank
}

// LogRankProbability returns ln of the chance that a random matrix has this
// rank: 2^-(rows-r)(columns-r) times the product over i < r of
// (1 - 2^(i-rows)) (1 - 2^(i-columns)) / (1 - 2^(i-r)).
func LogRankProbability(rows, columns, rank int) float64 {
	logP := -float64(rows-rank) * float64(columns-rank) * math.Ln2
	for i := max(0, rank-64); i < rank; i++ {
		logP += math.Log1p(-math.Ldexp(1, i-rows)) + math.Log1p(-math.Ldexp(1, i-columns)) - math.Log1p(-math.Ldexp(1, i-rank))
	}
	return logP
}

// CountShortfalls counts matrices by rows less rank. Each takes rows <= 32
// words, and of each the leading columns bits.
func CountShortfalls(shortfalls []uint64, words []uint32, rows, columns int) {
	var matrix [32]uint32
	for ; len(words) >= rows; words = words[rows:] {
		for i, word := range words[:rows] {
			matrix[i] = word >> (32 - columns)
		}
		shortfalls[rows-Rank32(matrix[:rows])]++
	}
}
