package recount

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file recounts the findings about values that equal the one before.

// dropoutFigures serves a finding of several runs of equal words, which gives their least length.
func (c capture) dropoutFigures() ([]quantity, error) {
	least := regexp.MustCompile(`for ([\d,]+) words or more`).FindStringSubmatch(c.Text)
	longest := c.stretches(`words # to # are all`)
	if least == nil || len(longest) != 1 {
		return nil, errors.New("it does not say how long its runs are")
	}
	shortest := wholeNumber(least[1])
	runs := c.equalRuns(shortest)
	if !slices.Contains(runs, longest[0]) {
		return nil, errors.New("the words that it calls all equal are no run")
	}

	value := c.stream[longest[0].from-1]
	var words int64
	isAlways, isLongest := true, true
	for _, run := range runs {
		words += run.length()
		isAlways = isAlways && c.stream[run.from-1] == value
		isLongest = isLongest && run.length() <= longest[0].length()
	}
	figures := []quantity{whole(len(runs)), whole(shortest), whole(value), whole(longest[0].from), whole(longest[0].to)}
	return figures, cmp.Or(
		holds(strings.Contains(c.Text, "always at") == isAlways, "whether the runs have one value is %t", isAlways),
		holds(isLongest, "another run is longer"),
		holds(slices.Equal(c.Values, []string{fmt.Sprint(value)}), "its value should be %d", value),
		holds(c.Count != nil && *c.Count == words, "its count should be %d", words),
		prints(numerals(c.Text)[0].text, whole(len(runs))),
	)
}

// equalRuns returns the runs of so many equal words or more, among the named ones.
func (c capture) equalRuns(least int64) []namedStretch {
	var runs []namedStretch
	run := namedStretch{from: c.From}
	for run.to = c.From; run.to <= c.To; run.to++ {
		if run.to < c.To && c.stream[run.to] == c.stream[run.to-1] {
			continue
		}
		if run.length() >= least {
			runs = append(runs, run)
		}
		run.from = run.to + 1
	}
	return runs
}

// successionFigures serves a finding of words, or their pieces, that equal the one before too seldom.
func (c capture) successionFigures() ([]quantity, error) {
	pieces, all, err := c.pieces()
	if err != nil {
		return nil, err
	}
	var equal int64
	for i, piece := range pieces[1:] {
		if piece == pieces[i] {
			equal++
		}
	}
	pairs := len(pieces) - 1
	expected := float64(pairs) / (float64(all.Max-all.Min) + 1)
	figures := []quantity{whole(equal), whole(pairs), measured(expected)}
	return figures, cmp.Or(
		holds(c.Count != nil && *c.Count == equal, "its count should be %d", equal),
		fieldAgrees("expected count", &c.Expected, expected),
		prints(c.Text, figures...),
	)
}
