// Package engine runs the tests on a generator's words, on all cores.
//
// It reads the stream once, in blocks, and renders each view of a block once
// (package view). Each variant of a test is a lane, which gets its share of the
// blocks in order. At each doubling of the length comes a look, at which package
// judge weighs all statistics. The engine knows nothing of files, and leaves
// explaining its results to package diagnosis.
package engine

import (
	"context"
	"slices"
	"time"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/tests"
)

// An Input is a generator, with what else the engine may know of it.
type Input struct {
	generators.Generator
	// Stream is nil if the words are made in this process.
	Stream Stream
	// Alphabet names the values, if they are symbols.
	Alphabet []string
	// IsFile makes a run with no length of its own read to the end.
	IsFile bool
	// Size is the stream's length in bytes, or 0 if that is not known.
	Size int64
	// Observe, if set, sees each block's values, less the least of their range,
	// before any test does. start is the number of words before them.
	Observe func(start int64, values []uint64)
}

// A Stream is the origin of words that come from outside the process.
type Stream interface {
	// Explain adds to an error about the words what may have been misread.
	Explain(err error) error
	// AwaitSignal is called at the stream's end, and gives the interrupt that
	// may have caused it time to arrive.
	AwaitSignal(ctx context.Context)
}

// Ending says why a run stopped. harness.Ending explains the values.
type Ending string

// The ways in which a run stops.
const (
	Complete     Ending = "complete"
	Short        Ending = "short"
	TimeUp       Ending = "time"
	FirstFailure Ending = "failure"
	Interrupted  Ending = "interrupt"
)

// A Record is all that a run measured.
type Record struct {
	Level tests.Level
	Alpha float64
	// Words were tested, of the Limit that could have been.
	Words, Limit int64
	Ending       Ending
	// Exhausted is set if the stream came to its end.
	Exhausted bool
	// Abandoned is set if a call of the generator has not returned.
	Abandoned bool
	// ReadTime is the time in which words were made or read.
	ReadTime time.Duration

	// LogP is the logarithm of a valid p-value for the whole run.
	LogP    float64
	Results []judge.Result
	Looks   []Look
	Clues   clue.Set
}

// A Look is the results on the first words of a run.
type Look struct {
	Words   int64
	Results []judge.Result
}

// Run tests input, whose range must hold two or more values, under options that
// must be valid. If ctx is cancelled, the record says so and has what was finished.
func Run(ctx context.Context, input Input, options Options) (Record, error) {
	choices, _ := options.selected()
	level, _ := findLevel(options.Level)
	limit, asked := options.length(level, input.Range(), input.IsFile)

	t := trial{
		engine:  newEngine(input.reporting(options.Progress, limit), choices, level, options.WorkersInUse()),
		judge:   judge.New(options.AlphaInUse()),
		options: options,
		record:  Record{Level: level.name, Alpha: options.AlphaInUse(), Limit: limit},
	}
	if err := t.hold(ctx); err != nil {
		return Record{}, err
	}

	record := t.record
	if judge.Overall(record.Results) == judge.Skipped {
		if ctx.Err() != nil {
			return Record{}, ctx.Err()
		}
		return Record{}, t.engine.whyNothingJudged()
	}
	record.Exhausted = record.Ending == Short
	switch {
	case ctx.Err() != nil:
		record.Ending = Interrupted
	case record.Exhausted && !asked:
		record.Ending = Complete
	}
	return record, nil
}

// reporting returns an input that also calls progress after each block.
func (in Input) reporting(progress func(bytes, total int64), limit int64) Input {
	if progress == nil {
		return in
	}
	wordBytes := int64(in.Range().WordBytes())
	total := in.Size
	if limit != unlimited && (total == 0 || limit*wordBytes < total) {
		total = limit * wordBytes
	}
	observe := in.Observe
	in.Observe = func(start int64, values []uint64) {
		if observe != nil {
			observe(start, values)
		}
		progress((start+int64(len(values)))*wordBytes, total)
	}
	return in
}

// A trial is a run under way.
type trial struct {
	engine  *engine
	judge   *judge.Judge
	options Options
	record  Record
}

// hold runs the engine, judges at each look, and settles what is borderline.
func (t *trial) hold(ctx context.Context) error {
	e := t.engine
	ending, err := e.runFor(ctx, t.options.Time, t.record.Limit, func() bool {
		t.keep(t.judge.Early(e.results(), e.read))
		return t.options.StopOnFail && t.judge.Failed()
	})
	if err != nil {
		return err
	}
	t.record.Ending = ending
	t.record.Words = e.read
	t.record.ReadTime = e.readTime
	t.record.Abandoned = e.abandoned
	t.record.Clues = e.clues()
	if ending == FirstFailure {
		return nil
	}

	t.keep(t.judge.Final(e.results(), e.read))
	suspects := judge.MarkSuspects(t.record.Results)
	mayHaveMore := (ending == Complete || ending == TimeUp) && !e.abandoned
	if len(suspects) == 0 || t.judge.Failed() || !mayHaveMore {
		return nil
	}
	return t.settle(ctx, suspects)
}

// keep records the results of a look.
func (t *trial) keep(results []judge.Result) {
	r := &t.record
	r.Results = results
	r.LogP = t.judge.LogP()
	isNew := len(r.Looks) == 0 || r.Looks[len(r.Looks)-1].Words < t.engine.read
	if isNew && judge.Judged(results) > 0 {
		r.Looks = append(r.Looks, Look{Words: t.engine.read, Results: slices.Clone(results)})
	}
}

// settle runs the variants of these lanes again, on as many fresh words.
func (t *trial) settle(ctx context.Context, lanes []int) error {
	var choices []choice
	for _, i := range lanes {
		choices = append(choices, t.engine.lanes[i].choice)
	}
	input := t.engine.input
	input.Observe = nil
	fresh := newEngine(input, choices, t.engine.level, t.options.WorkersInUse())

	// Twice the time leaves room to read as many words as the first run did.
	_, err := fresh.runFor(ctx, 2*t.options.Time, t.record.Words, func() bool { return false })
	t.record.Abandoned = fresh.abandoned
	t.judge.Settle(t.record.Results, t.record.Words, fresh.results(), fresh.read)
	return err
}

// runFor is run with a time limit, if that is not 0.
func (e *engine) runFor(ctx context.Context, limit time.Duration, words int64, look func() bool) (Ending, error) {
	timed := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	ending, err := e.run(timed, words, look)
	if ending == Interrupted && ctx.Err() == nil {
		ending = TimeUp
	}
	return ending, err
}
