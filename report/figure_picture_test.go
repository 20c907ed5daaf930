package report

import (
	"bytes"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/tests"
)

// lateBias is a run on 40,000 bytes, whose last 8,000 have too many ones.
func lateBias(t *testing.T) harness.Outcome {
	t.Helper()
	data := make([]byte, 40_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	for i := 32_000; i < len(data); i += 7 {
		data[i] |= data[i-32_000]
	}
	source, err := harness.Open(t.Context(), "-", harness.SourceOptions{Stdin: bytes.NewReader(data), Input: "raw8"})
	if err != nil {
		t.Fatal(err)
	}
	o, err := harness.Run(t.Context(), source, harness.Options{Tests: []string{"bias"}})
	if err != nil || len(o.Findings) == 0 {
		t.Fatalf("the error is %v, and the findings are %v", err, o.Findings)
	}
	return o
}

func TestAFindingKeepsItsPictureWhenSaved(t *testing.T) {
	o := lateBias(t)
	saved := written(t, Options{Format: "json"}, o)
	if count := strings.Count(saved, `"x_label"`); count != 1 {
		t.Errorf("the JSON has %d pictures", count)
	}
	d, err := Parse([]byte(saved))
	if err != nil {
		t.Fatal(err)
	}

	page := written(t, Options{Format: "html"}, d.Runs...)
	if page != written(t, Options{Format: "html"}, o) {
		t.Error("the page differs after saving")
	}
	for _, want := range []string{`class="outside"`, `class="mark"`, `class="band"`, " to 40,000.</span>"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}

	if svg := plotted(t, d.Runs[0], "ones", "svg").String(); !strings.Contains(svg, "Found with the test bias alone") {
		t.Error("the plot is not the finding's")
	}
	if err := Plot(io.Discard, d.Runs[0], "lags", "svg"); err == nil || !strings.Contains(err.Error(), "saved") {
		t.Errorf("a picture that was not saved gives the error %v", err)
	}
}

func TestASuspectedFindingIsLabelled(t *testing.T) {
	o := lateBias(t)
	for _, suspected := range []bool{false, true} {
		o.Findings[0].Suspected = suspected
		if labelled := strings.Contains(written(t, Options{Format: "html"}, o), "? suspected"); labelled != suspected {
			t.Errorf("suspected is %v, and labelled %v", suspected, labelled)
		}
	}
}

// Saved results may be damaged, or come from a later version.
func TestAnyPictureIsDrawnOrLeftOut(t *testing.T) {
	number := rapid.OneOf(rapid.Float64Range(-3, 100), rapid.Float64Range(-1e20, 1e20))
	numbers := rapid.SliceOfN(number, 0, 3)
	rapid.Check(t, func(t *rapid.T) {
		p := tests.Picture{
			Kind:    rapid.SampledFrom(append(PlotKinds(), "new")).Draw(t, "kind"),
			Caption: hostile,
			XLabel:  hostile,
			X:       slices.Sorted(slices.Values(numbers.Draw(t, "x"))),
			Y:       numbers.Draw(t, "y"),
			Names:   rapid.SliceOfN(rapid.Just(hostile), 0, 3).Draw(t, "names"),
			High:    number.Draw(t, "high"),
			Marks:   [][2]float64{{number.Draw(t, "from"), number.Draw(t, "to")}},
		}
		found, err := newPageFinding(tests.Finding{Picture: &p})
		if err != nil {
			t.Fatal(err)
		}
		if found.Figure == nil {
			return
		}
		for _, bad := range []string{"NaN", "Inf", hostile} {
			if strings.Contains(string(found.Figure.Picture), bad) {
				t.Fatalf("the picture has %s", bad)
			}
		}
	})
}

func TestTicksAreShortAndExact(t *testing.T) {
	for _, c := range []struct {
		places []float64
		want   []string
	}{
		{[]float64{49.9, 49.9 + 0.1, 50.1}, []string{"49.9", "50", "50.1"}},
		{[]float64{0, 1.5e9, 3e9}, []string{"0", "1.5e9", "3e9"}},
		{[]float64{123_456_700, 123_456_800}, []string{"123,456,700", "123,456,800"}},
	} {
		var ticks []tick
		for _, at := range c.places {
			ticks = append(ticks, tick{at: at})
		}
		for i, got := range relabelled(ticks) {
			if got.label != c.want[i] {
				t.Errorf("%v is labelled %s", got.at, got.label)
			}
		}
	}
}
