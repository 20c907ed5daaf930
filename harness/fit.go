package harness

// A Fit is what [FitTo] adds to an outcome, to draw its pictures.
type Fit struct {
	// Distribution is the law with all its parameters.
	Distribution string `json:"distribution"`
	Histogram    []Bin  `json:"histogram"`
	// Quantiles are pairs of the law's and the sample's.
	Quantiles [][2]float64 `json:"quantiles"`
}

// A Bin has the density of the sample and of the law over an interval.
type Bin struct {
	From     float64 `json:"from"`
	To       float64 `json:"to"`
	Observed float64 `json:"observed"`
	Expected float64 `json:"expected"`
}
