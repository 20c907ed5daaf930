package cause

import (
	"math"

	"github.com/battery/battery/internal/diagnosis/evidence"
)

// This file finds the stretch to which a lag or a tone is confined.

// A stretch is the words from start to before end.
type stretch struct{ start, end int64 }

func (s stretch) length() int64 { return s.end - s.start }

// of returns those of its words that are kept. They share memory with words.
func (s stretch) of(words *evidence.Kept) *evidence.Kept {
	return words.Part(min(s.start, words.Len()), min(s.end, words.Len()))
}

// price is that of choosing the stretch among so many words.
func (s stretch) price(words int64) float64 {
	price := 0.0
	if s.start > 0 {
		price += edgePrice
	}
	if s.end < words {
		price += edgePrice
	}
	// A short stretch inside the stream could have lain in many more places.
	if s.start > 0 && s.end < words {
		price += math.Log(float64(words) / float64(s.length()))
	}
	return price
}

// prefix writes "in words 5 to 900, ".
func (s stretch) prefix() string { return "in " + namedWords(s.start, s.end) + ", " }

// A score is a weighted sum of fair signs, with its variance on sound words.
type score struct{ sum, variance float64 }

func (s score) plus(other score) score { return score{s.sum + other.sum, s.variance + other.variance} }

func (s score) minus(other score) score { return score{s.sum - other.sum, s.variance - other.variance} }

// evidence is z^2/2, for z standard deviations.
func (s score) evidence() float64 { return s.sum * s.sum / (2 * max(1, s.variance)) }

// confine looks for the stretch of so many words that has a fault, which scoreOf measures in any
// part of them. It returns the stretch, and how much more that gains than all words. That is
// 0 for a fault that is everywhere, or nearly.
func confine(words int64, scoreOf func(stretch) score) (stretch, float64) {
	const (
		// mostBlocks puts an edge within 0.05% of the stream.
		mostBlocks = 1024
		// A stretch must gain a margin against chance, and a share against a fault that is unsteady.
		margin, leastShare = 3, 0.1
	)
	blocks := min(mostBlocks, words)
	wordsOf := func(first, end int64) stretch { return stretch{words * first / blocks, words * end / blocks} }
	before := make([]score, blocks+1)
	for block := range blocks {
		before[block+1] = before[block].plus(scoreOf(wordsOf(block, block+1)))
	}

	everywhere := before[blocks].evidence()
	best, most := stretch{end: words}, everywhere
	for first := range blocks {
		for end := first + 1; end <= blocks; end++ {
			size := before[end].minus(before[first]).evidence()
			if size <= most {
				continue
			}
			if s := wordsOf(first, end); size-s.price(words) > most {
				best, most = s, size-s.price(words)
			}
		}
	}
	if most-everywhere < margin+leastShare*everywhere {
		return stretch{end: words}, 0
	}
	return best, most - everywhere
}
