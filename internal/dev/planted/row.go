package planted

import (
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/tests"
)

// A row lays the bits of words one after another.
type row struct {
	order clue.Order
	width int
}

// anyRow draws one of the orders that apply.
func (l layout) anyRow() row {
	orders := []clue.Order{clue.LowFirst, clue.WordTopFirst}
	if l.width()%8 == 0 {
		orders = append(orders, clue.ByteTopFirst)
	}
	return row{order: oneOf(l.dice, orders...), width: l.width()}
}

// rowOf returns the row that a finding speaks of.
func (l layout) rowOf(f tests.Finding) row { return row{order: clue.Order(f.Order), width: l.width()} }

// index turns a place in the row into the place of the same bit in the low-first row.
// Each order is its own inverse, so it also turns that back.
func (r row) index(place int) int {
	switch r.order {
	case clue.ByteTopFirst:
		return place ^ 7
	case clue.WordTopFirst:
		bit := place % r.width
		return place - bit + r.width - 1 - bit
	default:
		return place
	}
}

func (r row) get(words []uint64, place int) bool {
	i := r.index(place)
	return words[i/r.width]>>(i%r.width)&1 == 1
}

func (r row) put(words []uint64, place int, one bool) {
	i := r.index(place)
	putBit(&words[i/r.width], i%r.width, one)
}

func putBit(word *uint64, bit int, one bool) {
	*word &^= 1 << bit
	if one {
		*word |= 1 << bit
	}
}
