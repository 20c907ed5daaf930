package baseline

import (
	"flag"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/internal/engine/judge"
)

var released = flag.String("released", "", "the first release's `command`, to make the baselines that testdata lacks")

// releasedBaseline returns a copy of the baseline that the first release made of a source.
func releasedBaseline(t *testing.T, name, source, flags string) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("testdata", name+".json"))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(path); err != nil && *released != "" {
		arguments := []string{"check", filepath.Base(source), "--baseline", path, "--update"}
		command := exec.Command(*released, append(arguments, strings.Fields(flags)...)...)
		command.Dir = filepath.Dir(source)
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return saved(t, string(data))
}

// A releasedInput is a sound file, of which testdata has the first release's baseline.
type releasedInput struct {
	name, flags, header string
	line                func(r *rand.Rand) string
	// revised is set for a kind of file that now gives other words.
	revised bool
}

func releasedInputs() []releasedInput {
	uniform := func(format string, high float64) func(*rand.Rand) string {
		return func(r *rand.Rand) string { return fmt.Sprintf(format, high*unit(r)) }
	}
	die := func(r *rand.Rand) string { return fmt.Sprint(1 + r.Uint64()%6) }
	shot := func(r *rand.Rand) string { return fmt.Sprintf("%05b", r.Uint64()%32) }
	return []releasedInput{
		{name: "shots", line: shot, revised: true},
		{name: "shots-as-bits", flags: "--input bits", line: shot},
		{name: "shots-of-a-width", flags: "--bits 5", line: shot},
		{name: "spaced-shots", revised: true, line: func(r *rand.Rand) string {
			return strings.Join(strings.Split(shot(r), ""), " ")
		}},
		{name: "words", line: decimalWord},
		{name: "start-of-words", flags: "--bytes 6KiB", line: decimalWord},
		{name: "hex", line: func(r *rand.Rand) string { return fmt.Sprintf("%016x", r.Uint64()) }},
		{name: "dice", line: die},
		{name: "column", flags: "--column die", header: "word,die\n", line: func(r *rand.Rand) string {
			return decimalWord(r) + "," + die(r)
		}},
		{name: "doubles", line: uniform("%.17g", 1)},
		{name: "six-decimals", line: uniform("%.6f", 1)},
		{name: "six-digits", line: uniform("%.6g", 1)},
		{name: "angles", flags: "--range 0:360", line: uniform("%.2f", 360), revised: true},
		{name: "percent", flags: "--range 0:100", line: uniform("%.2f", 100)},
		{name: "tenths", revised: true, line: func(r *rand.Rand) string { return fmt.Sprint("0.", r.Uint64()%10) }},
		{name: "counts", flags: "--dist binomial:size=10,prob=0.5", line: func(r *rand.Rand) string {
			return fmt.Sprint(bits.OnesCount64(r.Uint64() >> 54))
		}},
		{name: "code-page", revised: true, line: func(r *rand.Rand) string { return "\xe9t\xe9," + die(r) }},
		{name: "exponential", flags: "--dist exponential", line: func(r *rand.Rand) string {
			return fmt.Sprintf("%.4f", -math.Log(1-unit(r)))
		}},
	}
}

func TestReleasedBaselinesHold(t *testing.T) {
	for _, input := range releasedInputs() {
		t.Run(input.name, func(t *testing.T) {
			text := input.header + lines(2000, input.line)
			path := releasedBaseline(t, input.name, saved(t, text), input.flags)
			if c := compared(t, text, path); c.Regressed || c.Undecided != input.revised {
				t.Errorf("unchanged: %+v", c)
			}
			if c := compared(t, swapped(text), path); c.Regressed == input.revised || c.Undecided != input.revised {
				t.Errorf("changed: %+v", c)
			}

			checked(t, named(saved(t, text)), path, Options{Update: true})
			if c := compared(t, text, path); c.Regressed || c.ReadingChange != "" {
				t.Errorf("unchanged, after an update: %+v", c)
			}
			if c := compared(t, swapped(text), path); !c.Regressed {
				t.Errorf("changed, after an update: %+v", c)
			}
		})
	}
}

// The baseline has eight seeds of a sound generator, each at the whole of an alpha so high that some fail.
func TestALowerAlphaIsNeitherRegressionNorImprovement(t *testing.T) {
	path := releasedBaseline(t, "eight-seeds", "chacha8", "--seeds 1,2,3,4,5,6,7,8 --alpha 0.5 --bytes 16KiB")
	old := stored(t, path)
	vanished := 0
	for i, run := range checked(t, named("chacha8"), path, Options{}) {
		c := run.Comparison
		if run.Alpha != 0.5/8 || c.Regressed || len(c.Improvements) > 0 {
			t.Errorf("seed %s, at alpha %v: %+v", run.Source.Seed, run.Alpha, c)
		}
		for test, verdict := range old.Runs[i].Verdicts {
			if verdict == judge.Fail && !slices.Contains(c.Known, test) {
				vanished++
			}
		}
	}
	if vanished == 0 {
		t.Error("no failure on record passes at the lower alpha, so nothing was tested")
	}
}

func TestARealImprovementShowsAtALowerAlpha(t *testing.T) {
	path := releasedBaseline(t, "two-seeds", "randu", "--seeds 1,3 --bytes 16KiB")
	for _, run := range checked(t, named("randu"), path, Options{}) {
		if c := run.Comparison; c.Regressed || len(c.Improvements) > 0 || !slices.Contains(c.Known, "planes") {
			t.Errorf("unchanged: %+v", c)
		}
	}
	for _, run := range checked(t, named("chacha8:bits=31"), path, Options{AllowStreamChange: true}) {
		if c := run.Comparison; c.Regressed || !slices.Contains(c.Improvements, "planes") {
			t.Errorf("a better generator: %+v", c)
		}
	}
}
