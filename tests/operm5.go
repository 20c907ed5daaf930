package tests

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/battery/battery/internal/numeric/cells"
	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: each of n overlapping windows of five words is in one of 120
// orders. Let d be the counts of the orders less their mean, n/120. Let C be the
// covariance of one window's 120 indicators with the sum of those of all
// windows, and C+ its pseudo-inverse. Reported is Q = d' C+ d / n.
//
// Law: d/sqrt n is nearly normal with covariance C, so Q is chi-square with as
// many degrees of freedom as C has rank: 5! - 4! = 96. The first Diehard had 99
// and a wrong C. Here C is derived by counting, in orderCovariance.
//
// Holds: from 2^15 words. The counts are sums of bounded terms, independent
// beyond a distance of 4, so the error is of order 1/n. In simulation at n = 256
// it inflates Q's deviations by 15/n at p = 1e-4. They are shrunk by 300/n, for
// a margin further out.
//
// Origin: Marsaglia, "A current view of random number generators", 1985.
func overlappingPermutations() Test {
	return Test{
		Name:     "overlapping-permutations",
		Class:    Statistical,
		Summary:  "five consecutive words come in all 120 orders alike",
		Measures: "Counts the order of every five consecutive words, and judges the counts by a quadratic form with the true covariance of overlapping windows.",
		Meaning:  "The orderings of neighbouring values are counted too unevenly, or too evenly. That affects shuffles, rankings and anything decided by comparing draws.",
	}
}

const (
	orderLength = 5
	orders      = 120 // 5!
	orderRank   = 96  // 5! - 4!
	// A window is known by the ten comparisons among its words, a bit for each.
	comparisonKeys = 1 << 10

	// Q's deviations from its mean are divided by 1 + orderShrink/n.
	orderShrink = 300
	// Above smoothOrderWindows that is less than 0.3%, and p passes for uniform.
	smoothOrderWindows = 1e5
)

func windowOrders(Shape) Accumulator { return &orderCounts{} }

type orderCounts struct {
	recent []uint32               // the last four words, which begin the next windows
	counts [comparisonKeys]uint64 // of windows, by their comparisons
}

// Needs keeps the shrinking of Q below 1%.
func (*orderCounts) Needs() int64 { return 1 << 15 }

func (o *orderCounts) Feed(block Block) {
	const pieceWords = 1024 // so that the kernel's results stay in the fastest cache
	var comparisons [pieceWords]uint32
	for piece := range slices.Chunk(block.Uniform, pieceWords) {
		o.recent = append(o.recent, piece...)
		windows := len(o.recent) - (orderLength - 1)
		if windows <= 0 {
			continue
		}

		kernel.Orders(comparisons[:windows], o.recent)
		for _, key := range comparisons[:windows] {
			o.counts[key%comparisonKeys]++ // the remainder only spares a bounds check
		}
		o.recent = append(o.recent[:0], o.recent[windows:]...)
	}
}

func (o *orderCounts) Statistics() []Statistic {
	n := cells.Total(o.counts[:])
	deviations := mat.NewVecDense(orders, nil)
	for i, order := range allOrders() {
		count := float64(o.counts[comparisonsOf(order)])
		deviations.SetVec(i, count-n/orders)
	}

	q := mat.Inner(deviations, orderPseudoInverse(), deviations) / n
	shrunk := orderRank + (q-orderRank)/(1+orderShrink/n)
	return []Statistic{{
		Value:      q,
		LogP:       prob.ChiSquare(shrunk, orderRank).TwoSided(),
		Continuous: n > smoothOrderWindows,
		TooEven:    q < orderRank,
	}}
}

// allOrders lists the orders, each as the ranks of a window's words, from 0.
func allOrders() [][]int { return combin.Permutations(orderLength, orderLength) }

// comparisonsOf returns the key that kernel.Orders gives a window in this order.
func comparisonsOf(order []int) uint32 {
	var comparisons uint32
	for i, rank := range order {
		for _, earlier := range order[:i] {
			comparisons = comparisons<<1 | oneIf(rank < earlier)
		}
	}
	return comparisons
}

// orderPseudoInverse returns C+, a constant that takes some milliseconds to derive.
var orderPseudoInverse = sync.OnceValue(func() *mat.SymDense {
	const rounding = 1e-9 // an eigenvalue below this is a 0
	var eigen mat.EigenSym
	eigen.Factorize(orderCovariance(), true)
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)

	inverse := mat.NewSymDense(orders, nil)
	for i, value := range eigen.Values(nil) {
		if value > rounding {
			inverse.SymRankOne(inverse, 1/value, vectors.ColView(i))
		}
	}
	return inverse
})

// orderCovariance returns C. A window shares words with nine windows, itself
// included. Each of them adds the chance of both orders together, less the
// product of their chances.
func orderCovariance() *mat.SymDense {
	const (
		sharingWindows = 2*orderLength - 1
		ifIndependent  = float64(sharingWindows) / (orders * orders)
	)
	all := allOrders()
	covariance := mat.NewSymDense(orders, nil)
	for i, one := range all {
		for j, other := range all[:i+1] {
			inSameWindow := float64(oneIf(i == j)) / orders
			sum := inSameWindow - ifIndependent
			for lag := 1; lag < orderLength; lag++ {
				sum += bothOrders(one, other, lag) + bothOrders(other, one, lag)
			}
			covariance.SetSym(i, j, sum)
		}
	}
	return covariance
}

// bothOrders returns the chance that a window has the early order, and the
// window lag words on has the late one. It counts the orders of all their 5+lag
// words that give both.
//
// The shared words must have the same order in both windows. They then split the
// range into stretches. Where a words of only one window and b of only the other
// lie in the same stretch, these can interleave in a+b choose a ways.
func bothOrders(early, late []int, lag int) float64 {
	// lateRankOf maps a shared word's rank in the early window to that in the
	// late one. An imagined shared word above all others closes the last stretch.
	const notShared = -1
	var lateRankOf [orderLength + 1]int
	for rank := range lateRankOf {
		lateRankOf[rank] = notShared
	}
	for i, rank := range early[lag:] {
		lateRankOf[rank] = late[i]
	}
	lateRankOf[orderLength] = orderLength

	ways := 1
	earlyBelow, lateBelow := -1, -1 // the ranks of the shared word below the stretch
	for earlyRank, lateRank := range lateRankOf {
		if lateRank == notShared {
			continue
		}
		if lateRank < lateBelow {
			return 0
		}
		a := earlyRank - earlyBelow - 1
		b := lateRank - lateBelow - 1
		ways *= combin.Binomial(a+b, a)
		earlyBelow, lateBelow = earlyRank, lateRank
	}

	allWays := math.Gamma(float64(orderLength + lag + 1)) // (5+lag)!
	return float64(ways) / allWays
}
