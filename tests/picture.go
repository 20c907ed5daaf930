package tests

// A Picture has the numbers and words from which a report draws a chart: bars that
// reach from the level of a sound source to what was measured. docs/json.md has the details.
type Picture struct {
	// Kind is "ones", "bits", "lags", "spectrum" or "values".
	Kind string `json:"kind"`
	// Caption says what was counted, and in which words.
	Caption string `json:"caption"`
	XLabel  string `json:"x_label"`
	YLabel  string `json:"y_label"`
	// X has the places of the bars, in rising order, and Y their ends. If X has one
	// entry more than Y, bar i covers X[i] to X[i+1].
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
	// Names, if set, has a label for each place, to be shown instead of its number. Some may be empty.
	Names []string `json:"names,omitempty"`
	// Base is where the bars start. With a sound source they all end from Low to High,
	// but for one run in a thousand at most.
	Base float64 `json:"base"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// Marks are the stretches of X that a finding names, each as its two ends.
	Marks [][2]float64 `json:"marks,omitempty"`
}
