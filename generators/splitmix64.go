package generators

import (
	"gonum.org/v1/gonum/mathext/prng"

	"github.com/battery/battery/internal/text/spec"
)

func splitmix64() Entry {
	return Entry{
		Name:     "splitmix64",
		Summary:  "A Weyl sequence through a mixing function: Java's new SplittableRandom(seed).nextLong().",
		Range:    "64 bits",
		Period:   "2^64",
		Origin:   "Steele, Lea and Flood, 2014",
		Weakness: "No word ever repeats within the period, which shows after about 2^35 words. With seed 0, word 2n is twice word n for about one n in 60, which fails the test monkey.",
		build: func(_ *spec.Spec, seed uint64) Generator {
			return newSplitmix64(seed)
		},
	}
}

// splitmix64State does what FromSource would, without an indirect call for each word.
type splitmix64State struct {
	words64
	source *prng.SplitMix64
}

func newSplitmix64(seed uint64) splitmix64State {
	return splitmix64State{source: prng.NewSplitMix64(seed)}
}

func (g splitmix64State) Fill(dst []uint64) (int, error) {
	return fill(dst, func() uint64 { return g.source.Uint64() })
}
