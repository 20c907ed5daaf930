package report

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/terminal"
)

// screen writes for a terminal.
type screen struct {
	out *bytes.Buffer
	Options
}

func writeTable(out *bytes.Buffer, runs []harness.Outcome, options Options) error {
	options.Width = cmp.Or(options.Width, 100)
	s := screen{out, options}
	if len(runs) == 1 {
		return s.run(runs[0])
	}
	if err := s.comparison(runs); err != nil || !s.Verbose {
		return err
	}
	for _, o := range runs {
		out.WriteByte('\n')
		if err := s.run(o); err != nil {
			return err
		}
	}
	return nil
}

func (s screen) paragraph(lead, text string) { terminal.Paragraph(s.out, lead, text, s.Width) }

func (s screen) paint(v harness.Verdict, text string) string {
	code := map[harness.Verdict]string{harness.Pass: "32", harness.Suspect: "1;33", harness.Fail: "1;31"}[v]
	if !s.Colour || code == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

func (s screen) run(o harness.Outcome) error {
	s.paragraph("Source:  ", title(o))
	s.paragraph("Read as: ", howRead(o))
	for _, note := range o.Input.Notes {
		s.paragraph("         ", note)
	}
	s.out.WriteByte('\n')
	draw := s.summaries
	if s.Verbose {
		draw = s.statistics
	}
	if err := draw(o); err != nil {
		return err
	}

	if o.Theory != nil {
		spectrum, err := Spectrum(o.Theory.Spectrum, s.Width)
		if err != nil {
			return err
		}
		s.out.WriteByte('\n')
		s.paragraph("Theory: ", Cycle(o.Theory.Cycle))
		s.out.WriteString(spectrum)
	}

	s.out.WriteByte('\n')
	start := s.out.Len()
	s.paragraph("Verdict: ", label(o)+". "+explanation(o))
	verdict := strings.Replace(string(s.out.Bytes()[start:]), label(o), s.paint(o.Verdict, label(o)), 1)
	s.out.Truncate(start)
	s.out.WriteString(verdict)

	for _, f := range meanings(o) {
		s.paragraph("Found:   ", f.Text)
		if f.Matters != "" {
			s.paragraph("         ", "Matters to: "+f.Matters)
		}
	}
	for _, note := range o.Notes {
		s.paragraph("Note:    ", note)
	}
	if o.Replay != "" {
		fmt.Fprintf(s.out, "Replay:  %s\n", terminal.Plain(o.Replay)) // unbroken, to be pasted
	}
	return nil
}

func (s screen) summaries(o harness.Outcome) error {
	header := []string{"test", "p", "verdict", "statistics", "detail"}
	var rows [][]string
	summaries := o.Summaries()
	for _, summary := range summaries {
		p := "-"
		if summary.Judged > 0 {
			p = pValue(summary.Log10P)
		}
		rows = append(rows, []string{terminal.Plain(summary.Test), p, mark(summary.Verdict), counts(summary), detail(summary)})
	}
	terminal.FitLast(header, rows, s.Width)
	for i, summary := range summaries {
		rows[i][2] = s.paint(summary.Verdict, rows[i][2])
	}
	return terminal.Table(s.out, "lrlrl", header, rows)
}

func (s screen) statistics(o harness.Outcome) error {
	header := []string{"test", "variant", "statistic", "p", "verdict"}
	var rows [][]string
	for _, r := range o.Results {
		row := []string{terminal.Plain(r.Test), terminal.Clip(r.Variant, 30), "-", "-", r.Reason}
		if r.Verdict != harness.Skipped {
			row[2], row[3], row[4] = number(r.Statistic), pValue(r.Log10P), mark(r.Verdict)
			if r.Reason != "" {
				row[4] += ": " + r.Reason
			}
		}
		rows = append(rows, row)
	}
	terminal.FitLast(header, rows, s.Width)
	for i, r := range o.Results {
		rows[i][4] = s.paint(r.Verdict, rows[i][4])
	}
	return terminal.Table(s.out, "llrrl", header, rows)
}
