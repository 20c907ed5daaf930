package recount

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// This file recounts the findings that a word follows from earlier ones.

func bigNumber(text string) *big.Int {
	if n, isNumber := new(big.Int).SetString(text, 10); isNumber {
		return n
	}
	return new(big.Int)
}

func bigWord(word uint64) *big.Int { return new(big.Int).SetUint64(word) }

func exactly(n *big.Int) quantity { return new(big.Rat).SetInt(n) }

// apart returns the distance between a and b on a circle of m points.
func apart(a, b, m *big.Int) *big.Int {
	forth := new(big.Int).Sub(a, b)
	back := new(big.Int).Neg(forth)
	return slices.MinFunc([]*big.Int{forth.Mod(forth, m), back.Mod(back, m)}, (*big.Int).Cmp)
}

// offset returns what a formula prints of the least value of the range.
func (e excerpt) offset() []quantity {
	if e.values.Min == 0 {
		return nil
	}
	return []quantity{whole(e.values.Min)}
}

func (e excerpt) checkCongruence() error {
	a, c := bigNumber(e.A), bigNumber(e.C)
	m := bigNumber(e.M)
	if m.Sign() == 0 {
		return errors.New("it has no modulus")
	}
	for n := 1; n < len(e.words); n++ {
		next := new(big.Int).Mul(a, bigWord(e.values.Min+e.words[n-1]))
		next.Add(next, c)
		next.Mod(next, m)
		if next.Cmp(bigWord(e.values.Min+e.words[n])) != 0 {
			return fmt.Errorf("its word %d does not follow from the one before", n+1)
		}
	}
	return prints(e.Text, exactly(a), exactly(c), exactly(m))
}

func (e excerpt) checkLags() error {
	wanted := 2
	if e.Operation == "repeat" || e.Operation == "carry" {
		wanted = 1
	}
	if len(e.Lags) != wanted || slices.Min(e.Lags) < 1 || slices.Max(e.Lags) >= len(e.words) {
		return fmt.Errorf("its words have no lags %v", e.Lags)
	}

	switch e.Operation {
	case "repeat":
		return e.checkEcho()
	case "carry":
		return e.checkCarry()
	case "blurred":
		return e.checkBlurred()
	default:
		return e.checkTwoLags()
	}
}

// lagHits counts the x[n] that are within tolerance of x[n-r] op x[n-s], mod m.
func (e excerpt) lagHits(x []uint64, m *big.Int, tolerance int64) (hits, cases int) {
	for n := slices.Max(e.Lags); n < len(x); n++ {
		left, right := bigWord(x[n-e.Lags[0]]), bigWord(x[n-e.Lags[1]])
		switch e.Operation {
		case "+":
			left.Add(left, right)
		case "-":
			left.Sub(left, right)
		case "*":
			left.Mul(left, right)
		case "xor":
			left.Xor(left, right)
		}
		cases++
		if apart(left, bigWord(x[n]), m).Cmp(big.NewInt(tolerance)) <= 0 {
			hits++
		}
	}
	return hits, cases
}

func (e excerpt) checkTwoLags() error {
	r, s := e.Lags[0], e.Lags[1]
	formula := fmt.Sprintf("x[n] = x[n-%d] %s x[n-%d]", r, e.Operation, s)
	err := cmp.Or(holds(e.says(formula), "it should say %s", formula), prints(e.Matters, whole(max(r, s))))
	printed := []quantity{whole(r), whole(s), whole(r), whole(s)}

	x, m := e.words, e.size()
	topBits := int(max(e.after("in the top"), e.after("scaled to")))
	if topBits >= e.values.Width() {
		return errors.New("its words have no more bits than that")
	}
	if topBits > 0 {
		x = e.angles()
		for i := range x {
			x[i] >>= 64 - topBits
		}
		m = bigWord(1 << topBits)
	}
	if e.says("nearly and for most words") {
		const nearly = 3 // one for the carry, and two for the spreading
		hits, cases := e.lagHits(x, m, nearly)
		printed = append(printed, whole(topBits))
		return cmp.Or(err, holds(2*hits > cases, "it holds for %d of %d", hits, cases), prints(e.Text, printed...))
	}

	tolerance := int64(0)
	if e.says("give or take") {
		tolerance = 1
		printed = append(printed, whole(1))
	}
	if topBits > 0 {
		printed = append(printed, whole(topBits))
	}
	printed = append(printed, exactly(m))
	printed = append(printed, e.offset()...)
	hits, cases := e.lagHits(x, m, tolerance)
	if hits < cases {
		printed = append(printed, whole(hits), whole(cases))
		err = cmp.Or(err, fieldAgrees("share", e.Share, float64(hits)/float64(cases)))
	}
	return cmp.Or(err, e.countIs(hits), prints(e.Text, printed...))
}

