// Package suggest looks at the start of a stream that failed or was refused for
// signs that it is meant to be read in another way: a header, unused bits, a plain
// range, floats. Its suggestions are guesses. Package advice tries them, and shows
// only one that works, or that removes dead bits from words that fail all the same.
//
// Each guess needs a sign in the data. A reading that only happens to hide a flaw,
// as another byte order may, is never suggested.
package suggest

import (
	"bytes"
	"slices"
	"strings"

	"github.com/battery/battery/internal/source/account"
	"github.com/battery/battery/internal/source/format"
	"github.com/battery/battery/internal/source/input"
	"github.com/battery/battery/internal/source/unpack"
)

// fewestValues is how many it takes to suggest another reading. A given bit of so
// many random words is always 0 once in 2^32 times.
const fewestValues = 32

// A Case is a stream for which another reading is sought.
type Case struct {
	// Start is the start of the stream, unpacked.
	Start []byte
	// Options are those under which it was read.
	Options input.Options
	// HasLaw is set if the values were said to follow a law other than the uniform.
	HasLaw bool
	// Skipped is the number of bytes that were left out before the first value.
	Skipped int64
}

// Readings returns the other readings that the start of the stream points to.
func Readings(c Case) []account.Suggestion {
	if c.Skipped >= int64(len(c.Start)) {
		return nil
	}
	body := c.Start[c.Skipped:]
	head, _ := unpack.NewPeeker(bytes.NewReader(body)).Head()
	encoding, isText := unpack.DetectEncoding(head)

	switch {
	case format.IsNumPy(head):
		return c.ofWrittenValues()
	case !isText || (format.Request{Format: c.Options.Format}).IsBinary():
		return slices.Concat(c.ofBinary(body), c.afterHeader(body))
	case encoding.Name != "":
		// Small 16-bit and 32-bit words can pass for wide characters.
		return slices.Concat(c.ofWrittenValues(), c.ofBinary(body))
	}
	return c.ofWrittenValues()
}

// declaresRange reports whether the user gave --bits or --range.
func (c Case) declaresRange() bool {
	return c.Options.Bits != 0 || c.Options.Range != ""
}

// afterHeader returns the readings of binary data that leave out its header, if it has one.
func (c Case) afterHeader(body []byte) []account.Suggestion {
	found, hasHeader := findHeader(body)
	if !hasHeader {
		return nil
	}
	skip := c.Skipped + int64(found.size)
	all := []account.Suggestion{{Reason: found.reason, Change: account.Change{SkipBytes: skip}}}
	for _, s := range c.ofBinary(body[found.size:]) {
		s.Reason = found.reason + ". " + strings.Replace(s.Reason, atTheStart, "after it", 1)
		s.Change.SkipBytes = skip
		all = append(all, s)
	}
	return all
}

// atTheStart says of which values a reason speaks.
const atTheStart = "at the start"
