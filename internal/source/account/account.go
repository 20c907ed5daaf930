// Package account keeps the record of how a stream was read.
//
// Package input makes one Record for a stream and passes it to every stage. The
// stages write to it, and the report prints what it holds.
package account

import (
	"errors"
	"strings"
)

// A Record holds notes, hints and suggestions, each in the order of their adding.
// The zero Record is empty and ready for use. It is not safe for concurrent use.
type Record struct {
	notes        []func() string
	hints        []string
	suggestions  []Suggestion
	revised      bool
	rangeRevised bool
}

// Note records something that was inferred, set aside or left over. Notes are
// shown with every result.
func (r *Record) Note(text string) {
	r.NoteLater(func() string { return text })
}

// NoteLater records a note that depends on data still to be read, such as a
// count of dropped values. Each call of Notes calls text, which returns "" while
// there is nothing to say.
func (r *Record) NoteLater(text func() string) {
	r.notes = append(r.notes, text)
}

// Hint records a guess that the stream is being read in the wrong way. Hints
// are shown only if reading or testing fails. Each is one or more sentences,
// without the last full stop. A guess that names a flag is for Suggest.
func (r *Record) Hint(text string) {
	r.hints = append(r.hints, text)
}

// Revise records that the stream may give other words than it did in the first
// release, whose baselines hold digests of words. A check then knows that a
// difference from such a baseline need not be the source's.
func (r *Record) Revise() {
	r.revised = true
}

// Revised reports whether Revise was called.
func (r *Record) Revised() bool {
	return r.revised
}

// ReviseRange is a weaker Revise: the first release may have inferred another
// range, but if it inferred the same one, it gave the same words. A baseline has
// the range, so a check of the words then stays exact.
func (r *Record) ReviseRange() {
	r.rangeRevised = true
}

// RangeRevised reports whether ReviseRange was called.
func (r *Record) RangeRevised() bool {
	return r.rangeRevised
}

// Notes returns the notes as they stand now.
func (r *Record) Notes() []string {
	var notes []string
	for _, note := range r.notes {
		if text := note(); text != "" {
			notes = append(notes, text)
		}
	}
	return notes
}

// Hints returns a copy of the hints.
func (r *Record) Hints() []string {
	return append([]string(nil), r.hints...)
}

// Explain returns err with the hints added to its message.
func (r *Record) Explain(err error) error {
	return explained{cause: err, record: r}
}

// explained is an error with the record of the stream that it is about.
type explained struct {
	cause  error
	record *Record
}

func (e explained) Error() string {
	return strings.Join(append([]string{e.cause.Error()}, e.record.hints...), ". ")
}

func (e explained) Unwrap() error { return e.cause }

// Cause returns an error from Explain without its hints, and any other as it is.
func Cause(err error) error {
	if e, isExplained := errors.AsType[explained](err); isExplained {
		return e.cause
	}
	return err
}
