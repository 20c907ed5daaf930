package tests

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/battery/battery/internal/dev/faulty"
)

// slowBias has the words of a stream that fills whole segments, and the bits to count in each.
type slowBias struct {
	words     []uint32
	segment   int
	positions []int
}

func (s slowBias) segments() int { return len(s.words) / s.segment }

// count returns the ones and all bits in the segments from first to before end.
func (s slowBias) count(first, end int) (ones, all float64) {
	for _, word := range s.words[first*s.segment : end*s.segment] {
		for _, position := range s.positions {
			ones += float64(word >> position & 1)
			all++
		}
	}
	return ones, all
}

// slowCount is a binomial count.
type slowCount struct{ hits, trials float64 }

func (c slowCount) deviations() float64 { return math.Abs(2*c.hits-c.trials) / math.Sqrt(c.trials) }

// counts returns every count that each of the three binomial statistics tries.
func (s slowBias) counts() map[string][]slowCount {
	counts := map[string][]slowCount{}
	add := func(name string, first, end int) {
		ones, all := s.count(first, end)
		counts[name] = append(counts[name], slowCount{ones, all})
	}
	add("share", 0, s.segments())
	for _, length := range []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48} {
		add("stretch", 0, length)
		for end := s.segments(); end >= length; end -= max(1, length/3) {
			add("stretch", end-length, end)
		}
	}
	for edge := 1; edge < s.segments(); edge++ {
		onesBefore, bitsBefore := s.count(0, edge)
		onesAfter, bitsAfter := s.count(edge, s.segments())
		counts["step"] = append(counts["step"], slowCount{onesBefore + bitsAfter - onesAfter, bitsBefore + bitsAfter})
	}
	return counts
}

func (s slowBias) trend() float64 {
	var sum, variance float64
	for i, word := range s.words {
		weight := float64(i/s.segment) - float64(s.segments()-1)/2
		for _, position := range s.positions {
			sum += weight * (2*float64(word>>position&1) - 1)
			variance += weight * weight
		}
	}
	return math.Abs(sum) / math.Sqrt(variance)
}

// everyNth returns the positions first, first+n and so on, of a 32-bit word.
func everyNth(first, n int) (positions []int) {
	for ; first < 32; first += n {
		positions = append(positions, first)
	}
	return positions
}

func TestBias(t *testing.T) {
	const segment = 16
	words := take(faulty.Flaring(100, 40), 50*segment)
	a := feed(onesByPlace(shape32()), words, 1)

	lines := map[string][][]int{"": {everyNth(0, 1)}}
	for _, piece := range []int{32, 16, 8} {
		for bit := range piece {
			lines[" in one bit"] = append(lines[" in one bit"], everyNth(bit, piece))
		}
	}
	for suffix, positionsOfLines := range lines {
		all := map[string][]slowCount{}
		trend := 0.0
		for _, positions := range positionsOfLines {
			slow := slowBias{words: words, segment: segment, positions: positions}
			trend = max(trend, slow.trend())
			for name, counts := range slow.counts() {
				all[name] = append(all[name], counts...)
			}
		}
		for name, counts := range all {
			checkWorstCount(t, statisticNamed(t, a, name+suffix), counts)
		}

		got := statisticNamed(t, a, "trend"+suffix)
		bound := 2 * float64(len(positionsOfLines)) * 3.178 * distuv.UnitNormal.CDF(-trend)
		near(t, "trend"+suffix, got.Value, trend, 1e-9)
		near(t, "ln p of trend"+suffix, got.LogP, math.Log(min(1, bound)), 1e-3)
	}
}

// checkWorstCount compares a statistic with the count that is furthest out, and its Bonferroni bound.
func checkWorstCount(t *testing.T, got Statistic, counts []slowCount) {
	t.Helper()
	worst := counts[0]
	for _, count := range counts {
		if count.deviations() > worst.deviations() {
			worst = count
		}
	}
	rarer := min(worst.hits, worst.trials-worst.hits)
	p := 2 * distuv.Binomial{N: worst.trials, P: 0.5}.CDF(rarer)
	near(t, got.Name, got.Value, worst.deviations(), 1e-9)
	near(t, "ln p of "+got.Name, got.LogP, math.Log(min(1, p*float64(len(counts)))), 1e-6)
}
