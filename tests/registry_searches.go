package tests

// This file has the rows of the tests that search for an exact or a nearly exact
// pattern. registry.go says how to read a row.

func planesRows() []Variant {
	return []Variant{
		// Pairs on few lines. Catches faulty.Congruential().
		row("2d", whole(), fixed(512*oneWord), planeSearch{dimensions: 2, precision: fullPrecision}.new),

		// Triples on few planes, as RANDU's are. Catches faulty.Planar().
		row("3d", whole(), fixed(512*oneWord), planeSearch{dimensions: 3, precision: fullPrecision}.new),

		// The more bits a congruential generator hides, the more dimensions it takes.
		// Catches faulty.Truncated(96).
		row("6d", whole(), fixed(1*kiWords), planeSearch{dimensions: 6, precision: fullPrecision}.new),

		// A state of up to about 200 bits. Catches faulty.Truncated(192).
		row("12d", whole(), fixed(2*kiWords), planeSearch{dimensions: 12, precision: fullPrecision}.new),

		// Such a generator of 64-bit words, read from a pipe as 32-bit ones. Catches faulty.TruncatedTo64(192).
		row("12d of 64-bit words", paired(), fixed(2*kiWords),
			planeSearch{dimensions: 12, precision: fullPrecision}.new),

		// Weak low bits under sound top ones. Catches faulty.InLowBits(16, faulty.Truncated(64)).
		row("12d low 16 bits", whole().bits(16), fixed(2*kiWords),
			planeSearch{dimensions: 12, precision: fullPrecision}.new),

		// The same in words of more than 32 bits. Catches faulty.InLowHalves(faulty.Truncated(128)).
		row("12d low 32 bits", whole().bits(32), fixed(2*kiWords),
			planeSearch{dimensions: 12, precision: fullPrecision}.new),

		// Only the lowest byte is weak. Modulo 2^k, a stride weakens it further.
		// Catches faulty.InLowBits(8, faulty.Truncated(40)).
		row("12d low 8 bits of every 64th", whole().bits(8).every(64), fixed(2*kiWords),
			planeSearch{dimensions: 12, precision: fullPrecision}.new),

		// Modulo 2^k, a stride brings a slightly larger state within reach. Catches faulty.Truncated(200).
		row("12d every 4096th", whole().every(4096), fixed(2*kiWords),
			planeSearch{dimensions: 12, precision: fullPrecision}.new),

		// A state of 256 bits. Catches faulty.Truncated(256).
		row("20d", whole(), fixed(4*kiWords).after(16*kiWords),
			planeSearch{dimensions: 20, precision: fullPrecision}.new),

		// The same with 64-bit words. Catches faulty.TruncatedTo64(256).
		row("20d of 64-bit words", paired(), fixed(4*kiWords).after(16*kiWords),
			planeSearch{dimensions: 20, precision: fullPrecision}.new),

		// A generator that is linear only in its leading bits.
		// Catches faulty.UnderNoise(14, faulty.Truncated(128)).
		row("28d top 18 bits", whole(), fixed(4*kiWords).after(2*miWords),
			planeSearch{dimensions: 28, precision: 18}.new),

		// A state of 384 bits. Catches faulty.Truncated(384).
		row("32d", whole(), fixed(8*kiWords).from(Standard),
			planeSearch{dimensions: 32, precision: fullPrecision}.new),

		// The same with 64-bit words. Catches faulty.TruncatedTo64(384).
		row("32d of 64-bit words", paired(), fixed(8*kiWords).from(Standard),
			planeSearch{dimensions: 32, precision: fullPrecision}.new),

		// A recurrence that spans more than 32 words. Catches faulty.Lagged(17, 40).
		row("44d", whole(), fixed(8*kiWords).from(Standard),
			planeSearch{dimensions: 44, precision: fullPrecision}.new),

		// Fewer linear bits still, from a larger state. Catches faulty.UnderNoise(18, faulty.Truncated(192)).
		row("44d top 14 bits", whole(), fixed(8*kiWords).from(Standard),
			planeSearch{dimensions: 44, precision: 14}.new),
	}
}

