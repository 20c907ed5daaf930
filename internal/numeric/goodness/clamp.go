package goodness

import (
	"fmt"
	"math"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// A sampler that clamps its values leaves the law's tail empty, and heaps them on
// the outermost value. Counts at fixed points may fall on either side of that.

// An end is the outermost value of a tail: how often it came, the probability of
// its interval, and that of all beyond it.
type end struct{ count, chance, beyond float64 }

func (s *Sample) endOf(t tail) end {
	from, to := s.span(t.outermost)
	belowFrom, aboveFrom := s.law.Tails(from)
	belowTo, aboveTo := s.law.Tails(to)
	count := s.CountUpTo(t.outermost) - s.CountUpTo(justBelow(t.outermost))
	if t.name == "lower" {
		return end{count: float64(count), chance: belowTo - belowFrom, beyond: belowFrom}
	}
	return end{count: float64(count), chance: aboveFrom - aboveTo, beyond: aboveTo}
}

// stopsShort judges that none of n values lies beyond the end, which has the chance (1 - beyond)^n.
func (s *Sample) stopsShort(t tail, e end) (logP float64, departure Departure) {
	n := float64(len(s.Values))
	logP = n * math.Log1p(-max(0, min(1-singleCell, e.beyond)-singleCell))

	empty := s.between(s.cutBeside(t.outermost, true), s.top())
	if t.name == "lower" {
		empty = s.between(s.bottom(), s.cutBeside(t.outermost, false))
	}
	return logP, empty.departure(fmt.Sprintf("the %s tail is too light: no value lies %s, where %s are due",
		t.name, empty.where(), showDue(empty.due)))
}

// isHeaped judges how often the outermost value came. Given which value that is,
// the count is binomial, but for being 1 at least.
func (s *Sample) isHeaped(t tail, e end) (logP float64, departure Departure) {
	chance := e.chance
	if !s.law.Discrete() {
		chance = 2 * (chance + singleCell) // a sampler's grid may favour one interval so much
	}
	chance /= 1 - e.beyond
	if e.count < 2 || !(chance > 0 && chance < 1) {
		return 0, Departure{}
	}
	n := float64(len(s.Values))
	logP = prob.Binomial(e.count, n, chance).Upper - prob.Binomial(1, n, chance).Upper

	// A heap at a point of the law's own end leaves nothing out.
	const leastMissing = 5
	light := ""
	if n*e.beyond >= leastMissing {
		light = " is too light, and"
	}
	heap := stretch{
		low:   cut{at: t.outermost},
		high:  cut{at: t.outermost, after: true},
		count: int(e.count),
		due:   n * e.chance,
	}
	return logP, heap.departure(fmt.Sprintf("the %s tail%s ends in a heap: %s are %s, where %s are due, and none lies %s",
		t.name, light, spell.Plural(heap.count, "value"), plain(t.outermost), showDue(heap.due), t.beyond))
}
