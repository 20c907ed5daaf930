package tests

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/battery/battery/internal/text/spell"
)

// This file measures the relation that planes.go found, and puts it into words.

// The gap between planes is 1/|c|, and these limits on it are choices.
const (
	// Planes that are closer than finestFeltGap are too close for most simulations.
	finestFeltGap = 1.0 / 1000
	// Wider gaps are felt if they tie at most feltTerms words together.
	feltTerms = 8
	// From coarseGap on they are felt however many words they tie. RANDU's gap
	// is 1/11, and half that if its 31 bits are read as 32.
	coarseGap = 1.0 / 32
)

const (
	// dimensionPenalty makes each dimension count against a finding, even if its
	// coefficients are all small. The value is a choice.
	dimensionPenalty = 4
	// Tuples lie on planes, and not just near them, if they miss them by at most
	// this share of the gap.
	thinPlanes = 1.0 / 20
	// A tolerance is widened to take in all tuples if that keeps it below both
	// widestStretch times the arc's, and widestTolerance.
	widestStretch   = 2
	widestTolerance = 1.0 / 4
)

// A planeFamily is a relation as measured on all the overlapping tuples of some words.
type planeFamily struct {
	c []int64
	// whole says that the sums gather at whole numbers.
	whole bool
	// near of the tuples have a sum within tolerance of where they gather.
	tolerance    float64
	near, tuples int64
	// planes is the number of those that cut the unit cube, or that a tuple lies near.
	planes int64
	// If 2^twos divides all of c, only the other lowBits of a word enter the sum, and
	// the planes lie that much further apart in those.
	twos, lowBits int
}

// findings describes the planes on the fresh words, unless the relation is about
// single words, which other tests describe better.
func (p *planeFit) findings() []Finding {
	family := p.relation.measure(p.words[p.firstFresh():], p.width)
	if len(family.c) == 1 || 2*family.near <= family.tuples {
		return nil
	}

	if p.shape.wholeBits() {
		family.twos = sharedTwos(family.c)
		family.lowBits = p.width - family.twos
	}
	finding := family.finding(p.shape.wholeBits())
	finding.From = int64(p.firstFresh()) + 1
	finding.To = int64(len(p.words))
	return []Finding{finding}
}

// measure takes every tuple of the words, which have this width.
func (r *planeRelation) measure(words []uint64, width int) planeFamily {
	centre, reach := r.centre()
	family := planeFamily{c: normalCoefficients(r.c), whole: centre == 0}

	misses := make([]float64, len(words)-len(family.c)+1)
	for n := range misses {
		offset := int64(sumModOne(family.c, words[n:], width) - centre)
		misses[n] = math.Abs(float64(offset)) * 0x1p-64
	}
	if farthest := slices.Max(misses); farthest <= min(widestStretch*reach, widestTolerance) {
		reach = farthest
	}
	family.tolerance = roundedUp(reach)
	family.tuples = int64(len(misses))

	// Plane k is where the sum is k + centre. A tuple in a corner of the cube may
	// be near a plane that does not cut the cube.
	first, last := family.cuttingPlanes()
	outside := map[int64]bool{}
	for n, miss := range misses {
		if miss > family.tolerance {
			continue
		}
		family.near++
		k := int64(math.Round(plainSum(family.c, words[n:], width) - float64(centre)*0x1p-64))
		if k < first || k > last {
			outside[k] = true
		}
	}
	family.planes = last - first + 1 + int64(len(outside))
	return family
}

// centre returns where the sums with the normal coefficients gather, and how far
// the arc reaches from there. That is 0 if the arc holds 0, and is narrow or lies
// about evenly around it.
func (r *planeRelation) centre() (centre uint64, reach float64) {
	const mostLopsided = 2.0 / 3 // the share of the arc that may lie on one side of 0
	length := float64(r.span) * 0x1p-64
	fromZero := float64(max(-r.start, r.start+r.span)) * 0x1p-64
	if r.contains(0) && fromZero <= max(thinPlanes, mostLopsided*length) {
		return 0, fromZero
	}

	centre = r.start + r.span/2
	first := slices.IndexFunc(r.c, func(coefficient int64) bool { return coefficient != 0 })
	if r.c[first] < 0 {
		centre = -centre
	}
	return centre, length / 2
}

// cuttingPlanes returns the first and the last k whose plane cuts the unit cube. Over
// the cube the sum runs from the total of the negative coefficients to that of the others.
func (f planeFamily) cuttingPlanes() (first, last int64) {
	for _, coefficient := range f.c {
		first += min(coefficient, 0)
		last += max(coefficient, 0)
	}
	if f.whole {
		first++ // that plane only touches a corner
	}
	return first, last - 1
}

// plainSum is sumModOne with its whole part, and to fewer digits.
func plainSum(c []int64, words []uint64, width int) float64 {
	sum := 0.0
	for i, coefficient := range c {
		sum += float64(coefficient) * math.Ldexp(float64(words[i]), -width)
	}
	return sum
}

