package tests

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/battery/battery/internal/numeric/prob"
)

// The test has four searches. This file has the one for an exact relation with
// two lags; blurred.go, carries.go and echoes.go have the others.
//
// Statistic: a lagged generator obeys x[n] = x[n-r] op x[n-s] modulo the size
// of its range, where op is +, -, xor or a product. It may be off by 1: that is
// a carry, or what is left of one when only the top bits are output. The last
// 64 of the words kept are fresh, and the 12 before them are for trials. Given
// the first trial word and a lag r, each op fixes the value that x[n-s] must
// have, and that value is looked up among the words nearer than r. The first
// relation that holds on all 12 trial words is proposed. The statistic is the
// number of fresh words on which it holds.
//
// Law: the relation is chosen before any fresh word is read, and it predicts
// x[n] from earlier words alone. On a sound source x[n] is uniform whatever came
// before, and 3 of its values are within 1 of the prediction. So the count is
// exactly binomial, with 64 trials of chance 3/size, and p is its upper tail.
// With no proposal, p is 1.
//
// Origin: the generators are Mitchell and Moore's, 1958 (see Knuth, TAOCP
// vol. 2, 3.2.2), and Marsaglia and Zaman's, "A new class of random number
// generators", 1991. The search is this project's own.
func lags() Test {
	return Test{
		Name:     "lags",
		Class:    Structure,
		Summary:  "a word is no sum, difference, xor, product or copy of earlier ones",
		Measures: "Searches up to lag 32,768 for two earlier words that make the next, for one whose multiple it is, and for one that it often repeats. Up to lag 128, or 1,300 at standard and 5,000 at deep, it also finds two that make the next only roughly. Each find is checked on fresh words.",
		Meaning:  "A draw can be foretold better than by chance from a few at fixed distances before it. That affects simulations in which such draws meet, as in lattice models and long walks.",
	}
}

const (
	// longestLag is the largest power of two that fits the uint16 of a lagIndex.
	longestLag = 1 << 15
	// lagTrialWords is enough that a chance relation is hardly ever proposed in
	// place of a true one: even with 64 values, one passes with chance (3/64)^11.
	lagTrialWords = 12
	// lagFreshWords gives a true relation a p of (3/64)^64, about 1e-85, or less.
	lagFreshWords = 64
	// lagNeeds leaves a search as many words as it is judged on.
	lagNeeds = 2 * lagFreshWords
	// fewestLagValues is the smallest range that is searched. In a smaller one,
	// being within 1 of a prediction says little.
	fewestLagValues = 64
	// mostLagTrials bounds the time of the search where values repeat a lot.
	mostLagTrials = 1 << 21
	// namedLagShare is the share of fresh words that a relation must hold on to
	// be named. It is below 1 for generators that break their rule now and then.
	namedLagShare = 0.9
)

// The ranks of the four searches' findings. The most exact account comes first.
const (
	exactLagRank = iota
	echoRank
	carryRank
	blurredLagRank
)

// lagSearch searches the source's own values if precision is 0. Otherwise it
// searches that many leading bits of each word, where the relation also holds
// if the generator's modulus is a little below the size of the range.
type lagSearch struct{ precision int }

func (l lagSearch) new(shape Shape) Accumulator {
	w := &lagWindow{
		prefix:  prefix{size: longestLag + lagTrialWords + lagFreshWords},
		shape:   shape,
		largest: shape.Max - shape.Min,
	}
	if l.precision > 0 {
		if shape.Bits <= l.precision {
			return nil // the search of whole values has these bits already
		}
		w.drop = shape.Bits - l.precision
		w.largest = 1<<l.precision - 1
	}
	if w.largest < fewestLagValues-1 {
		return nil
	}
	return w
}

// A lagWindow keeps the first words of the stream, less their low bits.
type lagWindow struct {
	prefix
	shape   Shape
	largest uint64 // the largest value; arithmetic is modulo largest+1
	drop    int    // low bits dropped from each word
}

// A lagOperation joins two earlier words.
type lagOperation uint8

const (
	lagPlus lagOperation = iota
	lagMinus
	lagXor
	lagTimes
)

func (op lagOperation) String() string {
	return [...]string{lagPlus: "+", lagMinus: "-", lagXor: "xor", lagTimes: "*"}[op]
}

