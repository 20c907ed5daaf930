package tests

// This file has the rows of the tests that count outcomes against a known law.
// registry.go says how to read a row.

func chiSquareRows() []Variant {
	return []Variant{
		// Uneven 16-bit values anywhere in the word, over the whole run. Catches faulty.Smeared().
		row("stream", stream(), everything(), halfWords),

		// A biased bit in the middle of the word, which neither end shows. Catches faulty.BiasedBit(13, 50).
		row("each bit", whole(), everything(), bitBalance),

		// A small range, such as a die's, with a cell for each value. Catches faulty.LoadedDie().
		row("each value", native(), everything(), symbols{dimensions: 1}.new),

		// In such a range, a value that depends on the one before. Catches faulty.StickyDie().
		row("pairs of values", native(), growing(4*miWords), symbols{dimensions: 2}.new),

		row("top bits", top(), growing(2*miWords), evenCells{dimensions: 1, bits: 12}.new),

		// Even words that are uneven in pairs. Catches faulty.StickyBit(31).
		row("top pairs", top(), growing(2*miWords), evenCells{dimensions: 2, bits: 7}.new),

		// Even pairs that are uneven in triples. Catches faulty.Lagged(1, 2).
		row("top triples", top(), growing(2*miWords), evenCells{dimensions: 3, bits: 5}.new),

		row("low bits", low(), growing(1*miWords), evenCells{dimensions: 1, bits: 12}.new),

		// A dependence in the low bits alone. Catches faulty.StickyBit(0).
		row("low pairs", low(), growing(1*miWords), evenCells{dimensions: 2, bits: 6}.new),

		row("low triples", low(), growing(1*miWords), evenCells{dimensions: 3, bits: 4}.new),
	}
}

func runsRows() []Variant {
	return []Variant{
		row("up", top(), growing(1*miWords), monotoneRuns(rising)),
		row("down", top(), growing(1*miWords), monotoneRuns(falling)),
		row("up, low bits", low(), growing(512*kiWords), monotoneRuns(rising)),

		// A bit that depends on its neighbour in the word. Catches faulty.Smeared().
		row("bits", stream(), growing(4*miWords), bitRuns),

		// A bit that depends on the same bit of the word before. Catches faulty.StickyBit(13).
		row("each bit", whole(), growing(4*miWords), positionRuns{lag: 1}.new),
	}
}

// birthdaySpacingRows are named for a birthday: "2x20" takes 20 bits from each of
// 2 words. The first row has Diehard's sizes.
func birthdaySpacingRows() []Variant {
	return []Variant{
		row("24 bits", top(), growing(128*kiWords), birthdays{perYear: 512, dimensions: 1, bits: 24}.new),

		// A congruential generator that outputs its whole state. Catches faulty.Truncated(32).
		row("32 bits", top(), growing(256*kiWords), birthdays{perYear: 4096, dimensions: 1, bits: 32}.new),

		// One that hides a few bits, so that only pairs lie on a grid. Catches faulty.Truncated(36).
		row("top 2x20", top(), growing(512*kiWords), birthdays{perYear: 1 << 15, dimensions: 2, bits: 20}.new),

		// A relation among three words. Catches faulty.Lagged(1, 2).
		row("top 3x14", top(), growing(512*kiWords), birthdays{perYear: 1 << 15, dimensions: 3, bits: 14}.new),

		// A relation that spans up to eight words. Catches faulty.Lagged(3, 7).
		row("top 8x4", top(), growing(512*kiWords), birthdays{perYear: 4096, dimensions: 8, bits: 4}.new),

		// A finer grid needs a longer year: here, that of a 48-bit state. Catches faulty.Truncated(48).
		row("top 2x26", top(), growing(8*miWords), birthdays{perYear: 1 << 19, dimensions: 2, bits: 26}.new),

		// A finer one still. Catches faulty.Truncated(56).
		row("top 2x30", top(), growing(8*miWords).from(Standard),
			birthdays{perYear: 1 << 22, dimensions: 2, bits: 30}.new),

		// Modulo 2^k, low bits at a power-of-two stride come from a much smaller generator.
		// Catches faulty.Truncated(64).
		row("low 8x4 of every 128th", low().bits(4).every(128), growing(16*kiWords),
			birthdays{perYear: 4096, dimensions: 1, bits: 32}.new),

		// A longer stride reaches a larger state. Catches faulty.Truncated(72).
		row("low 6x4 of every 4096th", low().bits(4).every(4096), growing(4*kiWords),
			birthdays{perYear: 512, dimensions: 1, bits: 24}.new),

		// Modulo 2^k, the low bits lie on a coarser grid than the top ones. Catches faulty.Truncated(40).
		row("low 4x8", low(), growing(256*kiWords), birthdays{perYear: 4096, dimensions: 4, bits: 8}.new),
	}
}

