package tests

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/battery/battery/internal/effort"
	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/sliced"
)

// Statistic: draw about 20 bit positions in a window of a few words, and count the values
// that they take together as the window moves on, word by word. The Walsh-Hadamard transform
// of those counts gives the bias of every xor of those bits at once. Do so for many
// draws (walsh_draws.go), let the most biased xors compete on further words (xorhunt.go), and
// count how often the winner takes its favoured value on fresh ones.
//
// A sum of two words equals their xor but for its carries, and a carry equals the bit below it
// three times in four. So a generator that makes few sums between one word and the next leaves
// a biased xor of a few bits, wherever its rotations have moved them.
//
// Law: exactly binomial with chance 1/2, at any length; xorhunt.go says why. p is multiplied
// by the number of rounds (rounds.go).
//
// Origin: a biased xor is a linear approximation in the sense of Matsui, "Linear cryptanalysis
// method for DES cipher", 1993. The search is this project's own.
func walsh() Test {
	return Test{
		Name:     "walsh",
		Class:    Statistical,
		Summary:  "no xor of bits in a few successive words is biased",
		Measures: "Tries every xor within many sets of 20 bits from successive words, for words of 8 to 64 bits, and checks the most biased on fresh words.",
		Meaning:  "Some bits of a word can be guessed from the words before it, as when a generator adds, rotates and multiplies too little between outputs.",
	}
}

const (
	// A draw has a bit for each doubling of its places and one more, within these bounds. The
	// transform then takes less time than the counting, and the counts stay in a core's cache.
	// The longest tier can afford one more.
	fewestDrawBits = 16
	mostDrawBits   = 20
	// Many draws on few places find a strong bias among many bits, and few draws on many find
	// a faint one. Each of these tiers has 4 times the places of the last, and as much time.
	fewestTierPlaces = 1 << 18
	mostTierPlaces   = 1 << 22
	tierRatio        = 4
	// entrantsPerDraw, for a draw on all places, makes the heats take a fifth of the time.
	entrantsPerDraw = 16
	// notableDeviations lets about one xor in 1,500 be scored at all.
	notableDeviations = 3.4
	// costPerBit is a choice. It favours the short xors, which are the ones that designs leave.
	costPerBit = 0.3
)

// walshSearch is a row of the test.
type walshSearch struct {
	bits int
	// differences searches x[n+1] - x[n] in place of the words.
	differences bool
	// millions is the number of places that all draws count together, in a quick run's last round.
	millions float64
}

func (w walshSearch) new(shape Shape) Accumulator {
	size, applies := sizeFor(shape, w.bits)
	if !applies {
		return nil
	}
	return newRounds(shape, firstRoundEnd, func(s stage) round {
		plan := huntPlan{
			size:       size,
			view:       plainWords{size},
			reach:      longestWindow * size.bits,
			mostPlaces: mostTierPlaces,
			propose:    func(tiles []*sliced.Tile) []candidate { return w.propose(tiles, size, s) },
		}
		if w.differences {
			plan.view = &wordDifferences{plainWords: plainWords{size}}
		}
		return newHunt(plan, s)
	})
}

// A draw is a set of bits to be counted on the first so many tiles.
type draw struct {
	offsets []int
	tiles   int
}

// draws shares out a round's work among the tiers.
func (w walshSearch) draws(tiles []*sliced.Tile, size wordSize, s stage) []draw {
	tilePlaces := tiles[0].Places()
	tiers := []int{len(tiles)}
	for n := len(tiles) / tierRatio; n*tilePlaces >= fewestTierPlaces; n /= tierRatio {
		tiers = append(tiers, n)
	}

	var draws []draw
	for _, n := range tiers {
		places := n * tilePlaces
		count := w.millions * 1e6 * s.work / float64(len(tiers)*places)
		drawBits := min(max(fewestDrawBits, bits.Len(uint(places))), mostDrawBits+places/mostTierPlaces)
		for _, offsets := range drawSets(size, drawBits, int(math.Ceil(count)), uint64(s.end)+uint64(n)) {
			draws = append(draws, draw{offsets: offsets, tiles: n})
		}
	}
	return draws
}

func (w walshSearch) propose(tiles []*sliced.Tile, size wordSize, s stage) []candidate {
	draws := w.draws(tiles, size, s)
	found := make([][]candidate, len(draws))
	s.allowance.Each(len(draws), func(job int, scratch *effort.Scratch) {
		d := draws[job]
		sums := scratch.Spectrum.Of(tiles[:d.tiles], d.offsets)
		entrants := max(1, entrantsPerDraw*d.tiles/len(tiles))
		found[job] = mostBiased(sums, d.offsets, d.tiles*tiles[0].Places(), entrants)
	})
	return slices.Concat(found...)
}

// mostBiased returns the n best xors in the spectrum of these offsets.
func mostBiased(sums []int16, offsets []int, places, n int) []candidate {
	handicaps := make([]float64, len(offsets)+1)
	for length := range handicaps {
		rivals := combin.Binomial(len(offsets), length)
		handicaps[length] = math.Log(float64(rivals)) + costPerBit*float64(length)
	}

	var best []candidate
	worst := math.Inf(-1)
	limit := int16(notableDeviations * math.Sqrt(float64(places)))
	for mask := 1; ; mask++ {
		mask += kernel.FirstBeyond(sums[mask:], limit)
		if mask == len(sums) {
			return best
		}
		c := candidate{
			excess:   int64(sums[mask]),
			places:   int64(places),
			handicap: handicaps[bits.OnesCount(uint(mask))],
		}
		if c.score() <= worst {
			continue
		}
		for _, i := range onesOf(uint64(mask)) {
			c.offsets = append(c.offsets, offsets[i])
		}
		best = bestOf(append(best, c), n)
		if len(best) == n {
			worst = best[n-1].score()
		}
	}
}
