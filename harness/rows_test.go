package harness_test

import (
	"flag"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/tests"
)

var slowRows = flag.Bool("slow-rows", false, "also check the registry's slowest rows against their faults")

// A claim is what a comment in the registry says of a row.
type claim struct {
	row     string
	catches faulty.Source
	// unlike, if set, is a plainer row of the same test that misses the fault,
	// which shows what the row adds.
	unlike string
	// as, if set, turns the source into a generator of another range.
	as func(faulty.Source) generators.Generator
	// slow marks a search that takes many seconds, whatever the source.
	slow bool
}

// die declares that a source gives 0 to 5.
func die(throw faulty.Source) generators.Generator {
	return generators.WithRange(generators.FromFunc(throw), generators.Range{Max: 5})
}

// wide joins two words into one of 64 bits, the low half first.
func wide(next faulty.Source) generators.Generator {
	return generators.FromFunc(func() uint64 {
		low := uint64(next())
		return uint64(next())<<32 | low
	})
}

// claims returns fresh sources on each call, by the name of the test.
func claims() map[string][]claim {
	all := wideningClaims()
	maps.Copy(all, otherClaims())
	return all
}

func otherClaims() map[string][]claim {
	return map[string][]claim{
		"chi-square": {
			{row: "stream", catches: faulty.Smeared(), unlike: "each bit"},
			{row: "each bit", catches: faulty.BiasedBit(13, 50), unlike: "top bits"},
			{row: "each value", catches: faulty.LoadedDie(), as: die},
			{row: "pairs of values", catches: faulty.StickyDie(), unlike: "each value", as: die},
			{row: "top pairs", catches: faulty.StickyBit(31), unlike: "top bits"},
			{row: "top triples", catches: faulty.Lagged(1, 2), unlike: "top pairs"},
			{row: "low pairs", catches: faulty.StickyBit(0), unlike: "top pairs"},
		},
		"bias": {
			{row: "start", catches: faulty.Headed(12), unlike: "ones"},
			{row: "short bursts", catches: faulty.Flaring(100_000, 12), unlike: "ones"},
			{row: "bursts", catches: faulty.Flaring(1_000_000, 24), unlike: "ones"},
		},
		"bit-lags": {
			{row: "any lag", catches: faulty.EchoingBits(5003, 400), unlike: "lags to 16"},
			{row: "lags to 16", catches: faulty.EchoingBits(11, 400)},
			{row: "any lag, followed", catches: faulty.EchoingBits(20_011, 400)},
		},
		"spectrum": {
			{row: "any period", catches: faulty.Humming(7.3, 0.002), unlike: "long periods"},
			{row: "long periods", catches: faulty.Humming(1_000_000, 0.002)},
			{row: "any period, summed", catches: faulty.Warbling(7.3, 0.003)},
		},
		"values": {
			{row: "counts", catches: faulty.WithoutByte(17)},
			{row: "ends", catches: faulty.Recurring(0, 100_000), unlike: "counts"},
			{row: "sorted", catches: faulty.Recurring(0xDEADBEEF, 300_000), unlike: "ends"},
		},
		"runs": {
			{row: "bits", catches: faulty.Smeared(), unlike: "each bit"},
			{row: "each bit", catches: faulty.StickyBit(13), unlike: "bits"},
		},
		"birthday-spacing": {
			{row: "32 bits", catches: faulty.Truncated(32), unlike: "24 bits"},
			{row: "top 2x20", catches: faulty.Truncated(36), unlike: "32 bits"},
			{row: "top 3x14", catches: faulty.Lagged(1, 2), unlike: "top 2x20"},
			{row: "top 8x4", catches: faulty.Lagged(3, 7), unlike: "top 3x14"},
			{row: "top 2x26", catches: faulty.Truncated(48), unlike: "top 2x20"},
			{row: "top 2x30", catches: faulty.Truncated(56)},
			{row: "low 8x4 of every 128th", catches: faulty.Truncated(64), unlike: "low 4x8"},
			{row: "low 6x4 of every 4096th", catches: faulty.Truncated(72)},
			{row: "low 4x8", catches: faulty.Truncated(40), unlike: "top 8x4"},
		},
		"matrix-rank": {
			{row: "256x256", catches: faulty.Xorshifting(4), unlike: "32x32"},
			{row: "256x256 lowest bit", catches: faulty.RegisterBit(0, 127), unlike: "256x256"},
			{row: "1024x1024", catches: faulty.Xorshifting(16), unlike: "256x256"},
		},
		"planes": {
			{row: "2d", catches: faulty.Congruential()},
			{row: "3d", catches: faulty.Planar(), unlike: "2d"},
			{row: "6d", catches: faulty.Truncated(96), unlike: "3d"},
			{row: "12d", catches: faulty.Truncated(192), unlike: "6d"},
			{row: "12d of 64-bit words", catches: faulty.TruncatedTo64(192), unlike: "12d"},
			{row: "12d low 16 bits", catches: faulty.InLowBits(16, faulty.Truncated(64)), unlike: "12d"},
			{row: "12d low 32 bits", catches: faulty.InLowHalves(faulty.Truncated(128)), unlike: "12d", as: wide},
			{
				row: "12d low 8 bits of every 64th", catches: faulty.InLowBits(8, faulty.Truncated(40)),
				unlike: "12d low 16 bits",
			},
			{row: "12d every 4096th", catches: faulty.Truncated(200), unlike: "12d"},
			{row: "20d", catches: faulty.Truncated(256), unlike: "12d"},
			{row: "20d of 64-bit words", catches: faulty.TruncatedTo64(256), unlike: "12d of 64-bit words"},
			{row: "28d top 18 bits", catches: faulty.UnderNoise(14, faulty.Truncated(128)), unlike: "20d"},
			{row: "32d", catches: faulty.Truncated(384), unlike: "20d"},
			{row: "32d of 64-bit words", catches: faulty.TruncatedTo64(384), unlike: "20d of 64-bit words"},
			{row: "44d", catches: faulty.Lagged(17, 40), unlike: "32d"},
			{row: "44d top 14 bits", catches: faulty.UnderNoise(18, faulty.Truncated(192)), unlike: "28d top 18 bits"},
		},
		"period": {
			{row: "copies", catches: faulty.Resending(200_000, 4), unlike: "whole words"},
			{row: "lowest bit", catches: faulty.LoopingBit(12_345), unlike: "whole words"},
		},
		"strides": {
			{row: "lowest bit", catches: faulty.Mirrored(1 << 16)},
			{row: "low 4 bits", catches: faulty.MirroredBit(3, 1<<16), unlike: "lowest bit"},
		},
		"gap": {
			{row: "16-bit values", catches: faulty.Echoing(5000, 1000), unlike: "top 1/512"},
			{row: "top 1/512", catches: faulty.Echoing(300, 5), unlike: "top 1/8"},
		},
		"collision": {
			{row: "words", catches: faulty.NeverRepeating(), unlike: "top 2x14"},
			{row: "top 2x14", catches: faulty.Congruential()},
			{row: "top 8x3", catches: faulty.Lagged(3, 7), unlike: "top 2x14"},
		},
		"random-walk": {
			{row: "top bit", catches: faulty.MirroredBit(31, 100), unlike: "stream"},
			{row: "lowest bit", catches: faulty.MirroredBit(0, 100), unlike: "stream"},
		},
		"linear-complexity": {
			{row: "each bit", catches: faulty.LinearBit(17)},
			{row: "each bit of 64-bit words", catches: faulty.InLowHalves(faulty.LinearBit(17)), unlike: "each bit"},
			{row: "lowest bit", catches: faulty.RegisterBit(0, 19937), unlike: "each bit"},
			{row: "top bit", catches: faulty.RegisterBit(31, 19937), unlike: "each bit"},
			{
				row: "lowest bit of 64-bit words", catches: faulty.InLowHalves(faulty.RegisterBit(0, 19937)),
				unlike: "lowest bit",
			},
			{row: "each bit, long", catches: faulty.RegisterBit(17, 19937), unlike: "each bit"},
			{row: "lowest bit, long", catches: faulty.RegisterBit(0, 44497), unlike: "lowest bit"},
			{row: "lowest bit, longest", catches: faulty.RegisterBit(0, 132049), unlike: "lowest bit, long"},
		},
		"congruence": {
			{row: "64-bit words", catches: faulty.TruncatedTo64(64), unlike: "whole words"},
		},
		"lags": {
			{row: "two lags", catches: faulty.Lagged(24, 55)},
			{row: "two lags, top bits", catches: faulty.LaggedModPrime(24, 55), unlike: "two lags"},
			{row: "two lags of 16-bit words", catches: faulty.InPieces(16, faulty.Lagged(24, 55)), unlike: "two lags"},
			{row: "blurred, 8-bit words", catches: faulty.InPieces(8, faulty.Lagged(24, 55)), unlike: "blurred"},
			{row: "blurred, 16-bit words", catches: faulty.InPieces(16, faulty.Masked(30, 127)), unlike: "blurred"},
			{row: "multiply-with-carry", catches: faulty.Carrying(), unlike: "two lags"},
			{row: "blurred", catches: faulty.Masked(30, 127), unlike: "two lags, top bits"},
			{row: "blurred differences", catches: faulty.Counted(24, 55), unlike: "blurred"},
			{
				row: "blurred differences, low 8 bits", catches: faulty.InLowBits(8, faulty.Counted(24, 55)),
				unlike: "blurred differences",
			},
			{row: "blurred, far", catches: faulty.Masked(418, 1279), unlike: "blurred"},
			{row: "blurred differences, far", catches: faulty.Counted(418, 1279), unlike: "blurred, far"},
			{row: "blurred, farthest", catches: faulty.Masked(2098, 4423), unlike: "blurred, far", slow: true},
			{row: "blurred, faint", catches: faulty.SometimesLagged(24, 55, 50), unlike: "blurred", slow: true},
			{row: "repeats", catches: faulty.Echoing(4096, 5000), unlike: "two lags"},
		},
		"parity": {
			{row: "128 bits", catches: faulty.Shifty()},
			{row: "256 bits", catches: faulty.ShiftyAt(7, 4), unlike: "128 bits"},
			{row: "640 bits", catches: faulty.ShiftyAt(19, 4), unlike: "256 bits", slow: true},
			{row: "192 bits, faint", catches: faulty.ShiftyAt(3, 150), unlike: "128 bits", slow: true},
		},
		"hamming-weight": {
			{row: "stream", catches: faulty.Balancing()},
			{row: "differences at 1", catches: faulty.Resembling(2), unlike: "stream"},
			{row: "differences at 2", catches: faulty.Resembling(4), unlike: "differences at 1"},
			{row: "differences at 16", catches: faulty.Resembling(32), unlike: "differences at 2"},
			{row: "differences at 1024", catches: faulty.Resembling(2048), unlike: "differences at 16"},
			{row: "three classes", catches: faulty.EquallyLopsided(), unlike: "words"},
			{row: "words", catches: faulty.BalancingAt(12, 20), unlike: "three classes"},
			{row: "pairs of words", catches: faulty.BalancingAt(24, 10), unlike: "words"},
			{row: "8 words", catches: faulty.BalancingAt(64, 10), unlike: "pairs of words"},
			{row: "64 words", catches: faulty.BalancingAt(384, 4), unlike: "8 words"},
		},
		"stuck": {
			{row: "each bit", catches: faulty.StallingBit(13, 100_000, 100), unlike: "words"},
		},
		"residues": {
			{row: "by slice", catches: faulty.Stretched()},
			{row: "tuples mod 3", catches: faulty.SameRemainder(5), unlike: "by slice"},
			{row: "tuples of 64 bits mod 3", catches: faulty.SameRemainder(12), unlike: "tuples mod 3"},
		},
	}
}

