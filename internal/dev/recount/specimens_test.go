package recount

import (
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/tests"
)

// scaled maps the words of a source onto a range, by their top bits.
func scaled(source faulty.Source, least, size uint64) generators.Generator {
	next := func() uint64 { return least + uint64(source())*size>>32 }
	return generators.WithRange(generators.FromFunc(next), generators.Range{Min: least, Max: least + size - 1})
}

// widened puts the words of a source at the top of 64-bit words that are otherwise sound.
func widened(source faulty.Source) generators.Generator {
	low := faulty.Sound(4)
	return generators.FromFunc(func() uint64 { return uint64(source())<<32 | uint64(low()) })
}

// replaying gives so many of its first words again, after the first at.
func replaying(at, length int) faulty.Source {
	first, again := faulty.Sound(1), faulty.Sound(1)
	n := 0
	return func() uint32 {
		n++
		if n > at && n <= at+length {
			return again()
		}
		return first()
	}
}

// faultySpecimens has the sources of package faulty, also in ranges of other kinds.
func faultySpecimens(t *testing.T) map[string]specimen {
	t.Helper()
	const medium, long = 1 << 16, 1 << 19
	plain := generators.FromFunc[uint32]
	only := func(test string, words int, source generators.Generator) specimen {
		return specimen{source: source, words: words, tests: []string{test}}
	}
	die := func(throw faulty.Source) generators.Generator {
		return generators.WithRange(plain(throw), generators.Range{Max: 5})
	}
	stretchedThrice := faulty.Sound(1)

	specimens := map[string]specimen{
		"loaded die":           only("chi-square", long, die(faulty.LoadedDie())),
		"sticky die":           {source: die(faulty.StickyDie()), words: medium},
		"odd throws":           {source: die(func() uint32 { return stretchedThrice()%3*2 + 1 })},
		"sagging bytes":        only("chi-square", long, scaled(faulty.Sagging(), 0, 256)),
		"coarse of 1000":       {source: scaled(faulty.Coarse(), 1, 1000), words: medium},
		"coarse of 4096":       {source: scaled(faulty.Coarse(), 0, 4096), words: medium},
		"never repeating":      only("collision", 2*long, plain(faulty.NeverRepeating())),
		"never repeating, 64":  only("collision", 2*long, widened(faulty.NeverRepeating())),
		"mirrored":             only("strides", long, plain(faulty.Mirrored(1<<16))),
		"mirrored bit":         only("strides", long, plain(faulty.MirroredBit(3, 1<<17))),
		"tilted":               only("walsh", 2*long, plain(faulty.Tilted(32))),
		"tilted, 31 bits":      only("walsh", 2*long, scaled(faulty.Tilted(32), 0, 1<<31)),
		"foretold":             only("contexts", 2*long, plain(faulty.Foretold(16))),
		"lagged pieces":        only("lags", medium, plain(faulty.InPieces(16, faulty.Lagged(24, 55)))),
		"lagged bytes":         only("lags", medium, plain(faulty.InPieces(8, faulty.Lagged(24, 55)))),
		"shifty":               only("parity", long, plain(faulty.Shifty())),
		"smeared, 21 bits":     only("parity", long, scaled(faulty.Echoing(2, 10), 0, 1<<21)),
		"echoing":              only("lags", medium, plain(faulty.Echoing(300, 50))),
		"counted":              only("lags", medium, plain(faulty.Counted(24, 55))),
		"masked, of 10^9":      {source: scaled(faulty.Masked(30, 127), 0, 1e9)},
		"masked, of 100":       {source: scaled(faulty.Masked(30, 127), 0, 100)},
		"lagged, from 1":       {source: scaled(faulty.Lagged(24, 55), 1, 1e6)},
		"lagged, of 10^9":      {source: scaled(faulty.Lagged(24, 55), 0, 1e9)},
		"lagged, 64":           {source: widened(faulty.Lagged(24, 55))},
		"long register":        only("linear-complexity", medium, plain(faulty.RegisterBit(0, 19937))),
		"long period":          only("period", medium, plain(faulty.Looping(1000, 20_000))),
		"a cycle and a bit":    only("period", medium, plain(faulty.Looping(0, 60_000))),
		"long replay":          only("period", medium, plain(replaying(50_000, 5000))),
		"sticky bit":           only("runs", medium, plain(faulty.StickyBit(13))),
		"climbing":             only("serial-correlation", long, plain(faulty.Climbing())),
		"echoing bytes":        only("serial-correlation", medium, scaled(faulty.Echoing(4, 5), 0, 256)),
		"echoing 10-bit words": only("serial-correlation", medium, scaled(faulty.Echoing(3, 5), 0, 1024)),
		"echoing 20-bit words": only("serial-correlation", medium, scaled(faulty.Echoing(2, 5), 0, 1<<20)),
		"echoing, of 10^9":     only("serial-correlation", medium, scaled(faulty.Echoing(3, 5), 0, 1e9)),
		"echoing, 64":          only("serial-correlation", medium, widened(faulty.Echoing(3, 5))),
		"products":             {source: builtIn(t, "lagged-fibonacci:op=*")},
		"complementary carry":  {source: builtIn(t, "mwc:a=18782,r=64,b=2^32-1")},
	}
	for name, source := range map[string]faulty.Source{
		"balancing":        faulty.Balancing(),
		"biased bit":       faulty.BiasedBit(9, 2),
		"carrying":         faulty.Carrying(),
		"coarse":           faulty.Coarse(),
		"congruential":     faulty.Congruential(),
		"constant":         faulty.Looping(70, 1),
		"gridded":          faulty.Gridded(),
		"in low bits":      faulty.InLowBits(16, faulty.Truncated(64)),
		"in low halves":    faulty.InLowHalves(faulty.LinearBit(17)),
		"lagged":           faulty.Lagged(3, 7),
		"lagged mod prime": faulty.LaggedModPrime(24, 55),
		"looping":          faulty.Looping(200, 77),
		"lopsided":         faulty.EquallyLopsided(),
		"masked":           faulty.Masked(30, 127),
		"mostly lagged":    mostlyLagged(),
		"planar":           faulty.Planar(),
		"replaying":        replaying(3000, 300),
		"resembling":       faulty.Resembling(2),
		"same remainder":   faulty.SameRemainder(5),
		"smeared":          faulty.Smeared(),
		"sometimes lagged": faulty.SometimesLagged(24, 55, 2),
		"stalling":         faulty.Stalling(1000, 500),
		"stalling bit":     faulty.StallingBit(13, 1000, 100),
		"stretched":        faulty.Stretched(),
		"truncated":        faulty.Truncated(96),
		"truncated to 64":  faulty.TruncatedTo64(64),
		"under noise":      faulty.UnderNoise(14, faulty.Truncated(128)),
		"xor of bits":      faulty.XorOfBits(),
		"xorshifting":      faulty.Xorshifting(4),
	} {
		specimens[name] = specimen{source: plain(source)}
	}
	return specimens
}

