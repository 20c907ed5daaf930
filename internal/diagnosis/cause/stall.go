package cause

import (
	"math/rand/v2"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// A stall is the fault of words, or one bit of them, that stand still for a stretch.
type stall struct {
	found tests.Finding
	logP  float64
}

// Stall makes a cause of what the test stuck found, with its p-value.
func Stall(found tests.Finding, logP float64) Cause { return stall{found: found, logP: logP} }

// Gain is raised a little: a stall is also a copy and a bias, and says more than either.
func (s stall) Gain() float64 {
	const preference = 1.4
	return -s.logP * preference
}

func (s stall) Finding(evidence.Evidence) tests.Finding { return s.found }

func (s stall) Undo(words *evidence.Kept, noise *rand.Rand) {
	if s.found.Bit == nil {
		redraw(words, s.found.From-1, s.found.To, noise)
		return
	}
	for place := s.found.From - 1; place < min(s.found.To, words.Len()); place++ {
		words.Set(place, withBit(words.At(place), *s.found.Bit, noise.Uint64()&1))
	}
}
