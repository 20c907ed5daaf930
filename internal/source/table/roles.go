package table

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
)

// A column is the cells of the sample that share a place in their rows, or a JSON key.
type column struct {
	// name is "" if no header gives one. label is then the column's number.
	name, label string
	// cells are without their affixes.
	cells Cells
	affixes
	kind Kind
	role role
}

// A role is what a column seems to be for. The later it comes here, the more readily
// the column is taken for the values.
type role int

const (
	emptyColumn role = iota
	timeColumn
	indexColumn
	constantColumn
	labelColumn
	valueColumn
)

func (r role) String() string {
	return [...]string{"is empty", "holds dates or times", "only counts up", "stays the same", "holds labels",
		"holds values"}[r]
}

// describe finds the affixes, kind and role of columns. named says that they have a header.
func describe(columns []column, named bool, options Options) {
	rows := 0
	for _, c := range columns {
		rows = max(rows, len(c.cells))
	}
	for i := range columns {
		c := &columns[i]
		c.label = cmp.Or(c.name, strconv.Itoa(i+1))
		if c.name == "" && byName(columns, c.label) >= 0 {
			c.label = "unnamed " + c.label // another column has its number for a name
		}
		c.cells = slices.DeleteFunc(c.cells, func(cell []byte) bool {
			return len(cell) == 0 || (len(columns) > 1 && closesArray.Match(cell))
		})
		c.kind = c.cells.columnKind()
		if c.kind == Symbols && !options.Symbols {
			c.stripAffixes()
		}
		if len(columns) > 1 && c.kind == Hexadecimal && areLetters(c.cells) {
			c.kind = Symbols
		}
		c.role = c.findRole(named)
		// Labels that most rows lack are too few to repeat.
		if c.role == valueColumn && c.kind == Symbols && !options.Symbols && len(c.cells.Distinct()) <= rows/2 {
			c.role = labelColumn
		}
	}
	unifyHex(columns)
	if len(columns) > 1 && isUnixTime(columns[0].cells, columns[1].cells) {
		columns[0].role = timeColumn
	}
}

// closesArray matches the last line of an array in source code.
var closesArray = regexp.MustCompile(`^[})\]];?$`)

// unifyHex makes all columns hex if one is and all cells have one length. In a few
// lines of a dump, a column may hold only decimal digits, or only letters.
func unifyHex(columns []column) {
	var cells Cells
	hasHex := false
	for _, c := range columns {
		cells = append(cells, c.cells...)
		hasHex = hasHex || c.kind == Hexadecimal
	}
	if !hasHex || !haveOneLength(cells) || !cells.All(Hexadecimal.matches) || len(cells[0]) < 2 {
		return
	}
	for i := range columns {
		columns[i].kind = Hexadecimal
	}
}

// areLetters reports whether cells are labels such as A and B, and no hex.
func areLetters(cells Cells) bool {
	const fewestCells = 9 // so many hex digits are all letters once in 6,800 times
	return len(cells) >= fewestCells && !slices.ContainsFunc(cells, hasDigit)
}

func (c *column) stripAffixes() {
	c.affixes = commonAffixes(c.cells)
	for i, cell := range c.cells {
		c.cells[i] = c.strip(cell)
	}
	c.kind = c.cells.columnKind()
}

var (
	indexName = regexp.MustCompile(`^(?i)(index|row|#)$`)
	// counterName may name values too, so it counts only if the column counts up.
	counterName = regexp.MustCompile(`^(?i)"?(index|idx|row|#|i|n|id|no|nr|step|trial|t|time|timestamp)($|[.,;\t"])`)
)

func (c *column) findRole(named bool) role {
	const fewestConstant = 9 // so many tosses of a coin agree once in 256 times

	isFirst := func(cell []byte) bool { return bytes.Equal(cell, c.cells[0]) }
	switch {
	case c.cells.All(isMissing):
		return emptyColumn
	case isMost(c.cells.Count(isTime), len(c.cells)):
		return timeColumn
	case indexName.MatchString(c.name) || countsUp(c.cells, named):
		return indexColumn
	case len(c.cells) >= fewestConstant && c.cells.All(isFirst):
		return constantColumn
	case c.kind == Symbols && len(c.cells.Distinct()) <= len(c.cells)/2:
		return labelColumn
	}
	return valueColumn
}

