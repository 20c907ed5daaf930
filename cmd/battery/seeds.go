package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/battery/battery/harness"
)

func seedsCommand() *cli.Command {
	return &cli.Command{
		Name: "seeds", Usage: "test whether different seeds give unrelated streams", ArgsUsage: "SOURCE",
		Description: describe("Runs the battery on first words across seeds and on 2 to 256 interleaved and xored streams,\nand looks for seeds whose streams are the same or overlap. A program needs {seed}.",
			"battery seeds go-rand-v1",
			"battery seeds 'exec:python3 gen.py {seed}' --seed-bits 32"),
		Flags: slices.Concat([]cli.Flag{
			textFlag("count", "open `N` consecutive seeds (default: 16384, or 256 for a program)"),
			textFlag("seed-bits", "a seed is meant to have `N` bits (default: 64)"),
		}, fixedLengthFlags(), sourceFlags(), outputFlags()),
		Action: func(c *cli.Context) error {
			name, err := oneArgument(c)
			f := flagReader{c, err}
			options := harness.SeedsOptions{Options: f.battery(), Reading: f.source(), Count: f.between("count", 2, 1<<20), SeedBits: f.between("seed-bits", 8, 64)}
			out := f.output()
			if f.err != nil {
				return f.err
			}
			if err := harness.CheckSeeded(name); err != nil {
				return err
			}
			progress := newMeter(c, "seeds", false)
			options.Progress = progress.show
			outcome, err := harness.Seeds(c.Context, harness.Named(name), options)
			if progress.clear(); outcome.Verdict == "" || (err != nil && c.Err() == nil) {
				return err
			}
			return cmp.Or(out.write(outcome), exitFor(outcome))
		},
	}
}
