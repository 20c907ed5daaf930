package table

import (
	"bytes"
	"maps"
	"regexp"
	"slices"

	"github.com/battery/battery/internal/source/numbers"
)

var (
	withDecimalComma = regexp.MustCompile(`^"?[-+−]?[\d.]*\d,\d+([eE][-+]?\d+)?"?$`)
	withGroupCommas  = regexp.MustCompile(`^"?[-+−]?\d{1,3}(,\d{3})*(\.\d+)?"?$`)
	// No integer starts with a 0 and goes on, and quotes hold one value together.
	surelyOneValue = regexp.MustCompile(`,0\d|^"`)
	// Python's and Java's logs put a comma before the milliseconds.
	logTime = regexp.MustCompile(`\d\d:\d\d:\d\d,\d{3}\]? `)
)

// findDelimiter returns what lies between the cells of lines, where 0 means blanks,
// and what the commas within a cell are. Commas are the delimiter unless something
// else is, or there is a sign that they are part of the numbers.
func findDelimiter(lines []line) (delimiter byte, commas numbers.Commas) {
	delimiter = delimiterOtherThanComma(lines)
	cells := cellsWithCommas(lines, delimiter)
	commas = useOfCommas(cells)
	if delimiter != 0 || len(cells) == 0 {
		return delimiter, commas
	}

	if logTime.Match(lines[0].text) && logTime.Match(lines[len(lines)-1].text) {
		return 0, numbers.Separating
	}
	if commas != numbers.Separating && commasAreInside(lines, cells) {
		return 0, commas
	}
	// Quoted cells may still hold commas.
	return ',', useOfCommas(cellsWithCommas(lines, ','))
}

// delimiterOtherThanComma returns the first usual delimiter that most lines hold, or 0.
func delimiterOtherThanComma(lines []line) byte {
	for _, candidate := range []byte{';', '\t', '|'} {
		holding := 0
		for _, x := range lines {
			if holdsDelimiter(x.text, candidate) {
				holding++
			}
		}
		if isMost(holding, len(lines)) {
			return candidate
		}
	}
	for _, candidate := range []byte(gluedDelimiters) {
		if followsIndex(lines, candidate) {
			return candidate
		}
	}
	return 0
}

// gluedDelimiters may join an index to a value, as in x[7]=5 or 7:5.
const gluedDelimiters = "=:"

// followsIndex reports whether most lines are an index, the delimiter and a value.
func followsIndex(lines []line, delimiter byte) bool {
	var indexes Cells
	times := 0
	for _, x := range lines {
		index, value, _ := bytes.Cut(Trim(x.text), []byte{delimiter})
		isGlued := !bytes.ContainsAny(index, blanks+",") && !bytes.ContainsAny(value, blanks+",:")
		if isGlued && isValue(value) {
			indexes = append(indexes, index)
			if isTime(Trim(x.text)) {
				times++
			}
		}
	}
	return isMost(len(indexes)-times, len(lines)) && countsUp(indexes, false)
}

var quotedCell = regexp.MustCompile(`(^|,)"[^"]*"(,|$)`)

// holdsDelimiter reports whether text holds delimiter, other than in a quoted cell
// between commas.
func holdsDelimiter(text []byte, delimiter byte) bool {
	if bytes.IndexByte(text, delimiter) < 0 {
		return false
	}
	// Tabs around a row only pad it, but one after a lone cell leaves another cell empty.
	if trimmed := Trim(text); text[0] == delimiter || bytes.ContainsAny(trimmed, " ,") {
		text = trimmed
	}
	if bytes.IndexByte(text, '"') >= 0 && bytes.IndexByte(text, ',') >= 0 {
		text = quotedCell.ReplaceAll(text, nil)
	}
	return bytes.IndexByte(text, delimiter) >= 0
}

// isMost reports whether part is over three quarters of all. The share is a choice,
// which leaves room for titles and odd cells.
func isMost(part, all int) bool {
	return part > all*3/4
}

// cellsWithCommas splits lines at delimiter, and returns the cells that hold a comma. It
// passes over a delimited column of labels, whose commas say nothing of the numbers.
func cellsWithCommas(lines []line, delimiter byte) Cells {
	const mostCells = 2000 // bounds the time spent on matching patterns

	l := layout{delimiter: delimiter, symbolic: true}
	columns := map[int]Cells{}
	var all Cells
	for _, x := range lines {
		for i, cell := range l.split(nil, x.text) {
			if bytes.IndexByte(cell, ',') >= 0 && len(all) < mostCells {
				columns[i] = append(columns[i], cell)
				all = append(all, cell)
			}
		}
	}

	if delimiter == 0 {
		return all
	}
	var cells Cells
	for _, i := range slices.Sorted(maps.Keys(columns)) {
		if !isMost(columns[i].Count(hasWord.Match), len(columns[i])) {
			cells = append(cells, columns[i]...)
		}
	}
	return cells
}

// hasWord matches a letter that is no exponent's.
var hasWord = regexp.MustCompile(`[^\PLeE]`)

// useOfCommas returns what the commas of cells would be if each cell were one number.
// It returns Separating if the cells are not numbers.
func useOfCommas(cells Cells) numbers.Commas {
	if len(cells) == 0 {
		return numbers.Separating
	}

	// 0,125 has the shape of a group of thousands, but cannot be one.
	isFraction := func(cell []byte) bool { return startsWithZeroComma(bytes.TrimLeft(cell, "-")) }
	if cells.All(withGroupCommas.Match) && !slices.ContainsFunc(cells, isFraction) {
		return numbers.Grouping
	}
	if isMost(cells.Count(withDecimalComma.Match), len(cells)) {
		return numbers.DecimalMark
	}
	return numbers.Separating
}

// commasAreInside reports whether cells such as 12,345 are one number each and not two.
func commasAreInside(lines []line, cells Cells) bool {
	suggested := allQuoted(lines) || slices.ContainsFunc(cells, surelyOneValue.Match) || cells.All(startsWithZeroComma)
	if !suggested {
		return false
	}

	// If what comes before the comma counts up, it is an index all the same.
	var beforeComma Cells
	for _, cell := range cells {
		before, _, _ := bytes.Cut(cell, []byte(","))
		beforeComma = append(beforeComma, before)
	}
	return !countsUp(beforeComma, false)
}

func startsWithZeroComma(cell []byte) bool {
	return bytes.HasPrefix(cell, []byte("0,"))
}
