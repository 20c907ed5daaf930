package main

import (
	"errors"
	"fmt"
	"slices"

	"al.essio.dev/pkg/shellescape"
	"github.com/urfave/cli/v2"

	"github.com/battery/battery/harness"
)

func checkCommand(commandLine []string) *cli.Command {
	return &cli.Command{
		Name: "check", Usage: "fail if a generator has regressed against a baseline", ArgsUsage: "SOURCE",
		Description: describe("Exits 1 if the stream changed or a test fails that did not. Seeds, level and the way of\nreading come from the baseline, and are given only with --update.",
			"battery check mt19937 --baseline mt.json --update",
			"battery check mt19937 --baseline mt.json -o junit.xml"),
		Flags: slices.Concat([]cli.Flag{
			textFlag("baseline", "the baseline `FILE`"),
			switchFlag("update", "write the baseline"),
			switchFlag("allow-stream-change", "accept other words, as long as no test newly fails"),
			seedsFlag(),
		}, fixedLengthFlags(), sourceFlags(), outputFlags()),
		Action: func(c *cli.Context) error {
			name, err := oneArgument(c)
			f := flagReader{c, err}
			options := harness.CheckOptions{
				Options: f.battery(), Reading: f.source(), Seeds: f.seeds(),
				Update: c.Bool("update"), AllowStreamChange: c.Bool("allow-stream-change"),
			}
			out := f.output()
			if f.err != nil {
				return f.err
			}
			if c.String("baseline") == "" {
				return errors.New("the baseline is missing: give --baseline FILE, and the first time --update too")
			}
			if c.IsSet("seed") {
				options.Seeds = append(options.Seeds, options.Reading.Seed)
			}
			progress := newMeter(c, name, true)
			options.Progress = progress.show
			runs, err := harness.Check(c.Context, harness.Named(name), c.String("baseline"), options)
			progress.clear()
			if errors.Is(err, harness.ErrNoBaseline) {
				return fmt.Errorf("%w: make it with: battery %s --update", err, shellescape.QuoteCommand(commandLine))
			} else if err != nil {
				return err
			}
			if err := out.write(runs...); err != nil || !slices.ContainsFunc(runs, func(o harness.Outcome) bool { return o.Check.Regressed }) {
				return err
			}
			return exitFailed
		},
	}
}
