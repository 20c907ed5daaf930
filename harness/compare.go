package harness

import (
	"cmp"
	"math"
	"slices"

	"github.com/battery/battery/tests"
)

// Rank sorts outcomes from strong to weak: passes, suspects, failures of
// structure only, and statistical failures. Among failures, the one that fails
// fewer tests is the stronger, and then the one that holds out longer.
func Rank(outcomes []Outcome) {
	slices.SortStableFunc(outcomes, func(a, b Outcome) int {
		return cmp.Or(cmp.Compare(a.grade(), b.grade()),
			cmp.Compare(len(a.FailedTests()), len(b.FailedTests())),
			cmp.Compare(b.firstFailure(), a.firstFailure()))
	})
}

func (o Outcome) grade() int {
	switch {
	case o.FailsIn(tests.Statistical):
		return 3
	case o.Verdict == Fail:
		return 2
	case o.Verdict == Suspect:
		return 1
	}
	return 0
}

// FailedTests returns the names of the tests with a failing result.
func (o Outcome) FailedTests() []string {
	var names []string
	for _, r := range o.Results {
		if r.Verdict == Fail && !slices.Contains(names, r.Test) {
			names = append(names, r.Test)
		}
	}
	return names
}

func (o Outcome) firstFailure() int64 {
	first := int64(math.MaxInt64)
	for _, r := range o.Results {
		if r.Verdict == Fail {
			first = min(first, r.FailedAt)
		}
	}
	return first
}
