package tests

import "slices"

// stretches keeps words of a [Packed] view from the start of the stream and from each power
// of two, for the tests that compare words a long stride apart.
type stretches struct {
	length int
	// first is the least far at which compare is called.
	first   int64
	compare func()

	// The stretches start after 0, far/2 and far words.
	head, middle, last []uint64
	fed, far           int64
}

// strideRow is a row of such a test.
type strideRow struct {
	// stretch is the number of 64-bit words that are compared.
	stretch int
	// from is the first stride, in lengths of a quick run. That is at least four stretches.
	from float64
}

func (r strideRow) stretches(shape Shape, compare func()) stretches {
	return stretches{length: r.stretch, first: int64(r.from * float64(quickPackedWords(shape))), compare: compare}
}

func (s *stretches) Needs() int64 { return s.first + int64(s.length) }

func (s *stretches) Feed(block Block) {
	for words := block.Words; len(words) > 0; {
		end := s.far + int64(s.length)
		n := min(int64(len(words)), end-s.fed)
		if early := max(0, s.far-s.fed); early < n {
			s.last = append(slices.Grow(s.last, s.length-len(s.last)), words[early:n]...)
		}
		words = words[n:]
		s.fed += n
		if s.fed == end {
			s.moveOn()
		}
	}
}

func (s *stretches) moveOn() {
	if s.far == 0 {
		s.head = s.last
		s.last = nil
		s.far = s.first / 2
		return
	}
	if s.far >= s.first {
		s.compare()
	}
	s.middle, s.last = s.last, s.middle[:0]
	s.far *= 2
}
