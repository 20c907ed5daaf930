package picture

import (
	"math"
	"sort"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/tests"
)

// leavingChance is how often a sound source may have some bar outside the band.
const leavingChance = 0.001

// A binomial is the law of a count in a sound source.
type binomial struct{ trials, chance float64 }

func (b binomial) mean() float64 { return b.trials * b.chance }

// deviations says how far a count lies from the mean. It is the root of twice the log of the
// likelihood ratio, which is the usual z for large counts, and is fair to small ones too.
func (b binomial) deviations(count float64) float64 {
	if b.trials == 0 {
		return 0
	}
	hits := prob.HalfDeviance(count, b.mean())
	misses := prob.HalfDeviance(b.trials-count, b.trials-b.mean())
	return math.Sqrt(2 * (hits + misses))
}

// limits returns the counts within which so many bars all stay, but for leavingChance.
func (b binomial) limits(bars float64) (low, high float64) {
	logEachSide := math.Log(leavingChance / 2 / bars)
	middle := math.Floor(b.mean())
	isRare := func(count float64) bool { return b.logTail(count) <= logEachSide }
	down := sort.Search(int(middle), func(step int) bool { return isRare(middle - float64(step) - 1) })
	up := sort.Search(int(b.trials-middle), func(step int) bool { return isRare(middle + float64(step) + 1) })
	return middle - float64(down), middle + float64(up)
}

// logTail bounds the chance of this count or one further from the mean. Outwards, each mass
// is a smaller part of the one before, so the tail is less than a geometric series. That is
// close, and takes one step where the exact sum takes millions in a long run.
func (b binomial) logTail(count float64) float64 {
	odds := b.chance / (1 - b.chance)
	ratio := (b.trials - count) / (count + 1) * odds
	if count < b.mean() {
		ratio = count / (b.trials - count + 1) / odds
	}
	return prob.BinomialMass(count, b.trials, b.chance) - math.Log1p(-ratio)
}

// A bar is a count with its law. It is drawn at count times scale.
type bar struct {
	count float64
	law   binomial
	scale float64
}

// percentBar draws a count as a percentage of its trials.
func percentBar(count int64, law binomial) bar {
	return bar{count: float64(count), law: law, scale: 100 / law.trials}
}

// setBars fills in a picture's Y, base and band. The band holds that of each bar, and
// allows for as many bars as there are rivals: those shown, and those they were picked from.
func setBars(p *tests.Picture, bars []bar, rivals float64) {
	p.Base = rounded(bars[0].law.mean() * bars[0].scale)
	p.Low = p.Base
	p.High = p.Base
	seen := map[binomial]bool{}
	for _, b := range bars {
		p.Y = append(p.Y, rounded(b.count*b.scale))
		if !seen[b.law] {
			seen[b.law] = true
			low, high := b.law.limits(rivals)
			p.Low = min(p.Low, rounded(low*b.scale))
			p.High = max(p.High, rounded(high*b.scale))
		}
	}
}
