package tests

// A Picture has the numbers from which a report draws a finding. docs/json.md lists the kinds.
type Picture struct {
	Kind string `json:"kind"`
	// X and Y are the points.
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
}