func periodRows() []Variant {
	return []Variant{
		row("whole words", native(), everything(), cycleSearch),

		// A few words that come twice. Catches faulty.Resending(200_000, 4).
		statistical(row("copies", native(), fixed(16*miWords), copySearch)),
		// A lowest bit that repeats long before the words do. Catches faulty.LoopingBit(12_345).
		row("lowest bit", whole().bits(1), fixed(8*giWords).from(Deep), bitCycleSearch),
	}
}

func stridesRows() []Variant {
	return []Variant{
		// A lowest bit that is related to itself a large power of two later. Catches faulty.Mirrored(1 << 16).
		row("lowest bit", whole(), everything(), strideSearch{lowBits: 1}.new),

		// The same a few bits up, where the lowest is sound. Catches faulty.MirroredBit(3, 1<<16).
		row("low 4 bits", whole(), everything(), strideSearch{lowBits: 4}.new),
	}
}

func linearComplexityRows() []Variant {
	return []Variant{
		// Any bit that comes from a shift register of up to about 2,000 bits. Catches faulty.LinearBit(17).
		row("each bit", whole(), fixed(4*kiWords), complexityOfAll{length: 1 << 12}.new),

		// The same in 64-bit words that were read as 32-bit ones.
		// Catches faulty.InLowHalves(faulty.LinearBit(17)).
		row("each bit of 64-bit words", paired(), fixed(4*kiWords), complexityOfAll{length: 1 << 12}.new),

		// A register as long as the Mersenne Twister's, in the bit that addition leaves linear.
		// Catches faulty.RegisterBit(0, 19937).
		row("lowest bit", whole(), fixed(64*kiWords), complexityOf{position: 0, length: 3 << 14}.new),

		// The same in the bit that matters most to a float. Catches faulty.RegisterBit(31, 19937).
		row("top bit", whole(), fixed(64*kiWords), complexityOf{position: -1, length: 3 << 14}.new),

		// The same in 64-bit words that were read as 32-bit ones.
		// Catches faulty.InLowHalves(faulty.RegisterBit(0, 19937)).
		row("lowest bit of 64-bit words", paired(), fixed(64*kiWords), complexityOf{position: 0, length: 3 << 14}.new),

		// A register of that length in any bit. Catches faulty.RegisterBit(17, 19937).
		row("each bit, long", whole(), fixed(64*kiWords).from(Standard), complexityOfAll{length: 3 << 14}.new),

		// A register of up to about 2^17 bits. Catches faulty.RegisterBit(0, 44497).
		row("lowest bit, long", whole(), fixed(256*kiWords).from(Standard),
			complexityOf{position: 0, length: 1 << 18}.new),

		// A register of up to about 2^20 bits. Catches faulty.RegisterBit(0, 132049).
		row("lowest bit, longest", whole(), fixed(2*miWords).from(Deep).after(lateInDeep),
			complexityOf{position: 0, length: 1 << 21}.new),
	}
}

func congruenceRows() []Variant {
	return []Variant{
		row("whole words", native(), fixed(256*oneWord), congruenceSearch),

		// A congruential generator of 64-bit words, read from a pipe as 32-bit ones.
		// Catches faulty.TruncatedTo64(64).
		row("64-bit words", paired(), fixed(256*oneWord), congruenceSearch),
	}
}