// A lagRelation says that x[n] is within 1 of x[n-r] op x[n-s].
type lagRelation struct {
	op   lagOperation
	r, s int
}

func (*lagWindow) Needs() int64 { return lagNeeds }

func (w *lagWindow) Feed(block Block) {
	kept := len(w.words)
	w.prefix.Feed(block)
	for i := kept; i < len(w.words); i++ {
		w.words[i] >>= w.drop
	}
}

func (w *lagWindow) Statistics() []Statistic {
	firstFresh := len(w.words) - lagFreshWords
	relation, found := w.propose(firstFresh - lagTrialWords)
	if !found {
		return noProposal()
	}

	count, _ := w.hits(relation, firstFresh)
	hits := float64(count)
	chance := 3 / (float64(w.largest) + 1)
	statistic := Statistic{Value: hits, LogP: prob.Binomial(hits, lagFreshWords, chance).Upper}
	if hits >= math.Floor(namedLagShare*lagFreshWords) {
		statistic.Findings = []Finding{w.finding(relation)}
	}
	return []Statistic{statistic}
}

// hits counts the words from first on for which the relation holds, and says whether it is exact in all those.
func (w *lagWindow) hits(relation lagRelation, first int) (hits int64, exact bool) {
	exact = true
	for n := first; n < len(w.words); n++ {
		if w.holds(relation, n) {
			hits++
			exact = exact && w.miss(relation, n) == 0
		}
	}
	return hits, exact
}

// minus returns a - b modulo the size of the range, without a branch.
func (w *lagWindow) minus(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	size := w.largest + 1
	return difference + size&-borrow // adds size if a < b
}

// plus returns a + b modulo the size of the range. It subtracts -b, since the
// plain sum may overflow.
func (w *lagWindow) plus(a, b uint64) uint64 { return w.minus(a, w.minus(0, b)) }

// miss returns x[n] less what the relation predicts.
func (w *lagWindow) miss(relation lagRelation, n int) uint64 {
	a, b := w.words[n-relation.r], w.words[n-relation.s]
	var predicted uint64
	switch relation.op {
	case lagPlus:
		predicted = w.plus(a, b)
	case lagMinus:
		predicted = w.minus(a, b)
	case lagXor:
		predicted = a ^ b
	case lagTimes:
		predicted = (a * b) & w.largest
	}
	return w.minus(w.words[n], predicted)
}

// holds reports whether the relation misses x[n] by -1, 0 or 1.
func (w *lagWindow) holds(relation lagRelation, n int) bool {
	return w.plus(w.miss(relation, n), 1) <= 2
}

// passesTrial reports whether a relation that was fitted to word n holds on the
// other trial words, which follow it.
func (w *lagWindow) passesTrial(relation lagRelation, n int) bool {
	for i := 1; i < lagTrialWords; i++ {
		if !w.holds(relation, n+i) {
			return false
		}
	}
	return true
}

// propose searches behind word n, the shortest lags first.
func (w *lagWindow) propose(n int) (lagRelation, bool) {
	nearer := newLagIndex(n)
	var partners []lagPartner
	trials := 0
	for far := 1; far <= n; far++ {
		partners = w.appendPartners(partners[:0], w.words[n], w.words[n-far])
		for _, partner := range partners {
			for near := nearer.first(partner.value); near != 0; near = nearer.next(near) {
				if trials == mostLagTrials {
					return lagRelation{}, false
				}
				trials++
				if w.words[n-near] != partner.value {
					continue // another value with the same hash
				}
				relation := partner.relation(far, near)
				if w.passesTrial(relation, n) {
					return relation, true
				}
			}
		}
		nearer.add(w.words[n-far], far)
	}
	return lagRelation{}, false
}

// A lagPartner is the value that a nearer word must have to make x[n] together
// with a farther one.
type lagPartner struct {
	value     uint64
	op        lagOperation
	nearFirst bool // the nearer word stands on the left of op
}

func (p lagPartner) relation(far, near int) lagRelation {
	if p.nearFirst {
		return lagRelation{op: p.op, r: near, s: far}
	}
	return lagRelation{op: p.op, r: far, s: near}
}

