package tests

import (
	"math"

	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: cut the stream into blocks of 512 bits. For each bit of a block, and each distance
// from 64 bits to 2^20 that is a power of two, count how often the bit differs from the one that far
// on. Do the same for each bit of a 64-bit word. The statistic is the count furthest from half.
//
// A generator that scrambles a counter gives blocks whose inputs differ in a bit or two at
// those distances. With too few rounds, some bit of the output seldom notices.
//
// Law: each xor of a count takes in a bit that no earlier one has used, so the count is exactly
// binomial with chance 1/2, at any length. p is its two-sided tail, times the number of counts
// and of rounds (rounds.go).
//
// Origin: the strict avalanche criterion of Webster and Tavares, "On the design of S-boxes",
// 1985, for the inputs that a counter gives.
func avalanche() Test {
	return Test{
		Name:     "avalanche",
		Class:    Statistical,
		Summary:  "each bit of a block is unrelated to that bit a power of two of blocks later",
		Measures: "Counts, for each bit of a block of up to 512, how often it differs from the same bit 1, 2, 4 and so on blocks later.",
		Meaning:  "A change of one bit in a counter does not reach every bit of the output: the cipher or hash that scrambles it has too few rounds.",
	}
}

const (
	// blockWords is the number of 64-bit words in a block. Each has a column of its own.
	blockWords = 8
	// distanceDoublings is the number of distances, from one word up.
	distanceDoublings = 15
	// batchBlocks are counted at a time, and span the longest distance.
	batchBlocks = 1 << (distanceDoublings - 1) / blockWords
	// batchesPerWork makes 2^15 blocks in a quick run's last round, which show a bias of 3 points.
	batchesPerWork = 16
)

func blockChanges(shape Shape) Accumulator {
	size, _ := sizeFor(shape, wordRoom(shape))
	return newRounds(shape, firstRoundEnd, func(s stage) round {
		batches := min(int64(math.Ceil(batchesPerWork*s.work)), s.room/(batchBlocks*blockWords)-1)
		return &changeRound{size: size, end: s.end, batches: batches}
	})
}

type changeRound struct {
	size wordSize
	end  int64
	// batches are counted. One more comes before them, for their blocks to be compared with.
	batches int64

	// A column holds its word of each block, for the batch before and then for this one.
	columns [blockWords][2 * batchBlocks]uint64
	fed     int64
	changes [batchBlocks]uint64
	// ones is by distance, word of the block and bit.
	ones [distanceDoublings][blockWords][64]uint64
}

func (r *changeRound) length() int64 { return (r.batches + 1) * batchBlocks * blockWords }

func (r *changeRound) feed(words []uint64) {
	const batchWords = batchBlocks * blockWords
	for _, word := range words {
		at := uint64(r.fed) % batchWords
		r.columns[at%blockWords][batchBlocks+at/blockWords] = word
		r.fed++
		if at < batchWords-1 {
			continue
		}
		if r.fed > batchWords {
			r.countBatch()
		}
		for c := range r.columns {
			copy(r.columns[c][:], r.columns[c][batchBlocks:])
		}
	}
}

func (r *changeRound) countBatch() {
	for doubling := range r.ones {
		for word := range blockWords {
			earlier := batchBlocks*blockWords + word - 1<<doubling
			partners := r.columns[earlier%blockWords][earlier/blockWords:]
			kernel.XorRows(r.changes[:], r.columns[word][batchBlocks:], partners)
			kernel.CountBits(&r.ones[doubling][word], r.changes[:])
		}
	}
}

// counts yields each count of the source's own bits as an xor.
func (r *changeRound) counts(yield func(countedXor) bool) {
	blocks := r.batches * batchBlocks
	lanes := int64(r.size.lanes())
	for doubling := range r.ones {
		distance := 1 << doubling
		before := r.end - blocks*blockWords - int64(distance)
		for bit := range 64 {
			if bit%r.size.bits >= r.size.own {
				continue
			}
			pooled := countedXor{size: r.size, before: before, step: lanes, places: blocks * blockWords}
			pooled.offsets = []int{bit, bit + 64*distance}
			for word := range blockWords {
				x := countedXor{size: r.size, before: before, step: blockWords * lanes, places: blocks}
				x.offsets = []int{64*word + bit, 64*(word+distance) + bit}
				x.ones = int64(r.ones[doubling][word][bit])
				pooled.ones += x.ones
				if !yield(x) {
					return
				}
			}
			if !yield(pooled) {
				return
			}
		}
	}
}

func (r *changeRound) result() Statistic {
	var best countedXor
	highest := -1.0
	tried := 0.0
	for x := range r.counts {
		tried++
		if deviations := math.Abs(float64(2*x.ones-x.places)) / math.Sqrt(float64(x.places)); deviations > highest {
			highest = deviations
			best = x
		}
	}
	logP := prob.Binomial(float64(best.ones), float64(best.places), 0.5).TwoSided()
	return Statistic{Value: float64(best.ones), LogP: prob.AnyOf(logP, tried), Findings: best.findings()}
}
