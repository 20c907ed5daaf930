package harness

import (
	"encoding/binary"
	"slices"

	"github.com/battery/battery/internal/diagnosis/picture"
	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/internal/study"
	"github.com/battery/battery/tests"
)

// pointSteps is the number of places in the range that a point can have.
const pointSteps = 1 << 16

// A Sample is enough of a stream's start to draw its pictures.
type Sample struct {
	// Points has two bytes a word, big-endian: its place in the range, in 65,536ths.
	Points []byte `json:"points"`
	// LowBits has the lowest four bits of each word, two words a byte, the first in the low half.
	LowBits []byte `json:"low_bits"`

	album *picture.Album
}

func sampleOf(run study.Run) *Sample {
	s := &Sample{album: picture.NewAlbum(run.Evidence, albumWords(run))}
	words := run.Source.Range()
	size := float64(words.Max-words.Min) + 1
	for i, value := range run.First {
		point := min(pointSteps-1, float64(value)/size*pointSteps)
		s.Points = binary.BigEndian.AppendUint16(s.Points, uint16(point))

		low := byte(value+words.Min) & 0x0F
		if i%2 == 0 {
			s.LowBits = append(s.LowBits, low)
		} else {
			s.LowBits[i/2] |= low << 4
		}
	}
	return s
}

// albumWords is how many words an outcome holds on to, for the pictures that are too costly
// to make unasked. A program may hold many outcomes, so they are few. But a run of nothing
// except the tests that such pictures show is likely made for them, and holds all that it kept.
func albumWords(run study.Run) int64 {
	const usualBytes = 128 << 10

	isOther := func(r judge.Result) bool { return r.Test != "bit-lags" && r.Test != "spectrum" }
	if slices.ContainsFunc(run.Results, isOther) {
		return usualBytes / int64(run.Source.Range().WordBytes())
	}
	return run.Words
}

// Picture returns a picture of the run that belongs to no finding, of a kind that
// [tests.Picture] lists. It returns nil if the range or the run's tests allow none, and
// for a sample that was saved: only the pictures of findings are.
func (s Sample) Picture(kind string) *tests.Picture {
	if s.album == nil {
		return nil
	}
	return s.album.Of(kind)
}

// illustrated returns the findings of a run, each with its picture if it has one.
func illustrated(run study.Run) []tests.Finding {
	findings := slices.Clone(run.Findings)
	for i, f := range findings {
		findings[i].Picture = picture.For(f, run.Evidence)
	}
	return findings
}

// Fractions returns the points as numbers in [0,1).
func (s Sample) Fractions() []float64 {
	fractions := make([]float64, len(s.Points)/2)
	for i := range fractions {
		fractions[i] = float64(binary.BigEndian.Uint16(s.Points[2*i:])) / pointSteps
	}
	return fractions
}
