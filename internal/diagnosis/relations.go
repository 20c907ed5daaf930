package diagnosis

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/tests"
)

// This file picks among the findings that the tests give themselves, most of which are
// relations that a search has found.

// indirect is added to the rank of a finding about part of the stream. It is
// larger than any test's own ranks, so a finding about all of it comes first.
const indirect = 1e6

// ownFindings returns the best finding of each kind among results, the most telling kinds
// first, and else that of the stronger statistic.
func ownFindings(results []judge.Result) []tests.Finding {
	var all []tests.Finding
	for _, r := range slices.SortedStableFunc(slices.Values(results), byEvidence) {
		all = append(all, findingsOf(r)...)
	}
	var best []tests.Finding
	for _, f := range all {
		switch rival := slices.IndexFunc(best, ofKind(f.Kind)); {
		case rival < 0:
			best = append(best, f)
		case f.Rank < best[rival].Rank:
			best[rival] = f
		}
	}
	slices.SortStableFunc(best, func(a, b tests.Finding) int { return cmp.Compare(place(a), place(b)) })
	return best
}

// wholeRule returns the findings of a stream in which each word follows from earlier ones
// by a period or a congruence, or nil for any other. All else follows from such a rule, but
// planes are the picture of it.
func wholeRule(failures []judge.Result) []tests.Finding {
	found := ownFindings(failures)
	isRule := ofKind(tests.KindPeriod, tests.KindLCG)
	if !slices.ContainsFunc(found, isRule) {
		return nil
	}
	isConstant := found[0].Period == "1"
	isCongruential := slices.ContainsFunc(found, ofKind(tests.KindLCG)) && !isConstant
	return slices.DeleteFunc(found, func(f tests.Finding) bool {
		switch f.Kind {
		case tests.KindPeriod:
			return false
		case tests.KindLCG, tests.KindPlanes:
			return !isCongruential
		default:
			return true
		}
	})
}

// unexplained returns what can be said of results that no cause explains: the tests' own
// findings, or else the name of the strongest.
func (c Case) unexplained(results []judge.Result) []tests.Finding {
	if found := withoutConsequences(ownFindings(results)); len(found) > 0 {
		return found
	}
	r := strongest(results)
	return []tests.Finding{{
		Kind: tests.KindStatistic,
		Text: fmt.Sprintf("no cause was found for the strongest statistic, %s (%s)", r.Test, r.Variant),
	}}
}

// failedAfter reports whether a search in rounds has shown a flaw that lies beyond so many
// words, or may. Such a search can miss it by luck on other words, so its passing them proves nothing.
func (c Case) failedAfter(words int64) bool {
	return slices.ContainsFunc(withVerdict(c.Record.Results, judge.Fail), func(r judge.Result) bool {
		findings := r.Evidence.Findings
		return r.View.Pick == tests.Packed && (len(findings) == 0 || findings[0].From > words)
	})
}

// isRelation reports whether a finding says how to predict words or bits from earlier ones.
func isRelation(f tests.Finding) bool {
	return ofKind(tests.KindLags, tests.KindPlanes, tests.KindLinear, tests.KindBitPeriod)(f)
}

func findingsOf(r judge.Result) []tests.Finding {
	findings := slices.Clone(r.Evidence.Findings)
	if part := describeView(r.View); part != "" {
		for i := range findings {
			findings[i].Text = part + ", " + findings[i].Text
			findings[i].Rank += indirect
		}
	}
	if r.TooEven() {
		findings = append(findings, tests.Finding{
			Kind:    tests.KindEven,
			Rank:    r.Evidence.LogP,
			Text:    fmt.Sprintf("the counts are too even for chance (%s, %s)", r.Test, r.Variant),
			Matters: "Anyone who relies on the variance of a result.",
		})
	}
	return findings
}

// describeView says which part of the stream a view takes, or "" for all of it.
func describeView(v tests.View) string {
	switch {
	case v.Pick == tests.Paired:
		return "taking each two words as one of 64 bits"
	case v.Pick == tests.Halved:
		return "taking each word as two of 16 bits"
	case v.Pick == tests.Quartered:
		return "taking each word as four of 8 bits"
	case v.Stride > 1 && v.Bits > 0:
		return fmt.Sprintf("in the low %d bits of one word in %d", v.Bits, v.Stride)
	case v.Stride > 1:
		return fmt.Sprintf("taking one word in %d", v.Stride)
	case v.Pick == tests.Whole && v.Bits == 1:
		return "in the lowest bit"
	case v.Pick == tests.Whole && v.Bits > 0:
		return fmt.Sprintf("in the low %d bits", v.Bits)
	}
	return ""
}

// place orders findings by how much their kind explains.
func place(f tests.Finding) int {
	const canBePictured = "planes in two or three dimensions"
	order := []string{
		tests.KindPeriod, canBePictured, tests.KindLCG, tests.KindLags, tests.KindPlanes, tests.KindBit,
		tests.KindSymbols, tests.KindResidues, tests.KindStuck, tests.KindLinear, tests.KindRepeat,
		tests.KindDifferences, tests.KindXor, tests.KindContext, tests.KindWeights,
	}
	kind := f.Kind
	if kind == tests.KindPlanes && len(f.Coefficients) <= 3 && f.Rank < indirect {
		kind = canBePictured
	}
	if at := slices.Index(order, kind); at >= 0 {
		return at
	}
	return len(order)
}

// withoutConsequences keeps the relations, from which the other findings follow. If there
// are none, the findings are sides of one fault as far as can be told, and the first stands for all.
func withoutConsequences(findings []tests.Finding) []tests.Finding {
	if !slices.ContainsFunc(findings, isRelation) {
		return findings[:min(1, len(findings))]
	}
	return slices.DeleteFunc(findings, func(f tests.Finding) bool { return !isRelation(f) })
}

func ofKind(kinds ...string) func(tests.Finding) bool {
	return func(f tests.Finding) bool { return slices.Contains(kinds, f.Kind) }
}