// lengthFor returns the number of source words in which a row gets its first share.
func lengthFor(row tests.Variant) int64 {
	const (
		endless = 1 << 30 // a share this large is as good as the whole stream
		enough  = 1 << 20 // for the faults that such rows are given
	)
	if row.View.Pick == tests.Packed {
		const quick = 1 << 24
		needs := row.New(tests.Shape{Max: math.MaxUint32, Bits: 64}).Needs()
		return max(quick, 2*needs)
	}
	if row.Share.Head == 0 || row.Share.Head > endless {
		return enough
	}
	words := row.Share.Head * int64(max(1, row.View.Stride))
	switch {
	case row.View.Pick == tests.Paired:
		words *= 2
	case row.View.Uniform() && row.View.Bits > 0:
		words *= int64(32 / row.View.Bits)
	}
	// Views lose some words at the ends of the first blocks, which are short.
	return words + words/16
}

// runRow runs one row of a test alone on the source of a claim.
func runRow(t *testing.T, test tests.Test, name string, c claim) harness.Verdict {
	t.Helper()
	at := slices.IndexFunc(test.Variants, func(v tests.Variant) bool { return v.Name == name })
	if at < 0 {
		t.Fatalf("%s has no row %q", test.Name, name)
	}
	row := test.Variants[at]
	test.Variants = []tests.Variant{row}

	source := generators.FromFunc(c.catches)
	if c.as != nil {
		source = c.as(c.catches)
	}
	outcome, err := harness.Run(t.Context(), source, harness.Options{
		Registry:   []tests.Test{test},
		Level:      row.Share.Level,
		Bytes:      lengthFor(row) * int64(source.Range().WordBytes()),
		StopOnFail: true,
	})
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Verdict
}

