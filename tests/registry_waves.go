package tests

// searchedWords is the 12 MiB that the searches over all lags and all periods keep.
const searchedWords = 3 * miWords

// waveTests are the tests for dependence and periods among the bits.
func waveTests() []Test {
	// Each verdict of a search starts afresh, so there is none on the way to the full share.
	searched := fixed(searchedWords).after(quickRunWords)
	return []Test{
		bitLags().with(
			row("any lag", stream(), searched, anyBitLag),
			row("lags to 16", stream(), everything(), nearBitLags),
		),
		spectrum().with(
			row("any period", stream(), searched, anyTone),
			row("long periods", stream(), everything().after(quickRunWords), slowTones),
		),
	}
}
