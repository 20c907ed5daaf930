package recount

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/engine"
	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/tests"
)

var full = flag.Bool("full", false, "recount the findings of a whole quick run on every source")

// A specimen is a source, and how much of it goes to which tests unless -full is given.
type specimen struct {
	source generators.Generator
	words  int
	tests  []string
}

// shortRun is enough words for most tests that give findings, and for few of their slow rows.
const shortRun = 1 << 12

func testsWithFindings() []string {
	return []string{
		"chi-square", "runs", "planes", "period", "strides", "collision", "serial-correlation",
		"linear-complexity", "congruence", "lags", "parity", "stuck", "residues",
		"walsh", "far-parity", "contexts", "stride-differences", "stride-weights", "avalanche", "bit-recurrence",
	}
}

// replay returns a generator of exactly these words.
func replay(words []uint64, r generators.Range) generators.Generator {
	next := 0
	endless := generators.FromFunc(func() uint64 {
		next++
		return words[(next-1)%len(words)]
	})
	return generators.WithRange(endless, r)
}

// phraseFor is what the diagnosis puts before the text of a finding on this view.
func phraseFor(v tests.View) string {
	switch {
	case v.Pick == tests.Paired:
		return "taking each two words as one of 64 bits, "
	case v.Pick == tests.Halved:
		return "taking each word as two of 16 bits, "
	case v.Pick == tests.Quartered:
		return "taking each word as four of 8 bits, "
	case v.Stride > 1 && v.Bits > 0:
		return fmt.Sprintf("in the low %d bits of one word in %d, ", v.Bits, v.Stride)
	case v.Stride > 1:
		return fmt.Sprintf("taking one word in %d, ", v.Stride)
	case v.Bits > 0:
		return fmt.Sprintf("in the low %d bits, ", v.Bits)
	}
	return ""
}

// A trial is the words of a specimen, and the findings of all the statistics that failed on them.
type trial struct {
	words    []uint64
	values   generators.Range
	findings []tests.Finding
}

