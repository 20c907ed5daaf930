package format

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/battery/battery/internal/source/account"
	"github.com/battery/battery/internal/source/numbers"
	"github.com/battery/battery/internal/source/table"
)

const binaryDigits = "01"

// widestCoin is a choice: wider words with one live bit are a flaw, and no padding.
const widestCoin = 4

// inferZerosAndOnes tells what cells made of 0 and 1 are: a string of bits, numbers in
// base 2, or decimals that happen to have no other digit.
func inferZerosAndOnes(cells table.Cells, declared numbers.Declared, record *account.Record) (string, bool) {
	isBinary := func(cell []byte) bool { return madeOf(binaryDigits)(bytes.TrimPrefix(cell, []byte("-"))) }
	if !nearlyAll(cells, isBinary) {
		return "", false
	}
	length, otherLengths := usualLength(cells)
	padded := cells.Count(hasLeadingZero)
	areCoins := nearlyAll(cells, func(cell []byte) bool { return len(bytes.TrimLeft(cell, "-0")) <= 1 })
	areUnpadded := otherLengths > mostOddCells && padded <= len(cells)/16 && length <= 64 && !areCoins
	areBytes := length%8 == 0 && length != widestBitLine
	fillRange := declared.ByEnds() && declared.Given() && length == declared.High.BitLen() && !areBytes && length > 1

	switch {
	case areUnpadded, fillRange && otherLengths <= mostOddCells && padded > 0:
		record.Revise()
		return base2, true
	case areCoins && length > 1 && length <= widestCoin && declared.Bits != length:
		record.Note(fmt.Sprintf("the zeros in front are taken for padding; --bits %d reads words of that width", length))
		record.Revise()
		return decimal, true
	case padded > 0 || cells.Count(func(cell []byte) bool { return len(cell) > longestInteger }) > 0:
		return bitText, true
	}
	return "", false
}

// hasBase2Prefix reports whether cell is written as 0b101.
func hasBase2Prefix(cell []byte) bool {
	digits, found := cutBasePrefix(bytes.TrimPrefix(cell, []byte("-")), 'b')
	return found && madeOf(binaryDigits+"_")(digits)
}

// cutBasePrefix removes a 0 and this letter, in either case.
func cutBasePrefix(text []byte, letter byte) (digits []byte, found bool) {
	const lowerCase = 0x20
	if len(text) > 2 && text[0] == '0' && text[1]|lowerCase == letter {
		return text[2:], true
	}
	return text, false
}

// parseInBase parses a whole number in base 2 or 8, with or without the prefix 0b or 0o.
func parseInBase(text []byte, base int) (magnitude uint64, negative, ok bool) {
	letter := byte('b')
	if base == 8 {
		letter = 'o'
	}
	text, negative = bytes.CutPrefix(text, []byte("-"))
	text, _ = cutBasePrefix(text, letter)
	if bytes.IndexByte(text, '_') >= 0 {
		text = bytes.ReplaceAll(text, []byte("_"), nil)
	}
	magnitude, err := strconv.ParseUint(string(text), base, 64)
	return magnitude, negative, err == nil
}