// roundedUp returns the least number of two digits that is x or more.
func roundedUp(x float64) float64 {
	if x == 0 {
		return 0
	}
	unit := math.Pow(10, math.Floor(math.Log10(x))-1)
	return max(x, math.Ceil(x/unit)*unit)
}

// finding gives the tolerance and the count only if the words were the source's
// own. Words that were spread over a power of two would give slightly other ones.
func (f planeFamily) finding(ownWords bool) Finding {
	value := "constant mod 1"
	if f.whole {
		value = "a whole number"
	}
	if f.tolerance > 0 {
		value = "nearly " + value
	}
	finding := Finding{
		Kind:         KindPlanes,
		Text:         fmt.Sprintf("%s: %s is %s", f.describe(), combination(f.c), value),
		Matters:      f.matters(),
		Coefficients: f.c,
		// Wide gaps in few dimensions come first.
		Rank: float64(len(f.c)) * math.Log(dimensionPenalty/f.gap()),
	}
	if !ownWords {
		return finding
	}

	finding.Tolerance = f.tolerance
	finding.Count = &f.near
	finding.Share = new(float64(f.near) / float64(f.tuples))
	if f.tolerance > 0 {
		finding.Text += fmt.Sprintf(", to within %.2g", f.tolerance)
	}
	if f.near < f.tuples {
		finding.Text += inSoMany(f.near, f.tuples)
	}
	return finding
}

// gap is the distance between neighbouring planes, in a cube whose side is the range
// of the bits that enter the sum.
func (f planeFamily) gap() float64 {
	squares := 0.0
	for _, coefficient := range f.c {
		squares += float64(coefficient) * float64(coefficient)
	}
	return math.Ldexp(1/math.Sqrt(squares), f.twos)
}

func (f planeFamily) matters() string {
	terms := 0
	for _, coefficient := range f.c {
		terms += int(oneIf(coefficient != 0))
	}

	gap := f.gap()
	apart := fmt.Sprintf("%ss lie %.2g of the range apart", f.noun(), gap)
	if f.twos > 0 {
		apart = fmt.Sprintf("%ss, taken in the low %d bits, lie %.2g of the range apart", f.noun(), f.lowBits, gap)
	}
	switch {
	case gap < finestFeltGap:
		return "Anyone who needs the words unpredictable. These " + apart + ", too close for most simulations to feel."
	case gap < coarseGap && terms > feltTerms:
		return fmt.Sprintf(
			"Anyone who needs the words unpredictable, and simulations that use %d of them together in fine detail: the %s.",
			len(f.c), apart)
	default:
		return fmt.Sprintf("Any simulation that uses %d or more values together: the %s.", len(f.c), apart)
	}
}

func (f planeFamily) noun() string {
	if len(f.c) == 2 {
		return "line"
	}
	return "plane"
}

// describe writes "triples lie on 15 planes".
func (f planeFamily) describe() string {
	var tuples string
	switch len(f.c) {
	case 2:
		tuples = "pairs"
	case 3:
		tuples = "triples"
	default:
		tuples = fmt.Sprintf("%d-tuples", len(f.c))
	}
	if f.near < f.tuples {
		tuples = "most " + tuples
	}

	where := "on"
	if f.tolerance > thinPlanes {
		where = "near"
	}
	return fmt.Sprintf("%s lie %s %s", tuples, where, spell.Plural(f.planes, f.noun()))
}

// normalCoefficients returns a copy of c without the zeros at its ends, negated
// if need be so that it starts with a positive number. c must not be all zeros.
func normalCoefficients(c []int64) []int64 {
	for c[0] == 0 {
		c = c[1:]
	}
	for c[len(c)-1] == 0 {
		c = c[:len(c)-1]
	}

	c = slices.Clone(c)
	if c[0] < 0 {
		for i := range c {
			c[i] = -c[i]
		}
	}
	return c
}

// combination writes (9, -6, 1) as 9x - 6y + z, and names the words of longer
// tuples x0, x1, ... The first coefficient must be positive.
func combination(c []int64) string {
	var text strings.Builder
	for i, coefficient := range c {
		switch {
		case coefficient == 0:
			continue
		case coefficient < 0:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		}
		text.WriteString(combinationTerm(magnitude(coefficient), i, len(c)))
	}
	return text.String()
}

// combinationTerm writes size times the i-th word of a t-tuple.
func combinationTerm(size int64, i, t int) string {
	const letters = "xyz"
	lettered := t <= len(letters)
	switch {
	case lettered && size == 1:
		return letters[i : i+1]
	case lettered:
		return fmt.Sprintf("%d%c", size, letters[i])
	case size == 1:
		return fmt.Sprintf("x%d", i)
	default:
		return fmt.Sprintf("%d*x%d", size, i)
	}
}