// mostlyLagged breaks a lagged relation in one word in 100, which spoils three sums.
func mostlyLagged() faulty.Source {
	lagged, sound := faulty.Lagged(3, 7), faulty.Sound(2)
	n := 0
	return func() uint32 {
		n++
		word := lagged()
		if n%100 == 80 {
			return sound()
		}
		return word
	}
}

// bitCycles has sources whose lowest bit repeats, by the kind of their finding.
func bitCycles() map[string]faulty.Source {
	replayed, sound := replaying(9000, 3000), faulty.Sound(2)
	return map[string]faulty.Source{
		tests.KindBitPeriod: faulty.LoopingBit(777),
		tests.KindBitRepeat: func() uint32 { return sound()&^1 | replayed()&1 },
	}
}

// coarsePlanes has RANDU and a small congruential generator, as pipes deliver them.
func coarsePlanes() map[string]generators.Generator {
	// Both give their state at the top of 32 bits.
	congruential := func(a, c uint32) faulty.Source {
		state := uint32(2)
		return func() uint32 {
			state = a*state + c
			return state
		}
	}
	sources := map[string]generators.Generator{}
	for name, open := range map[string]func() faulty.Source{
		"RANDU":          func() faulty.Source { return congruential(65539, 0) },
		"multiplier 133": func() faulty.Source { return congruential(133, 1) },
	} {
		halved := func() faulty.Source {
			next := open()
			return func() uint32 { return next() >> 1 }
		}
		alone, below := halved(), halved()
		sound := faulty.Sound(4)

		sources[name+" as a fraction"] = generators.FromFunc(open())
		sources[name+" in 31 of 32 bits"] = generators.FromFunc(halved())
		sources[name+" in 31 of 64 bits"] = generators.FromFunc(func() uint64 { return uint64(alone()) })
		sources[name+" in low halves"] = generators.FromFunc(func() uint64 {
			return uint64(sound())<<32 | uint64(below())
		})
		sources[name+" in high halves"] = widened(open())
		sources[name+" in 16 low bits"] = generators.FromFunc(faulty.InLowBits(16, open()))
		sources[name+" scaled to a million"] = scaled(open(), 0, 1e6)
	}

	randu := congruential(65539, 0)
	sources["RANDU two to a word"] = generators.FromFunc(func() uint64 {
		low := uint64(randu() >> 1)
		return uint64(randu()>>1)<<32 | low
	})
	return sources
}
