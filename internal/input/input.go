// Package input reads a generator's output as its owner has it.
package input

import (
	"cmp"
	"io"

	"github.com/battery/battery/internal/raw"
	"github.com/battery/battery/internal/spell"
)

// Options declare what would otherwise be inferred.
type Options struct {
	Format string
	Bits   int
}

// A Stream is words read from bytes.
type Stream struct {
	*raw.Reader
	Min, Max uint64
	Format   string
	Alphabet []rune
	// WordBytes is the size of a word in the input, if that is raw binary.
	WordBytes int
}

// Open prepares to read r.
func Open(r io.Reader, o Options) (*Stream, error) {
	format := cmp.Or(o.Format, "raw32")
	size := map[string]int{"raw8": 1, "raw16": 2, "raw32": 4, "raw64": 8}[format]
	if size == 0 {
		return nil, spell.Unknown("input format", format, []string{"raw8", "raw16", "raw32", "raw64"})
	}
	return &Stream{Reader: raw.NewReader(r, size, false), Max: 1<<cmp.Or(o.Bits, 8*size) - 1, Format: format, WordBytes: size}, nil
}

// Notes says what was inferred or left over so far.
func (s *Stream) Notes() []string {
	if s.Leftover > 0 {
		return []string{spell.Plural(s.Leftover, "byte") + " at the end made no whole word and went untested"}
	}
	return nil
}
