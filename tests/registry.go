package tests

// A row of the registry is a variant of a test: its name, the view that it
// reads, its share of that view, and its parameters, which the test's own file
// explains. rows.go has the shorthand for views and shares. A share is a choice
// that trades sharpness for time: the slower the row, the fewer words it gets.
//
// Most tests read the top bits, which decide a float. Many read the low bits
// too, which decide a remainder and are the weakest of many generators. Any row
// with a purpose beyond that says what it is, and names a source in
// internal/dev/faulty that it catches. harness/rows_test.go checks those claims.

// All returns the registry: every test, with its views and sizes.
func All() []Test {
	return []Test{
		chiSquare().with(chiSquareRows()...),
		kolmogorovSmirnov().with(
			row("top bits", top(), growing(64*kiWords), ksDistance),
			row("low bits", low(), growing(64*kiWords), ksDistance),
		),
		runs().with(runsRows()...),
		birthdaySpacing().with(birthdaySpacingRows()...),
		matrixRank().with(matrixRankRows()...),
		parkingLot().with(
			row("top bits", top(), growing(512*kiWords), parkedCars),
			row("low bits", low(), growing(256*kiWords), parkedCars),
		),
		planes().with(planesRows()...),
		period().with(periodRows()...),
		strides().with(stridesRows()...),
		overlappingPermutations().with(
			row("top bits", top(), growing(1*miWords), windowOrders),
			row("low bits", low(), growing(512*kiWords), windowOrders),
		),
		overlappingSums().with(
			row("top bits", top(), growing(2*miWords), movingSums),
		),
		monkey().with(
			row("bitstream", stream(), growing(128*kiWords), missingBitPatterns),
			row("OPSO", top(), growing(2*miWords), missingWords{letterBits: 10}.new),
			row("OQSO", top(), growing(2*miWords), missingWords{letterBits: 5}.new),
			row("DNA", top(), growing(2*miWords), missingWords{letterBits: 2}.new),
			row("OPSO low", low(), growing(2*miWords), missingWords{letterBits: 10}.new),
			row("DNA low", low(), growing(2*miWords), missingWords{letterBits: 2}.new),
		),
		countOnes().with(
			row("stream", stream(), growing(1*miWords), onesInEveryByte),
			row("top byte", top(), growing(1*miWords), onesInLeadingByte),
			row("low byte", low(), growing(1*miWords), onesInLeadingByte),
		),
		minimumDistance().with(
			row("top bits", top(), growing(256*kiWords), closestPair{points: 8000, dimensions: 2}.new),
		),
		randomSpheres().with(
			row("top bits", top(), growing(256*kiWords), closestPair{points: 4000, dimensions: 3}.new),
		),
		squeeze().with(
			row("top bits", top(), growing(2*miWords), squeezeGames),
		),
		craps().with(
			row("top bits", top(), growing(1*miWords), crapsGames),
			row("low bits", low(), growing(512*kiWords), crapsGames),
		),
		greatestCommonDivisor().with(
			row("pairs", top(), growing(256*kiWords), euclid),
		),
		gap().with(gapRows()...),
		collision().with(collisionRows()...),
		poker().with(
			row("top bits", top(), growing(2*miWords), pokerHands),
			row("low bits", low(), growing(1*miWords), pokerHands),
		),
		couponCollector().with(
			row("top bits", top(), growing(1*miWords), couponSets),
			row("low bits", low(), growing(512*kiWords), couponSets),
		),
		maximumOfT().with(
			row("3 words", top(), growing(1*miWords), maxima{words: 3}.new),
			row("8 words", top(), growing(2*miWords), maxima{words: 8}.new),
		),
		serialCorrelation().with(
			row("top bits", top(), growing(1*miWords), laggedProducts),
		),
		randomWalk().with(randomWalkRows()...),
		linearComplexity().with(linearComplexityRows()...),
		congruence().with(congruenceRows()...),
		lags().with(lagsRows()...),
		parity().with(parityRows()...),
		hammingWeight().with(hammingWeightRows()...),
		stuck().with(stuckRows()...),
		residues().with(residuesRows()...),
		monteCarlo().with(
			row("disc", top(), growing(1*miWords), darts{dimensions: 2}.new),
			row("ball", top(), growing(1*miWords), darts{dimensions: 3}.new),
			row("6-ball", top(), growing(1*miWords), darts{dimensions: 6}.new),
			row("integral", top(), growing(1*miWords), arctangentIntegral),
		),
		bias().with(biasRows()...),
		bitLags().with(bitLagsRows()...),
		spectrum().with(spectrumRows()...),
		oddValues().with(valuesRows()...),
		walsh().with(walshRows()...),
		farParity().with(farParityRows()...),
		contexts().with(contextsRows()...),
		strideDifferences().with(strideDifferencesRows()...),
		strideWeights().with(strideWeightsRows()...),
		avalanche().with(avalancheRows()...),
		bitRecurrence().with(bitRecurrenceRows()...),
	}
}