func (e excerpt) checkCarry() error {
	lag := e.Lags[0]
	a, base := bigNumber(e.A), bigNumber(e.M)
	if base.Sign() == 0 {
		return errors.New("it has no modulus")
	}

	largestMiss := new(big.Int)
	for n := lag + 1; n < len(e.words); n++ {
		// The two words are the digits of one number, and x[n] is the middle digit of its multiple.
		digits := new(big.Int).Mul(bigWord(e.words[n-lag]), base)
		digits.Add(digits, bigWord(e.words[n-lag-1]))
		digits.Mul(digits, a)
		digits.Div(digits, base)
		if miss := apart(digits, bigWord(e.words[n]), base); miss.Cmp(largestMiss) > 0 {
			largestMiss = miss
		}
	}

	printed := []quantity{exactly(a), whole(lag), exactly(base)}
	if largestMiss.Sign() > 0 {
		printed = append(printed, exactly(largestMiss))
	}
	return prints(e.Text, append(printed, e.offset()...)...)
}

// blurredSums returns the angles x[n] ± x[n-r] ± x[n-s], with the signs of the text.
func (e excerpt) blurredSums(step int) []uint64 {
	x := e.angles()
	if step > 0 {
		for n := range len(x) - step {
			x[n] = x[n+step] - x[n]
		}
		x = x[:len(x)-step]
	}

	sums := slices.Clone(x[slices.Max(e.Lags):])
	for _, lag := range e.Lags {
		earlier := x[slices.Max(e.Lags)-lag:]
		isAdded := e.says(fmt.Sprintf("+ x[n-%d]", lag))
		for n := range sums {
			if isAdded {
				sums[n] += earlier[n]
			} else {
				sums[n] -= earlier[n]
			}
		}
	}
	return sums
}

func (e excerpt) checkBlurred() error {
	r, s := e.Lags[0], e.Lags[1]
	step := int(e.after("a word less the one"))
	if step+max(r, s) >= len(e.words) {
		return errors.New("its words are too few for that difference")
	}
	sums := e.blurredSums(step)
	counts := arcCounts(sums, 1<<63-1)
	cases := float64(len(sums))

	printed := []quantity{whole(r), whole(s), whole(r), whole(s)}
	inMatters := []quantity{whole(s + step)}
	var err error
	if e.says("too often") {
		err = holds(isClearlyAboveHalf(slices.Max(counts), len(sums)), "no half is too full")
	} else {
		share := *cmp.Or(e.Share, new(0.0))
		hits := math.Round(share * cases)
		err = cmp.Or(
			holds(slices.Contains(counts, int(hits)) && 2*hits > cases, "no half holds %v of %v", hits, cases),
			fieldAgrees("share", e.Share, hits/cases),
		)
		printed = append(printed, percent(share))
		inMatters = append(inMatters, biasShowsIn(share)...)
	}
	if step > 0 {
		printed = append(printed, whole(step))
	}
	return cmp.Or(err, prints(e.Text, printed...), prints(e.Matters, inMatters...))
}

// isClearlyAboveHalf asks for three standard deviations of fair coins.
func isClearlyAboveHalf(hits, cases int) bool {
	return float64(2*hits-cases) > 3*math.Sqrt(float64(cases))
}

// arcCounts returns every number of the angles that an arc of this length, with both its ends, can hold.
func arcCounts(angles []uint64, length uint64) []int {
	sorted := slices.Sorted(slices.Values(angles))
	below := func(angle uint64) int {
		n, _ := slices.BinarySearch(sorted, angle)
		return n
	}

	// The count changes only where an end of the arc passes an angle.
	var counts []int
	for _, angle := range sorted {
		for _, start := range []uint64{angle + 1, angle - length} {
			end := start + length + 1
			count := below(end) - below(start)
			if end <= start {
				count += len(sorted)
			}
			counts = append(counts, count)
		}
	}
	return counts
}
