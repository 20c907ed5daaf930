package recount

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// This file reads what a text says beyond its bare numbers.

// A claim is a phrase, and whether it would be true. Numbers alone do not settle a sentence.
type claim struct {
	phrase string
	isTrue bool
}

// checkClaims returns an error if the text makes a false claim. The fields must have been recounted.
func (c capture) checkClaims() error {
	for _, claim := range c.claims() {
		if said := regexp.MustCompile(claim.phrase).FindString(c.Text); said != "" && !claim.isTrue {
			return fmt.Errorf("%q is false", said)
		}
	}
	return nil
}

func (c capture) claims() []claim {
	remedy := regexp.MustCompile(`--skip-bytes ` + strconv.FormatInt(c.To*int64(c.values.WordBytes()), 10) + `\b`)
	claims := []claim{
		{`--skip-bytes \d+`, remedy.MatchString(c.Text)},
	}
	if len(c.Shares) == 2 {
		claims = append(claims,
			claim{`\brises\b`, c.Shares[1] > c.Shares[0]},
			claim{`\bfalls\b`, c.Shares[1] < c.Shares[0]})
	}
	if c.Count != nil {
		count := float64(*c.Count)
		claims = append(claims,
			claim{`\bnever\b|\bmissing\b|\bnothing\b`, count == 0},
			claim{`too (common|often|many)`, count > c.Expected},
			claim{`0x[0-9A-F]+`, c.hexIsOfValues()},
			claim{`too (rare|seldom|few)`, count < c.Expected})
	}
	if row, err := c.bitRow(); err == nil && c.Count == nil {
		levels := [2]string{`always 0`, `always 1`}
		for level, phrase := range levels {
			claims = append(claims, claim{phrase, row.someBitIsAlways(byte(level))})
		}
	}
	return claims
}

// hexIsOfValues reports whether each hexadecimal number in the text is one of the finding's values.
func (c capture) hexIsOfValues() bool {
	for _, hex := range regexp.MustCompile(`0x[0-9A-F]+`).FindAllString(c.Text, -1) {
		value, err := strconv.ParseUint(hex, 0, 64)
		if err != nil || !slices.Contains(c.Values, strconv.FormatUint(value, 10)) {
			return false
		}
	}
	return true
}

func (r bitRow) someBitIsAlways(level byte) bool {
	differs := map[int]bool{}
	for t := 0; t < len(r.bits) && len(differs) < len(r.chosen); t++ {
		if r.bits[t] != level {
			differs[t%len(r.chosen)] = true
		}
	}
	return len(differs) < len(r.chosen)
}

// A namedStretch is the words from one to another, counted from 1, that a text names.
type namedStretch struct{ from, to int64 }

func (s namedStretch) length() int64 { return s.to - s.from + 1 }

// stretches is allStretches for those that lie within the finding's words.
func (c capture) stretches(phrase string) []namedStretch {
	return slices.DeleteFunc(allStretches(c.Text, phrase), func(s namedStretch) bool {
		return s.from < c.From || s.to < s.from || s.to > c.To
	})
}

// allStretches finds the phrase, a regular expression in which the two # are the ends of a stretch.
func allStretches(text, phrase string) []namedStretch {
	pattern := regexp.MustCompile(strings.ReplaceAll(phrase, "#", `([\d,]*\d)`))
	var all []namedStretch
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		all = append(all, namedStretch{from: wholeNumber(match[1]), to: wholeNumber(match[2])})
	}
	return all
}

// wholeNumber returns 0, which is no word and no count of copies, for a text that is none.
func wholeNumber(text string) int64 {
	n, _ := strconv.ParseInt(strings.ReplaceAll(text, ",", ""), 10, 64)
	return n
}
