package tests

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/battery/battery/internal/numeric/prob"
)

// carrySearch is the part of the lags test that finds multiply-with-carry, at
// any lag up to longestLag.
//
// Statistic: such a generator has x[n] + b c[n] = a x[n-r] + c[n-1], with a
// carry c, in base b = 2^w or 2^w-1. Read x[n-r], x[n-r-1], ... as the digits of
// a fraction y in base b. In a y the carries cancel, and a y mod 1 has the digits
// x[n], x[n-1], ... So x[n]/2^w lies within a small tolerance of a y mod 1. The
// complementary kind of generator has a negative a.
//
// The search fixes y at an early word, and takes each later word in turn as x[n],
// which sets r. The a that fit are the points of the lattice (a, a y mod 1) near
// (0, x[n]/2^w), and one reduced basis of that lattice serves every r. It reaches
// multipliers of about 2^min(w, 32). The first a and r that hold on 12 words in
// a row are proposed. The statistic is the number of fresh words, the last 64 of
// those kept, on which they hold.
//
// Law: the proposal is made before any fresh word is read, and it predicts x[n]
// from earlier words alone. The tolerance is 3u values to either side, where
// u = 2^max(0, w-32), so at most 6u+1 <= 7u values count as a hit. On a sound
// source a hit therefore has chance 7u/size at most, whatever came before. The
// upper tail of the binomial law with 64 trials of that chance bounds that of
// the count, and is p. With no proposal, p is 1.
//
// Origin: the generator is Marsaglia's; Couture and L'Ecuyer, "Distribution
// properties of multiply-with-carry random number generators", 1997, analyse it.
// The search is this project's own.
func carrySearch(shape Shape) Accumulator {
	if shape.Bits < fewestCarryBits {
		return nil
	}
	return &carryWindow{
		prefix: prefix{size: firstCarrySource + carryAttempts + longestLag + lagTrialWords + lagFreshWords},
		width:  shape.Bits,
		shape:  shape,
	}
}

const (
	// fewestCarryBits is the narrowest word that is searched.
	fewestCarryBits = 16
	// firstCarrySource is the first word at which y is taken. The 64 bits of y
	// come from that word and those before it.
	firstCarrySource = 64 / fewestCarryBits
	// carryAttempts gives each of the two bases two values of y, since a lattice
	// with one very short vector can hide the multiplier.
	carryAttempts = 4
	// multiplierBits is the size of multiplier that the search is made for. It is
	// half the bits of y, which leaves the other half to check a y with.
	multiplierBits = 32
	// carryTolerance is the 3 of the law. It leaves room for three small errors:
	// the digits after x[n], the digits cut from y, and the gap between the two bases.
	carryTolerance = 3
	// carryReach is how many steps along each basis vector are tried, to either
	// side of the lattice point that rounding gives. More would cost time.
	carryReach = 2
)

// A carryWindow keeps the first words of the stream. All its fractions are in
// units of 2^-64, so that uint64 arithmetic is arithmetic mod 1.
type carryWindow struct {
	prefix
	width int // bits in a word
	shape Shape
}

// A carryRelation says that x[n] is the leading digit of a y mod 1, where y starts at x[n-lag].
type carryRelation struct {
	a           int64
	lag         int
	baseLessOne bool // the base is 2^w-1, not 2^w
}

func (*carryWindow) Needs() int64 { return lagNeeds }

func (w *carryWindow) Statistics() []Statistic {
	firstFresh := len(w.words) - lagFreshWords
	for attempt := range carryAttempts {
		baseLessOne := attempt%2 == 1
		relation, found := w.propose(firstCarrySource+attempt, firstFresh-lagTrialWords, baseLessOne)
		if found {
			return []Statistic{w.judge(relation, firstFresh)}
		}
	}
	return noProposal()
}

func (w *carryWindow) judge(relation carryRelation, firstFresh int) Statistic {
	hits := 0.0
	for n := firstFresh; n < len(w.words); n++ {
		if w.holds(relation, n) {
			hits++
		}
	}

	hitValues := math.Ldexp(2*carryTolerance+1, max(0, w.width-multiplierBits))
	chance := hitValues / w.shape.values()
	statistic := Statistic{Value: hits, LogP: prob.Binomial(hits, lagFreshWords, chance).Upper}

	// At lag 1 the generator is as good as an LCG, which the planes test describes better.
	if hits == lagFreshWords && relation.lag > 1 {
		statistic.Findings = []Finding{w.finding(relation)}
	}
	return statistic
}

// digit returns x[n]/2^w.
func (w *carryWindow) digit(n int) uint64 { return w.words[n] << (64 - w.width) }

// fraction returns the y whose digits are x[n], x[n-1], ...
func (w *carryWindow) fraction(n int, baseLessOne bool) uint64 {
	var y uint64
	for shift := 0; shift < 64; shift += w.width {
		y |= w.digit(n) >> shift
		n--
	}
	if baseLessOne {
		y += y >> w.width // 1/(2^w-1) is 2^-w (1 + 2^-w), to first order
	}
	return y
}

// tolerance is in steps of a word's last bit, or of 2^-32 if that is more: y is
// cut off at 2^-64, and the multiplier magnifies that error.
func (w *carryWindow) tolerance() uint64 {
	return carryTolerance << max(64-w.width, multiplierBits)
}

// isNearProduct reports whether x lies within tolerance of a y, mod 1.
func isNearProduct(x uint64, a int64, y, tolerance uint64) bool {
	return x+tolerance-uint64(a)*y <= 2*tolerance
}

