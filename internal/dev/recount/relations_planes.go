package recount

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
)

// A tupleSum is the combination of one tuple: mod 1 in units of 2^-64, and in full.
type tupleSum struct {
	angle uint64
	plain float64
}

func (e excerpt) tupleSums() []tupleSum {
	x := e.angles()
	sums := make([]tupleSum, len(x)-len(e.Coefficients)+1)
	for n := range sums {
		for i, c := range e.Coefficients {
			sums[n].angle += uint64(c) * x[n+i]
			sums[n].plain += float64(c) * float64(x[n+i]) * 0x1p-64
		}
	}
	return sums
}

// nearCounts returns how many sums may be said to lie within tolerance of a whole
// number, or of some constant if the text says so.
func (e excerpt) nearCounts(sums []tupleSum, tolerance float64) []int {
	const slack = 1 + 1e-12 // for the errors of floating point
	reach := uint64(math.Ldexp(min(tolerance*slack, 0.49), 64))

	var angles []uint64
	nearZero := 0
	for _, sum := range sums {
		angles = append(angles, sum.angle)
		if min(sum.angle, -sum.angle) <= reach {
			nearZero++
		}
	}
	if e.says("a whole number") {
		return []int{nearZero}
	}
	return arcCounts(angles, 2*reach)
}

func (e excerpt) checkPlanes() error {
	t := len(e.Coefficients)
	if t < 2 || t > len(e.words) {
		return errors.New("its words have no such tuples")
	}
	parts := regexp.MustCompile(`^(.*): (.*) is (?:nearly )?(?:a whole number|constant mod 1)(.*)$`).
		FindStringSubmatch(e.Text)
	if parts == nil {
		return errors.New("it does not say what the combination is")
	}

	sums := e.tupleSums()
	return cmp.Or(
		e.checkPlaneCount(parts[1], sums),
		holds(slices.Equal(parseCombination(parts[2], t), e.Coefficients), "its combination has other coefficients"),
		e.checkNearness(parts[3], sums),
		e.checkWhoFeelsPlanes(),
	)
}

// parseCombination reads "9x - 6y + z" or "x0 + 5*x2", in t words.
func parseCombination(text string, t int) []int64 {
	c := make([]int64, t)
	for _, term := range regexp.MustCompile(`(- )?(\d*)\*?([xyz])(\d*)`).FindAllStringSubmatch(text, -1) {
		place := strings.Index("xyz", term[3]) + number(term[4])
		if place >= t {
			return nil
		}
		c[place] = max(1, bigNumber(term[2]).Int64())
		if term[1] != "" {
			c[place] = -c[place]
		}
	}
	return c
}

// checkPlaneCount checks "triples lie on 15 planes". The planes are those that cut
// the cube, and up to one more at either end.
func (e excerpt) checkPlaneCount(text string, sums []tupleSum) error {
	var lowest, highest float64
	for _, c := range e.Coefficients {
		lowest += float64(min(c, 0))
		highest += float64(max(c, 0))
	}
	cutting := highest - lowest
	mayReach := 2.0
	if e.says("a whole number") {
		cutting--
		mayReach = 0
		for _, corner := range []float64{lowest, highest} {
			if slices.ContainsFunc(sums, func(s tupleSum) bool { return math.Round(s.plain) == corner }) {
				mayReach++
			}
		}
	}

	planes := e.after(" lie ")
	printed := []quantity{whole(len(e.Coefficients)), measured(planes)}
	switch {
	case len(e.Coefficients) == 2 && e.says("pairs"), len(e.Coefficients) == 3 && e.says("triples"):
		printed = printed[1:]
	}
	return cmp.Or(
		holds(planes >= cutting && planes <= cutting+mayReach, "%v planes cut the cube", cutting),
		prints(text, printed...),
	)
}

// checkNearness checks how many tuples lie how near. ending is the text after the relation.
func (e excerpt) checkNearness(ending string, sums []tupleSum) error {
	const (
		thin = 0.05
		// Without a figure, nine in ten must lie in a half of the circle, or a fifth if "on".
		loose     = 0.25
		looseThin = 0.1
		nearlyAll = 0.9
	)
	saysMost := e.says("most ")
	if !e.values.PowerOfTwo() {
		tolerance, least := loose, nearlyAll
		if e.says(" lie on ") {
			tolerance = looseThin
		}
		if saysMost {
			least = 0.5
		}
		near := slices.Max(e.nearCounts(sums, tolerance))
		return cmp.Or(
			holds(float64(near) > least*float64(len(sums)), "only %d of %d are near", near, len(sums)),
			prints(ending),
		)
	}

	tolerance := e.after("to within")
	near := int(*cmp.Or(e.Count, new(int64(0))))
	var printed []quantity
	if tolerance > 0 {
		printed = append(printed, measured(tolerance))
	}
	if near < len(sums) {
		printed = append(printed, whole(near), whole(len(sums)))
	}
	return cmp.Or(
		holds(slices.Contains(e.nearCounts(sums, tolerance), near), "%d are not within %v", near, tolerance),
		holds(2*near > len(sums) && saysMost == (near < len(sums)), "%d of %d are near", near, len(sums)),
		holds(tolerance <= thin || !e.says(" lie on "), "they are too far from the planes to lie on them"),
		fieldAgrees("share", e.Share, float64(near)/float64(len(sums))),
		prints(ending, printed...),
	)
}

// checkWhoFeelsPlanes checks the gap. If the coefficients are all even, the top bit
// drops out of the sum, and the gap is that of the other bits.
func (e excerpt) checkWhoFeelsPlanes() error {
	const finestFelt = 1e-3
	c := slices.Clone(e.Coefficients)
	isOdd := func(coefficient int64) bool { return coefficient%2 != 0 }
	lowBits := e.values.Width()
	for e.values.PowerOfTwo() && lowBits > 1 && !slices.ContainsFunc(c, isOdd) {
		lowBits--
		for i := range c {
			c[i] /= 2
		}
	}
	length := 0.0
	for _, coefficient := range c {
		length = math.Hypot(length, float64(coefficient))
	}
	gap := 1 / length

	isHarmless := strings.Contains(e.Matters, "too close")
	var printed []quantity
	if !isHarmless {
		printed = append(printed, whole(len(c)))
	}
	if lowBits < e.values.Width() {
		printed = append(printed, whole(lowBits))
	}
	return cmp.Or(
		holds(isHarmless == (gap < finestFelt), "the planes lie %v apart", gap),
		prints(e.Matters, append(printed, measured(gap))...),
	)
}