const (
	dayPattern   = `[0-3]?\d`
	yearPattern  = `(\d\d|\d{4})`
	monthPattern = `(jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\pL*\.?`
	datePattern  = `(\pL{2,9},? )?(` +
		`\d{4}[-/.]` + dayPattern + `([-/.]` + dayPattern + `)|\d{4}[-/][01]\d|` +
		dayPattern + `[-/.] ?` + dayPattern + `[-/.] ?` + yearPattern + `|` +
		dayPattern + `[-/. ]+` + monthPattern + `([-/, ]+` + yearPattern + `)?|` +
		monthPattern + `[-/ ]+\d{1,4}(,? ` + yearPattern + `)?)`
	clockPattern = `[0-2]?\d:[0-5]\d(:[0-5]\d([.,]\d+)?)?( ?[ap]m)?( ?(z|utc|gmt|[-+]\d\d(:?\d\d)?))?`
)

var dateOrTime = regexp.MustCompile(
	`^(?i)\[?(` + datePattern + `([t_, ]+` + clockPattern + `)?|` + clockPattern + `)\]?:?$`)

func isTime(cell []byte) bool {
	const longest = 60
	return len(cell) <= longest && dateOrTime.Match(cell)
}

var unixTime = regexp.MustCompile(`^1[4-9]\d{8}(\d{3})?$`)

// isUnixTime reports whether cells are the seconds or milliseconds of a quick loop, which
// rise too seldom to count up. If they never rise they might be a stuck generator's, so
// the values beside them must then be of another size.
func isUnixTime(cells, values Cells) bool {
	const (
		fewestCells  = 8
		sharedDigits = 7 // which last a quarter of an hour
	)
	if len(cells) < fewestCells || !cells.All(unixTime.Match) || !slices.IsSortedFunc(cells, bytes.Compare) {
		return false
	}
	first := cells[0]
	last := cells[len(cells)-1]
	if bytes.Equal(first, last) {
		isAsLong := func(cell []byte) bool { return len(cell) == len(first) && bytes.IndexByte(cell, '.') < 0 }
		return !slices.ContainsFunc(values, isAsLong)
	}
	return bytes.HasPrefix(last, first[:sharedDigits])
}

// countsUp reports whether cells are an index, an offset or a time: they rise too
// steadily for chance. Fewer cells will do if the table has a header, as named says.
func countsUp(cells Cells, named bool) bool {
	const (
		// Random values rise 20 times without a fall less than once in 10^18 times.
		enoughRises = 20
		// So many dice are in order once in 10^10 times. Then three rises by 1 are enough.
		manySteps     = 19
		enoughByOne   = 3
		fewestUnnamed = 4 // five dice show 1 to 5 once in 7,776 times
	)
	var rises, falls, upByOne, downByOne int
	for i := 1; i < len(cells); i++ {
		order, step := compareCells(cells[i-1], cells[i])
		switch {
		case order < 0:
			rises++
		case order > 0:
			falls++
		}
		switch step {
		case 1:
			upByOne++
		case -1:
			downByOne++
		}
	}

	steps := len(cells) - 1
	if steps >= manySteps {
		neverFalls := falls == 0 && (rises >= enoughRises || upByOne >= enoughByOne || rises == steps)
		// An index may start again, or count down.
		return neverFalls || isMost(upByOne, steps) || downByOne == steps
	}
	return upByOne == steps && (steps >= fewestUnnamed || (named && steps > 0))
}

// compareCells orders two cells as text, which suits times and padded hex, unless they
// are numbers of different lengths. step is after less before, or NaN if they are no
// numbers. Text that both have around a number, as in r9 and r10, does not count.
func compareCells(before, after []byte) (order int, step float64) {
	x, beforeText := numberWithin(before)
	y, afterText := numberWithin(after)
	step = y - x
	if beforeText != afterText {
		step = math.NaN()
	}
	if !math.IsNaN(step) && len(before) != len(after) {
		return cmp.Compare(x, y), step
	}
	return bytes.Compare(before, after), step
}

var numberAmidText = regexp.MustCompile(`^(\D*?)(\d+(?:[.,]\d+)?)(\D*)$`)

// numberWithin returns the one number in cell, or NaN, and the text around it.
func numberWithin(cell []byte) (x float64, around string) {
	if x, err := strconv.ParseFloat(string(cell), 64); err == nil {
		return x, ""
	}
	const longest = 100 // bounds the work on a cell that is a whole file
	match := numberAmidText.FindSubmatch(cell[:min(len(cell), longest)])
	if match == nil {
		return math.NaN(), ""
	}
	x, _ = strconv.ParseFloat(string(bytes.ReplaceAll(match[2], []byte(","), []byte("."))), 64)
	return x, string(match[1]) + "0" + string(match[3])
}
