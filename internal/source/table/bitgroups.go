package table

import (
	"bytes"
	"regexp"
	"slices"
)

// quotedBits matches strings of 0 and 1 as Python and NumPy print them. The last may be cut.
var quotedBits = regexp.MustCompile(`^[\s\[(]*('[01]+'[\s,\])]*)+('[01]*)?$`)

func hasQuotedBits(x line) bool {
	return quotedBits.Match(x.text[:min(len(x.text), longestRemark)])
}

// areBitGroups reports whether cells are strings of 0 and 1, whose order as decimals means nothing.
func areBitGroups(cells Cells) bool {
	isBits := func(cell []byte) bool { return len(bytes.Trim(cell, "01")) == 0 }
	isGroup := func(cell []byte) bool { return len(cell) > 1 }
	return cells.All(isBits) && slices.ContainsFunc(cells, isGroup)
}
