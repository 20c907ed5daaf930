package tests

import (
	"slices"

	"github.com/battery/battery/internal/effort"
	"github.com/battery/battery/internal/numeric/sliced"
)

// Statistic: take the lowest bit of each word. Xor one, two or three neighbouring ones with
// one, two or three that lie a lag later, in every such way, for as many lags as the round's
// work allows: about 100 in a quick run, and 1,100 at most. Let the most biased xors compete on
// further words (xorhunt.go), and count how often the winner takes its favoured value on fresh ones.
//
// A generator with a table reads an entry again one lap after it wrote it, unless chance has
// replaced it meanwhile. Sums and xors are the same in the lowest bit, so whatever made and
// used that entry leaves a faint bias there, at the distance of a lap.
//
// Law: exactly binomial with chance 1/2, at any length; xorhunt.go says why. p is multiplied
// by the number of rounds (rounds.go).
//
// Origin: this project's own.
func farParity() Test {
	return Test{
		Name:     "far-parity",
		Class:    Statistical,
		Summary:  "the lowest bits of far words are unrelated",
		Measures: "Tries the xors of the lowest bits of a few successive words with those of a few that come later: up to about 100 words at quick, and up to 1,100 in longer runs. It checks the most biased on fresh words.",
		Meaning:  "The lowest bit can be guessed from words long before it, as when a generator reuses the entries of a table.",
	}
}

const (
	// farthestLag is a little beyond a lap of 1,024 words.
	farthestLag = 1100
	// groupWords is the most words that the bits at one end span.
	groupWords = 3
	// Each tier of lags is counted on an eighth of the places of the one before.
	mostFarPlaces = 1 << 23
	farTierRatio  = 8
	farEntrants   = 64
)

// farSearch is a row of the test.
type farSearch struct {
	bits int
	// millions is the number of places times lags, in a quick run's last round.
	millions float64
}

func (f farSearch) new(shape Shape) Accumulator {
	size, applies := sizeFor(shape, f.bits)
	if !applies {
		return nil
	}
	return newRounds(shape, 4*firstRoundEnd, func(s stage) round {
		return newHunt(huntPlan{
			size:       size,
			view:       &lowestBits{size: size},
			reach:      farthestLag + groupWords,
			mostPlaces: mostFarPlaces,
			propose:    func(tiles []*sliced.Tile) []candidate { return f.propose(tiles, s) },
		}, s)
	})
}

// tilesByLag returns the number of tiles on which each lag is counted. Near lags get all
// of them, and each tier of farther ones gets fewer, for the same time.
func (f farSearch) tilesByLag(tiles []*sliced.Tile, s stage) []int {
	tilePlaces := tiles[0].Places()
	tiers := []int{len(tiles)}
	for n := len(tiles) / farTierRatio; n > 0; n /= farTierRatio {
		tiers = append(tiers, n)
	}
	var byLag []int
	for _, n := range tiers {
		lags := 1 + int(f.millions*1e6*s.work)/(len(tiers)*n*tilePlaces)
		byLag = append(byLag, slices.Repeat([]int{n}, min(lags, farthestLag-groupWords-len(byLag)))...)
	}
	return byLag
}

func (f farSearch) propose(tiles []*sliced.Tile, s stage) []candidate {
	groups := [][]int{{0}, {0, 1}, {0, 2}, {0, 1, 2}}
	byLag := f.tilesByLag(tiles, s)
	found := make([][]candidate, len(byLag))
	s.allowance.Each(len(byLag), func(job int, _ *effort.Scratch) {
		lag := groupWords + job
		var candidates []candidate
		for _, near := range groups {
			for _, far := range groups {
				offsets := slices.Clone(near)
				for _, offset := range far {
					offsets = append(offsets, lag+offset)
				}
				candidates = append(candidates, candidate{offsets: offsets})
			}
		}
		for _, tile := range tiles[:byLag[job]] {
			for i := range candidates {
				candidates[i].count(tile)
			}
		}
		found[job] = bestOf(candidates, 1)
	})
	return bestOf(slices.Concat(found...), farEntrants)
}
