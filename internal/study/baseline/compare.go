package baseline

import (
	"maps"
	"slices"

	"github.com/battery/battery/internal/engine"
	"github.com/battery/battery/internal/engine/judge"
)

// A Comparison has the fields of harness.Comparison, which explains them.
type Comparison struct {
	Regressed     bool
	Updated       bool
	StreamChange  string
	DiffersFrom   int64
	DiffersTo     int64
	ReadingChange string
	Undecided     bool
	ChangeAllowed bool
	Regressions   []string
	Improvements  []string
	Known         []string
	News          []string
}

// weighVerdicts sorts the tests by how their verdicts have moved, and decides whether
// the run has regressed. What became of the stream must have been filled in.
func (c *Comparison) weighVerdicts(before, now entry, looks []engine.Look) {
	// A failure at the baseline's alpha may pass at a lower one, and be no better for that.
	isInDoubt := func(test string) bool { return now.Alpha < before.Alpha && couldFail(test, looks, before.Alpha) }

	for _, test := range slices.Sorted(maps.Keys(now.Verdicts)) {
		is := now.Verdicts[test]
		switch {
		case is == judge.Fail:
			c.addFailure(test, before, now)
		case is == judge.Pass && before.Verdicts[test] == judge.Fail && !isInDoubt(test):
			c.Improvements = append(c.Improvements, test)
		}
	}
	unwantedChange := c.StreamChange != "" && !c.ChangeAllowed
	c.Regressed = !c.Updated && (len(c.Regressions) > 0 || unwantedChange)
}

// couldFail reports whether a test's results could have failed at this alpha. It corrects for
// that test's statistics alone, since a baseline may have been made with fewer other tests.
func couldFail(test string, looks []engine.Look, alpha float64) bool {
	return slices.ContainsFunc(looks, func(look engine.Look) bool {
		own := slices.DeleteFunc(slices.Clone(look.Results), func(r judge.Result) bool { return r.Test != test })
		return len(judge.InDoubt(own, alpha)) > 0
	})
}

func (c *Comparison) addFailure(test string, before, now entry) {
	was, known := before.Verdicts[test]
	sameStream := c.StreamChange == ""
	batteryChanged := !known || before.Results != now.Results
	switch {
	case was == judge.Fail || !before.exists():
		c.Known = append(c.Known, test)
	case sameStream && c.Updated && now.Alpha > before.Alpha:
		// The higher alpha may be the only cause, and the update puts the failure on record.
		c.Known = append(c.Known, test)
	case c.ReadingChange != "" || (sameStream && batteryChanged):
		c.News = append(c.News, test)
	default:
		c.Regressions = append(c.Regressions, test)
	}
}
