package harness

import (
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/tests"
)

func TestEveryTestCatchesItsFault(t *testing.T) {
	faults := map[string]faulty.Source{
		"chi-square":               faulty.BiasedBit(13, 50),
		"ks":                       faulty.Sagging(),
		"runs":                     faulty.Climbing(),
		"birthday-spacing":         faulty.Gridded(),
		"matrix-rank":              faulty.XorOfBits(),
		"parking-lot":              faulty.Echoing(2, 4),
		"planes":                   faulty.Planar(),
		"overlapping-permutations": faulty.Climbing(),
		"overlapping-sums":         faulty.Echoing(100, 10),
		"monkey":                   faulty.XorOfBits(),
		"count-ones":               faulty.Echoing(3, 50),
		"minimum-distance":         faulty.Coarse(),
		"random-spheres":           faulty.Coarse(),
		"squeeze":                  faulty.Sagging(),
		"craps":                    faulty.Echoing(1, 20),
		"gcd":                      faulty.Gridded(),
		"gap":                      faulty.Echoing(5000, 1000),
		"collision":                faulty.NeverRepeating(),
		"poker":                    faulty.Echoing(3, 50),
		"coupon-collector":         faulty.Echoing(1, 20),
		"maximum-of-t":             faulty.Echoing(1, 10),
		"serial-correlation":       faulty.Echoing(30, 50),
		"random-walk":              faulty.Echoing(1, 3),
		"linear-complexity":        faulty.LinearBit(17),
		"congruence":               faulty.Congruential(),
		"lags":                     faulty.Lagged(9689, 32_000),
		"hamming-weight":           faulty.Balancing(),
		"bias":                     faulty.BiasedBit(13, 50),
		"bit-lags":                 faulty.EchoingBits(5003, 400),
		"spectrum":                 faulty.Humming(7.3, 0.002),
		"values":                   faulty.WithoutByte(17),
		"walsh":                    faulty.Tilted(32),
		"far-parity":               faulty.Lapping(32),
		"contexts":                 faulty.Foretold(32),
		"stride-differences":       faulty.XorMultiplying(48),
		"stride-weights":           faulty.Turning(),
		"avalanche":                faulty.Unstirred(),
		"bit-recurrence":           faulty.Ringing(100, 1),
		"stuck":                    faulty.Stalling(3_000_000, 5),
		"residues":                 faulty.Gridded(),
		"monte-carlo":              faulty.Sagging(),
		"parity":                   faulty.Shifty(),
		"strides":                  faulty.Mirrored(1 << 18),
		"period":                   faulty.Looping(70_000, 12_345),
	}
	for _, test := range tests.All() {
		if faults[test.Name] == nil {
			t.Errorf("%s has no faulty source here", test.Name)
			continue
		}
		o := mustRun(t, generators.FromFunc(faults[test.Name]), Options{Tests: []string{test.Name}, StopOnFail: true})
		if o.Verdict != Fail {
			t.Errorf("%s missed its fault", test.Name)
		}
	}
}

func TestAWeakBitIsNamedWhereverItIs(t *testing.T) {
	for _, bit := range []int{0, 13, 31} {
		for _, source := range []faulty.Source{faulty.BiasedBit(bit, 20), faulty.StickyBit(bit)} {
			o := mustRun(t, generators.FromFunc(source), Options{Bytes: 1 << 18})
			if f := o.finding("bit"); f.Bit == nil || *f.Bit != bit {
				t.Errorf("bit %d: found %+v", bit, o.Findings)
			}
		}
	}
}

