package harness

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"github.com/battery/battery/tests"
)

// Verdict is the judgement of a run or of one statistic.
type Verdict string

// A run is Pass, Suspect or Fail. A result may also be Skipped.
const (
	Pass Verdict = "pass"
	// Suspect is a borderline result with no fresh data to settle it.
	Suspect Verdict = "suspect"
	Fail    Verdict = "fail"
	Skipped Verdict = "skipped"
)

// Worse returns the graver of two verdicts. The empty one is the mildest.
func (v Verdict) Worse(other Verdict) Verdict {
	order := []Verdict{Skipped, Pass, Suspect, Fail}
	if slices.Index(order, other) > slices.Index(order, v) {
		return other
	}
	return v
}

// Ending says why a run stopped.
type Ending string

// The ways in which a run stops.
const (
	// Complete runs reached their length, or the end of a stream where no length was asked for.
	Complete Ending = "complete"
	// Short runs met the end of the stream before the length asked for.
	Short Ending = "short"
	// TimeUp runs were stopped by Options.Time.
	TimeUp Ending = "time"
	// FirstFailure runs were stopped by Options.StopOnFail.
	FirstFailure Ending = "failure"
	// Interrupted runs had their context cancelled.
	Interrupted Ending = "interrupt"
)

// An Outcome is all that a run found. docs/json.md describes its JSON form.
type Outcome struct {
	Source  string      `json:"source"`
	Seed    string      `json:"seed"`
	Words   int64       `json:"words"`
	Bytes   int64       `json:"bytes"`
	Verdict Verdict     `json:"verdict"`
	Ending  Ending      `json:"ending"`
	Level   tests.Level `json:"level,omitempty"`
	Alpha   float64     `json:"alpha"`
	// Log10P is a valid p-value for the whole run, corrected for all statistics
	// and looks. The run fails at any alpha above it.
	Log10P float64 `json:"log10p"`
	Input  Input   `json:"input"`
	// Results depend on the words and the options alone.
	Results  []Result        `json:"results"`
	Findings []tests.Finding `json:"findings"`
	// Notes qualify the verdict.
	Notes []string `json:"notes,omitempty"`
	// Replay is a command that runs the first test to fail on its own.
	Replay string `json:"replay,omitempty"`
	// Check is set by [Check].
	Check *Comparison `json:"check,omitempty"`
	// Fit is set by [FitTo].
	Fit    *Fit    `json:"fit,omitempty"`
	Sample *Sample `json:"sample,omitempty"`
	Theory *Theory `json:"theory,omitempty"`
	// Looks record how the evidence grew with the length.
	Looks   []Look  `json:"looks,omitempty"`
	Seconds float64 `json:"seconds"`
	// SourceSeconds is the part of the time in which words were made or read.
	SourceSeconds float64 `json:"source_seconds"`
}

// Input says how the source was read.
type Input struct {
	Format string `json:"format"`
	// Range is "31 bits" or "1 to 6".
	Range string `json:"range"`
	// Notes say what was inferred, set aside or left over.
	Notes []string `json:"notes,omitempty"`
}

// A Result is one statistic.
type Result struct {
	Test      string      `json:"test"`
	Variant   string      `json:"variant"`
	Class     tests.Class `json:"class"`
	Statistic float64     `json:"statistic"`
	// P is valid on its own, and stops at 1e-300; Log10P goes on.
	P       float64 `json:"p"`
	Log10P  float64 `json:"log10p"`
	Verdict Verdict `json:"verdict"`
	// Reason says why the result is skipped, or how it was settled.
	Reason string `json:"reason,omitempty"`
	// FailedAt is the length in words at which the failure first showed.
	FailedAt int64 `json:"failed_at,omitempty"`
	// TooEven marks a failure in which the words fit their law too well.
	TooEven bool `json:"too_even,omitempty"`
	// Continuous says that P is uniform on a sound source, and not only valid.
	Continuous bool `json:"continuous,omitempty"`
}

// MarshalJSON leaves the numbers out of a skipped result.
func (r Result) MarshalJSON() ([]byte, error) {
	type plain Result
	if r.Verdict != Skipped {
		return json.Marshal(plain(r))
	}
	return json.Marshal(struct {
		Test    string      `json:"test"`
		Variant string      `json:"variant"`
		Class   tests.Class `json:"class"`
		Verdict Verdict     `json:"verdict"`
		Reason  string      `json:"reason"`
	}{r.Test, r.Variant, r.Class, r.Verdict, r.Reason})
}

// measured sets the numbers of r from a natural logarithm of p.
func (r Result) measured(statistic, logP float64) Result {
	r.Statistic, r.Log10P = statistic, max(logP, -math.MaxFloat64)/math.Ln10+0 // + 0 makes -0 plain
	r.P = max(math.Exp(logP), 1e-300)
	return r
}

// A Look is the state of the evidence at one length.
type Look struct {
	Words int64 `json:"words"`
	// Log10P is [Summary.Log10P] for each test that could be judged.
	Log10P map[string]float64 `json:"log10p"`
}

// A Summary condenses the results of one test.
type Summary struct {
	Test    string
	Verdict Verdict
	// Log10P is the smallest p times the number of statistics: a valid p for the test.
	Log10P float64
	// Worst is the result with the gravest verdict and then the smallest p.
	Worst   Result
	Results []Result
	// FailedAt is the least length at which a result failed.
	FailedAt int64
	// Judged, Failed and Skipped count results.
	Judged, Failed, Skipped int
}

// Summaries returns one summary a test, in the order of the results.
func (o Outcome) Summaries() []Summary {
	return summarise(o.Results)
}

func summarise(results []Result) []Summary {
	var summaries []Summary
	for _, r := range results {
		at := slices.IndexFunc(summaries, func(s Summary) bool { return s.Test == r.Test })
		if at < 0 {
			at, summaries = len(summaries), append(summaries, Summary{Test: r.Test})
		}
		summaries[at].add(r)
	}
	return summaries
}

func (s *Summary) add(r Result) {
	s.Results = append(s.Results, r)
	if s.Verdict.Worse(r.Verdict) != s.Verdict || (r.Verdict == s.Verdict && r.Log10P < s.Worst.Log10P) {
		s.Verdict, s.Worst = r.Verdict, r
	}
	switch r.Verdict {
	case Skipped:
		s.Skipped++
		return
	case Fail:
		s.Failed, s.FailedAt = s.Failed+1, min(cmp.Or(s.FailedAt, r.FailedAt), r.FailedAt)
	}
	s.Judged++
	s.Log10P = min(0, s.Worst.Log10P+math.Log10(float64(s.Judged)))
}

// FailsIn reports whether a result of this class failed.
func (o Outcome) FailsIn(class tests.Class) bool {
	return slices.ContainsFunc(o.Results, func(r Result) bool { return r.Verdict == Fail && r.Class == class })
}
