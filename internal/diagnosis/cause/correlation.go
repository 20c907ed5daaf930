package cause

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// A correlation is the fault of samples that lie near the one before, or opposite it, as
// behind a filter. It shows in several of the top bits.
type correlation struct{ size, gain float64 }

func fitCorrelation(e evidence.Evidence) []Cause {
	// In narrower words, a lag of the top bit says the same.
	const fewestBits = 3
	if !e.Range.PowerOfTwo() || e.Range.Width() < fewestBits {
		return nil
	}
	size := successiveCorrelation(e.Kept)
	gain := float64(e.Kept.Len())*size*size/2 - sharePrice - 1
	return []Cause{correlation{size: size, gain: overWholeRun(gain, e)}}
}

// successiveCorrelation returns Pearson's correlation of the words with those before, or 0 if they never change.
func successiveCorrelation(words *evidence.Kept) float64 {
	middle := float64(words.Range().Max-words.Range().Min) / 2
	var sumX, sumY, squaresX, squaresY, products float64
	for place := int64(1); place < words.Len(); place++ {
		x, y := float64(words.At(place-1))-middle, float64(words.At(place))-middle
		sumX += x
		sumY += y
		squaresX += x * x
		squaresY += y * y
		products += x * y
	}
	n := float64(words.Len() - 1)
	spread := math.Sqrt((n*squaresX - sumX*sumX) * (n*squaresY - sumY*sumY))
	if !(spread > 0) {
		return 0
	}
	return (n*products - sumX*sumY) / spread
}

func (c correlation) Gain() float64 { return c.gain }

func (c correlation) Finding(stream evidence.Evidence) tests.Finding {
	return tests.Finding{
		Kind:    tests.KindCorrelation,
		Text:    fmt.Sprintf("words at lag 1 have a correlation of %.2g", successiveCorrelation(stream.Kept)),
		Matters: "Anyone who averages samples, or counts on full entropy: each tells something of the next.",
		From:    1,
		To:      stream.Kept.Len(),
		Lags:    []int{1},
	}
}

// Undo takes the top bits for a normal signal, and subtracts what the word before foretells.
// It leaves the lower bits, and so any fault of theirs.
func (c correlation) Undo(words *evidence.Kept, noise *rand.Rand) {
	const (
		topBits = 6
		// strongest keeps some of each signal, to be scaled up.
		strongest = 0.999
	)
	shift := max(0, words.Range().Width()-topBits)
	levels := math.Ldexp(1, words.Range().Width()-shift)
	// That is the correlation of two normal signals whose ranks have the one that was measured.
	rho := strongest * 2 * math.Sin(math.Pi*c.size/6)
	var previous float64
	for place := range words.Len() {
		word := words.At(place)
		signal := distuv.UnitNormal.Quantile((float64(word>>shift) + noise.Float64()) / levels)
		fresh := (signal - rho*previous) / math.Sqrt(1-rho*rho)
		top := uint64(min(levels-1, levels*distuv.UnitNormal.CDF(fresh)))
		words.Set(place, top<<shift|word&(1<<shift-1))
		previous = signal
	}
}
