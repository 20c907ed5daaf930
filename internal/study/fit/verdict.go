package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/internal/numeric/goodness"
	"github.com/battery/battery/tests"
)

// judge corrects each p by the number of statistics that decide, as a run does.
// One that only follows another fails only if that one does.
func (r *Report) judge(statistics []goodness.Statistic, alpha float64, impossible int) {
	correction := math.Log(max(countDeciding(statistics), 1))
	isSmall := func(s goodness.Statistic) bool { return s.LogP+correction <= math.Log(alpha) }
	failedTests := map[string]bool{}
	for _, s := range statistics {
		if !s.Follows && isSmall(s) {
			failedTests[s.Test] = true
		}
	}

	var failures []goodness.Statistic
	for _, s := range statistics {
		result := judge.Measured(s.Test, s.Variant, s.Value, s.LogP)
		failed := isSmall(s) && failedTests[s.Test]
		if !s.Follows {
			r.Log10P = min(r.Log10P, result.Log10P()+correction/math.Ln10)
		}
		switch {
		case s.Skipped != "":
			result.Verdict = judge.Skipped
			result.Reason = s.Skipped
		case failed:
			result.Verdict = judge.Fail
			failures = append(failures, s)
		}
		r.Results = append(r.Results, result)
	}

	slices.SortStableFunc(failures, func(a, b goodness.Statistic) int { return cmp.Compare(a.LogP, b.LogP) })
	r.Findings = []tests.Finding{}
	for _, s := range failures {
		finding := r.finding(s, impossible)
		told := slices.ContainsFunc(r.Findings, func(f tests.Finding) bool { return f.Text == finding.Text })
		if s.Departure.Text != "" && !told {
			r.Findings = append(r.Findings, finding)
		}
	}
}

// finding describes a statistic that failed, in a sample with so many impossible values.
func (r *Report) finding(s goodness.Statistic, impossible int) tests.Finding {
	text := s.Departure.Text
	if impossible > 0 && s.Kind != tests.KindImpossible {
		text = "leaving out the impossible values, " + text
	}
	return tests.Finding{
		Kind:     s.Kind,
		Text:     text,
		From:     1,
		To:       int64(r.Values),
		Low:      s.Departure.Low,
		High:     s.Departure.High,
		Count:    s.Departure.Count,
		Expected: s.Departure.Due,
	}
}

// countDeciding leaves out the impossible values, by which a right sample never fails.
func countDeciding(statistics []goodness.Statistic) float64 {
	deciding := 0.0
	for _, s := range statistics {
		if s.Skipped == "" && !s.Follows && s.Kind != tests.KindImpossible {
			deciding++
		}
	}
	return deciding
}
