// Package harness feeds a stream to the tests on all cores and gives one
// verdict, corrected for every statistic and every look. [Run] is the
// library's front door.
package harness

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/spell"
)

// ErrTooShort is wrapped by the error for a stream on which no test can run.
var ErrTooShort = errors.New("too little data for any test")

// ErrNotApplicable is wrapped by the error for a range that suits no selected test.
var ErrNotApplicable = errors.New("none of the selected tests applies")

// Run tests g, which may be a [*Source].
//
// If ctx is cancelled, Run returns what was finished together with ctx's
// error. A call of g.Fill that is blocked then is left to return on its own.
func Run(ctx context.Context, g generators.Generator, options Options) (Outcome, error) {
	return run(ctx, asSource(g), options, nil)
}

func run(ctx context.Context, source *Source, options Options, observe func(start int64, values []uint64)) (Outcome, error) {
	began := time.Now()
	if err := options.Validate(); err != nil {
		return Outcome{}, err
	}
	words := source.Range()
	if words.Min >= words.Max {
		return Outcome{}, fmt.Errorf("the declared range is %v: a generator needs two or more values", words)
	}
	choices, _ := options.selected()
	level, _ := findLevel(options.Level)
	limit, asked := options.length(level, words, source.size > 0)
	e := newEngine(source, choices, level, options.workers())
	e.observe = observe

	j := judge{alpha: options.alpha(), failed: map[[2]string]entry{}}
	var entries []entry
	ending, err := e.runFor(ctx, options.Time, limit, e.reporter(source, limit, options.Progress), func() bool {
		entries = j.look(e, earlyShare)
		return options.StopOnFail && len(j.failed) > 0
	})
	if err != nil {
		return Outcome{}, source.wrap(err)
	}
	if ending != FirstFailure {
		entries = j.look(e, finalShare)
		if suspects := markSuspects(entries); len(suspects) > 0 && len(j.failed) == 0 && e.canGoOn(ending) {
			fresh := newEngine(source, suspects, level, options.workers())
			if _, err := fresh.runFor(ctx, 2*options.Time, e.read, func() {}, func() bool { return false }); err != nil {
				return Outcome{}, source.wrap(err)
			}
			e.abandoned = fresh.abandoned
			j.settle(entries, fresh, e.read)
		}
	}

	outcome := Outcome{
		Source: source.name, Seed: source.seed, Level: level.name, Alpha: j.alpha, Log10P: j.leastLogP / math.Ln10,
		Words: e.read, Bytes: e.read * int64(words.WordBytes()), Ending: ending,
		Results: results(entries), Findings: findings(entries), Looks: j.looks, Theory: theoryOf(source.generator),
		Seconds: time.Since(began).Seconds(), SourceSeconds: e.reading.Seconds(),
	}
	outcome.Verdict = overall(outcome.Results)
	switch {
	case ctx.Err() != nil:
		outcome.Ending = Interrupted
	case ending == Short && !asked:
		outcome.Ending = Complete
	}
	if outcome.Verdict == Skipped {
		return Outcome{}, e.nothingJudged(ctx, source)
	}
	outcome.Input, outcome.Replay = source.input(!e.abandoned), source.replay(outcome)
	if outcome.Verdict != Pass {
		outcome.Notes = source.hints()
	}
	outcome.Notes = append(outcome.Notes, qualify(outcome, words, limit)...)
	if size := source.rawSize(); size-outcome.Bytes >= 8 && outcome.Ending == Complete {
		outcome.Notes = append(outcome.Notes, fmt.Sprintf("The file has %s, of which %s were tested.", spell.Bytes(size), spell.Bytes(outcome.Bytes)))
	}
	return outcome, ctx.Err()
}

// canGoOn reports whether there may be fresh words to read.
func (e *engine) canGoOn(ending Ending) bool {
	return (ending == Complete || ending == TimeUp) && !e.abandoned
}

// runFor is run with a time limit, if that is not 0.
func (e *engine) runFor(ctx context.Context, limit time.Duration, words int64, progress func(), look func() bool) (Ending, error) {
	timed := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	ending, err := e.run(timed, words, progress, look)
	if ending == Interrupted && ctx.Err() == nil {
		ending = TimeUp
	}
	return ending, err
}

func (e *engine) reporter(source *Source, limit int64, progress func(bytes, total int64)) func() {
	if progress == nil {
		return func() {}
	}
	size, total := int64(e.words.WordBytes()), source.rawSize()
	if limit != unlimited && (total == 0 || limit*size < total) {
		total = limit * size
	}
	return func() { progress(e.read*size, total) }
}

func (e *engine) nothingJudged(ctx context.Context, source *Source) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if len(e.lanes) == 0 {
		return source.wrap(fmt.Errorf("%w to words of this range (%v): select others", ErrNotApplicable, e.words))
	}
	fewest := int64(unlimited)
	for _, l := range e.lanes {
		fewest = min(fewest, e.views[l.view].sourceWords(l.needs))
	}
	return source.wrap(fmt.Errorf("%w: got %s, and the smallest needs %s; supply more",
		ErrTooShort, spell.Plural(e.read, "word"), spell.Count(max(fewest, e.read+1))))
}
