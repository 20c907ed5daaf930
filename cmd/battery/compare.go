package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/battery/battery/harness"
)

func compareCommand() *cli.Command {
	lineUp := []string{"chacha8", "pcg64-dxsm", "xoshiro256ss", "mt19937", "minstd", "randu", "lcg256"}
	return &cli.Command{
		Name: "compare", Usage: "put sources side by side, from strong to weak", ArgsUsage: "[SOURCE...]",
		Description: describe("Prints one table of p-values, a row a test and a column a source. With no source it\nshows a line-up of weak and strong generators. Flags for streams leave built-ins alone.",
			"battery compare",
			"battery compare mt19937 capture.bin lcg:a=69069,c=1,m=2^32"),
		Flags: slices.Concat(batteryFlags(), sourceFlags(), outputFlags()),
		Action: func(c *cli.Context) error {
			f := flagReader{Context: c}
			reading, options, out := f.source(), f.battery(), f.output()
			if f.err != nil {
				return f.err
			}
			names := c.Args().Slice()
			if len(names) == 0 {
				names = lineUp
			}
			// All are opened first, so that a typo in the last wastes no run.
			var sources []*harness.Source
			for _, name := range names {
				source, err := open(c, name, reading.For(name))
				if err != nil {
					return err
				}
				defer closeSource(source)
				sources = append(sources, source)
			}
			var runs []harness.Outcome
			var err error
			for i := 0; i < len(sources) && err == nil; i++ {
				var outcome harness.Outcome
				if outcome, err = runSource(c, names[i], sources[i], options); outcome.Verdict != "" {
					runs = append(runs, outcome)
				}
			}
			if len(runs) == 0 || (err != nil && c.Err() == nil) {
				return err
			}
			harness.Rank(runs)
			return cmp.Or(out.write(runs...), err)
		},
	}
}