func (s specimen) try(t *testing.T) trial {
	t.Helper()
	values := s.source.Range()
	options := engine.Options{Tests: s.tests}
	length := int64(cmp.Or(s.words, shortRun))
	if s.tests == nil || *full {
		options.Tests = testsWithFindings()
	}
	if *full {
		length = engine.QuickWords(values)
	}
	options.Bytes = length * int64(values.WordBytes())

	result := trial{values: values}
	input := engine.Input{Generator: s.source, Observe: func(_ int64, block []uint64) {
		for _, value := range block {
			result.words = append(result.words, values.Min+value)
		}
	}}
	record, err := engine.Run(t.Context(), input, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range record.Results {
		if r.Verdict != judge.Fail {
			continue
		}
		for _, f := range r.Evidence.Findings {
			f.Text = phraseFor(r.View) + f.Text
			result.findings = append(result.findings, f)
		}
	}
	return result
}

// diagnosed returns the findings that a whole run on the same words reports.
func (r trial) diagnosed(t *testing.T) []tests.Finding {
	t.Helper()
	options := harness.Options{Bytes: int64(len(r.words) * r.values.WordBytes())}
	outcome, err := harness.Run(t.Context(), replay(r.words, r.values), options)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Findings
}

func (r trial) recount(t *testing.T, findings []tests.Finding) {
	t.Helper()
	for _, f := range findings {
		t.Logf("%s (%d to %d): %s | %s", f.Kind, f.From, f.To, f.Text, f.Matters)
		hasNoFigure := f.Kind == tests.KindEven || f.Kind == tests.KindStatistic
		if err := Check(r.words, r.values, f); err != nil && !hasNoFigure {
			t.Error(err)
		}
	}
}

func builtIn(t *testing.T, name string) generators.Generator {
	t.Helper()
	g, err := generators.New(name, generators.DefaultSeed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestFindingsOnTheCatalogueAreTrue(t *testing.T) {
	for _, entry := range generators.Catalogue() {
		name := cmp.Or(entry.Example, entry.Name)
		t.Run(name, func(t *testing.T) {
			r := specimen{source: builtIn(t, name)}.try(t)
			r.recount(t, r.findings)
			if *full && len(r.findings) > 0 {
				r.recount(t, r.diagnosed(t))
			}
		})
	}
}

func TestFindingsOnFaultySourcesAreTrueAndLiesAreCaught(t *testing.T) {
	specimens := faultySpecimens(t)
	kinds := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(specimens)) {
		t.Run(name, func(t *testing.T) {
			r := specimens[name].try(t)
			r.recount(t, r.findings)
			if *full {
				r.recount(t, r.diagnosed(t))
				return
			}
			for _, f := range r.findings {
				// Lies about one finding of each form are enough, and take less time.
				form := fmt.Sprint(f.Kind, f.Operation, f.Bit == nil, f.Count == nil, f.Lags == nil)
				if isRelation(f) && !kinds[form] {
					r.catchesLies(t, f)
				}
				kinds[form] = true
				kinds[f.Kind] = true
			}
		})
	}

	for _, kind := range []string{
		tests.KindPeriod, tests.KindRepeat, tests.KindLCG, tests.KindLags, tests.KindPlanes, tests.KindLinear,
		tests.KindParity, tests.KindStride, tests.KindSymbols, tests.KindResidues, tests.KindStuck,
		tests.KindRepeats, tests.KindCorrelation, tests.KindBit, tests.KindXor, tests.KindContext,
	} {
		if !kinds[kind] && !*full {
			t.Errorf("no source gave a finding of kind %s", kind)
		}
	}
}

// catchesLies changes the last digit of each number in a true finding in turn, and then the words.
func (r trial) catchesLies(t *testing.T, f tests.Finding) {
	t.Helper()
	_, text := cutTaking(f.Text)
	at := len(f.Text) - len(text)
	for _, n := range numerals(text) {
		at += strings.Index(f.Text[at:], n.text)
		lie := f
		lie.Text = f.Text[:at] + falsified(n, f.Text[:at]) + f.Text[at+len(n.text):]
		if err := Check(r.words, r.values, lie); err == nil || errors.Is(err, ErrUnknown) {
			t.Errorf("%q passes for %q", lie.Text, f.Text)
		}
		at += len(n.text)
	}

	sound := make([]uint64, len(r.words))
	next := builtIn(t, "chacha8")
	if _, err := next.Fill(sound); err != nil {
		t.Fatal(err)
	}
	if size := r.values.Max - r.values.Min + 1; size != 0 {
		for i := range sound {
			sound[i] = r.values.Min + sound[i]%size
		}
	}
	hasOnlyADirection := f.Count == nil && (f.Kind == tests.KindRepeats || strings.Contains(f.Text, "ly correlated"))
	if Check(sound, r.values, f) == nil && !hasOnlyADirection {
		t.Errorf("%q passes on sound words", f.Text)
	}
}

// falsified returns a number that is wrong after this text. That is one which is off
// in its last digit, unless that would make another true claim.
func falsified(n numeral, before string) string {
	wrong := new(big.Rat).Mul(n.unit, whole(3))
	wrong.Add(wrong, n.value)
	decimals, _ := n.unit.FloatPrec()
	switch {
	case strings.HasSuffix(before, "to within "):
		return new(big.Rat).Quo(n.value, whole(2)).FloatString(decimals + 1)
	case strings.HasSuffix(before, "scaled to "):
		return "64"
	}
	return wrong.FloatString(decimals)
}

func TestABitThatRepeatsIsRecounted(t *testing.T) {
	for kind, source := range bitCycles() {
		words := make([]uint64, 20_000)
		for i := range words {
			words[i] = uint64(source())
		}
		options := harness.Options{Level: tests.Deep, Bytes: 4 * int64(len(words)), Tests: []string{"period"}}
		outcome, err := harness.Run(t.Context(), replay(words, generators.Bits(32)), options)
		if err != nil || len(outcome.Findings) == 0 || outcome.Findings[0].Kind != kind {
			t.Fatalf("got %+v and %v, want a finding of kind %s", outcome.Findings, err, kind)
		}
		r := trial{words: words, values: generators.Bits(32)}
		r.recount(t, outcome.Findings)
		r.catchesLies(t, outcome.Findings[0])
	}
}

func TestCoarsePlanesAreFeltHoweverTheyCome(t *testing.T) {
	// The diagnosis takes the lowest rank, and before that a view of the whole words.
	isPartial := func(f tests.Finding) bool {
		_, rest := cutTaking(f.Text)
		return rest != f.Text
	}
	for name, source := range coarsePlanes() {
		r := specimen{source: source, tests: []string{"planes"}}.try(t)
		r.recount(t, r.findings)
		planes := slices.DeleteFunc(r.findings, func(f tests.Finding) bool { return f.Kind != tests.KindPlanes })
		if direct := slices.DeleteFunc(slices.Clone(planes), isPartial); len(direct) > 0 {
			planes = direct
		}
		if len(planes) == 0 {
			t.Fatalf("%s: no planes", name)
		}
		best := slices.MinFunc(planes, func(a, b tests.Finding) int { return cmp.Compare(a.Rank, b.Rank) })
		if !strings.HasPrefix(best.Matters, "Any simulation") {
			t.Errorf("%s: %q matters to %q", name, best.Text, best.Matters)
		}
	}
}
