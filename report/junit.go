package report

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/battery/battery/harness"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Time   string      `xml:"time,attr"`
	Cases  []junitCase `xml:"testcase"`
	Output string      `xml:"system-out"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Failure *junitMessage `xml:"failure"`
	Skipped *junitMessage `xml:"skipped"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
}

func (c *junitCounts) add(testCase junitCase) {
	if c.Tests++; testCase.Failure != nil {
		c.Failures++
	} else if testCase.Skipped != nil {
		c.Skipped++
	}
}

// writeJUnit writes a suite a run and a case a test, or for a sweep a suite a
// source. A case fails only if it should turn a build red.
func writeJUnit(out *bytes.Buffer, d Document, _ Options) error {
	var all junitSuites
	if d.Sweep != nil {
		all.Suites = sweepSuites(*d.Sweep)
	} else {
		for _, o := range d.Runs {
			all.Suites = append(all.Suites, runSuite(o))
		}
	}
	for i := range all.Suites {
		suite := &all.Suites[i]
		for j := range suite.Cases {
			suite.Cases[j].Class = suite.Name
			suite.add(suite.Cases[j])
			all.add(suite.Cases[j])
		}
	}
	data, err := xml.MarshalIndent(all, "", " ")
	out.WriteString(xml.Header + string(data) + "\n")
	return err
}

func runSuite(o harness.Outcome) junitSuite {
	said := []string{howRead(o), label(o) + ". " + explanation(o)}
	for _, f := range meanings(o) {
		said = append(said, f.Text)
	}
	suite := junitSuite{Name: title(o), Time: fmt.Sprintf("%.3f", o.Seconds), Output: strings.Join(append(said, o.Notes...), "\n")}
	if c := o.Check; c != nil {
		stream := junitCase{Name: "stream is unchanged"}
		if c.StreamChange != "" && !c.ChangeAllowed && !c.Updated {
			stream.Failure = &junitMessage{c.StreamChange}
		}
		suite.Cases = append(suite.Cases, stream)
	}
	for _, s := range o.Summaries() {
		testCase, message := junitCase{Name: s.Test}, &junitMessage{fmt.Sprintf("p = %s: %s", pValue(s.Log10P), detail(s))}
		switch {
		case s.Verdict == harness.Skipped:
			testCase.Skipped = &junitMessage{detail(s)}
		case s.Verdict == harness.Suspect:
			testCase.Skipped = &junitMessage{"suspect, " + message.Message}
		case s.Verdict != harness.Fail:
		case o.Check == nil || (o.Check.Regressed && slices.Contains(o.Check.Regressions, s.Test)):
			testCase.Failure = message
		default:
			testCase.Skipped = &junitMessage{"fails, but is no regression: " + message.Message}
		}
		suite.Cases = append(suite.Cases, testCase)
	}
	return suite
}

func sweepSuites(sweep harness.Sweep) (suites []junitSuite) {
	for _, source := range sweep.Sources {
		suite := junitSuite{Name: source.Source, Time: "0"}
		for _, test := range source.Tests {
			testCase := junitCase{Name: test.Test}
			if test.Systematic {
				testCase.Failure = &junitMessage{fmt.Sprintf("systematic: fails at %d of %d seeds, p = %s", len(test.FailedSeeds), test.Runs, pValue(test.Log10P))}
			}
			suite.Cases = append(suite.Cases, testCase)
		}
		suites = append(suites, suite)
	}
	return suites
}
