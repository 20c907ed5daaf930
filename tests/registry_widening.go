package tests

// This file has the rows of the searches that read a stream as words of each size, and go on
// widening through a long run. registry.go says how to read a row.

func walshRows() []Variant {
	return []Variant{
		// Catches faulty.Tilted(8).
		row("8-bit words", packed(), everything(), walshSearch{bits: 8, millions: 2}.new),

		// Catches faulty.Tilted(16).
		row("16-bit words", packed(), everything(), walshSearch{bits: 16, millions: 15}.new),

		// Catches faulty.Tilted(32).
		row("32-bit words", packed(), everything(), walshSearch{bits: 32, millions: 18}.new),

		// Catches faulty.Tilted(64).
		row("64-bit words", packed(), everything(), walshSearch{bits: 64, millions: 8}.new),

		// A generator whose last step adds the word before. Catches faulty.Summed(16, faulty.Tilted(16)).
		row("differences of 16-bit words", packed(), everything(),
			walshSearch{bits: 16, differences: true, millions: 4}.new),

		// Catches faulty.Summed(32, faulty.Tilted(32)).
		row("differences of 32-bit words", packed(), everything(),
			walshSearch{bits: 32, differences: true, millions: 6}.new),

		// Catches faulty.Summed(64, faulty.Tilted(64)).
		row("differences of 64-bit words", packed(), everything().from(Standard),
			walshSearch{bits: 64, differences: true, millions: 3}.new),
	}
}

func farParityRows() []Variant {
	return []Variant{
		// Catches faulty.Lapping(8).
		row("8-bit words", packed(), everything().from(Standard), farSearch{bits: 8, millions: 25}.new),

		// Catches faulty.Lapping(16).
		row("16-bit words", packed(), everything(), farSearch{bits: 16, millions: 70}.new),

		// Catches faulty.Lapping(32).
		row("32-bit words", packed(), everything(), farSearch{bits: 32, millions: 40}.new),

		// Catches faulty.Lapping(64).
		row("64-bit words", packed(), everything().from(Standard), farSearch{bits: 64, millions: 20}.new),
	}
}

func contextsRows() []Variant {
	return []Variant{
		// Catches faulty.Foretold(8).
		row("8-bit words", packed(), everything().from(Standard), contextSearch{bits: 8, keys: 0.5}.new),

		// Catches faulty.Foretold(16).
		row("16-bit words", packed(), everything(), contextSearch{bits: 16, keys: 5}.new),

		// Catches faulty.Foretold(32).
		row("32-bit words", packed(), everything(), contextSearch{bits: 32, keys: 3}.new),

		// Catches faulty.Foretold(64).
		row("64-bit words", packed(), everything().from(Standard), contextSearch{bits: 64, keys: 1}.new),

		// A generator with a counter. Catches faulty.Summed(16, faulty.Foretold(16)).
		row("differences of 16-bit words", packed(), everything().from(Standard),
			contextSearch{bits: 16, differences: true, keys: 3}.new),

		// Catches faulty.Summed(32, faulty.Foretold(32)).
		row("differences of 32-bit words", packed(), everything().from(Standard),
			contextSearch{bits: 32, differences: true, keys: 1.5}.new),
	}
}

func strideDifferencesRows() []Variant {
	return []Variant{
		// Catches faulty.XorMultiplying(48).
		row("short stretches", packed(), everything(),
			strideRow{stretch: 32 * kiWords, from: 0.5}.differences),

		// More differences show a larger state. Catches faulty.XorMultiplying(62).
		row("long stretches", packed(), everything().from(Standard),
			strideRow{stretch: 512 * kiWords, from: 8}.differences),
	}
}

func strideWeightsRows() []Variant {
	return []Variant{
		row("short stretches", packed(), everything(), strideRow{stretch: 32 * kiWords, from: 0.5}.weights),
		row("long stretches", packed(), everything().from(Standard),
			strideRow{stretch: 512 * kiWords, from: 8}.weights),
	}
}

func avalancheRows() []Variant {
	return []Variant{
		row("blocks to 512 bits", packed(), everything(), blockChanges),
	}
}

func bitRecurrenceRows() []Variant {
	return []Variant{
		// A ring buffer of up to about 140 words of 32 bits. Catches faulty.Ringing(130, 1).
		row("4608 bits", packed(), fixed(512*kiWords),
			recurrenceSearch{window: 72, longestLap: 6, longestStride: 60}.new),

		// A short one that is handed out in reverse. Catches faulty.Ringing(23, 23).
		row("2048 bits, blocks to 32", packed(), fixed(8*miWords),
			recurrenceSearch{window: 32, longestLap: 32, longestStride: 3500}.new),

		// A longer one. Catches faulty.Ringing(53, 53).
		row("5120 bits, blocks to 128", packed(), fixed(64*miWords).from(Standard),
			recurrenceSearch{window: 80, longestLap: 128, longestStride: 12_000}.new),

		// A ring of up to about 280 words. Catches faulty.Ringing(270, 1).
		row("9216 bits", packed(), fixed(16*miWords).from(Standard),
			recurrenceSearch{window: 144, longestLap: 8, longestStride: 840}.new),

		// One of up to about 630, such as the common 607. Catches faulty.Ringing(607, 1).
		row("20480 bits", packed(), fixed(32*miWords).from(Deep),
			recurrenceSearch{window: 320, longestLap: 8, longestStride: 840}.new),
	}
}
