package clue

// Values has how often values came.
type Values struct{}
