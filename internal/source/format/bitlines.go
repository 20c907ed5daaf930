package format

// This file reads short lines of 0 and 1, such as a quantum computer's shots, as words.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/battery/battery/internal/source/account"
	"github.com/battery/battery/internal/source/numbers"
	"github.com/battery/battery/internal/source/table"
	"github.com/battery/battery/internal/text/spell"
)

// widestBitLine is a choice: longer lines are more often a stream of bits that was wrapped.
const widestBitLine = 16

// bitLines is how a text spells words of one width in 0 and 1.
type bitLines struct {
	width int
	// joined is set if the fields of a line make one word. Otherwise each field is a word.
	joined bool
}

// inferBitLines reports whether a text is short words of 0 and 1, and how it spells them.
func inferBitLines(text *table.Table, request Request) (bitLines, bool) {
	cells := text.Sample
	if text.HexDump || text.BitDump || !nearlyAll(cells, madeOf(binaryDigits)) {
		return bitLines{}, false
	}
	cellWidth, _ := usualLength(cells)

	// Columns that were chosen hold a word each, unless they hold a digit each.
	if lines := text.SampleByLine(); len(lines) < len(cells) && (request.Column == "" || cellWidth == 1) {
		// A list of coin tosses may be wrapped in any way, so no line may be odd.
		width, odd := usualWidth(lines)
		isLongEnough := len(lines) >= fewestJoined || request.Declared.Bits == width
		if odd == 0 && width > cellWidth && width <= widestBitLine && isLongEnough && request.allowsWidth(width) {
			return bitLines{width: width, joined: true}, true
		}
	}

	width, odd := usualWidth(cells)
	if width == 1 || width > widestBitLine || len(cells) < fewestBitLines || odd > mostOddCells {
		return bitLines{}, false
	}
	isDeclared := request.Declared.Bits == width
	return bitLines{width: width}, request.allowsWidth(width) && (isDeclared || !mayBeNumbers(cells, width, odd))
}

const (
	// fewestBitLines is a choice: fewer lines do not show that all have one length.
	fewestBitLines = 8
	// fewestJoined is a choice: fewer lines might be too few words for a verdict, where
	// their digits are enough.
	fewestJoined = 100
)

// allowsWidth reports whether words of a width agree with all that was declared of the range.
func (r Request) allowsWidth(width int) bool {
	return !r.Declared.ByEnds() && (r.Declared.Bits == 0 || r.Declared.Bits == width)
}

// usualWidth returns the usual length of words, and how many have another. The first and
// the last may be shorter, since a capture may start or stop within a line.
func usualWidth(words table.Cells) (width, odd int) {
	width, _ = usualLength(words)
	for i, word := range words {
		isCut := len(word) < width && (i == 0 || i == len(words)-1)
		if len(word) != width && !isCut {
			odd++
		}
	}
	return width, odd
}

// mayBeNumbers reports whether cells, all but a few of one width, are better read as
// numbers: a coin that is written as 00 and 01 or as 10 and 11, or base 2 without padding.
func mayBeNumbers(cells table.Cells, width, odd int) bool {
	// So many numbers without padding, but for two, have their top bit set once in 10^9 times.
	const fewestUnpadded = 32

	whole := slices.DeleteFunc(slices.Clone(cells), func(cell []byte) bool { return len(cell) != width })
	if len(whole) == 0 {
		return true
	}
	start := whole[0][:width-1]
	onlyLastVaries := whole.All(func(cell []byte) bool { return bytes.HasPrefix(cell, start) })
	if !slices.ContainsFunc(whole, hasLeadingZero) {
		return onlyLastVaries || odd > 0 || len(cells) < fewestUnpadded
	}
	return onlyLastVaries && width <= widestCoin && madeOf("0")(start)
}

func (l bitLines) decode(fields *table.Scanner, request Request, record *account.Record) Data {
	if l.joined || request.Declared.Bits == 0 {
		record.Revise() // the first release read a stream of bits, or a word for each digit
	}
	unit := "string"
	other := "--input bits reads the digits as one stream"
	if l.joined {
		unit = "line"
		other = "--bits 1 reads each digit as a word"
	}
	if request.Declared.Bits == 0 {
		record.Note(fmt.Sprintf("each %s of %d digits is read as a word, whose bit 0 is the rightmost; %s",
			unit, l.width, other))
	}

	reader := &bitLineReader{bitLines: l, fields: fields, record: record}
	return Data{
		Description: fmt.Sprintf("0 and 1 text, as words of %d bits, leftmost digit highest", l.width),
		Words:       &numbers.Words{Max: 1<<l.width - 1, Fill: numbers.Filler(reader.read)},
		Declared:    request.Declared,
	}
}

// A bitLineReader holds each word back until it knows whether another follows.
type bitLineReader struct {
	bitLines
	fields *table.Scanner
	record *account.Record

	// held has the digits of the latest word, and count is the number of words that were begun.
	held  table.Field
	count int64
	words []uint64
}

func (r *bitLineReader) read() ([]uint64, error) {
	batch, err := r.fields.Next()
	r.words = r.words[:0]
	for _, field := range batch {
		if r.joined && field.Line == r.held.Line && len(r.held.Text) <= table.NumberLimit {
			r.held.Text = append(r.held.Text, field.Text...)
			continue
		}
		if refusal := r.release(r.count == 1); refusal != nil {
			return r.words, refusal
		}
		r.held.Text = append(r.held.Text[:0], field.Text...)
		r.held.Line = field.Line
		r.count++
	}
	if errors.Is(err, io.EOF) {
		if refusal := r.release(true); refusal != nil {
			return r.words, refusal
		}
	}
	return r.words, err
}

// release makes a word of the digits that are held. At an end of the text they may be too few.
func (r *bitLineReader) release(isAtEnd bool) error {
	if r.count == 0 {
		return nil
	}
	digits := r.held.Text
	var word uint64
	areBits := true
	for _, digit := range digits {
		word = word<<1 | uint64(digit&1)
		areBits = areBits && !isNoBit(digit)
	}
	if areBits && len(digits) == r.width {
		r.words = append(r.words, word)
		return nil
	}

	r.record.Revise() // the first release ran such digits into their neighbours
	if areBits && len(digits) < r.width && isAtEnd {
		r.record.Note(fmt.Sprintf("set aside as cut off: %q on line %s, which has %d of %d digits",
			digits, spell.Count(r.held.Line), len(digits), r.width))
		return nil
	}
	return r.fields.Reject(r.held, fmt.Sprintf("%d digits of 0 and 1, as the others are", r.width))
}