func TestEachRowCatchesWhatItsCommentClaims(t *testing.T) {
	claimed := claims()
	again := claims() // a source cannot be rewound for the second row
	for _, test := range tests.All() {
		for i, c := range claimed[test.Name] {
			t.Run(test.Name+"/"+c.row, func(t *testing.T) {
				if c.slow && !*slowRows {
					t.Skip("slow: pass -slow-rows")
				}
				if verdict := runRow(t, test, c.row, c); verdict != harness.Fail {
					t.Errorf("the verdict on its fault is %s", verdict)
				}
				if c.unlike == "" {
					return
				}
				if verdict := runRow(t, test, c.unlike, again[test.Name][i]); verdict != harness.Pass {
					t.Errorf("the verdict of %q is %s: find a fault that shows what this row adds", c.unlike, verdict)
				}
			})
		}
		delete(claimed, test.Name)
	}
	for name := range claimed {
		t.Errorf("there is no test %q", name)
	}
}

// pairsIn returns "row: source" for each match of pattern in the files, sorted.
func pairsIn(t *testing.T, files string, pattern *regexp.Regexp) []string {
	t.Helper()
	paths, err := filepath.Glob(files)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", files, err)
	}
	var pairs []string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range pattern.FindAllStringSubmatch(string(text), -1) {
			pairs = append(pairs, match[pattern.SubexpIndex("row")]+": "+match[pattern.SubexpIndex("source")])
		}
	}
	slices.Sort(pairs)
	return pairs
}

func TestTheCommentsOfTheRegistryMakeTheseClaims(t *testing.T) {
	comment := regexp.MustCompile(`(?<source>faulty\.[A-Z].*\))\.\s+(?:\w+\()?row\("(?<row>[^"]+)"`)
	entry := regexp.MustCompile(`row: "(?<row>[^"]+)", catches: (?<source>faulty\..*\))`)
	commented := pairsIn(t, "../tests/registry*.go", comment)
	tested := pairsIn(t, "rows*_test.go", entry)

	for _, pair := range commented {
		if !slices.Contains(tested, pair) {
			t.Errorf("the registry claims %s, which is not tested here", pair)
		}
	}
	for _, pair := range tested {
		if !slices.Contains(commented, pair) {
			t.Errorf("no comment in the registry claims %s", pair)
		}
	}
}
