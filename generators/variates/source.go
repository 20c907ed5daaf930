// Package variates makes non-uniform random values from any generator, by the
// textbook methods, and knows the laws that they follow.
package variates

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/battery/battery/generators"
)

// ErrNeverAccepted is wrapped by the error of a draw that would not end.
var ErrNeverAccepted = errors.New("no candidate was accepted")

// ErrNotFinite is the error of a draw that is NaN or infinite.
var ErrNotFinite = errors.New("a draw is not a finite number: the parameters are too extreme for a float64, or the generator is degenerate")

// A Sampler makes one value. It reports trouble through [Source.Fail], so
// samplers nest without error handling; call it through [Source.Draw].
type Sampler func(*Source) float64

// A Source hands a generator's words to samplers. It reads ahead, and is not
// safe for concurrent use.
type Source struct {
	generator generators.Generator
	words     generators.Range
	// A word less the least, shifted right by drop, is one of 1/cell cells.
	drop   uint
	cell   float64
	buffer [256]uint64
	left   []uint64
	// ended is the generator's error, which counts once the buffer is used up.
	ended, err      error
	refills         int // in this draw
	tried, accepted int64
	// rescue replaces the generator after an error, so that every loop ends.
	rescue rand.PCG
}

// mostRefills allows a draw 2^22 words, enough for an acceptance rate of 1e-5.
const mostRefills = 1 << 14

// NewSource returns a source over g, weak or strong.
func NewSource(g generators.Generator) *Source {
	s := &Source{generator: g, words: g.Range()}
	s.drop = uint(max(0, s.words.Width()-52))
	s.cell = 1 / (float64((s.words.Max-s.words.Min)>>s.drop) + 1)
	return s
}

// Draw returns the sampler's next value. After one error it returns only that.
func (s *Source) Draw(sampler Sampler) (float64, error) {
	s.refills = 0
	x := sampler(s)
	if !(math.Abs(x) <= math.MaxFloat64) {
		s.Fail(ErrNotFinite)
	}
	if s.err != nil {
		return math.NaN(), s.err
	}
	return x, nil
}

// Fail makes err the result of the draw that is under way, unless it has one.
func (s *Source) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// Acceptance returns how many candidates this package's rejection methods have
// accepted and tried so far.
func (s *Source) Acceptance() (accepted, tried int64) { return s.accepted, s.tried }

// until repeats try until it accepts, or the draw has failed.
func (s *Source) until(try func() (x float64, accepted bool)) float64 {
	for s.err == nil {
		x, accepted := try()
		if s.tried++; accepted {
			s.accepted++
			return x
		}
	}
	return math.NaN()
}

func (s *Source) word() uint64 {
	if len(s.left) == 0 {
		s.refill()
	}
	word := s.left[0] - s.words.Min
	s.left = s.left[1:]
	return word
}

func (s *Source) refill() {
	if s.refills++; s.refills > mostRefills {
		s.Fail(fmt.Errorf("%w in %d words: the generator is degenerate, or the bound far too wide", ErrNeverAccepted, mostRefills*len(s.buffer)))
	}
	n := 0
	if s.err == nil && s.ended == nil {
		n, s.ended = s.generator.Fill(s.buffer[:])
	}
	if n == 0 {
		s.Fail(fmt.Errorf("the generator gave no more words: %w", s.ended))
		for n = 0; n < len(s.buffer); n++ {
			s.buffer[n] = s.words.Min + s.rescue.Uint64()%max(s.words.Max-s.words.Min, 2)
		}
	}
	s.left = s.buffer[:n]
}

// Float64 turns one word into the middle of its cell in (0,1).
func (s *Source) Float64() float64 { return (float64(int64(s.word()>>(s.drop&63))) + 0.5) * s.cell }

// Uint64 joins as many words as give 64 fair bits. It makes a Source a rand.Source.
func (s *Source) Uint64() uint64 {
	if s.words.Max-s.words.Min == math.MaxUint64 {
		return s.word()
	}
	width := bits.Len64(s.words.Max-s.words.Min+1) - 1
	var joined uint64
	for filled := 0; filled < 64 && width > 0; {
		if word := s.word(); word>>width == 0 {
			joined, filled = joined<<width|word, filled+width
		}
	}
	return joined
}

// Below returns a whole number from 0 to n-1 without bias, for n >= 1. Each
// gets an equal run of words, and the words that are left over are dropped.
func (s *Source) Below(n uint64) uint64 {
	next, largest := s.word, s.words.Max-s.words.Min
	if n-1 > largest {
		next, largest = s.Uint64, math.MaxUint64
	}
	for run := (largest-(n-1))/max(n, 1) + 1; n > 1; {
		if value := next() / run; value < n {
			return value
		}
	}
	return 0
}
