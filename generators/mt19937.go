package generators

import (
	"gonum.org/v1/gonum/mathext/prng"

	"github.com/battery/battery/internal/spec"
)

const twisterWeakness = "Every bit obeys a linear recurrence of degree 19,937. Few simulations feel it, but the words are predictable."

func mt19937() Entry {
	return Entry{
		Name:     "mt19937",
		Summary:  "The Mersenne Twister, seeded as C++'s std::mt19937 from the low 32 bits of the seed.",
		Range:    "32 bits",
		Period:   "2^19937-1",
		Origin:   "Matsumoto and Nishimura, 1998",
		Weakness: twisterWeakness,
		build: func(_ *spec.Spec, seed uint64) Generator {
			g := twister{state: prng.NewMT19937()}
			g.state.Seed(seed)
			return g
		},
	}
}

type twister struct {
	words32
	state *prng.MT19937
}

func (g twister) Fill(dst []uint64) (int, error) {
	return fill(dst, func() uint64 { return uint64(g.state.Uint32()) })
}

func mt19937x64() Entry {
	return Entry{
		Name:     "mt19937-64",
		Summary:  "The 64-bit Mersenne Twister, seeded as C++'s std::mt19937_64.",
		Range:    "64 bits",
		Period:   "2^19937-1",
		Origin:   "Nishimura, 2000",
		Weakness: twisterWeakness,
		build: func(_ *spec.Spec, seed uint64) Generator {
			state := prng.NewMT19937_64()
			state.Seed(seed)
			return FromSource(state)
		},
	}
}
