package recount

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/text/spell"
)

// This file recounts the findings about single bits and their xors.

// changes counts the words in which a bit differs from that of the word lag before.
func (e excerpt) changes(bit, lag int) int {
	count := 0
	for n := lag; n < len(e.words); n++ {
		count += int((e.words[n] ^ e.words[n-lag]) >> bit & 1)
	}
	return count
}

// checkBit recounts a bit that is weak, or constant in a range that is no power of two.
func (e excerpt) checkBit() error {
	if e.Bit == nil {
		return errors.New("it names no bit")
	}
	bit := *e.Bit
	if len(e.Lags) == 0 {
		level := (e.values.Min + e.words[0]) >> bit & 1
		differs := func(word uint64) bool { return (e.values.Min+word)>>bit&1 != level }
		return cmp.Or(
			holds(!slices.ContainsFunc(e.words, differs) && e.From == 1, "the bit changes"),
			fieldAgrees("share", e.Share, float64(level)),
			prints(e.Text, whole(bit), whole(level), whole(len(e.words))),
		)
	}

	lag := e.Lags[0]
	changes, cases := e.changes(bit, lag), len(e.words)-lag
	if e.says(" too ") {
		return cmp.Or(
			holds(e.says("too often") == (2*changes > cases), "it changes in %d of %d", changes, cases),
			prints(e.Text, whole(bit), whole(lag)),
		)
	}
	share := float64(changes) / float64(cases)
	return cmp.Or(
		e.countIs(changes),
		fieldAgrees("expected", &e.Expected, float64(cases)/2),
		prints(e.Text, whole(bit), whole(lag), percent(share)),
		prints(e.Matters, biasShowsIn(share)...),
	)
}

// complexity returns the length of the shortest linear recurrence behind a bit, by
// Massey's algorithm. In place of each polynomial it keeps the product of that and
// the sequence, whose terms are the discrepancies to come.
func (e excerpt) complexity(bit int) int {
	current := new(big.Int)
	for n, word := range slices.Backward(e.words) {
		current.SetBit(current, n, uint(word>>bit&1))
	}
	previous := new(big.Int).Set(current)

	length := 0
	used := 0 // the terms of current that are already passed
	for n := range e.words {
		discrepancy := current.Bit(used)
		used++
		if discrepancy == 0 {
			continue
		}
		current.Rsh(current, uint(used))
		used = 0
		if 2*length <= n {
			current, previous = previous, current
			length = n + 1 - length
		}
		current.Xor(current, previous)
	}
	return length
}

// spanEnds returns the numbers that a list prints once its runs are shortened.
func spanEnds(list []int) []quantity {
	var ends []quantity
	for _, n := range numerals(spell.Spans(list, strconv.Itoa)) {
		ends = append(ends, n.value)
	}
	return ends
}

func (e excerpt) checkLinear() error {
	const leastPredicted = 40 // a sound bit is predicted so often once in 10^12 times
	if e.Bit == nil || !slices.Contains(e.Bits, *e.Bit) {
		return errors.New("its bit is none of its bits")
	}
	for _, bit := range e.Bits {
		complexity := e.complexity(bit)
		isLinear := 2*complexity+leastPredicted <= len(e.words)
		if !isLinear || (bit == *e.Bit && complexity != e.Complexity) {
			return fmt.Errorf("bit %d has complexity %d", bit, complexity)
		}
	}

	printed := []quantity{whole(*e.Bit), whole(e.Complexity)}
	if len(e.Bits) > 1 {
		printed = append(printed, spanEnds(e.Bits)...)
	}
	return cmp.Or(prints(e.Text, printed...), prints(e.Matters, whole(e.Complexity)))
}

func (e excerpt) checkParity() error {
	if len(e.Lags) == 0 || !e.values.PowerOfTwo() {
		return errors.New("it has no lags, or its words no bits")
	}
	var row []uint8
	for _, word := range e.words {
		for bit := range e.values.Width() {
			row = append(row, uint8(word>>bit&1))
		}
	}

	ones, cases := 0, 0
	for t := slices.Max(e.Lags); t < len(row); t++ {
		xor := row[t]
		for _, lag := range e.Lags {
			xor ^= row[t-lag]
		}
		ones += int(xor)
		cases++
	}

	var printed []quantity
	for _, lag := range e.Lags {
		printed = append(printed, whole(lag))
	}
	return e.checkXor(ones, cases, printed)
}

func (e excerpt) checkStride() error {
	if len(e.Lags) == 0 || len(e.Lags) != len(e.Bits) || !e.values.PowerOfTwo() {
		return errors.New("it has no terms, or its words no bits")
	}
	stride := number(e.Stride)
	ones, cases := 0, 0
	for n := stride * slices.Max(e.Lags); n < len(e.words); n++ {
		var xor uint64
		for term, lag := range e.Lags {
			xor ^= e.words[n-stride*lag] >> e.Bits[term]
		}
		ones += int(xor & 1)
		cases++
	}

	words := len(slices.Compact(slices.Sorted(slices.Values(e.Lags))))
	return e.checkXor(ones, cases, []quantity{whole(stride), whole(words)})
}

// checkXor checks a text that prints these numbers, and then "is 1 in 37.5% of places, not 50%".
func (e excerpt) checkXor(ones, cases int, printed []quantity) error {
	share := float64(ones) / float64(cases)
	return cmp.Or(
		fieldAgrees("share", e.Share, share),
		prints(e.Text, append(printed, whole(1), percent(share), whole(50))...),
		prints(e.Matters, biasShowsIn(share)...),
	)
}
