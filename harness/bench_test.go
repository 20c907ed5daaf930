package harness

import (
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// BenchmarkVariants is what each variant costs in a quick run, looks included.
func BenchmarkVariants(b *testing.B) {
	words := make([]uint64, 1<<24)
	_, _ = builtIn(b, "sfc64:bits=32").Fill(words)
	choices, _ := Options{}.selected()
	for _, c := range choices {
		v, applies := fitView(c.View, generators.Bits(32))
		shape := tests.Shape{Max: generators.Bits(max(32, v.bits())).Max, Bits: v.bits()}
		if !applies || c.New(shape) == nil {
			continue
		}
		b.Run(c.test+"/"+c.Name, func(b *testing.B) {
			var r rendering
			v.render(&r, words, 0, nil)
			total := len(r.Uniform) + len(r.Words)
			if c.Share.Head > 0 {
				total = min(total, int(c.Share.Head))
			}
			for b.Loop() {
				accumulator := c.New(shape)
				for fed := 0; fed < total; {
					n := min(max(fed, firstLook), 1<<16, total-fed)
					if c.View.Uniform() {
						accumulator.Feed(tests.Block{Uniform: r.Uniform[fed : fed+n]})
					} else {
						accumulator.Feed(tests.Block{Words: r.Words[fed : fed+n]})
					}
					fed += n
					if int64(fed) >= accumulator.Needs() && (fed == total || (fed&(fed-1) == 0 && int64(fed) >= c.Share.After)) {
						accumulator.Statistics()
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*total), "ns/word")
		})
	}
}
