package table

import (
	"bytes"
	"slices"
)

// hasSparseLabels reports whether lines are a table with tabs whose first or last column has
// labels in only some rows. The other rows start or end with a tab, and by themselves look padded.
func hasSparseLabels(lines []line) bool {
	lines = lines[:min(len(lines), mostSurveyed)]
	firstCell := func(text []byte) []byte { return text[:bytes.IndexByte(text, '\t')] }
	lastCell := func(text []byte) []byte { return text[bytes.LastIndexByte(text, '\t')+1:] }
	return hasSparseLabelsIn(lines, firstCell) || hasSparseLabelsIn(lines, lastCell)
}

// hasSparseLabelsIn is hasSparseLabels for the cell that outerCell finds in a line with a tab.
func hasSparseLabelsIn(lines []line, outerCell func(text []byte) []byte) bool {
	tabbed := layout{delimiter: '\t', symbolic: true}

	var unlabelled, labelled []int // the number of cells in each row
	for _, x := range lines {
		if bytes.IndexByte(x.text, '\t') < 0 {
			continue
		}
		switch cell := outerCell(x.text); {
		case len(cell) == 0:
			unlabelled = append(unlabelled, tabbed.countCells(x.text))
		case !looseCells(cell).All(isValue) && !isSummaryLabel(cell) && !isComment(Trim(cell), false):
			labelled = append(labelled, tabbed.countCells(x.text))
		}
	}
	if len(unlabelled) == 0 {
		return false
	}
	width := upperMedian(unlabelled)
	isOther := func(cells int) bool { return cells != width }
	labelled = slices.DeleteFunc(labelled, isOther)
	unlabelled = slices.DeleteFunc(unlabelled, isOther)
	return len(labelled) > 0 && isMost(len(labelled)+len(unlabelled), len(lines))
}
