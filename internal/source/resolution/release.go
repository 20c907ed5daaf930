package resolution

import "github.com/battery/battery/internal/source/rounding"

// A baseline of the first release holds digests of the words that its reader made.
// These are the cases in which a stream's floats may now give other words, so that a
// check does not blame the source for that. See account.Record.Revise.

// digitsOfAnySingle is the length up to which nearly any decimal is the shortest form of some float32.
const digitsOfAnySingle = 7

// enoughValues is the length from which the first release saw the same grid and float as this one.
const enoughValues = 50

// mayBeRoundedSingles reports whether a text with so many digits may hold float32 values, but not exactly.
func (s floatSample) mayBeRoundedSingles(printedDigits int) bool {
	if printedDigits == 0 || (printedDigits >= rounding.DoubleDigits && s.model.Digits() == 0) {
		return false
	}
	mayBeSingles := len(s.values) < enoughValues || areSingles(s.values)
	return s.model.IsNarrow() || (printedDigits > digitsOfAnySingle && mayBeSingles)
}

// hasSureRange reports whether the first release inferred r's range too. Its rules
// were other ones, which agree for whole bits in enough floats that lost no digit.
func (s floatSample) hasSureRange(r reading) bool {
	isExact := s.model.Digits() == 0 && s.bounds.isUnit()
	return isExact && r.wholeBits() > 0 && len(s.values) >= enoughValues
}

// hasRevisedIntervals reports whether the first release gave the values other intervals.
// It knew float32, and decimals only from a text's own digits, if those were fewer than a double's.
func (v *Values) hasRevisedIntervals() bool {
	m := v.model
	showsOwnDigits := v.printedDigits > 0 && v.printedDigits <= m.Digits() && v.printedDigits < rounding.DoubleDigits
	hasOtherDecimals := m.Digits() > 0 && (m.IsNarrow() || !showsOwnDigits)
	return hasOtherDecimals || m.HasStep() || m.Float().IsHalf() || m.IsCut() || v.missedSingles()
}

// missedSingles reports whether the first release took printed values for float32, where the model does not.
func (v *Values) missedSingles() bool {
	return !v.model.IsNarrow() && v.printedDigits > digitsOfAnySingle && areSingles(v.preview.Values)
}
