package goodness

import (
	"fmt"
	"math"
	"strconv"

	"github.com/battery/battery/internal/numeric/prob"
)

// The statistics count places, which are random within a value's interval. A
// departure must count the values as they were written, so that a user can check
// it. This file finds the stretch of values that is nearest to a stretch of places.

// A cut divides the sample at a number that can be printed, and splits no interval.
type cut struct {
	at float64
	// after says that values equal to at lie below the cut.
	after bool
	// count values lie below the cut, and the law has its place there.
	count int
	place place
	// isEnd marks the cuts below and above everything.
	isEnd bool
}

func (s *Sample) bottom() cut { return cut{place: place{above: 1}, isEnd: true} }
func (s *Sample) top() cut    { return cut{count: len(s.Values), place: place{below: 1}, isEnd: true} }

// countTo returns the number of values below x, or with after up to x.
func (s *Sample) countTo(x float64, after bool) int {
	if after {
		return s.CountUpTo(x)
	}
	return s.CountUpTo(justBelow(x))
}

// isPoint reports whether the interval of the value x is too narrow to change a printed count.
func (s *Sample) isPoint(x float64) bool {
	const unseenCount = 0.01
	from, to := s.span(x)
	return !s.law.Discrete() && stepBetween(s.law, from, to).chance()*float64(len(s.Values)) < unseenCount
}

// shortCut cuts among values that are points, at x rounded to as few digits as
// leave every value on its side, and the law's nearer tail almost the same.
func (s *Sample) shortCut(x float64, after bool) cut {
	const (
		usualDigits = 5
		allDigits   = 17 // of a float64
		slack       = 3e-5
	)
	exact := cut{at: x, after: after, count: s.countTo(x, after), place: placeOf(s.law, x)}
	tail := min(exact.place.below, exact.place.above)
	for digits := usualDigits; digits < allDigits; digits++ {
		short := exact
		short.at, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		short.place = placeOf(s.law, short.at)
		shift := math.Abs(min(short.place.below, short.place.above) - tail)
		if shift <= slack*tail && s.countTo(short.at, after) == exact.count {
			return short
		}
	}
	return exact
}

// cutBeside cuts just before or after the value x and all that share its interval.
func (s *Sample) cutBeside(x float64, after bool) cut {
	if s.isPoint(x) {
		return s.shortCut(x, after)
	}

	from, to := s.span(x)
	start := s.countTo(x, false)
	if after {
		end := s.lumpEnd(start, from, to)
		return cut{at: s.Values[end-1], after: true, count: end, place: placeOf(s.law, to)}
	}
	middle := from/2 + to/2
	for start > 0 {
		if _, ownTo := s.span(s.Values[start-1]); ownTo < middle || ownTo <= from {
			break
		}
		start = s.countTo(s.Values[start-1], false)
	}
	return cut{at: s.Values[start], count: start, place: placeOf(s.law, from)}
}

// cutsNear returns the cuts that may stand for the point x of the law, below which
// so many values have their places. If the values there are points, that is x
// itself. Otherwise it is either side of either neighbour.
func (s *Sample) cutsNear(x float64, places int, after bool) []cut {
	var cuts []cut
	arePoints := true
	for _, neighbour := range s.Values[max(0, places-1):min(places+1, len(s.Values))] {
		arePoints = arePoints && s.isPoint(neighbour)
		cuts = append(cuts, s.cutBeside(neighbour, after), s.cutBeside(neighbour, !after))
	}
	if arePoints {
		return []cut{s.shortCut(x, after)}
	}
	return cuts
}

// A stretch is the values between two cuts.
type stretch struct {
	low, high cut
	count     int
	due       float64
}

func (s *Sample) between(low, high cut) stretch {
	chance := step{low.place, high.place}.chance()
	return stretch{low: low, high: high, count: high.count - low.count, due: chance * float64(len(s.Values))}
}

// oddestBetween returns the stretch, from one of lows to one of highs, whose count is least likely.
func (s *Sample) oddestBetween(lows, highs []cut) stretch {
	n := float64(len(s.Values))
	oddest := s.between(s.bottom(), s.top())
	leastLogP := math.Inf(1)
	for _, low := range lows {
		for _, high := range highs {
			candidate := s.between(low, high)
			if candidate.count < 0 || (candidate.count == 0 && candidate.due == 0) {
				continue
			}
			chance := min(max(candidate.due/n, tiny), 1)
			if logP := prob.Binomial(float64(candidate.count), n, chance).TwoSided(); logP < leastLogP {
				oddest = candidate
				leastLogP = logP
			}
		}
	}
	return oddest
}

// where writes "from 1 to 2", "above 3" and the like.
func (t stretch) where() string {
	low, high := t.low, t.high
	switch {
	case low.isEnd && high.isEnd:
		return "in all"
	case low.isEnd:
		return high.asUpperBound()
	case high.isEnd && low.after:
		return "above " + plain(low.at)
	case high.isEnd:
		return fmt.Sprintf("from %s up", plain(low.at))
	case low.after:
		return fmt.Sprintf("above %s and %s", plain(low.at), high.asUpperBound())
	case !high.after:
		return fmt.Sprintf("from %s to below %s", plain(low.at), plain(high.at))
	case low.at == high.at:
		return "at " + plain(low.at)
	default:
		return fmt.Sprintf("from %s to %s", plain(low.at), plain(high.at))
	}
}

func (c cut) asUpperBound() string {
	if c.after {
		return "up to " + plain(c.at)
	}
	return "below " + plain(c.at)
}

// departure returns the text with the stretch's figures.
func (t stretch) departure(text string) Departure {
	departure := Departure{Text: text, Count: new(int64(t.count)), Due: t.due}
	if !t.low.isEnd && !t.low.after {
		departure.Low = plain(t.low.at)
	}
	if !t.high.isEnd && t.high.after {
		departure.High = plain(t.high.at)
	}
	return departure
}

// plain writes x with all its digits, and with an exponent only if it is huge or tiny.
func plain(x float64) string {
	const least, most = 1e-4, 1e15
	if size := math.Abs(x); size >= least && size < most {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
