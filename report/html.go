package report

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/tests"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

type page struct {
	Title          string
	Style          template.CSS
	Script         template.JS
	Sweep          *pageTable
	SweepSentences []string
	Runs           []pageRun
	HeatMap        []heatRow
}

type pageRun struct {
	harness.Outcome
	Name, Title, Tone, Label, Explanation, Read, Speed, Check, Theory string
	Found                                                             []tests.Finding
	Points                                                            string
	Figures                                                           []pageFigure
	Tests                                                             []pageTest
}

type pageFigure struct {
	Title, Caption string
	Picture        template.HTML
	Turns          bool
}

type pageTest struct {
	tests.Test
	Anchor, Tone, Headline string
	Table                  pageTable
}

type pageTable struct {
	Header []string
	Rows   []pageRow
}

type pageRow struct {
	Tone  string
	Cells []string
}

type heatRow struct {
	Test  string
	Cells []heatCell
}

type heatCell struct{ Anchor, Tone, Text string }

func writeHTML(out *bytes.Buffer, d Document, _ Options) error {
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	p, runs := page{Style: template.CSS(pageStyle), Script: template.JS(pageScript)}, d.Runs
	if d.Sweep != nil {
		p.Sweep, p.SweepSentences, runs = new(newPageTable(sweepGrid(*d.Sweep))), sweepSentences(*d.Sweep), weakestRuns(runs)
	}
	labels, m := names(runs), newMatrix(runs)
	if p.Title = fmt.Sprintf("%d sources", len(runs)); len(runs) == 1 {
		p.Title = labels[0]
	}
	for _, test := range m.tests {
		p.HeatMap = append(p.HeatMap, heatRow{Test: test})
	}
	registry := tests.All()
	for i, o := range runs {
		run, err := newPageRun(o, labels[i])
		if err != nil {
			return err
		}
		for row, name := range m.tests {
			s, anchor := m.cells[i][name], fmt.Sprintf("run%d-test%d", i, row)
			p.HeatMap[row].Cells = append(p.HeatMap[row].Cells, heatCell{anchor, tone(s), signed(s)})
			test := pageTest{Test: tests.Test{Name: name}, Anchor: anchor, Tone: tone(s), Headline: signed(s), Table: newPageTable(statisticGrid(s.Results))}
			if at := slices.IndexFunc(registry, func(t tests.Test) bool { return t.Name == name }); at >= 0 && o.Fit == nil {
				test.Test = registry[at]
			}
			run.Tests = append(run.Tests, test)
		}
		p.Runs = append(p.Runs, run)
	}
	return layout.Execute(out, p)
}

// weakestRuns keeps one run of each source of a sweep: that with the smallest p.
func weakestRuns(runs []harness.Outcome) (kept []harness.Outcome) {
	for _, o := range runs {
		if at := slices.IndexFunc(kept, func(other harness.Outcome) bool { return other.Source == o.Source }); at < 0 {
			kept = append(kept, o)
		} else if o.Log10P < kept[at].Log10P {
			kept[at] = o
		}
	}
	return kept
}

func newPageRun(o harness.Outcome, name string) (pageRun, error) {
	run := pageRun{
		Outcome: o, Name: name, Title: title(o), Tone: string(o.Verdict), Label: label(o),
		Explanation: explanation(o), Read: howRead(o), Speed: speed(o), Found: meanings(o),
	}
	if o.Verdict == harness.Fail && !o.FailsIn(tests.Statistical) {
		run.Tone = "structure"
	}
	if o.Check != nil {
		run.Check = checkLabel(*o.Check) + ". " + strings.Join(checkSentences(*o.Check), " ")
	}
	if o.Theory != nil {
		run.Theory = Cycle(o.Theory.Cycle) + " " + multiplierQuality(o.Theory.Spectrum)
	}
	if o.Sample != nil {
		run.Points = base64.StdEncoding.EncodeToString(o.Sample.Points)
	}
	for _, f := range figures(o) {
		picture, err := f.svg()
		if err != nil {
			return run, err
		}
		run.Figures = append(run.Figures, pageFigure{f.title, f.caption, picture, f.view != nil})
	}
	return run, nil
}

func newPageTable(g grid) pageTable {
	table := pageTable{Header: g.header}
	for i, row := range g.rows {
		table.Rows = append(table.Rows, pageRow{string(g.verdicts[i]), row})
	}
	return table
}

// tone is a summary's CSS class.
func tone(s harness.Summary) string {
	switch {
	case s.Judged == 0:
		return string(harness.Skipped)
	case s.Verdict == harness.Fail && !failsStatistically(s):
		return "structure"
	case s.Verdict == harness.Pass && s.Log10P < -2:
		return "low"
	}
	return string(s.Verdict)
}

// signed is a p-value with a sign that says what its colour does.
func signed(s harness.Summary) string {
	if s.Judged == 0 {
		return "–"
	}
	return map[string]string{"fail": "× ", "structure": "◆ ", "suspect": "? "}[tone(s)] + pValue(s.Log10P)
}
