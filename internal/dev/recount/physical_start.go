package recount

import (
	"errors"
	"regexp"
	"strings"

	"github.com/battery/battery/internal/numeric/raw"
)

// startFigures allows the remedy and the words that are left. What is wrong within the
// first words is a finding of its own.
func (c capture) startFigures() ([]quantity, error) {
	if c.From != 1 {
		return nil, errors.New("a start is from word 1")
	}
	figures := []quantity{whole(c.To * int64(c.values.WordBytes())), whole(c.To + 1)}
	// The words that pass may be only the first part of a long rest.
	for _, passing := range allStretches(c.Text, `[Ww]ords # to # pass`) {
		if passing.to <= int64(len(c.stream)) {
			figures = append(figures, whole(passing.to))
		}
	}
	switch {
	case c.Within == nil:
		return figures, nil
	case c.Within.To > c.To:
		return nil, errors.New("what is wrong within it reaches further")
	default:
		return figures, Check(c.stream, c.values, *c.Within)
	}
}

// ownText is the finding's text without that of a finding within it.
func (c capture) ownText() string {
	if c.Within == nil {
		return c.Text
	}
	return strings.Replace(c.Text, c.Within.Text, "", 1)
}

// copiesFigures serves a finding of several copies, which names one of them.
func (c capture) copiesFigures() ([]quantity, error) {
	_, one, _ := strings.Cut(c.Text, "; in one, ")
	named := allStretches(one, `words # to #`)
	if len(named) == 0 {
		return nil, errors.New("it names no copy")
	}
	example := c.Finding
	example.Text = one
	example.From = named[len(named)-1].from
	example.To = named[0].to
	if err := Check(c.stream, c.values, example); err != nil {
		return nil, err
	}

	claimed := wholeNumber(regexp.MustCompile(`[\d,]+`).FindString(c.Text))
	figures := []quantity{whole(min(claimed, c.repeatedWindows())), whole(example.Lags[0])}
	for _, s := range named {
		figures = append(figures, whole(s.from), whole(s.to))
	}
	return figures, nil
}

// repeatedWindows counts the disjoint stretches of two words and 48 bits or more that came before.
func (c capture) repeatedWindows() int64 {
	window := max(2, 48/c.values.Width())
	words := c.named()
	seen := map[string]bool{}
	var count int64
	free := 0
	for start := 0; start+window <= len(words); start++ {
		key := string(raw.Append(nil, words[start:start+window], c.values.WordBytes()))
		if seen[key] && start >= free {
			count++
			free = start + window
		}
		seen[key] = true
	}
	return count
}