// matrixRankRows start with Diehard's sizes.
func matrixRankRows() []Variant {
	return []Variant{
		row("6x8 top", top(), growing(512*kiWords), smallMatrices{rows: 6, columns: 8}.new),
		row("6x8 low", low(), growing(512*kiWords), smallMatrices{rows: 6, columns: 8}.new),
		row("31x31", top(), growing(256*kiWords), smallMatrices{rows: 31, columns: 31}.new),
		row("32x32", stream(), growing(256*kiWords), smallMatrices{rows: 32, columns: 32}.new),

		// A generator that is linear over GF(2), with a state of under 256 bits. Catches faulty.Xorshifting(4).
		structural(row("256x256", stream(), growing(32*kiWords), largeMatrices{size: 256}.new)),

		// One whose lowest bit alone is linear, as when linear words are added.
		// Catches faulty.RegisterBit(0, 127).
		structural(row("256x256 lowest bit", low().bits(1), growing(8*kiWords), largeMatrices{size: 256}.new)),

		// A linear state of under 1024 bits. Catches faulty.Xorshifting(16).
		structural(row("1024x1024", stream(), growing(32*kiWords), largeMatrices{size: 1024}.new)),
	}
}

func gapRows() []Variant {
	return []Variant{
		// Values that come back too soon or too late, even thousands of words on.
		// Catches faulty.Echoing(5000, 1000).
		row("16-bit values", stream(), everything(), valueGaps),

		row("top 1/8", top(), growing(2*miWords), gapsBelow{bits: 3}.new),

		// A dependence over hundreds of words, which short gaps do not span. Catches faulty.Echoing(300, 5).
		row("top 1/512", top(), growing(4*miWords), gapsBelow{bits: 9}.new),

		row("low 1/8", low(), growing(1*miWords), gapsBelow{bits: 3}.new),
	}
}

func collisionRows() []Variant {
	return []Variant{
		// Too few repeats, as when each output is a bijection of a small state.
		// Catches faulty.NeverRepeating().
		row("words", top(), growing(2*miWords), collisions{keys: 1 << 22, dimensions: 1, bits: 32}.new),

		// Pairs that keep to a grid. Catches faulty.Congruential().
		row("top 2x14", top(), growing(1*miWords), collisions{keys: 1 << 20, dimensions: 2, bits: 14}.new),

		// A relation that spans up to eight words. Catches faulty.Lagged(3, 7).
		row("top 8x3", top(), growing(1*miWords), collisions{keys: 1 << 18, dimensions: 8, bits: 3}.new),

		row("low 4x6", low(), growing(512*kiWords), collisions{keys: 1 << 18, dimensions: 4, bits: 6}.new),
	}
}

func randomWalkRows() []Variant {
	return []Variant{
		row("stream", stream(), growing(512*kiWords), walks{words: 8}.new),

		// One bit with a long memory, which the other bits of the stream dilute.
		// Catches faulty.MirroredBit(31, 100).
		row("top bit", top().bits(1), growing(32*kiWords), walks{words: 16}.new),

		// The same at the other end. Catches faulty.MirroredBit(0, 100).
		row("lowest bit", low().bits(1), growing(32*kiWords), walks{words: 16}.new),
	}
}

func hammingWeightRows() []Variant {
	return []Variant{
		// Neighbouring words whose numbers of ones are related. Catches faulty.Balancing().
		row("stream", stream(), everything(), weightPairs),

		// Successive 64-bit words that share too many bits, as from a poorly mixed counter.
		// Catches faulty.Resembling(2).
		row("differences at 1", stream(), growing(4*miWords), weightsOfDifferences{distance: 1}.new),

		// The same between words whose counters differ in the next bit up. Catches faulty.Resembling(4).
		row("differences at 2", stream(), growing(4*miWords), weightsOfDifferences{distance: 2}.new),

		// The same for bit 4 of the counter. Catches faulty.Resembling(32).
		row("differences at 16", stream(), growing(4*miWords), weightsOfDifferences{distance: 16}.new),

		// The same for bit 10. Catches faulty.Resembling(2048).
		row("differences at 1024", stream(), growing(4*miWords), weightsOfDifferences{distance: 1024}.new),

		// Extreme weights that follow each other, be they light or heavy. Catches faulty.EquallyLopsided().
		row("three classes", stream(), growing(4*miWords), weightTrits{length: 8}.new),

		// Weights that are related up to 13 words apart. Catches faulty.BalancingAt(12, 20).
		row("words", stream(), growing(4*miWords), weightMajorities{group: 1, length: 14}.new),

		// The same for 64-bit words, which doubles the reach. Catches faulty.BalancingAt(24, 10).
		row("pairs of words", stream(), growing(4*miWords), weightMajorities{group: 2, length: 14}.new),

		// A reach of about 70 words. Catches faulty.BalancingAt(64, 10).
		row("8 words", stream(), growing(4*miWords), weightMajorities{group: 8, length: 10}.new),

		// A reach of about 450 words. Catches faulty.BalancingAt(384, 4).
		row("64 words", stream(), growing(4*miWords), weightMajorities{group: 64, length: 8}.new),
	}
}

func residuesRows() []Variant {
	return []Variant{
		// A smaller range that was scaled up, so that remainders drift along the range.
		// Catches faulty.Stretched().
		row("by slice", native(), growing(1*miWords), slicedResidues),

		// Remainders mod 3 that are related between nearby words. Catches faulty.SameRemainder(5).
		row("tuples mod 3", top(), growing(4*miWords), residueTuples{group: 1, length: 9}.new),

		// The same for 64-bit words, which doubles the reach. Catches faulty.SameRemainder(12).
		row("tuples of 64 bits mod 3", stream(), growing(4*miWords), residueTuples{group: 2, length: 9}.new),
	}
}
