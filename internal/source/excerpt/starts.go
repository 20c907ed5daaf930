package excerpt

import (
	"bytes"
	"strings"

	"github.com/battery/battery/internal/source/unpack"
)

// LineStarts returns where the lines of a text start, beginning with the byte from.
func (e Excerpt) LineStarts(from int64) []int64 {
	return e.starts(from, "\r\n", len(e.Bytes))
}

// ValueStarts returns where a value of a text may start, beginning with the byte from: at
// the start of a field, and anywhere in one that is too long for a number.
func (e Excerpt) ValueStarts(from int64) []int64 {
	const longestNumber = 26 // a double with its sign and exponent

	return e.starts(from, "\r\n \t,;", longestNumber)
}

// starts returns the first place of each stretch between separators, and every place
// of a stretch of more than longestWhole characters.
func (e Excerpt) starts(from int64, separators string, longestWhole int) []int64 {
	text := e.Bytes[from:]
	head, _ := unpack.NewPeeker(bytes.NewReader(text)).Head()
	encoding, _ := unpack.DetectEncoding(head)
	size := unitSize(encoding)

	var all, stretch []int64
	endStretch := func() {
		if len(stretch) <= longestWhole {
			stretch = stretch[:min(len(stretch), 1)]
		}
		all = append(all, stretch...)
		stretch = stretch[:0]
	}
	for at := 0; at+size <= len(text); at += size {
		// In either byte order, the other bytes of an ASCII character are 0.
		character := bytes.Trim(text[at:at+size], "\x00")
		if len(character) == 1 && strings.IndexByte(separators, character[0]) >= 0 {
			endStretch()
		} else {
			stretch = append(stretch, from+int64(at))
		}
	}
	endStretch()
	return all
}
