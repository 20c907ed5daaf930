package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/battery/battery/harness"
)

func fitCommand() *cli.Command {
	return &cli.Command{
		Name: "fit", Usage: "test whether a sample follows a distribution", ArgsUsage: "SOURCE",
		Description: describe("Runs Kolmogorov-Smirnov, chi-square, Anderson-Darling, and tests of the tails, location\nand spread. No parameter is estimated: those left out take R's defaults.",
			"battery fit draws.csv --dist normal:mean=10,sd=2",
			"battery fit counts.txt --dist poisson:lambda=4 -o fit.html"),
		Flags: slices.Concat([]cli.Flag{textFlag("alpha", "the right law fails with probability `P` at most (default: 0.001)")}, sourceFlags(), outputFlags()),
		Action: func(c *cli.Context) error {
			name, err := oneArgument(c)
			f := flagReader{c, err}
			reading, alpha, out := f.source(), f.alpha(), f.output()
			if f.err != nil {
				return f.err
			}
			outcome, err := harness.FitTo(c.Context, name, reading, alpha)
			if err != nil {
				return err
			}
			return cmp.Or(out.write(outcome), exitFor(outcome))
		},
	}
}
