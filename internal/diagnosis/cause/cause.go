// Package cause fits simple explanations to a stream, one file a kind. Package
// diagnosis keeps the one that accounts for most, undoes it, and looks at what is left.
package cause

import (
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

// A Cause is a simple fault, with its size and place fitted to a stream.
type Cause interface {
	// Gain is how much the fault accounts for: the logarithm of the ratio by which the
	// words are likelier with it than from a sound source, less the logarithm of the
	// number of ways in which its parameters could have been chosen. On sound words
	// it is seldom above 5.
	Gain() float64
	// Finding says what was measured, and on which words. It takes its figures from
	// the stream as it came, which is not the one that was fitted if another cause had
	// been undone before.
	Finding(stream evidence.Evidence) tests.Finding
	// Undo changes as few of the words as it takes to make them sound, were this their
	// only fault.
	Undo(words *evidence.Kept, noise *rand.Rand)
}

// Fit returns the causes that are worth a look, significant or not.
func Fit(e evidence.Evidence) []Cause {
	return slices.Concat(
		FitDeadBits(e),
		fitLeans(e),
		fitUnevenBits(e),
		fitDrifts(e),
		fitLag(e),
		fitTone(e),
		fitValues(e),
		fitFewRepeats(e),
		fitCorrelation(e),
		fitCopies(e),
	)
}

// plainGain is so far beyond chance that the kept words can speak for a longer run.
const plainGain = 40

// overWholeRun scales a plain gain on the kept words, since other causes are weighed on the whole run.
func overWholeRun(gain float64, e evidence.Evidence) float64 {
	if gain <= plainGain {
		return gain
	}
	return gain * float64(e.Words) / float64(e.Kept.Len())
}