func (w *carryWindow) holds(relation carryRelation, n int) bool {
	y := w.fraction(n-relation.lag, relation.baseLessOne)
	return isNearProduct(w.digit(n), relation.a, y, w.tolerance())
}

// passesTrial reports whether the relation holds on the trial words, from word n on.
func (w *carryWindow) passesTrial(relation carryRelation, n int) bool {
	for i := range lagTrialWords {
		if !w.holds(relation, n+i) {
			return false
		}
	}
	return magnitude(relation.a) > 1 // a mere copy is left to the period test
}

// propose takes y at the word source, and tries each later word up to last as x[n].
func (w *carryWindow) propose(source, last int, baseLessOne bool) (carryRelation, bool) {
	y := w.fraction(source, baseLessOne)
	if y < 2 {
		return carryRelation{}, false // 1/y would not fit an int64
	}
	nextY := w.fraction(source+1, baseLessOne)
	tolerance := w.tolerance()
	largestMultiplier := math.Ldexp(1, min(w.width, multiplierBits))
	basis := reduceCarryLattice(y, float64(tolerance)/largestMultiplier)

	for n := source + 1; n <= last; n++ {
		centre := basis.nearest(w.digit(n))
		nextDigit := w.digit(n + 1)
		for i := int64(-carryReach); i <= carryReach; i++ {
			for j := int64(-carryReach); j <= carryReach; j++ {
				a := centre + i*basis.a0 + j*basis.a1
				if !isNearProduct(nextDigit, a, nextY, tolerance) {
					continue // a quick look at one trial word rules out nearly all
				}
				relation := carryRelation{a: a, lag: n - source, baseLessOne: baseLessOne}
				if w.passesTrial(relation, n) {
					return relation, true
				}
			}
		}
	}
	return carryRelation{}, false
}

// A carryBasis is two points that span the lattice of all (a, e) with e = a y mod 2^64.
type carryBasis struct {
	a0, a1      int64 // the points' first coordinates
	determinant float64
}

// reduceCarryLattice runs Euclid's algorithm on e, which shrinks as a grows. It
// stops once e/|a| is down to aspect, the shape of the box to be searched.
func reduceCarryLattice(y uint64, aspect float64) carryBasis {
	a0, e0 := int64(1), y
	// The first step divides 2^64, which no uint64 holds, by y.
	a1 := -int64(math.MaxUint64 / y)
	e1 := math.MaxUint64%y + 1
	for float64(e1) > aspect*math.Abs(float64(a1)) {
		quotient := int64(e0 / e1)
		a0, a1 = a1, a0-quotient*a1
		e0, e1 = e1, e0%e1
	}
	// a0 and a1 have opposite signs, so a0 e1 - a1 e0 has the sign of -a1.
	return carryBasis{a0: a0, a1: a1, determinant: math.Copysign(0x1p64, -float64(a1))}
}

// nearest returns the a of a lattice point near (0, e). It writes (0, e) in the
// basis by Cramer's rule, and rounds the two weights.
func (b carryBasis) nearest(e uint64) int64 {
	scaled := float64(int64(e)) / b.determinant
	weight0 := int64(math.Floor(0.5 - scaled*float64(b.a1)))
	weight1 := int64(math.Floor(0.5 + scaled*float64(b.a0)))
	return weight0*b.a0 + weight1*b.a1
}

func (w *carryWindow) finding(relation carryRelation) Finding {
	largest := uint64(math.MaxUint64) >> (64 - w.width)
	if relation.baseLessOne {
		largest--
	}
	base := new(big.Int).SetUint64(largest)
	base.Add(base, big.NewInt(1))

	text := fmt.Sprintf("each word is %d times the word at lag %d, plus the carry from the word before that, mod %s",
		relation.a, relation.lag, rangeSize(largest))
	if miss := w.largestMiss(relation, base); miss.Sign() > 0 {
		text += fmt.Sprintf(", give or take %v", miss)
	}
	matters := "Anyone who needs the words unpredictable."
	if float64(magnitude(relation.a)) <= 1/finestFeltGap {
		matters = "Anyone who needs the words unpredictable, and with so small a multiplier any simulation in which draws that far apart meet."
	}
	return Finding{
		Kind:      KindLags,
		Text:      text + lessLeast(w.shape),
		Matters:   matters,
		From:      int64(len(w.words) - lagFreshWords - relation.lag),
		To:        int64(len(w.words)),
		A:         strconv.FormatInt(relation.a, 10),
		M:         base.String(),
		Lags:      []int{relation.lag},
		Operation: "carry",
		Rank:      carryRank,
	}
}

// largestMiss returns how far a fresh word is at most, mod base, from
// a x[n-lag] + floor(a x[n-lag-1] / base).
func (w *carryWindow) largestMiss(relation carryRelation, base *big.Int) *big.Int {
	word := func(n int) *big.Int { return new(big.Int).SetUint64(w.words[n]) }
	a := big.NewInt(relation.a)

	largest := new(big.Int)
	for n := len(w.words) - lagFreshWords; n < len(w.words); n++ {
		carry := new(big.Int).Mul(a, word(n-relation.lag-1))
		carry.Div(carry, base)

		miss := new(big.Int).Mul(a, word(n-relation.lag))
		miss.Add(miss, carry)
		miss.Sub(miss, word(n))
		miss.Mod(miss, base)
		if otherWay := new(big.Int).Sub(base, miss); otherWay.Cmp(miss) < 0 {
			miss = otherWay
		}
		if miss.Cmp(largest) > 0 {
			largest = miss
		}
	}
	return largest
}
