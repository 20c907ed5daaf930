package cause

import (
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
)

// A bitRow lays the bits of kept words in a row, as a clue.Row says.
type bitRow struct {
	words *evidence.Kept
	// positions has those of each word's bits, in the order of the row.
	positions []int
}

func newBitRow(words *evidence.Kept, row clue.Row) bitRow {
	r := bitRow{words: words.Part(0, min(words.Len(), row.Words))}
	if row.Order == "" {
		r.positions = []int{row.Bit}
		return r
	}
	width := words.Range().Width()
	for i := range width {
		switch row.Order {
		case clue.ByteTopFirst:
			r.positions = append(r.positions, i^7)
		case clue.WordTopFirst:
			r.positions = append(r.positions, width-1-i)
		default:
			r.positions = append(r.positions, i)
		}
	}
	return r
}

func (r bitRow) perWord() int64 { return int64(len(r.positions)) }

func (r bitRow) length() int64 { return r.words.Len() * r.perWord() }

func (r bitRow) at(t int64) uint64 {
	return r.words.At(t/r.perWord()) >> r.positions[t%r.perWord()] & 1
}

func (r bitRow) set(t int64, bit uint64) {
	place := t / r.perWord()
	r.words.Set(place, withBit(r.words.At(place), r.positions[t%r.perWord()], bit))
}

// onesIn tallies the bits from start to before end.
func (r bitRow) onesIn(start, end int64) tally {
	ones := tally{trials: end - start}
	place, slot := start/r.perWord(), start%r.perWord()
	for left := end - start; left > 0; place++ {
		word := r.words.At(place)
		taken := min(left, r.perWord()-slot)
		for _, position := range r.positions[slot:][:taken] {
			ones.hits += int64(word >> position & 1)
		}
		left -= taken
		slot = 0
	}
	return ones
}

// within returns the row of some of its words. If the stretch is empty, that is all of them.
func (r bitRow) within(s stretch) bitRow {
	if s.length() > 0 {
		r.words = s.of(r.words)
	}
	return r
}

// orderPhrase returns the words that tell the order of a row, with their comma.
func orderPhrase(order clue.Order, width int) string {
	unit := "word"
	if order == clue.ByteTopFirst || (order == clue.LowFirst && width%8 == 0) {
		unit = "byte"
	}
	switch {
	case width == 1:
		return ""
	case order == clue.LowFirst:
		return ", taking each " + unit + "'s lowest bit first"
	default:
		return ", taking each " + unit + "'s top bit first"
	}
}
