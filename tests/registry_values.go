package tests

// valueTests are the tests for odd values.
func valueTests() []Test { return nil }
