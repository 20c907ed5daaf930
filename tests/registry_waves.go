package tests

// waveTests are the tests for dependence and periods among the bits.
func waveTests() []Test { return nil }
