package picture

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"
)

// The band must keep its promise, and be hardly wider than it has to be.
func TestLimitsAgainstGonum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		law := binomial{
			trials: float64(rapid.IntRange(1, 100_000).Draw(t, "trials")),
			chance: 1 / float64(rapid.IntRange(2, 1<<20).Draw(t, "values")),
		}
		bars := float64(rapid.IntRange(1, 256).Draw(t, "bars"))
		low, high := law.limits(bars)

		exact := distuv.Binomial{N: law.trials, P: law.chance}
		allowed := leavingChance / 2 / bars
		if below, above := exact.CDF(low-1), exact.Survival(high); max(below, above) > allowed {
			t.Fatalf("%v to %v is left with chances %v and %v", low, high, below, above)
		}
		if high > math.Floor(law.mean()) && exact.Survival(high-1) < allowed/1.2 {
			t.Fatalf("%v is too high", high)
		}
		if low < math.Floor(law.mean()) && exact.CDF(low) < allowed/1.2 {
			t.Fatalf("%v is too low", low)
		}
	})
}

func TestBinsTileTheirWindow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := interval{last: rapid.Uint64().Draw(t, "span")}
		named := interval{first: rapid.Uint64Max(all.last).Draw(t, "first")}
		named.last = rapid.Uint64Range(named.first, all.last).Draw(t, "last")
		window := all.zoomedTo(named)
		bins := binsAround(window, named, rapid.Float64Range(0, 1000).Draw(t, "deviations"))

		next := window.first
		for _, bin := range bins {
			if bin.first != next || bin.last < bin.first {
				t.Fatalf("%v do not tile %v", bins, window)
			}
			next = bin.last + 1
		}
		if next-1 != window.last || len(bins) > mostBins+2 {
			t.Fatalf("%d bins end at %d, in %v", len(bins), next-1, window)
		}
	})
}
