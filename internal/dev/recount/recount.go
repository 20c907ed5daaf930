// Package recount checks findings against the words that they are about. It
// counts every figure again by brute force, and shares no code with the tests
// or the diagnosis that made the finding.
package recount

import (
	"errors"
	"fmt"
	"strings"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// ErrUnknown is wrapped by the error for a finding that this package cannot recount.
var ErrUnknown = errors.New("no recount for such a finding")

// Check returns an error unless every figure of f is true of the words f.From to
// f.To. words is all of the stream that was tested, as
// a generator of range r gives it.
func Check(words []uint64, r generators.Range, f tests.Finding) error {
	if err := dispatch(words, r, f); err != nil {
		return fmt.Errorf("%s finding %q, words %d to %d: %w", f.Kind, f.Text, f.From, f.To, err)
	}
	return nil
}

func dispatch(words []uint64, r generators.Range, f tests.Finding) error {
	// It has no figure, and so names no words.
	if f.Kind == tests.KindStatistic {
		return ErrUnknown
	}
	if f.From < 1 || f.To < f.From || f.To > int64(len(words)) {
		return fmt.Errorf("that is no stretch of the %d words", len(words))
	}
	if isRelation(f) {
		return checkRelation(words, r, f)
	}
	return checkPhysical(words, r, f)
}

// isRelation tells the findings of the tests from those about physical faults.
func isRelation(f tests.Finding) bool {
	switch f.Kind {
	case tests.KindOnes, tests.KindBitLag, tests.KindTone, tests.KindDrift, tests.KindStart, tests.KindValues:
		return false
	case tests.KindRepeat:
		return !strings.HasPrefix(f.Text, "at least ")
	case tests.KindStuck:
		return !strings.Contains(f.Text, " times in ")
	case tests.KindSymbols:
		return f.Count == nil
	case tests.KindRepeats:
		return f.Lags == nil
	case tests.KindBit:
		return strings.Contains(f.Text, " is weak: ") || strings.Contains(f.Text, " in all of the first ")
	default:
		return true
	}
}
