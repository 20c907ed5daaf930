package tests

// valueTests are the tests for odd values. registry.go says how to read a row.
func valueTests() []Test {
	return []Test{oddValues().with(
		// Bytes, 16-bit pieces and long stretches of words, over the whole run. A search of its
		// tables takes as long on few words as on many. Catches faulty.WithoutByte(17).
		row("counts", native(), everything().after(256*kiWords), valueCounts),

		// The very ends of a wide range, over the whole run. Catches faulty.Recurring(0, 100_000).
		row("ends", native(), everything(), rangeEnds),

		// Single wide words and narrow stretches anywhere. They are sorted once, when all are
		// in. Catches faulty.Recurring(0xDEADBEEF, 300_000).
		row("sorted", native(), fixed(mostSortedHalves).after(mostSortedHalves), sortedWords),
	)}
}
