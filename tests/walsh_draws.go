package tests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// This file draws the sets of bits that the test walsh searches. They depend on no word of
// the stream, so they bear on its power alone.
//
// A design has few rotation constants, so the bits of a biased xor lie in few columns: the same
// positions in each word. Often they are neighbours, since a carry follows the bit below it. A
// set is therefore drawn from some columns of some words, and not from a whole window.

// longestWindow is the most words that a set spans.
const longestWindow = 21

// The chances below are choices, which trials on many small generators have guided.
const (
	// lowChance and topChance are for columns that lie together at one end of the word.
	// Carries start at the low end, and products are simplest there.
	lowChance = 0.2
	topChance = 0.05
	// neighbourChance is for a column, or a bit, to bring along the one above it.
	neighbourChance = 0.4
	// lowestChance is for scattered columns to have the lowest among them, where no carry arrives.
	lowestChance = 0.5
)

// drawSets returns count sets of so many rising offsets. The first are the ends of successive words.
func drawSets(size wordSize, bits, count int, seed uint64) [][]int {
	var sets [][]int
	seen := map[string]bool{}
	add := func(set []int) {
		slices.Sort(set)
		if name := fmt.Sprint(set); !seen[name] {
			seen[name] = true
			sets = append(sets, set)
		}
	}

	for _, columns := range []int{4, 7, 2, 5, 1, 3} {
		add(endsOfWords(size, bits, columns, 0))
		if columns%2 == 0 {
			add(endsOfWords(size, bits, columns, size.own-columns))
		}
	}
	// Most of a few draws should be random ones, since other tests look at the ends too.
	const endsShare = 4
	sets = sets[:min(len(sets), 1+count/endsShare)]

	random := rand.New(rand.NewPCG(seed, uint64(size.bits)))
	for len(sets) < count {
		add(randomSet(random, size, bits))
	}
	return sets
}

// endsOfWords takes the columns from first on, in as many words as give so many bits.
func endsOfWords(size wordSize, bits, columns, first int) []int {
	set := make([]int, bits)
	for i := range set {
		set[i] = i/columns*size.bits + first + i%columns
	}
	return set
}

func randomSet(random *rand.Rand, size wordSize, bits int) []int {
	// A generator has three to five words of state more often than not.
	spans := []int{2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 6, 7, 7, 10, 16}
	words := max(spans[random.IntN(len(spans))], bits/size.own+1)
	// The slack is how many times as many bits there are to choose from as the set takes.
	slacks := []float64{1, 1, 1.2, 1.2, 1.5, 1.5, 2, 4}
	slack := slacks[random.IntN(len(slacks))]
	count := min(size.own, int(math.Ceil(slack*float64(bits)/float64(words))))
	columns := randomColumns(random, size, count)

	var set []int
	take := func(word, column int) {
		offset := word*size.bits + column
		if len(set) < bits && slices.Contains(columns, column) && !slices.Contains(set, offset) {
			set = append(set, offset)
		}
	}
	for len(set) < bits {
		word := random.IntN(words)
		column := columns[random.IntN(len(columns))]
		take(word, column)
		if random.Float64() < neighbourChance {
			take(word, column+1)
		}
	}
	return set
}

func randomColumns(random *rand.Rand, size wordSize, count int) []int {
	column := random.IntN(size.own)
	together := neighbourChance
	switch kind := random.Float64(); {
	case kind < lowChance:
		column = 0
		together = 1
	case kind < lowChance+topChance:
		column = size.own - count
		together = 1
	case random.Float64() < lowestChance:
		column = 0
	}

	var columns []int
	for len(columns) < count {
		if !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
		column = (column + 1) % size.own
		if random.Float64() >= together {
			column = random.IntN(size.own)
		}
	}
	return columns
}
