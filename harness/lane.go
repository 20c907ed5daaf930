package harness

import (
	"fmt"
	"math"

	"github.com/battery/battery/tests"
)

// A lane is one variant at work. Its goroutine does its jobs in order, so the
// accumulator sees the same words whatever the number of workers.
type lane struct {
	choice
	view        int
	accumulator tests.Accumulator
	needs       int64
	jobs        chan job

	// The engine's side: words given out, and how many had been at the last look.
	given, judged int64

	// The goroutine's side, which the engine reads only when all jobs are done.
	statistics []tests.Statistic
	err        error
}

// A job is to feed the first words of a block, or without one to take statistics.
type job struct {
	block *block
	words int
}

// wants returns how many of a block's available words the lane takes, once the
// level has grown its share by this factor.
func (l *lane) wants(available int, grown float64) int {
	share := l.Share
	switch {
	case share.Head == 0:
		return available
	case l.given < share.Head:
		return int(min(int64(available), share.Head-l.given))
	case share.Fixed:
		return 0
	}
	// Waiting until a fair amount is due saves rendering a view for a few words.
	if due := int64(float64(share.Head)*grown) - l.given; due >= min(int64(available), share.Head) {
		return int(min(int64(available), due))
	}
	return 0
}

func (l *lane) do(e *engine, j job) {
	defer func() {
		if cause := recover(); cause != nil {
			l.err = fmt.Errorf("test %s (%s) crashed: %v; skip it, and report this to its author", l.test, l.Name, cause)
		}
	}()
	switch {
	case l.err != nil:
	case j.block != nil:
		l.accumulator.Feed(j.block.view(e, l.view, j.words))
	default:
		l.statistics = l.accumulator.Statistics()
		for _, s := range l.statistics {
			if !(s.LogP <= 0) || math.IsNaN(s.Value) || math.IsInf(s.Value, 0) {
				l.err = fmt.Errorf("test %s (%s) gave the value %v with ln p = %v; skip it, and report this to its author", l.test, l.Name, s.Value, s.LogP)
			}
		}
	}
}
