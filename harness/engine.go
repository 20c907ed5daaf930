package harness

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

const (
	// Blocks double from firstBlock words, so that every power of two ends one.
	firstBlock = 256
	// firstLook is the shortest length at which a run that goes on is judged.
	firstLook = 1024
	// grace is how long a stopped run waits for a read that is under way.
	grace = 200 * time.Millisecond
)

// The engine reads the stream once and deals its blocks to the lanes. Which
// lane gets which words is a function of their place in the stream alone.
type engine struct {
	source *Source
	words  generators.Range
	level  level
	views  []view
	lanes  []*lane
	noise  *dither

	// cores holds a token for each goroutine that is computing.
	cores chan struct{}
	// waits is set if reading is mostly waiting, and so takes no core.
	waits   bool
	blocks  pool
	reads   chan *block
	replies chan error
	pending sync.WaitGroup

	read    int64
	reading time.Duration
	// abandoned is set if a read was still under way at the end.
	abandoned bool
	// observe, if set, sees each block's values before any lane does.
	observe func(start int64, values []uint64)
}

func newEngine(source *Source, choices []choice, l level, workers int) *engine {
	// Reading ahead keeps other workers busy while one has a long job.
	blocks := 28 + min(workers, 12)
	if workers == 1 {
		blocks = 1
	}
	e := &engine{
		source: source, words: source.Range(), level: l, waits: source.stream != nil,
		cores: make(chan struct{}, workers), blocks: pool{tickets: make(chan struct{}, blocks)},
		reads: make(chan *block), replies: make(chan error, 1),
	}
	for _, c := range choices {
		v, applies := fitView(c.View, e.words)
		if !applies {
			continue
		}
		shape := tests.Shape{Min: e.words.Min, Max: e.words.Max, Bits: v.bits(), Alphabet: source.alphabet()}
		if v.pick == tests.Paired {
			shape.Max = math.MaxUint64
		}
		accumulator := c.New(shape)
		if accumulator == nil {
			continue
		}
		if !slices.Contains(e.views, v) {
			e.views = append(e.views, v)
		}
		e.lanes = append(e.lanes, &lane{choice: c, view: slices.Index(e.views, v), accumulator: accumulator,
			needs: accumulator.Needs(), jobs: make(chan job, blocks+1)})
	}
	return e
}

// run feeds up to limit words, and leaves the final statistics in the lanes.
// At each doubling of the length on the way it calls look, which may stop it.
func (e *engine) run(ctx context.Context, limit int64, look func() (stop bool)) (Ending, error) {
	go e.serveReads()
	defer close(e.reads)
	for _, l := range e.lanes {
		go e.serve(l)
		defer close(l.jobs)
	}
	defer e.pending.Wait()

	ending := Complete
	for e.read < limit && ending == Complete {
		b := e.blocks.get(len(e.views))
		b.reset(e.read, int(min(max(e.read, firstBlock), blockWords(e.words), limit-e.read)))
		var err error
		if ending, err = e.fill(ctx, b); err != nil {
			return ending, err
		}
		if ending == Interrupted || len(b.values) == 0 {
			break
		}
		// Only now is it known that the length so far was not the last.
		if e.read >= firstLook && e.read&(e.read-1) == 0 {
			if err := e.takeStatistics(false); err != nil || look() {
				return FirstFailure, err
			}
		}
		e.deal(b)
	}
	return ending, e.takeStatistics(true)
}

// fill reads into b on another goroutine, since a silent pipe can block for
// good. It returns Short at the end of the stream.
func (e *engine) fill(ctx context.Context, b *block) (Ending, error) {
	if ctx.Err() != nil {
		return Interrupted, nil
	}
	e.reads <- b
	var err error
	select {
	case err = <-e.replies:
	case <-ctx.Done():
		select {
		case err = <-e.replies:
		case <-time.After(grace):
			e.abandoned = true
		}
	}
	if err != nil && e.waits {
		awaitSignal(ctx)
	}
	if ctx.Err() != nil {
		return Interrupted, nil
	}
	e.reading += b.took
	if errors.Is(err, io.EOF) {
		return Short, nil
	}
	return Complete, err
}

// awaitSignal is for a pipe that has ended. Ctrl-C also kills the producer,
// whose end may get here before the signal does.
func awaitSignal(ctx context.Context) {
	select {
	case <-ctx.Done():
	case <-time.After(5 * time.Millisecond):
	}
}

func (e *engine) serveReads() {
	for b := range e.reads {
		e.replies <- e.readBlock(b)
	}
}

func (e *engine) readBlock(b *block) (err error) {
	if !e.waits {
		e.cores <- struct{}{}
		defer func() { <-e.cores }()
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the generator crashed: %v", cause)
		}
	}()
	began := time.Now()
	n, err := e.source.Fill(b.values)
	b.took = time.Since(began)
	if err == nil && n < len(b.values) {
		return errors.New("the generator filled part of a block and gave no error: it must return io.EOF at its end")
	}
	b.values = b.values[:n]
	if outside := b.rebase(e.words); outside != nil {
		return e.source.explain(outside)
	}
	return err
}

func (e *engine) deal(b *block) {
	if e.read == 0 {
		e.noise = newDither(b.values)
	}
	if e.observe != nil {
		e.observe(e.read, b.values)
	}
	e.read += int64(len(b.values))
	grown := math.Pow(float64(e.read)/float64(quickBlocks*blockWords(e.words)), e.level.growth)
	b.users.Store(1)
	for _, l := range e.lanes {
		if n := l.wants(e.views[l.view].length(b.start, len(b.values)), grown); n > 0 {
			l.given += int64(n)
			b.users.Add(1)
			e.pending.Add(1)
			l.jobs <- job{b, n}
		}
	}
	e.release(b)
}

func (e *engine) release(b *block) {
	if b.users.Add(-1) == 0 {
		e.blocks.put(b)
	}
}

func (e *engine) serve(l *lane) {
	for j := range l.jobs {
		e.cores <- struct{}{}
		l.do(e, j)
		<-e.cores
		if j.block != nil {
			e.release(j.block)
		}
		e.pending.Done()
	}
}

// takeStatistics brings every lane's statistics up to date.
func (e *engine) takeStatistics(final bool) error {
	for _, l := range e.lanes {
		if l.given > l.judged && l.given >= l.needs && (final || e.read >= l.Share.After) {
			l.judged = l.given
			e.pending.Add(1)
			l.jobs <- job{}
		}
	}
	e.pending.Wait()
	for _, l := range e.lanes {
		if l.err != nil {
			return l.err
		}
	}
	return nil
}
