package report

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/harness"
)

// RANDU's triples lie on 15 planes, so seen edge-on they fall in 15 upright lines.
func TestRANDUIsSeenEdgeOn(t *testing.T) {
	// The planes are 1/sqrt(118) = 0.09 apart, and a sample's rounding blurs each by 0.00002.
	const gapBetweenLines = 0.002

	var across []float64
	for _, dot := range tripleFigure(outcome(t, "randu")).dots {
		across = append(across, dot.X)
	}
	slices.Sort(across)

	lines := 1
	for i := 1; i < len(across); i++ {
		if across[i]-across[i-1] > gapBetweenLines {
			lines++
		}
	}
	if lines != 15 {
		t.Errorf("the points fall in %d lines", lines)
	}
}

func TestEveryPlotIsAPicture(t *testing.T) {
	reading := harness.SourceOptions{Stdin: strings.NewReader("0.3 -1.2 0.8"), Dist: "normal"}
	fit, err := harness.FitTo(t.Context(), "-", reading, 0)
	if err != nil {
		t.Fatal(err)
	}
	run := outcome(t, "lcg256")

	for _, kind := range PlotKinds() {
		t.Run(kind, func(t *testing.T) {
			o := run
			if kind == "qq" {
				o = fit
			}

			if err := xml.Unmarshal(plotted(t, o, kind, "svg").Bytes(), new(struct{})); err != nil {
				t.Errorf("the SVG is not valid XML: %v", err)
			}
			picture, err := png.Decode(plotted(t, o, kind, "png"))
			if err != nil {
				t.Fatal(err)
			}
			if width := picture.Bounds().Dx(); width < 500 {
				t.Errorf("the PNG is only %d pixels wide", width)
			}
		})
	}
}

func plotted(t *testing.T, o harness.Outcome, kind, format string) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	if err := Plot(&file, o, kind, format); err != nil {
		t.Fatal(err)
	}
	return &file
}