func lagsRows() []Variant {
	return []Variant{
		// A lagged Fibonacci generator. Catches faulty.Lagged(24, 55).
		row("two lags", native(), fixed(64*kiWords), lagSearch{precision: 0}.new),

		// One whose modulus is a little below the size of the range. Catches faulty.LaggedModPrime(24, 55).
		row("two lags, top bits", whole(), fixed(64*kiWords), lagSearch{precision: 20}.new),

		// One of 16-bit words, read from a pipe as 32-bit ones. Catches faulty.InPieces(16, faulty.Lagged(24, 55)).
		row("two lags of 16-bit words", halved(), fixed(64*kiWords), lagSearch{precision: 0}.new),

		// One of bytes, or a blurred one. Catches faulty.InPieces(8, faulty.Lagged(24, 55)).
		statistical(row("blurred, 8-bit words", quartered(), fixed(16*kiWords).after(quickRunWords),
			blurredLagSearch{longest: 128, searched: 1 << 11}.new)),

		// Catches faulty.InPieces(16, faulty.Masked(30, 127)).
		statistical(row("blurred, 16-bit words", halved(), fixed(16*kiWords).after(quickRunWords),
			blurredLagSearch{longest: 128, searched: 1 << 11}.new)),

		// A multiple of an earlier word, plus a carry. Catches faulty.Carrying().
		row("multiply-with-carry", native(), fixed(64*kiWords).after(8*kiWords), carrySearch),

		// A lagged generator to which a second one was added. Catches faulty.Masked(30, 127).
		statistical(row("blurred", whole(), fixed(16*kiWords).after(256*kiWords),
			blurredLagSearch{longest: 128, searched: 1 << 11}.new)),

		// One to which a counter was added, which differences remove. Catches faulty.Counted(24, 55).
		statistical(row("blurred differences", whole(), fixed(16*kiWords).after(256*kiWords),
			blurredLagSearch{longest: 128, searched: 1 << 11, step: 256}.new)),

		// The same in the lowest byte alone. Catches faulty.InLowBits(8, faulty.Counted(24, 55)).
		statistical(row("blurred differences, low 8 bits", whole().bits(8), fixed(16*kiWords).after(256*kiWords),
			blurredLagSearch{longest: 128, searched: 1 << 11, step: 256}.new)),

		// A blurred relation with lags beyond 128. Catches faulty.Masked(418, 1279).
		statistical(row("blurred, far", whole(), fixed(16*kiWords).from(Standard),
			blurredLagSearch{longest: 1300, searched: 1 << 11}.new)),

		// The same under a counter. Catches faulty.Counted(418, 1279).
		statistical(row("blurred differences, far", whole(), fixed(16*kiWords).from(Standard),
			blurredLagSearch{longest: 1300, searched: 1 << 11, step: 256}.new)),

		// Lags in the thousands. Catches faulty.Masked(2098, 4423).
		statistical(row("blurred, farthest", whole(), fixed(16*kiWords).from(Deep).after(lateInDeep),
			blurredLagSearch{longest: 5000, searched: 1 << 12}.new)),

		// A relation that seldom holds, and so takes many words to find.
		// Catches faulty.SometimesLagged(24, 55, 50).
		statistical(row("blurred, faint", whole(), fixed(4*miWords).from(Deep).after(lateInDeep),
			blurredLagSearch{longest: 128, searched: 1 << 20}.new)),

		// A rare exact copy of the word at one lag. Catches faulty.Echoing(4096, 5000).
		statistical(row("repeats", native(), fixed(256*kiWords), echoSearch)),
	}
}

func parityRows() []Variant {
	return []Variant{
		// A biased xor of nearby bits, as a few shifts and sums leave. Catches faulty.Shifty().
		row("128 bits", stream(), fixed(256*kiWords).after(16*miWords), paritySearch{reach: 128, sieved: 1 << 7}.new),

		// The same among bits that lie further apart. Catches faulty.ShiftyAt(7, 4).
		row("256 bits", stream(), fixed(256*kiWords).from(Standard), paritySearch{reach: 256, sieved: 1 << 8}.new),

		// Further still. Catches faulty.ShiftyAt(19, 4).
		row("640 bits", stream(), fixed(256*kiWords).from(Deep).after(lateInDeep),
			paritySearch{reach: 640, sieved: 1 << 9}.new),

		// A bias so slight that it takes many more bits to find. Catches faulty.ShiftyAt(3, 150).
		row("192 bits, faint", stream(), fixed(1*miWords).from(Deep).after(lateInDeep),
			paritySearch{reach: 192, sieved: 1 << 13}.new),
	}
}

func stuckRows() []Variant {
	return []Variant{
		row("words", native(), everything(), stuckWords),

		// One bit that stands still for a while, as the others go on.
		// Catches faulty.StallingBit(13, 100_000, 100).
		row("each bit", whole(), everything(), stuckBits),

		// A bit that never changes in a short sample of a range such as a die's.
		row("constant bits", native(), fixed(4*kiWords), constantBits),
	}
}
