package diagnosis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// This file finds flaws that are confined to the start. It claims one only after the whole
// selection of tests has passed the words that follow.

// A Skip is a value of --skip-bytes, and the number of words that it leaves out.
type Skip struct{ Bytes, Words int64 }

// namedStart checks whether a cause that was found early in the stream is all that is wrong.
func (c Case) namedStart(ctx context.Context, found tests.Finding) (tests.Finding, bool) {
	// A fault that only begins after a sound stretch is better told by its place.
	const shortHeader = 16
	beginsAtOnce := found.From <= max(shortHeader, found.To/8)
	if !beginsAtOnce || !c.failedWithin(c.Evidence.Kept.Len()) {
		return tests.Finding{}, false
	}

	// A fault may fade, and so reach further than its fitted end.
	const widenings = 3
	for widening := range widenings {
		start, confined := c.startUpTo(ctx, found.To<<widening)
		if !confined {
			continue
		}
		start.Text = fmt.Sprintf("only the start is wrong: %s. %s", found.Text, start.Text)
		start.Within = &found
		return start, true
	}
	return tests.Finding{}, false
}

// unnamedStart looks for the shortest start without which the failed variants pass, where no
// cause says how long it is. A search may miss by luck what it found before, so several
// lengths must pass.
func (c Case) unnamedStart(ctx context.Context, failures []judge.Result) (tests.Finding, bool) {
	const (
		fewestPasses = 3
		// margin is how many times as many words must pass as it first took to fail.
		margin = 4
		// The start is shortened by this factor while the rest passes, and then bisected.
		factor, bisections = 8, 4
	)
	kept := c.Evidence.Kept
	first := slices.MinFunc(failures, func(a, b judge.Result) int { return cmp.Compare(a.FailedAt, b.FailedAt) })
	if first.FailedAt > kept.Len()/margin || !c.failedWithin(kept.Len()) {
		return tests.Finding{}, false
	}

	passes := 0
	passesWithout := func(words int64) bool {
		if !c.run(ctx, kept.Part(words, kept.Len()), c.Options.Only(failures), true).passes() {
			return false
		}
		passes++
		return true
	}
	enough := kept.Len() / 2
	if !passesWithout(enough) {
		return tests.Finding{}, false
	}
	for enough >= factor && passesWithout(enough/factor) {
		enough /= factor
	}
	tooFew := enough / factor
	for range bisections {
		if middle := (tooFew + enough + 1) / 2; passesWithout(middle) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	if passes < fewestPasses {
		return tests.Finding{}, false
	}

	start, confined := c.startUpTo(ctx, enough)
	start.Text = fmt.Sprintf("only the start is wrong: the flaw lies in about the first %s. %s",
		spell.Plural(start.To, "word"), start.Text)
	return start, confined
}

// failedWithin reports whether every failure had shown after so many words.
func (c Case) failedWithin(words int64) bool {
	return !slices.ContainsFunc(c.Record.Results, func(r judge.Result) bool { return r.FailedAt > words })
}

// startUpTo tests the kept words without the first so many, which may be half at most. If
// they pass, it returns a finding whose text says so.
func (c Case) startUpTo(ctx context.Context, words int64) (tests.Finding, bool) {
	kept := c.Evidence.Kept
	if words > kept.Len()/2 || c.failedAfter(words) {
		return tests.Finding{}, false
	}
	remedy := "leave out those before"
	if skip, possible := c.Skip(words); possible && skip.Words <= kept.Len()/2 {
		words = skip.Words
		remedy = fmt.Sprintf("--skip-bytes %d leaves out those before", skip.Bytes)
	}
	if !c.run(ctx, kept.Part(words, kept.Len()), c.Options, true).passes() {
		return tests.Finding{}, false
	}
	return tests.Finding{
		Kind:    tests.KindStart,
		Text:    fmt.Sprintf("Words %s to %s pass; %s", spell.Count(words+1), spell.Count(kept.Len()), remedy),
		Matters: "Anyone who uses the first words after a start, as for a key or a seed.",
		From:    1,
		To:      words,
	}, true
}
