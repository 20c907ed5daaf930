package tests

// waveTests are the tests for dependence and periods among the bits. registry.go says how to read a row.
func waveTests() []Test {
	// Each verdict of a search starts afresh, so there is none on the way to the full share.
	searched := fixed(searchedWords).after(quickRunWords)
	further := growing(searchedWords).from(Standard)

	return []Test{
		bitLags().with(
			// Every order, on the first 12 MiB. Catches faulty.EchoingBits(5003, 400).
			row("any lag", stream(), searched, anyBitLag),

			// The whole run. Catches faulty.EchoingBits(11, 400).
			row("lags to 16", stream(), everything(), nearBitLags),

			// More bits at the higher levels. Catches faulty.EchoingBits(20_011, 400).
			row("any lag, followed", stream(), further, followedBitLag),
		),
		spectrum().with(
			// Every order, on the first 12 MiB. Catches faulty.Humming(7.3, 0.002).
			row("any period", stream(), searched, anyTone),

			// The whole run. Catches faulty.Humming(1_000_000, 0.002).
			row("long periods", stream(), everything().after(quickRunWords), slowTones),

			// More bits at the higher levels, and an unsteady phase. Catches faulty.Warbling(7.3, 0.003).
			row("any period, summed", stream(), further, summedTones),
		),
	}
}
