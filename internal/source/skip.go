package source

import (
	"bytes"
	"context"
	"slices"
	"sort"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/source/input"
	"github.com/battery/battery/internal/source/numbers"
)

// A Skip is a value of --skip-bytes, and what it leaves out.
type Skip struct {
	// Bytes is the flag's value, which includes any that was already given.
	Bytes int64
	// Words is how many of the words that are now read it leaves out.
	Words int64
}

// SkipFor returns the value of --skip-bytes that leaves out at least the first words, and
// as few more as it can, and leaves the later ones as they are now read. Floats then keep
// their values and their range, and may get other noise within their intervals.
//
// It reports false for a source that is no stream, and if no value is found: the rest may
// need a header or have another range, and only the kept start of a text is searched.
// No read may be under way.
func (s *Source) SkipFor(words int64) (Skip, bool) {
	if s.stream == nil || words < 0 {
		return Skip{}, false
	}
	if words == 0 {
		return Skip{Bytes: s.options.SkipBytes}, true
	}

	search := skipSearch{retry: s.Retry(), wanted: words, hasFloats: s.stream.HasFloats}
	search.present = search.read(s.options.SkipBytes)
	if len(search.present.words) == 0 || search.present.span != s.Range() {
		return Skip{}, false
	}
	if s.stream.Stride == 0 {
		return search.inText(s.stream.FirstAt)
	}
	skip, found := search.inBinary(s.stream.FirstAt, s.stream.Stride)
	if isPlainFile := s.IsFile() && s.stream.WordBytes > 0; isPlainFile && skip.Bytes+s.stream.Stride > s.fileSize {
		return Skip{}, false
	}
	return skip, found
}

// A skipSearch tries values of --skip-bytes on the start of a stream.
type skipSearch struct {
	retry *Retry
	// wanted is the number of words to leave out.
	wanted    int64
	hasFloats bool
	present   rereading
}

// A rereading is what the start of a stream gives after so many bytes. If it is
// refused, it has no words.
type rereading struct {
	skipped  int64
	words    []uint64
	span     generators.Range
	alphabet []string
}

func (s skipSearch) read(skipped int64) rereading {
	r := rereading{skipped: skipped}
	options := s.retry.Options
	options.SkipBytes = skipped
	opened, err := s.retry.Open(context.Background(), options) // bytes in memory never block
	if err != nil {
		return r
	}
	r.span = opened.Range()
	r.alphabet = opened.Alphabet()
	batch := make([]uint64, numbers.BatchSize)
	for err == nil {
		var n int
		n, err = opened.Fill(batch)
		r.words = append(r.words, batch[:n]...)
	}
	return r
}

// floats returns the values that the start of the stream has after so many bytes.
func (s skipSearch) floats(skipped int64) []float64 {
	options := s.retry.Options.forInput()
	options.SkipBytes = skipped
	return input.AllValues(input.Cut{Reader: bytes.NewReader(s.retry.Bytes)}, options)
}

func (s skipSearch) leftOut(r rereading) int64 {
	return int64(len(s.present.words) - len(r.words))
}

// keepsRest reports whether r is the end of the present reading.
func (s skipSearch) keepsRest(r rereading) bool {
	leftOut := s.leftOut(r)
	if len(r.words) == 0 || leftOut < 0 || r.span != s.present.span || !slices.Equal(r.alphabet, s.present.alphabet) {
		return false
	}
	if slices.Equal(r.words, s.present.words[leftOut:]) {
		return true
	}
	if !s.hasFloats {
		return false
	}
	all := s.floats(s.present.skipped)
	return int64(len(all)) > leftOut && slices.Equal(s.floats(r.skipped), all[leftOut:])
}

// mostExtraTries is how many later places are tried if the rest is misread from the
// first one, as when it happens to start like a header. It is a choice.
const mostExtraTries = 8

// inBinary finds the skip among values of stride bytes each, which start at the byte first.
func (s skipSearch) inBinary(first, stride int64) (Skip, bool) {
	skipOf := func(words int64) Skip { return Skip{Bytes: first + words*stride, Words: words} }

	kept := int64(len(s.present.words))
	if !s.retry.Whole && s.wanted > kept/2 {
		// Too little would be left to check. An earlier place shows whether values can be counted off.
		earlier := s
		earlier.wanted = kept / 2
		_, found := earlier.inBinary(first, stride)
		return skipOf(s.wanted), found
	}
	for extra := range int64(mostExtraTries) {
		skip := skipOf(s.wanted + extra)
		if r := s.read(skip.Bytes); s.leftOut(r) == skip.Words && s.keepsRest(r) {
			return skip, true
		}
	}
	return Skip{}, false
}

// inText finds the skip in a text that starts at the byte first. It prefers the start of a
// line, unless a place within one leaves out fewer words.
func (s skipSearch) inText(first int64) (Skip, bool) {
	lines := s.retry.LineStarts(first)
	line := s.firstEnough(lines)
	atLine, hasLine := s.firstKeepingRest(lines[line:])
	if hasLine && atLine.Words == s.wanted {
		return atLine, true
	}

	values := s.retry.ValueStarts(first)
	from, _ := slices.BinarySearch(values, lines[max(0, line-1)])
	to := len(values)
	if line < len(lines) {
		to, _ = slices.BinarySearch(values, lines[line])
	}
	within, hasWithin := s.firstKeepingRest(values[from+s.firstEnough(values[from:to]):])
	if hasWithin && (!hasLine || within.Words < atLine.Words) {
		return within, true
	}
	return atLine, hasLine
}

// firstEnough returns the index of the first place after which few enough words are left.
func (s skipSearch) firstEnough(places []int64) int {
	return sort.Search(len(places), func(i int) bool { return s.leftOut(s.read(places[i])) >= s.wanted })
}

// firstKeepingRest returns the skip to the first of some places from which the rest is read as it is now.
func (s skipSearch) firstKeepingRest(places []int64) (Skip, bool) {
	// Text of 0 and 1 has a place for each bit of a word, and only one is in step.
	const mostPlaces = 64 + mostExtraTries

	tries := 0
	previous := int64(-1)
	for _, place := range places[:min(len(places), mostPlaces)] {
		r := s.read(place)
		leftOut := s.leftOut(r)
		if leftOut >= s.wanted && s.keepsRest(r) {
			return Skip{Bytes: place, Words: leftOut}, true
		}
		if leftOut != previous || len(r.words) == 0 {
			tries++
		}
		if tries == mostExtraTries {
			break
		}
		previous = leftOut
	}
	return Skip{}, false
}
