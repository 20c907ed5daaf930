// Package report writes outcomes for people and for programs. It computes no
// statistics.
package report

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/spell"
)

// Options steer the layout of a report. The zero value is a plain table.
type Options struct {
	// Format is one of [Formats].
	Format string
	// Verbose lists every statistic in a table.
	Verbose bool
	// Colour marks a table's verdicts with ANSI colours as well as words.
	Colour bool
	// Width is the most columns that a table takes; 100 if it is 0.
	Width int
}

type format struct {
	name       string
	extensions []string
	write      func(*bytes.Buffer, []harness.Outcome, Options) error
}

func formats() []format {
	return []format{
		{"table", []string{".txt"}, writeTable},
		{"json", []string{".json"}, writeJSON},
	}
}

// Formats returns the names of the formats.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// FormatOf returns the format that a file's extension names.
func FormatOf(path string) (string, error) {
	var known []string
	for _, f := range formats() {
		for _, extension := range f.extensions {
			if strings.EqualFold(filepath.Ext(path), extension) {
				return f.name, nil
			}
			known = append(known, extension)
		}
	}
	return "", fmt.Errorf("cannot tell a format from the name %q: end it in one of %s, or give --format", path, spell.List(known))
}

// Write reports runs to w. Several runs make a comparison, in the order given.
func Write(w io.Writer, runs []harness.Outcome, options Options) error {
	for _, f := range formats() {
		if f.name == options.Format || options.Format == "" {
			var text bytes.Buffer
			if err := f.write(&text, runs, options); err != nil {
				return err
			}
			_, err := text.WriteTo(w)
			return err
		}
	}
	return spell.Unknown("format", options.Format, Formats())
}
