package planted

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/tests"
)

// This file plants a share of ones that moves. The best test weighs each bit by the lean
// at its place, so z² is 4 times the sum of the squared leans.

// sway makes the chance of a 1 at each place 1/2 + peak·shape(place), for a shape from -1 to 1.
// It draws a share 2|peak| of the bits afresh.
func (r row) sway(d dice, words []uint64, peak float64, shape func(place int) float64) {
	for place := range d.scatter(0, len(words)*r.width, 2*math.Abs(peak)) {
		isWithPeak := d.Float64() < (1+shape(place))/2
		r.put(words, place, isWithPeak == (peak > 0))
	}
}

// driftAcross starts as far on one side of a half as it ends on the other.
func driftAcross(l layout) (fault, bool) { return l.drift(-1) }

// driftAway starts at a half.
func driftAway(l layout) (fault, bool) { return l.drift(0) }

// drift has a shape that runs straight from start to 1. Its mean square is 1/3, from -1 as from 0.
// Right is `drift` in all bits, in the right direction, over all the words.
func (l layout) drift(start float64) (fault, bool) {
	bits := float64(l.bits())
	peak := l.sign() * leanFor(l.z, bits/3)
	shape := func(place int) float64 { return start + (1-start)*float64(place)/bits }
	return fault{
		z:     l.z,
		truth: fmt.Sprintf("the share of ones runs from %.3f%% to %.3f%%", 50+100*start*peak, 50+100*peak),
		plant: func(d dice, words []uint64) { row{clue.LowFirst, l.width()}.sway(d, words, peak, shape) },
		judge: func(f tests.Finding) error { return l.judgeDrift(f, peak) },
	}, math.Abs(peak) <= mostLean
}

func (l layout) judgeDrift(f tests.Finding, rise float64) error {
	if f.Kind != tests.KindDrift {
		return wrongKind(f)
	}
	if len(f.Shares) != 2 || (f.Shares[1]-f.Shares[0])*rise <= 0 {
		return fmt.Errorf("shares %.4f", f.Shares)
	}
	return cmp.Or(l.judgeAllBits(f), judgePlace(f, wordSpan(0, l.words), l.z))
}

// step changes the share of ones once, in the middle eight tenths. The weaker part is fair
// one time in three, and else leans the other way, or less than half as far the same way.
func step(l layout) (fault, bool) {
	at := int(float64(l.words) * l.uniform(0.1, 0.9))
	parts := [2]bias{{first: 0, end: at}, {first: at, end: l.words}}
	strong := l.IntN(2)
	weak := 1 - strong
	ratio := 0.0
	if l.IntN(3) > 0 {
		ratio = l.uniform(-1, 0.5)
	}
	weighed := parts[strong].words().size() + ratio*ratio*parts[weak].words().size()
	parts[strong].lean = l.sign() * leanFor(l.z, weighed*float64(l.width()))
	parts[weak].lean = ratio * parts[strong].lean

	return fault{
		z:     l.z,
		truth: fmt.Sprintf("%v, then %v", parts[0], parts[1]),
		plant: func(d dice, words []uint64) {
			parts[0].plant(d, words, l.width())
			parts[1].plant(d, words, l.width())
		},
		judge: func(f tests.Finding) error { return l.judgeStep(f, parts[0], parts[1]) },
	}, parts[strong].possible()
}

// judgeStep takes `drift` in the right direction and at the right word, `ones` on a part
// that is biased, or `start` on the first part if the second is fair.
func (l layout) judgeStep(f tests.Finding, before, after bias) error {
	rise := after.lean - before.lean
	// How well the edge of a part can be placed depends on the height of the step.
	edgeZ := func(b bias) float64 { return 2 * math.Abs(rise) * math.Sqrt(b.words().size()*float64(l.width())) }
	switch {
	case f.Kind == tests.KindDrift:
		shorter := min(before.words().size(), after.words().size())
		leeway := slack(min(edgeZ(before), edgeZ(after))) * shorter
		return cmp.Or(l.judgeDrift(f, rise), judgeEdge(f, before.end, leeway))
	case f.Kind == tests.KindStart && after.lean == 0:
		return judgePlace(f, before.words(), edgeZ(before))
	case l.judgeOnes(f, before, edgeZ(before)) == nil:
		return nil
	default:
		return l.judgeOnes(f, after, edgeZ(after))
	}
}

// judgeEdge reads the end of the first part from the text, since no field has it. A drift that names none passes.
func judgeEdge(f tests.Finding, planted int, leeway float64) error {
	match := regexp.MustCompile(`% in words [\d,]+ to ([\d,]+)`).FindStringSubmatch(f.Text)
	if match == nil {
		return nil
	}
	named, err := strconv.Atoi(strings.ReplaceAll(match[1], ",", ""))
	if err == nil && math.Abs(float64(named-planted)) > leeway+1 {
		return fmt.Errorf("a step after word %d", named)
	}
	return err
}
