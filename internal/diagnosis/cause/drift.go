package cause

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/tests"
)

const driftMatters = "Anyone who counts on full entropy. A count of ones over the whole stream can hide it."

// fitDrifts tries three ways for the share of ones to move: along a line, in one step,
// and in any way from part to part.
func fitDrifts(e evidence.Evidence) []Cause {
	var causes []Cause
	for _, t := range tracksOf(e) {
		if t.segments() < 2 {
			break
		}
		if r := t.ramp(); min(r.first, r.last) > 0 && max(r.first, r.last) < 1 {
			causes = append(causes, r)
		}
		causes = append(causes, t.step())
		for parts := 4; parts <= t.segments()/2; parts *= 2 {
			causes = append(causes, t.wander(parts))
		}
	}
	return causes
}

// driftFinding has what the three ways share.
func driftFinding(t track, end int64, first, last float64) tests.Finding {
	f := tests.Finding{Kind: tests.KindDrift, Matters: driftMatters, From: 1, To: end, Shares: []float64{first, last}}
	t.describe(&f, t.ones.Width)
	f.Text = "the share of ones"
	if f.Bit != nil || f.Bits != nil {
		f.Text += " in " + t.name(t.ones.Width)
	}
	return f
}

func risesOrFalls(first, last float64) string {
	if last > first {
		return "rises"
	}
	return "falls"
}

// A ramp is the fault of a share that goes from first to last along a straight line.
type ramp struct {
	channel
	first, last float64
	words       int64
	gain        float64
}

// ramp fits the line by least squares.
func (t track) ramp() ramp {
	var places, shares, weights []float64
	for s := range t.segments() {
		ones := t.inSegments(s, s+1)
		middle := float64(t.ones.Start(s)+t.ones.Start(s+1)) / 2
		places = append(places, middle/float64(t.ones.Words))
		shares = append(shares, ones.share())
		weights = append(weights, float64(ones.trials))
	}
	first, slope := stat.LinearRegression(places, shares, weights, false)

	r := ramp{channel: t.channel, first: first, last: first + slope, words: t.ones.Words}
	r.gain = -sharePrice - edgePrice - t.price(t.ones.Width)
	for s, place := range places {
		chance := first + slope*place
		r.gain += weights[s] * (shares[s]*math.Log(2*chance) + (1-shares[s])*math.Log(2*(1-chance)))
	}
	return r
}

// lineThroughWords returns the ends of the same line, fitted to single words.
func (t track) lineThroughWords() (first, last float64) {
	n := float64(t.ones.Words)
	var moment float64
	for place := range t.ones.Words {
		moment += (float64(place) - (n-1)/2) * t.inWord(place).share()
	}
	squares := n * (n*n - 1) / 12
	rise := n * moment / squares
	mean := t.in(0, t.ones.Words).share()
	return mean - rise/2, mean + rise/2
}

func (r ramp) Gain() float64 { return r.gain }

func (r ramp) Finding(stream evidence.Evidence) tests.Finding {
	t := newTrack(stream, r.live(stream))
	line := t.ramp()
	if line.words <= stream.Kept.Len() {
		line.first, line.last = t.lineThroughWords()
	}
	f := driftFinding(t, line.words, line.first, line.last)

	// Both ends get the decimals that show two digits of the difference.
	decimals := int(max(1, 1-math.Floor(math.Log10(100*math.Abs(line.last-line.first)))))
	f.Text += fmt.Sprintf(" drifts: the line that fits it best %s from %.*f%% at the start to %.*f%% at the end",
		risesOrFalls(line.first, line.last), decimals, 100*line.first, decimals, 100*line.last)
	return f
}

func (r ramp) Undo(words *evidence.Kept, noise *rand.Rand) {
	const stairs = 1024
	for stair := range int64(stairs) {
		share := r.first + (r.last-r.first)*(float64(stair)+0.5)/stairs
		level(words, r.Mask, r.words*stair/stairs, r.words*(stair+1)/stairs, share, noise)
	}
}

// stairs is the fault of a share that is constant within each part of the stream.
type stairs struct {
	// parts cover the stream in order.
	parts []lean
	gain  float64
}

// step cuts the stream in two, where the parts account for most.
func (t track) step() stairs {
	all := t.inSegments(0, t.segments())
	score := func(before tally) float64 { return before.squaredDeviations() + all.minus(before).squaredDeviations() }
	best := 1
	for s := 2; s < t.segments(); s++ {
		if score(t.inSegments(0, s)) > score(t.inSegments(0, best)) {
			best = s
		}
	}
	edge := t.bestEdge(t.ones.Start(best), t.ones.Length, 1, t.ones.Words-1, score)
	return t.stairs([]int64{0, edge, t.ones.Words}, 2*sharePrice+edgePrice)
}

// wander cuts the stream in so many equal parts.
func (t track) wander(parts int) stairs {
	var edges []int64
	for part := range parts + 1 {
		edges = append(edges, t.ones.Start(t.segments()*part/parts))
	}
	return t.stairs(edges, float64(parts)*sharePrice)
}

func (t track) stairs(edges []int64, price float64) stairs {
	s := stairs{gain: -price - t.price(t.ones.Width)}
	for i, end := range edges[1:] {
		part := t.lean(edges[i], end)
		s.parts = append(s.parts, part)
		s.gain += part.ones.evidence()
	}
	return s
}

func (s stairs) Gain() float64 { return s.gain }

func (s stairs) Finding(stream evidence.Evidence) tests.Finding {
	t := newTrack(stream, s.parts[0].live(stream))
	var parts []lean
	for _, part := range s.parts {
		parts = append(parts, t.lean(part.start, part.end))
	}
	first, last := parts[0], parts[len(parts)-1]
	f := driftFinding(t, last.end, first.ones.share(), last.ones.share())
	if len(parts) == 2 {
		f.Text += fmt.Sprintf(" %s from %s to %s",
			risesOrFalls(first.ones.share(), last.ones.share()), first.shareInWords(), last.shareInWords())
		return f
	}

	byShare := func(a, b lean) int { return cmp.Compare(a.ones.share(), b.ones.share()) }
	f.Text += fmt.Sprintf(" wanders: it starts with %s, ends with %s, and goes as low as %s and as high as %s",
		first.shareInWords(), last.shareInWords(),
		slices.MinFunc(parts, byShare).shareInWords(), slices.MaxFunc(parts, byShare).shareInWords())
	return f
}

func (l lean) shareInWords() string {
	return percent(l.ones.share()) + " in " + namedWords(l.start, l.end)
}

func (s stairs) Undo(words *evidence.Kept, noise *rand.Rand) {
	for _, part := range s.parts {
		part.Undo(words, noise)
	}
}
