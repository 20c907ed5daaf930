package harness

import (
	"cmp"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// A Need is how much data one variant of a test takes, in words of the source.
type Need struct {
	Variant string      `json:"variant"`
	Class   tests.Class `json:"class"`
	// Level is the lowest at which the variant runs.
	Level tests.Level `json:"level"`
	// Least gives a first result, and Quick is what a quick run gives it.
	Least int64 `json:"least_words"`
	Quick int64 `json:"quick_words"`
}

// Needs lists the variants of a test that apply to words of this range.
func Needs(test tests.Test, words generators.Range) []Need {
	choices, _ := Options{Registry: []tests.Test{test}, Level: tests.Deep}.selected()
	e := newEngine(asSource(generators.WithRange(nil, words)), choices, level{}, 1)
	var needs []Need
	for _, l := range e.lanes {
		v, quick := e.views[l.view], quickBlocks*blockWords(words)
		need := Need{Variant: l.Name, Class: l.Class, Level: cmp.Or(l.Share.Level, tests.Quick), Least: v.sourceWords(l.needs)}
		if need.Level == tests.Quick {
			need.Quick = min(quick, cmp.Or(v.sourceWords(l.Share.Head), quick))
		}
		needs = append(needs, need)
	}
	return needs
}
