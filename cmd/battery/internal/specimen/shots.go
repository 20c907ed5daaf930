package specimen

import (
	"fmt"
	"strconv"
	"strings"
)

// shots makes a file of short words in 0 and 1, as a quantum computer's shots are saved.
func (m *maker) shots() []byte {
	const widest = 16

	m.Kind = "short lines of bits"
	width := m.between(1, widest)
	m.noteNumber("words of %d bits in 0 and 1", width)
	words := drawValues(m, m.Values, allVisible(), func() uint64 { return m.random.Uint64() >> (64 - width) })
	cells := printWords(words, "%0"+strconv.Itoa(width)+"b")
	if m.oneIn(5) {
		m.Reading.Bits = width
	}

	layout := pick(m, m.plainList, m.plainList, m.cutOffList, m.quotedList, m.listOfStrings,
		m.shotTable, m.spacedDigits)
	return m.encode(layout(cells))
}

// cutOffList stops within its last line, as a capture does that was interrupted.
func (m *maker) cutOffList(cells []string) string {
	m.note("one a line, the last cut off")
	text := strings.Join(cells, "\n")
	return text[:len(text)-m.choices.IntN(len(cells[0]))]
}

func (m *maker) quotedList(cells []string) string {
	m.note("one a line, in quotes")
	return joinRows(each(cells, strconv.Quote), 1, "")
}

func (m *maker) listOfStrings(cells []string) string {
	if m.oneIn(3) {
		m.note("a Python list of strings")
		return "['" + strings.Join(cells, "', '") + "']\n"
	}
	return m.jsonArray(each(cells, strconv.Quote))
}

func (m *maker) shotTable(cells []string) string {
	m.note("CSV with an index")
	var text strings.Builder
	text.WriteString("shot,outcome\n")
	for i, cell := range cells {
		fmt.Fprintf(&text, "%d,%s\n", i, cell)
	}
	return text.String()
}

func (m *maker) spacedDigits(cells []string) string {
	separator := pick(m, " ", " ", ",", "\t")
	m.note(fmt.Sprintf("one a line, its digits joined by %q", separator))
	spaced := func(cell string) string { return strings.Join(strings.Split(cell, ""), separator) }
	return joinRows(each(cells, spaced), 1, "")
}
