// Package study joins the source, the engine and the diagnosis into one run. Its
// folders hold what is built on runs, one package each: baselines, seeds, the fit
// of a sample, periods and the summary of a sweep. Package harness gives their
// results to users.
package study

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/battery/battery/internal/diagnosis"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/engine"
	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/internal/source"
	"github.com/battery/battery/internal/study/advice"
	"github.com/battery/battery/tests"
)

// firstWords is how much of the stream's start a run keeps, for its pictures.
const firstWords = 4096

// A Run is the engine's record of a source, with its explanation.
type Run struct {
	engine.Record
	Source *source.Source
	Input  source.Description
	// First has the stream's first words, less the least of their range.
	First []uint64
	// Evidence is what the findings and their pictures are made from.
	Evidence evidence.Evidence
	Findings []tests.Finding
	Notes    []string
	Time     time.Duration
}

// Bytes is the length of the run in bytes.
func (r Run) Bytes() int64 { return r.Words * int64(r.Source.Range().WordBytes()) }

// Test runs the battery on a source. observe, which may be nil, sees every word
// that is judged. If ctx is cancelled, Test returns what was finished, if
// anything was, together with ctx's error.
func Test(ctx context.Context, s *source.Source, options engine.Options, observe func(values []uint64)) (Run, error) {
	began := time.Now()
	if err := options.Validate(); err != nil {
		return Run{}, err
	}
	if words := s.Range(); words.Min >= words.Max {
		return Run{}, fmt.Errorf("the declared range is %v: a generator needs two or more values", words)
	}

	run := Run{Source: s}
	kept := evidence.NewKept(s.Range())
	input := inputOf(s)
	input.Observe = func(_ int64, values []uint64) {
		room := firstWords - len(run.First)
		run.First = append(run.First, values[:min(len(values), room)]...)
		kept.Add(values)
		if observe != nil {
			observe(values)
		}
	}
	var err error
	run.Record, err = engine.Run(ctx, input, options)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return Run{}, err // no fault of the source's
	}
	if err != nil {
		return Run{}, s.Blame(advice.ForRun(ctx, s, options, err))
	}

	run.Evidence = evidence.Evidence{
		Range:    s.Range(),
		Alphabet: s.Alphabet(),
		Words:    run.Words,
		Clues:    run.Clues,
		Kept:     kept,
	}
	run.explain(ctx, options)
	run.Time = time.Since(began)
	return run, ctx.Err()
}

func inputOf(s *source.Source) engine.Input {
	input := engine.Input{Generator: s.Generator, Alphabet: s.Alphabet(), IsFile: s.IsFile(), Size: s.Size()}
	if s.IsStream() {
		input.Stream = s
	}
	return input
}

func (r *Run) explain(ctx context.Context, options engine.Options) {
	s := r.Source
	if r.Abandoned {
		r.Input = s.DescribeStart()
	} else {
		r.Input = s.Describe()
	}
	r.Findings = diagnosis.Findings(ctx, diagnosis.Case{
		Record:   r.Record,
		Options:  options,
		Evidence: r.Evidence,
		Skip:     r.skip,
	})

	verdict := judge.Overall(r.Results)
	if verdict == judge.Fail && !r.Abandoned {
		if text := advice.ForFailure(ctx, s, options); text != "" {
			r.Notes = append(r.Notes, text)
		}
	}
	if verdict != judge.Pass {
		r.Notes = append(r.Notes, s.Hints()...)
	}
	r.Notes = append(r.Notes, diagnosis.Notes(r.Record, s.Range(), s.Size())...)

	if r.Ending != engine.Interrupted && diagnosis.TooShort(r.Record, s.Range()) {
		r.Ending = engine.Short
	}
}

// skip returns the value of --skip-bytes that leaves out the first words, if there is one.
func (r *Run) skip(words int64) (diagnosis.Skip, bool) {
	if r.Abandoned {
		return diagnosis.Skip{}, false
	}
	skip, possible := r.Source.SkipFor(words)
	return diagnosis.Skip(skip), possible
}
