package judge

import (
	"math"
	"slices"

	"github.com/battery/battery/tests"
)

// Verdict is the judgement of a run or of one statistic.
type Verdict string

// The verdicts, from the mildest to the gravest.
const (
	Skipped Verdict = "skipped"
	Pass    Verdict = "pass"
	Suspect Verdict = "suspect"
	Fail    Verdict = "fail"
)

// Verdicts returns all verdicts, from the mildest to the gravest.
func Verdicts() []Verdict { return []Verdict{Skipped, Pass, Suspect, Fail} }

// Worse returns the graver of two verdicts. The empty one is the mildest.
func (v Verdict) Worse(other Verdict) Verdict {
	if slices.Index(Verdicts(), other) > slices.Index(Verdicts(), v) {
		return other
	}
	return v
}

// A Result is one statistic and what was made of it.
type Result struct {
	Test, Variant string
	// Row is the name of the test's variant, to which Variant may add that of a statistic.
	Row   string
	Class tests.Class
	// View is the view on which the statistic was taken.
	View tests.View
	// Lane tells which of the run's variants gave it.
	Lane int
	// Evidence is the statistic as its test gave it.
	Evidence tests.Statistic
	// LogP is the logarithm of the p-value to report. It is Evidence.LogP, or
	// more for a failure that is the best of many looks.
	LogP    float64
	Verdict Verdict
	// Reason says why the result is skipped, or how it was settled.
	Reason string
	// FailedAt is the length in words at which the failure first showed.
	FailedAt int64
}

// Measured returns a statistical result that passes until it is judged.
func Measured(test, variant string, value, logP float64) Result {
	return Result{
		Test:     test,
		Variant:  variant,
		Class:    tests.Statistical,
		Evidence: tests.Statistic{Value: value, LogP: logP},
		LogP:     logP,
		Verdict:  Pass,
	}
}

// LeastP is where a reported p-value stops, a little above the least float64.
const LeastP = 1e-300

// P returns the p-value, or LeastP if it is smaller.
func (r Result) P() float64 { return max(math.Exp(r.LogP), LeastP) }

// Log10P returns the decimal logarithm of the p-value, which is always finite.
func (r Result) Log10P() float64 {
	return finite(r.LogP)/math.Ln10 + 0 // adding 0 turns -0 into 0
}

func finite(logP float64) float64 { return max(logP, -math.MaxFloat64) }

// TooEven reports whether the result failed because the words fit their law too well.
func (r Result) TooEven() bool { return r.Verdict == Fail && r.Evidence.TooEven }

// Overall returns the gravest verdict among results, or Skipped if there are none.
func Overall(results []Result) Verdict {
	verdict := Skipped
	for _, r := range results {
		verdict = verdict.Worse(r.Verdict)
	}
	return verdict
}

// FailedTests returns the names of the tests with a failing result.
func FailedTests(results []Result) []string {
	var names []string
	for _, r := range results {
		if r.Verdict == Fail && !slices.Contains(names, r.Test) {
			names = append(names, r.Test)
		}
	}
	return names
}

// ByTest groups results by their test, in the order in which the tests first come.
func ByTest(results []Result) [][]Result {
	var groups [][]Result
	places := map[string]int{}
	for _, r := range results {
		place, known := places[r.Test]
		if !known {
			place = len(groups)
			places[r.Test] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], r)
	}
	return groups
}
