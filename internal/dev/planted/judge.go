package planted

import (
	"errors"
	"fmt"

	"github.com/battery/battery/tests"
)

// This file has the rules that several kinds are judged by.

// A span is the words or the values from first to last, both included.
type span struct{ first, last uint64 }

// wordSpan returns the words with the indexes first to end-1, counted from 1 as findings do.
func wordSpan(first, end int) span { return span{uint64(first) + 1, uint64(end)} }

func (s span) size() float64 { return float64(s.last-s.first) + 1 }

func (s span) holds(x uint64) bool { return s.first <= x && x <= s.last }

func (s span) String() string {
	if s.first == s.last {
		return fmt.Sprint(s.first)
	}
	return fmt.Sprintf("%d to %d", s.first, s.last)
}

// A set is spans that do not overlap.
type set []span

func (s set) size() float64 { return s.shared(s) }

func (s set) holds(x uint64) bool {
	for _, part := range s {
		if part.holds(x) {
			return true
		}
	}
	return false
}

// shared counts the members of both sets.
func (s set) shared(other set) float64 {
	count := 0.0
	for _, a := range s {
		for _, b := range other {
			both := span{max(a.first, b.first), min(a.last, b.last)}
			if both.first <= both.last {
				count += both.size()
			}
		}
	}
	return count
}

// misplaced counts the members of just one of the sets.
func (s set) misplaced(other set) float64 { return s.size() + other.size() - 2*s.shared(other) }

// slack is the share of a planted stretch by which a finding may be off, at both edges together.
//
// The most likely edge is off by T/z² of the stretch, where T is the place of the maximum of
// B(t) - |t|/2 for a two-sided Brownian motion B. |T| is below 11 in 95% of cases and below
// 20 in 99%, so two edges seldom need 40. That is 40% at z = 10, and 4% at z = 30.
func slack(z float64) float64 {
	const (
		twoEdges = 40
		rounding = 0.02 // a finding may name round numbers
		most     = 0.75 // however weak the fault, a finding must overlap it
	)
	return min(twoEdges/(z*z)+rounding, most)
}

// indistinct reports whether the data cannot tell a planted pattern from another that has
// the given correlation with it. Their statistics differ by z(1-c) on average, with the
// standard deviation sqrt(2(1-c)). They count as distinct from three such deviations on.
func indistinct(correlation, z float64) bool {
	const distinct = 3
	return z*z*(1-correlation)/2 <= distinct*distinct
}

func wrongKind(f tests.Finding) error { return fmt.Errorf("kind %s", f.Kind) }

// judgePlace allows the slack, and one word.
func judgePlace(f tests.Finding, planted span, z float64) error {
	named := span{uint64(f.From), uint64(f.To)}
	if (set{named}).misplaced(set{planted}) > slack(z)*planted.size()+1 {
		return fmt.Errorf("words %v", named)
	}
	return nil
}

// judgeShare wants a share on the same side of a half as the planted lean.
func judgeShare(f tests.Finding, lean float64) error {
	if f.Share == nil {
		return errors.New("no share")
	}
	if (*f.Share-0.5)*lean <= 0 {
		return fmt.Errorf("share %.4f", *f.Share)
	}
	return nil
}

// namedBits returns the bits that a finding is confined to, if any.
func namedBits(f tests.Finding) []int {
	if len(f.Bits) == 0 && f.Bit != nil {
		return []int{*f.Bit}
	}
	return f.Bits
}

// judgeAllBits rejects a finding that is confined to some of the bits.
func (l layout) judgeAllBits(f tests.Finding) error {
	if bits := namedBits(f); len(bits) > 0 && len(bits) < l.width() {
		return fmt.Errorf("only bits %v", bits)
	}
	return nil
}
