package report

import (
	"slices"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/tests"
)

// This file has what the formats share when they set runs side by side.

// A matrix holds the summaries of several runs: a row a test, and a column a run.
type matrix struct {
	// tests are those of any run, in the order in which they first appear.
	tests []string
	// summaries are indexed by run and then by test. A test that a run lacks
	// gives the zero Summary, which shows as not run.
	summaries []map[string]harness.Summary
}

func newMatrix(runs []harness.Outcome) matrix {
	var m matrix
	for _, o := range runs {
		byTest := map[string]harness.Summary{}
		for _, s := range o.Summaries() {
			byTest[s.Test] = s
			if !slices.Contains(m.tests, s.Test) {
				m.tests = append(m.tests, s.Test)
			}
		}
		m.summaries = append(m.summaries, byTest)
	}
	return m
}

const matrixLegend = "p is corrected within each test. ** statistical failure, * structure only, ? suspect, - not run."

// matrixCell is a p-value with the marks of [matrixLegend].
func matrixCell(s harness.Summary) string {
	switch {
	case s.Judged == 0:
		return "-"
	case failsStatistically(s):
		return "**" + pValue(s.Log10P)
	case s.Verdict == harness.Fail:
		return "*" + pValue(s.Log10P)
	case s.Verdict == harness.Suspect:
		return "?" + pValue(s.Log10P)
	default:
		return pValue(s.Log10P)
	}
}

func failsStatistically(s harness.Summary) bool {
	return slices.ContainsFunc(s.Results, func(r harness.Result) bool {
		return r.Verdict == harness.Fail && r.Class != tests.Structure
	})
}

// runNames names each run by its source, and by its seed too where a source recurs.
func runNames(runs []harness.Outcome) []string {
	uses := map[string]int{}
	for _, o := range runs {
		uses[o.Source]++
	}

	names := make([]string, len(runs))
	for i, o := range runs {
		names[i] = o.Source
		if uses[o.Source] > 1 {
			names[i] = title(o)
		}
	}
	return names
}

// leadingFindings has a line for each run with a finding: its name, and the first.
func leadingFindings(runs []harness.Outcome) []string {
	var lines []string
	for i, name := range runNames(runs) {
		if found := findings(runs[i]); len(found) > 0 {
			lines = append(lines, name+": "+findingInFull(found[0], runs[i]))
		}
	}
	return lines
}
