package engine

import (
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/engine/view"
	"github.com/battery/battery/internal/numeric/dither"
	"github.com/battery/battery/tests"
)

// BenchmarkVariants is what each variant costs in a quick run, looks included.
func BenchmarkVariants(b *testing.B) {
	source, err := generators.New("sfc64:bits=32", generators.DefaultSeed)
	if err != nil {
		b.Fatal(err)
	}
	words := make([]uint64, QuickWords(source.Range()))
	_, _ = source.Fill(words)

	choices, _ := Options{}.selected()
	for _, c := range choices {
		v, applies := view.Fit(c.View, source.Range())
		shape := v.Shape(c.View, source.Range(), nil)
		if !applies || c.New(shape) == nil {
			continue
		}
		b.Run(c.test+"/"+c.Name, func(b *testing.B) {
			all := v.Render(&view.Canvas{}, words, 0, dither.Key{})
			total := len(all.Uniform) + len(all.Words)
			if c.Share.Head > 0 {
				total = min(total, int(c.Share.Head))
			}
			for b.Loop() {
				feedAsInARun(c, c.New(shape), all, total)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*total), "ns/word")
		})
	}
}

func feedAsInARun(c choice, accumulator tests.Accumulator, all tests.Block, total int) {
	for fed := 0; fed < total; {
		n := min(max(fed, firstLook), 1<<16, total-fed)
		if c.View.Uniform() {
			accumulator.Feed(tests.Block{Uniform: all.Uniform[fed : fed+n]})
		} else {
			accumulator.Feed(tests.Block{Words: all.Words[fed : fed+n]})
		}
		fed += n

		atLook := fed&(fed-1) == 0 && int64(fed) >= c.Share.After
		if int64(fed) >= accumulator.Needs() && (atLook || fed == total) {
			accumulator.Statistics()
		}
	}
}
