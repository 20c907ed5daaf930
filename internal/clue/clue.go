// Package clue holds what the tests for physical faults have counted, in the form
// that the diagnosis fits its explanations to and draws its pictures from. A clue
// has no part in any p-value.
//
// Words and bits are counted from 0 here, and a stretch ends before its End.
package clue

// A Giver is an accumulator that has clues. The engine asks it once, after its last statistics.
type Giver interface {
	// Give adds the clues to a set, which may hold those of other accumulators.
	Give(*Set)
}

// A Set is the clues of one run. Those of a test that did not run are missing.
type Set struct {
	// Ones has the ones of the whole run, by place and bit.
	Ones *Ones
	// Bursts has, for each variant, the stretch whose share of ones is least likely.
	Bursts []Burst
	// Lags and Tones have the few strongest that each variant found, significant or not.
	Lags  []Lag
	Tones []Tone
	// Correlations and Spectra have what each variant saw at all its lags or periods.
	Correlations []Curve
	Spectra      []Curve
	// Values has the counts of values.
	Values *Values
}
