package harness

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/internal/numeric/raw"
	"github.com/battery/battery/tests"
)

func builtIn(t testing.TB, name string) generators.Generator {
	t.Helper()
	g, err := generators.New(name, 43)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func mustRun(t testing.TB, g generators.Generator, options Options) Outcome {
	t.Helper()
	outcome, err := Run(t.Context(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

// finding returns the zero Finding if there is none of that kind.
func (o Outcome) finding(kind string) tests.Finding {
	for _, f := range o.Findings {
		if f.Kind == kind {
			return f
		}
	}
	return tests.Finding{}
}

// says reports whether a finding holds this text.
func (o Outcome) says(text string) bool {
	return slices.ContainsFunc(o.Findings, func(f tests.Finding) bool { return strings.Contains(f.Text, text) })
}

func bytesOf(t testing.TB, g generators.Generator, words int) []byte {
	t.Helper()
	values := make([]uint64, words)
	if _, err := g.Fill(values); err != nil {
		t.Fatal(err)
	}
	return raw.Append(nil, values, g.Range().WordBytes())
}

func piped(t testing.TB, r io.Reader, options SourceOptions) *Source {
	t.Helper()
	options.Stdin = r
	source, err := Open(t.Context(), "-", options)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func TestSameWordsGiveSameResults(t *testing.T) {
	const words = 300_001
	data := bytesOf(t, builtIn(t, "chacha8:bits=32"), words)
	path := filepath.Join(t.TempDir(), "words.bin")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := Open(t.Context(), path, SourceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	trickle := iotest.OneByteReader(bytes.NewReader(append(data, 1, 2, 3)))
	want := mustRun(t, builtIn(t, "chacha8:bits=32"), Options{Bytes: 4 * words, Workers: 1})
	for name, got := range map[string]Outcome{
		"8 workers": mustRun(t, builtIn(t, "chacha8:bits=32"), Options{Bytes: 4 * words, Workers: 8}),
		"file":      mustRun(t, file, Options{Workers: 8}),
		"pipe":      mustRun(t, piped(t, trickle, SourceOptions{}), Options{Workers: 3}),
		"reader":    mustRun(t, generators.FromReader(iotest.DataErrReader(bytes.NewReader(data))), Options{}),
	} {
		if !reflect.DeepEqual(got.Results, want.Results) || got.Words != words || got.Verdict != Pass {
			t.Errorf("%s: %s on %d words, and the results differ or it did not pass", name, got.Verdict, got.Words)
		}
	}
}

func TestSoundSourcesPassAtAnyWidth(t *testing.T) {
	for _, cut := range []string{
		"bits=1", "bits=8", "bits=17", "bits=31", "bits=33",
		"range=1:6", "range=0:65520", "range=1:2^31-2", "range=5:10^19",
	} {
		if o := mustRun(t, builtIn(t, "chacha8:"+cut), Options{Bytes: 1 << 20}); o.Verdict != Pass {
			t.Errorf("%s: %s in %v", cut, o.Verdict, o.FailedTests())
		}
	}
}

func TestDegenerateStreamsFailWithFiniteNumbers(t *testing.T) {
	sound := bytesOf(t, builtIn(t, "chacha8"), 1<<14)
	counting := make([]byte, 1<<18)
	for i := range counting {
		counting[i] = byte(i)
	}
	for name, c := range map[string]struct {
		data         []byte
		format, text string
	}{
		"zeros":               {make([]byte, 1<<20), "raw32", "it is constant"},
		"ones":                {bytes.Repeat([]byte{0xFF}, 1<<20), "raw32", "always 1"},
		"sound then constant": {append(slices.Clone(sound), make([]byte, 1<<19)...), "raw32", "after a lead-in"},
		"eight times over":    {bytes.Repeat(sound, 8), "raw32", "period 32768"},
		"counting bytes":      {counting, "raw8", "period 256"},
		"counting as words":   {counting, "raw32", "period 64"},
	} {
		o := mustRun(t, piped(t, bytes.NewReader(c.data), SourceOptions{Input: c.format}), Options{})
		if o.Verdict != Fail || !o.says(c.text) {
			t.Errorf("%s: %s, %+v", name, o.Verdict, o.Findings)
		}
		for _, r := range o.Results {
			if r.Verdict != Skipped && !(r.P > 0 && r.P <= 1 && r.Log10P > -1e15) {
				t.Errorf("%s: %+v", name, r)
			}
		}
	}
}

func TestStopOnFailStopsAtTheFirstLook(t *testing.T) {
	o := mustRun(t, builtIn(t, "randu"), Options{StopOnFail: true, Level: tests.Deep})
	if o.Verdict != Fail || o.Ending != FirstFailure || o.Words != 1024 {
		t.Errorf("%s, %s after %d words", o.Verdict, o.Ending, o.Words)
	}
}

func TestCancellingASilentPipeReportsWhatCameBefore(t *testing.T) {
	silence, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	g := generators.FromReader(io.MultiReader(bytes.NewReader(bytesOf(t, builtIn(t, "chacha8"), 2048)), silence))
	o, err := Run(ctx, g, Options{Progress: func(bytes, _ int64) {
		if bytes == 16384 {
			time.AfterFunc(10*time.Millisecond, cancel)
		}
	}})
	if !errors.Is(err, context.Canceled) || o.Ending != Interrupted || o.Words != 4096 || o.Verdict != Pass {
		t.Errorf("%v; %s, %s after %d words", err, o.Verdict, o.Ending, o.Words)
	}
}

func TestBadGeneratorsAreErrors(t *testing.T) {
	sevens := generators.FromFunc(func() uint8 { return 7 })
	for want, g := range map[string]generators.Generator{
		"word 1 is 7, outside": generators.WithRange(sevens, generators.Range{Min: 1, Max: 6}),
		"two or more values":   generators.WithRange(generators.FromFunc(faulty.Sound(1)), generators.Range{}),
		"too little data":      generators.FromReader(strings.NewReader("x")),
		"crashed: boom":        generators.FromFunc(func() uint32 { panic("boom") }),
		"cable out":            generators.FromReader(iotest.ErrReader(errors.New("cable out"))),
	} {
		if _, err := Run(t.Context(), g, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
}

// scripted gives the p-value that its script holds for the words so far.
type scripted struct {
	words  int64
	script func(words int64) float64
}

func (s *scripted) Feed(b tests.Block) { s.words += int64(len(b.Uniform)) }
func (*scripted) Needs() int64         { return 1 }
func (s *scripted) Statistics() []tests.Statistic {
	return []tests.Statistic{{LogP: math.Log(s.script(s.words))}}
}

// scriptedRegistry has one test, which follows the next script each time it is built. After the
// last, as when the diagnosis runs it again, it finds nothing.
func scriptedRegistry(scripts ...func(int64) float64) []tests.Test {
	return []tests.Test{{Name: "scripted", Variants: []tests.Variant{{New: func(tests.Shape) tests.Accumulator {
		if len(scripts) == 0 || scripts[0] == nil {
			return &scripted{script: func(int64) float64 { return 1 }}
		}
		next := scripts[0]
		scripts = scripts[1:]
		return &scripted{script: next}
	}}}}}
}

func TestVerdicts(t *testing.T) {
	always := func(p float64) func(int64) float64 { return func(int64) float64 { return p } }
	early := func(p float64) func(int64) float64 {
		return func(words int64) float64 {
			if words == 2048 {
				return p
			}
			return 0.5
		}
	}
	for name, c := range map[string]struct {
		first, fresh func(int64) float64
		available    int
		want         Verdict
	}{
		"clear pass":               {always(2e-3), nil, 8192, Pass},
		"clear failure":            {always(4e-7), nil, 8192, Fail},
		"borderline, cleared":      {always(6e-7), always(3e-4), 8192, Pass},
		"borderline, confirmed":    {always(9e-4), always(2e-4), 8192, Fail},
		"borderline, no more data": {always(1e-5), always(0.5), 4096, Suspect},
		"borderline, too few more": {always(1e-5), always(0.5), 6000, Suspect},
		"an early look is dearer":  {early(1e-8), nil, 8192, Pass},
		"an early failure stands":  {early(1e-9), nil, 8192, Fail},
	} {
		g := generators.FromReader(bytes.NewReader(make([]byte, 4*c.available)))
		o := mustRun(t, g, Options{Bytes: 4 * 4096, Registry: scriptedRegistry(c.first, c.fresh)})
		if o.Verdict != c.want {
			t.Errorf("%s: %s, want %s", name, o.Verdict, c.want)
		}
	}
}
