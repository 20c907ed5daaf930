package tests_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/internal/dev/recount"
	"github.com/battery/battery/tests"
)

// The oracle of the searches on a Packed view is package recount. Each search names what it
// counted in a finding, even on sound words, and recount counts that again bit by bit.

func rowsOf(name string) []tests.Variant {
	all := tests.All()
	test := all[slices.IndexFunc(all, func(test tests.Test) bool { return test.Name == name })]
	return slices.DeleteFunc(test.Variants, func(v tests.Variant) bool { return v.Share.Level == tests.Deep })
}

func wideWords(source faulty.Source, n int64) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		words[i] = uint64(source())
		words[i] |= uint64(source()) << 32
	}
	return words
}

func fedInBlocks(a tests.Accumulator, words []uint64, seed uint64) tests.Statistic {
	random := rand.New(rand.NewPCG(seed, 3))
	for len(words) > 0 {
		longest := 1 << random.IntN(16) // so that tiny blocks are as common as long ones
		n := min(len(words), 1+random.IntN(longest))
		a.Feed(tests.Block{Words: words[:n:n]})
		words = words[n:]
	}
	return a.Statistics()[0]
}

// recounted returns the statistic on as many words as a row needs, and its finding, which it has checked.
func recounted(t *testing.T, row tests.Variant, source faulty.Source) (tests.Statistic, tests.Finding) {
	t.Helper()
	shape := tests.Shape{Max: math.MaxUint64, Bits: 64}
	words := wideWords(source, row.New(shape).Needs())
	statistic := fedInBlocks(row.New(shape), words, 1)
	if again := fedInBlocks(row.New(shape), words, 2); !reflect.DeepEqual(statistic, again) {
		t.Errorf("%s gives %+v, and in other blocks %+v", row.Name, statistic, again)
	}
	if len(statistic.Findings) != 1 {
		t.Fatalf("%s has no finding: %+v", row.Name, statistic)
	}
	if err := recount.Check(words, generators.Bits(64), statistic.Findings[0]); err != nil {
		t.Errorf("%s: %v", row.Name, err)
	}
	return statistic, statistic.Findings[0]
}

// fairTail is the chance of so many heads or more in n throws, from the incomplete beta function.
func fairTail(heads, n float64) float64 { return mathext.RegIncBeta(heads, n-heads+1, 0.5) }

// furtherCount returns a finding's ones or zeros, whichever are more, and their sum.
func furtherCount(f tests.Finding) (further, n float64) {
	n = float64(*f.Count)
	return math.Round(n * max(*f.Share, 1-*f.Share)), n
}

func checkLogP(t *testing.T, name string, got, want float64) {
	t.Helper()
	if math.Abs(got-min(0, want)) > 1e-6*(1-want) {
		t.Errorf("%s: ln p is %v, want %v", name, got, want)
	}
}

func TestAHuntJudgesItsWinnerByTheBinomialLaw(t *testing.T) {
	for _, row := range slices.Concat(rowsOf("walsh"), rowsOf("far-parity")) {
		statistic, f := recounted(t, row, faulty.Sound(5))
		further, n := furtherCount(f)
		if statistic.Value != further && statistic.Value != n-further {
			t.Errorf("%s counts %v, and its finding %v of %v", row.Name, statistic.Value, further, n)
		}
		checkLogP(t, row.Name, statistic.LogP, math.Log(fairTail(statistic.Value, n)))
	}
}

func TestWalshNamesAPlantedXor(t *testing.T) {
	_, f := recounted(t, rowsOf("walsh")[1], faulty.Tilted(16))
	if len(f.Terms) != 4 || (f.Terms[0].Bits[0]+5)%16 != f.Terms[3].Bits[0] || math.Abs(*f.Share-15.0/32) > 0.005 {
		t.Errorf("found %s", f)
	}
}

func TestContextsPaysForEveryXorThatItTried(t *testing.T) {
	sources := []faulty.Source{
		faulty.Foretold(8), faulty.Foretold(16), faulty.Foretold(32), faulty.Foretold(64),
		faulty.Summed(16, faulty.Foretold(16)), faulty.Summed(32, faulty.Foretold(32)),
	}
	for i, row := range rowsOf("contexts") {
		statistic, f := recounted(t, row, sources[i])
		further, n := furtherCount(f)
		if further != n {
			t.Errorf("%s: the planted bit is always the same, but it found %s", row.Name, f)
		}
		// A round has 1 to 3 filters with a few contexts each, and 4 or 6 pieces of 2^16 xors.
		tried := math.Exp(statistic.LogP + (n-1)*math.Ln2)
		if pieces := tried / (1 << 16); math.Abs(pieces-math.Round(pieces)) > 1e-3 || pieces < 3 {
			t.Errorf("%s paid for %v xors", row.Name, tried)
		}
	}
}

func TestAvalanchePaysForEveryCount(t *testing.T) {
	statistic, f := recounted(t, rowsOf("avalanche")[0], faulty.Unstirred())
	if f.Terms[0].Word != 5 || f.Terms[1].Word != 37 || f.Terms[0].Bits[0] != 44 || f.Step != 8 {
		t.Errorf("found %s", f)
	}
	const counts = 15 * (512 + 64)
	checkLogP(t, "avalanche", statistic.LogP, math.Log(2*counts*fairTail(furtherCount(f))))
}

func TestStrideDifferencesBetsOnItsGuesses(t *testing.T) {
	statistic, f := recounted(t, rowsOf("stride-differences")[0], faulty.XorMultiplying(48))
	n := float64(*f.Count)
	right := statistic.Value
	chance := math.Ldexp(1, -max(8, f.ValueBits))

	// The likelihood ratio, averaged over the chances by the midpoint rule, in units of its peak.
	logRatio := func(q float64) float64 { return right*math.Log(q/chance) + (n-right)*math.Log((1-q)/(1-chance)) }
	const steps = 1 << 20
	peak := logRatio((right + 0.5) / (n + 1))
	mean := 0.0
	for i := range steps {
		mean += math.Exp(logRatio((float64(i)+0.5)/steps)-peak) / steps
	}
	const cases = 2 * (3 + 4 + 4 + 4)
	checkLogP(t, "stride-differences", statistic.LogP, math.Log(cases)-peak-math.Log(mean))
}

func TestBitRecurrenceNamesTheTapsOfARing(t *testing.T) {
	statistic, f := recounted(t, rowsOf("bit-recurrence")[0], faulty.Ringing(90, 1))
	// The ring's words are the halves of 64-bit ones, and the lowest bit of a sum has no carry.
	want := []tests.Term{{Word: 0, Bits: []int{32 - 7}}, {Word: 30, Bits: []int{32 - 13}}, {Word: 45, Bits: []int{0}}}
	if f.WordBits == 32 {
		want[1].Word = 60
		want[2].Word = 90
	}
	if !reflect.DeepEqual(f.Terms, want) {
		t.Errorf("found %s", f)
	}
	checkLogP(t, "bit-recurrence", statistic.LogP, -256*math.Ln2)
}

func TestStrideWeightsPaysForEachSize(t *testing.T) {
	statistic, f := recounted(t, rowsOf("stride-weights")[0], faulty.Sound(5))
	const sizes = 4
	checkLogP(t, "stride-weights", statistic.LogP, math.Log(2*sizes*fairTail(furtherCount(f))))

	if _, f := recounted(t, rowsOf("stride-weights")[0], faulty.Turning()); f.WordBits != 16 || *f.Share < 0.55 {
		t.Errorf("found %s", f)
	}
}
