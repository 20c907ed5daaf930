package tests

import (
	"slices"
	"testing"

	"github.com/battery/battery/internal/dev/faulty"
)

// A headCase is a row with a growing share, and a source that gives it a finding.
type headCase struct {
	test, row string
	head      int64
	source    faulty.Source
}

func headCases() []headCase {
	return []headCase{
		{test: "runs", row: "each bit", head: positionRunsHead, source: faulty.StickyBit(13)},
		{test: "collision", row: "words", head: collisionHead, source: faulty.NeverRepeating()},
		{test: "serial-correlation", row: "top bits", head: correlationHead, source: faulty.Echoing(3, 10)},
		{test: "residues", row: "by slice", head: residuesHead, source: lowValuesGridded()},
	}
}

// lowValuesGridded rounds the words of the first slice of the range down to a multiple of 5.
func lowValuesGridded() faulty.Source {
	next := faulty.Sound(1)
	return func() uint32 {
		word := next()
		if word < 1<<29 {
			word -= word % 5
		}
		return word
	}
}

func (c headCase) variant() Variant {
	all := All()
	test := all[slices.IndexFunc(all, func(test Test) bool { return test.Name == c.test })]
	return test.Variants[slices.IndexFunc(test.Variants, func(v Variant) bool { return v.Name == c.row })]
}

// finding returns the last finding about the words.
func (c headCase) finding(t *testing.T, words []uint32) Finding {
	t.Helper()
	var findings []Finding
	for _, statistic := range feed(c.variant().New(shape32()), words, 1).Statistics() {
		if statistic.LogP < -20 {
			findings = append(findings, statistic.Findings...)
		}
	}
	if len(findings) == 0 {
		t.Fatalf("%s gives no finding", c.test)
	}
	return findings[len(findings)-1]
}

func TestFiguresComeFromTheWordsWithoutAGap(t *testing.T) {
	for _, c := range headCases() {
		if head := c.variant().Share.Head; head != c.head {
			t.Errorf("%s takes its figures from %d words, and its row has a head of %d", c.test, c.head, head)
		}
		words := take(c.source, int(c.head)+10_000)
		longer, exact := c.finding(t, words), c.finding(t, words[:c.head])
		if longer.Text != exact.Text || longer.From != 1 || longer.To != c.head {
			t.Errorf("%s: more words give %+v, and the head alone %+v", c.test, longer, exact)
		}
	}
}

func TestAFlawThatTheHeadLacksGetsNoFigure(t *testing.T) {
	for _, c := range headCases() {
		if c.test == "collision" {
			continue // a sound head has too many repeats for the rest to make up
		}
		words := slices.Concat(soundWords(1, int(c.head)), take(c.source, 1<<19))
		if f := c.finding(t, words); f.To != 0 || f.Count != nil || f.Share != nil {
			t.Errorf("%s: found %+v", c.test, f)
		}
	}
}
