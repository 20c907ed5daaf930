package recount

import (
	"fmt"
	"regexp"
	"strconv"
)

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

func (r bitRow) someBitIsAlways(level byte) bool {
	differs := map[int]bool{}
	for t := 0; t < len(r.bits) && len(differs) < len(r.chosen); t++ {
		if r.bits[t] != level {
			differs[t%len(r.chosen)] = true
		}
	}
	return len(differs) < len(r.chosen)
}
