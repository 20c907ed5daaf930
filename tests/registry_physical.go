package tests

// This file has the rows of the tests for the faults of physical sources.
// registry.go says how to read a row.

func biasRows() []Variant {
	return []Variant{
		row("ones", whole(), everything(), onesByPlace),
		// A header of a few dozen characters. Catches faulty.Headed(12).
		row("start", whole(), fixed(4*kiWords), biasedStart),
		// A bias that lasts for a few words of a capture. Catches faulty.Flaring(100_000, 12).
		row("short bursts", stream(), fixed(4*miWords), bursts{cellWords: 2}.new),
		// A longer one, anywhere in a run. Catches faulty.Flaring(1_000_000, 24).
		row("bursts", stream(), everything(), bursts{cellWords: 16}.new),
	}
}

// searchedShare has no verdict on the way, since each verdict of a search starts afresh.
func searchedShare() Share { return fixed(searchedWords).after(quickRunWords) }

func bitLagsRows() []Variant {
	return []Variant{
		// Every order, on the first 12 MiB. Catches faulty.EchoingBits(5003, 400).
		row("any lag", stream(), searchedShare(), anyBitLag),

		// The whole run. Catches faulty.EchoingBits(11, 400).
		row("lags to 16", stream(), everything(), nearBitLags),

		// More bits at the higher levels. Catches faulty.EchoingBits(20_011, 400).
		row("any lag, followed", stream(), growing(searchedWords/2).from(Standard), followedBitLag),
	}
}

func spectrumRows() []Variant {
	return []Variant{
		// Every order, on the first 12 MiB. Catches faulty.Humming(7.3, 0.002).
		row("any period", stream(), searchedShare(), anyTone),

		// The whole run. Catches faulty.Humming(1_000_000, 0.002).
		row("long periods", stream(), everything().after(quickRunWords), slowTones),

		// More bits at the higher levels, and an unsteady phase. Catches faulty.Warbling(7.3, 0.003).
		row("any period, summed", stream(), growing(searchedWords/2).from(Standard), summedTones),
	}
}

func valuesRows() []Variant {
	return []Variant{
		// Bytes, 16-bit pieces and long stretches of words, over the whole run. A search of its
		// tables takes as long on few words as on many. Catches faulty.WithoutByte(17).
		row("counts", native(), everything().after(256*kiWords), valueCounts),

		// The very ends of a wide range, over the whole run. Catches faulty.Recurring(0, 100_000).
		row("ends", native(), everything(), rangeEnds),

		// Single wide words and narrow stretches anywhere. They are sorted once, when all are
		// in. Catches faulty.Recurring(0xDEADBEEF, 300_000).
		row("sorted", native(), fixed(mostSortedHalves).after(mostSortedHalves), sortedWords),
	}
}