// appendPartners appends every way to make x from the word far and one other.
func (w *lagWindow) appendPartners(partners []lagPartner, x, far uint64) []lagPartner {
	for _, target := range [3]uint64{x, w.minus(x, 1), w.plus(x, 1)} {
		partners = append(partners,
			lagPartner{op: lagPlus, value: w.minus(target, far)},
			lagPartner{op: lagMinus, value: w.minus(far, target)},
			lagPartner{op: lagMinus, value: w.plus(target, far), nearFirst: true},
		)
	}

	sizeIsPowerOfTwo := w.largest&(w.largest+1) == 0
	if !sizeIsPowerOfTwo {
		return partners
	}
	partners = append(partners, lagPartner{op: lagXor, value: x ^ far})
	if x%2 == 1 && far%2 == 1 { // a generator of products gives only odd words
		quotient := (x * oddInverse(far)) & w.largest
		partners = append(partners, lagPartner{op: lagTimes, value: quotient})
	}
	return partners
}

// oddInverse returns 1/a modulo 2^64, by Newton's method. An odd a is its own
// inverse in the lowest 3 bits, and each step doubles the number of right bits.
func oddInverse(a uint64) uint64 {
	const steps = 5 // 3 * 2^5 >= 64
	inverse := a
	for range steps {
		inverse *= 2 - a*inverse
	}
	return inverse
}

// finding describes a relation that holds on most fresh words.
func (w *lagWindow) finding(relation lagRelation) Finding {
	r, s := relation.r, relation.s
	span := max(r, s)
	before := w.shape.wordStart(len(w.words) - lagFreshWords - span)
	cases := int64(len(w.words) - before - span)
	hits, exact := w.hits(relation, before+span)
	formula := fmt.Sprintf("x[n] = x[n-%d] %s x[n-%d]", r, relation.op, s)
	finding := Finding{
		Kind: KindLags,
		Text: fmt.Sprintf("words at lags %d and %d make the next: %s", r, s, formula),
		Matters: fmt.Sprintf(
			"Any simulation in which draws %d apart meet, such as a lattice model or a long walk, and anyone who needs them unpredictable.",
			span),
		From:      int64(before) + 1,
		To:        int64(len(w.words)),
		Lags:      []int{r, s},
		Operation: relation.op.String(),
		Rank:      exactLagRank + float64(w.drop)/64, // whole words come before their top bits
	}

	topBits := bits.Len64(w.largest)
	if w.drop > 0 && !w.shape.wholeBits() {
		// Spreading may have moved each of the three words by 1, so there is no exact count.
		finding.Text += fmt.Sprintf(", nearly and for most words, once they are scaled to %d bits", topBits)
		return finding
	}

	if !exact {
		finding.Text += ", give or take 1"
	}
	if w.drop > 0 {
		finding.Text += fmt.Sprintf(" in the top %d bits", topBits)
	}
	finding.Text += ", mod " + rangeSize(w.largest) + lessLeast(w.shape)
	finding.Count = &hits
	if hits < cases {
		finding.Text += inSoMany(hits, cases)
		finding.Share = new(float64(hits) / float64(cases))
	}
	return finding
}

// A lagIndex finds lags by the value of their word. It is a hash table whose
// chains are linked by lag; a lag of 0 ends a chain.
type lagIndex struct {
	shift   int      // turns a 64-bit hash into a slot
	latest  []uint16 // for each slot, the lag that was added last
	earlier []uint16 // for each lag, the one added to its slot before it
}

// newLagIndex has room for the lags from 1 to longest.
func newLagIndex(longest int) *lagIndex {
	const spareBits = 2 // four slots or more to a lag, so that most lookups meet an empty one
	slotBits := bits.Len(uint(longest)) + spareBits
	return &lagIndex{
		shift:   64 - slotBits,
		latest:  make([]uint16, 1<<slotBits),
		earlier: make([]uint16, longest+1),
	}
}

func (x *lagIndex) slot(value uint64) uint64 { return (value * fibonacciHash) >> x.shift }

func (x *lagIndex) add(value uint64, lag int) {
	slot := x.slot(value)
	x.earlier[lag] = x.latest[slot]
	x.latest[slot] = uint16(lag)
}

// first and next walk the lags whose words have the same hash as value.
func (x *lagIndex) first(value uint64) int { return int(x.latest[x.slot(value)]) }
func (x *lagIndex) next(lag int) int       { return int(x.earlier[lag]) }