func TestFindingsGiveTheParameters(t *testing.T) {
	function := generators.FromFunc[uint32]
	for _, c := range []struct {
		source     generators.Generator
		kind, text string
	}{
		{builtIn(t, "randu"), "lcg", "a = 65539, c = 0 and m = 2147483648"},
		{builtIn(t, "minstd"), "lcg", "a = 16807, c = 0 and m = 2147483647"},
		{builtIn(t, "mmix"), "lcg", "a = 6364136223846793005, c = 1442695040888963407 and m = 18446744073709551616"},
		{
			generators.WithRange(builtIn(t, "lcg:a=421,c=54773,m=259200"), generators.Bits(18)), "lcg",
			"a = 421, c = 54773 and m = 259200",
		},
		{builtIn(t, "lcg:a=47026247687942121848144207491837523525,c=1,m=2^128,shift=96"), "planes", "-tuples lie on"},
		{builtIn(t, "msvc:shift=16,bits=15"), "planes", " lie on"},
		{builtIn(t, "r-lecuyer-cmrg"), "planes", "-tuples lie on"},
		{builtIn(t, "glibc-random"), "lags", "x[n] = x[n-31] + x[n-3], give or take 1"},
		{builtIn(t, "lagged-fibonacci:r=100,s=37,op=-,m=10^9"), "lags", "x[n] = x[n-100] - x[n-37]"},
		{
			builtIn(t, "lagged-fibonacci:r=607,s=273,m=2^64,shift=56"), "lags",
			"x[n] = x[n-607] + x[n-273], give or take 1",
		},
		{builtIn(t, "lagged-fibonacci:op=*"), "lags", "x[n] = x[n-55] * x[n-24]"},
		{builtIn(t, "ranlux24-base"), "lags", "x[n] = x[n-10] - x[n-24]"},
		{builtIn(t, "r250"), "lags", "x[n] = x[n-250] xor x[n-147]"},
		{builtIn(t, "mwc:a=809430660,r=256"), "lags", "809430660 times the word at lag 256"},
		{builtIn(t, "mwc:a=18782,r=4096,b=2^32-1"), "lags", "18782 times the word at lag 4096"},
		{function(faulty.Echoing(4096, 5000)), "lags", "repeats the word at lag 4096"},
		{function(faulty.Masked(30, 127)), "lags", "x[n] - x[n-30] - x[n-127] wraps into one half of the range"},
		{function(faulty.Counted(24, 55)), "lags", "x[n] - x[n-24] - x[n-55] wraps into one half of the range 100%"},
		{function(faulty.Tilted(16)), "xor", "read as 16-bit words, the xor of bit "},
		{
			function(faulty.Mirrored(1 << 16)), "stride",
			"multiples of 2^16 apart are related: an xor of the low bits of 2 of them is 1 in 3",
		},
		{builtIn(t, "mt19937"), "linear", "bit 0 is linear, with complexity 19937"},
		{function(faulty.LinearBit(17)), "linear", "bit 17 is linear, with complexity 521"},
		{function(faulty.BiasedBit(9, 100)), "bit", "bit 9 is biased: it is 1 in 50."},
		{function(faulty.Stalling(100_000, 5)), "stuck", "words 100,000 to 100,005"},
		{function(faulty.NeverRepeating()), "repeats", "0 repeats"},
	} {
		f := mustRun(t, c.source, Options{Bytes: 4 << 20}).finding(c.kind)
		if !strings.Contains(f.Text, c.text) || f.Matters == "" {
			t.Errorf("found %q, want %q", f.Text, c.text)
		}
	}
}

func TestParityGivesItsLags(t *testing.T) {
	o := mustRun(t, generators.FromFunc(faulty.Shifty()), Options{Bytes: 4 << 20, Tests: []string{"parity"}})
	if f := o.finding("parity"); !strings.Contains(f.Text, "b[t] xor b[t-35] xor b[t-65] xor b[t-96] is 1 in 3") {
		t.Errorf("found %+v", o.Findings)
	}
}

func TestThePeriodOfOneBitIsNotTheStreams(t *testing.T) {
	options := Options{Level: tests.Deep, Bytes: 1 << 18, Tests: []string{"period"}}
	o := mustRun(t, generators.FromFunc(faulty.LoopingBit(12_345)), options)
	if len(o.Findings) != 1 || o.finding("bit-period").Period != "12345" {
		t.Errorf("found %+v", o.Findings)
	}
}

// A biased bit tilts every xor and every sum, at whatever lags.
func TestABiasIsNotCalledARelation(t *testing.T) {
	for _, source := range []faulty.Source{faulty.BiasedBit(31, 1), faulty.BiasedBit(0, 2), faulty.Coarse()} {
		options := Options{Bytes: 4 << 20, Tests: []string{"lags", "strides", "parity", "chi-square"}}
		o := mustRun(t, generators.FromFunc(source), options)
		isBlurred := o.finding("lags").Operation == "blurred"
		if isBlurred || o.finding("stride").Text != "" || o.finding("parity").Text != "" {
			t.Errorf("found %+v", o.Findings)
		}
	}
}

// These are small models of bugs that shipped.
func TestScalingBugsAreCaught(t *testing.T) {
	sound := faulty.Sound(1)
	scaled := generators.FromFunc(func() uint64 { return 1717986918 * uint64(sound()) >> 32 })
	positive := generators.Range{Min: 1, Max: 1<<63 - 1}
	stretched := generators.FromFunc(func() uint64 { return 1 + uint64(sound()>>1)<<32 })
	for text, source := range map[string]generators.Generator{
		"when divided by 2, where 50.00% should": generators.WithRange(scaled, generators.Range{Max: 1717986917}),
		"is 1 in all of the first":               generators.WithRange(stretched, positive),
	} {
		if o := mustRun(t, source, Options{Bytes: 1 << 17}); !o.says(text) {
			t.Errorf("found %q, want %q", o.Findings, text)
		}
	}
}
