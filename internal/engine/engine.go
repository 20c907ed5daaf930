package engine

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/effort"
	"github.com/battery/battery/internal/engine/view"
	"github.com/battery/battery/internal/numeric/dither"
)

const (
	// firstBlock is the length of the first block. Blocks double from there up
	// to their full size, so that every power of two ends one.
	firstBlock = 256
	// firstLook is the shortest length at which a run that goes on is judged.
	firstLook = 1024

	// Reading ahead keeps the other workers busy while one has a long job. A
	// block with its views takes a few megabytes, so only so many workers get a
	// further block of their own.
	blocksAhead      = 18
	mostWorkerBlocks = 12
)

// The engine reads the stream once and deals its blocks to the lanes. Which
// lane gets which words is a function of their place in the stream alone.
type engine struct {
	input Input
	words generators.Range
	level level
	views []view.View
	lanes []*lane
	noise dither.Key

	// cores holds a token for each goroutine that is computing.
	cores  chan struct{}
	crew   crew
	blocks pool
	// The reading goroutine takes blocks from reads, and answers on replies.
	reads   chan *block
	replies chan error
	// pending counts the jobs that the lanes have not finished.
	pending sync.WaitGroup

	// read counts the words that have been dealt.
	read     int64
	readTime time.Duration
	// abandoned is set if a read was still under way at the end.
	abandoned bool
}

func newEngine(input Input, choices []choice, l level, workers int) *engine {
	blocks := blocksAhead + min(workers, mostWorkerBlocks)
	if workers == 1 {
		blocks = 1
	}
	e := &engine{
		input:   input,
		words:   input.Range(),
		level:   l,
		cores:   make(chan struct{}, workers),
		blocks:  pool{tickets: make(chan struct{}, blocks)},
		reads:   make(chan *block),
		replies: make(chan error, 1),
	}
	e.crew.cores = e.cores
	for _, c := range choices {
		e.addLane(c, blocks)
	}
	return e
}

// addLane adds nothing if the variant does not apply to the source's words.
func (e *engine) addLane(c choice, blocks int) {
	v, applies := view.Fit(c.View, e.words)
	if !applies {
		return
	}
	accumulator := c.New(v.Shape(c.View, e.words, e.input.Alphabet))
	if accumulator == nil {
		return
	}
	if spender, searches := accumulator.(effort.Spender); searches {
		spender.Allow(effort.Allowance{Boost: e.level.boost, Growth: e.level.growth, Crew: &e.crew})
	}
	if !slices.Contains(e.views, v) {
		e.views = append(e.views, v)
	}
	e.lanes = append(e.lanes, &lane{
		choice:      c,
		view:        slices.Index(e.views, v),
		accumulator: accumulator,
		needs:       accumulator.Needs(),
		// There is room for a job on each block and one for statistics, so dealing never waits.
		jobs: make(chan job, blocks+1),
	})
}

// run feeds up to limit words, and leaves the final statistics in the lanes.
// At each doubling of the length on the way it calls look, which may stop it.
func (e *engine) run(ctx context.Context, limit int64, look func() (stop bool)) (Ending, error) {
	e.crew.cancelled = ctx.Done()
	go e.serveReads()
	defer close(e.reads)
	for _, l := range e.lanes {
		go e.serve(l)
		defer close(l.jobs)
	}
	defer e.pending.Wait()

	ending := Complete
	for e.read < limit && ending == Complete {
		length := min(max(e.read, firstBlock), blockWords(e.words), limit-e.read)
		b := e.blocks.get(len(e.views))
		b.reset(e.read, int(length))

		var err error
		ending, err = e.fill(ctx, b)
		if err != nil {
			return ending, err
		}
		if ending == Interrupted || len(b.values) == 0 {
			break
		}
		// Only now is it known that the length so far was not the last.
		if e.atLook() {
			if err := e.takeStatistics(notEnded); err != nil || look() {
				return FirstFailure, err
			}
		}
		e.deal(b)
	}
	e.pending.Wait()
	e.blocks.drain() // the last statistics can use their memory
	return ending, e.takeStatistics(ending)
}

func (e *engine) atLook() bool {
	isPowerOfTwo := e.read&(e.read-1) == 0
	return isPowerOfTwo && e.read >= firstLook
}

// deal gives each lane its share of a block.
func (e *engine) deal(b *block) {
	if e.read == 0 {
		e.noise = dither.NewKey(b.values)
	}
	if e.input.Observe != nil {
		e.input.Observe(e.read, b.values)
	}
	e.read += int64(len(b.values))

	grown := math.Pow(float64(e.read)/float64(QuickWords(e.words)), e.level.growth)
	b.users.Store(1) // the dealer, so that a quick lane cannot free the block meanwhile
	for _, l := range e.lanes {
		available := e.views[l.view].Length(b.start, len(b.values))
		if n := l.wants(available, grown); n > 0 {
			l.given += int64(n)
			b.users.Add(1)
			e.pending.Add(1)
			l.jobs <- job{block: b, words: n}
		}
	}
	e.release(b)
}

func (e *engine) release(b *block) {
	if b.users.Add(-1) == 0 {
		e.blocks.put(b)
	}
}

// serve is a lane's goroutine.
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

// notEnded stands for the ending of a run that goes on.
const notEnded Ending = ""

// isDue reports whether a lane may be judged. One that asks to wait for a longer run is judged
// at the end, unless the run was stopped and the lane is one of the slow ones of a higher level.
func (e *engine) isDue(l *lane, ending Ending) bool {
	wouldOverrun := ending == Interrupted && l.Share.Level != ""
	return e.read >= l.Share.After || ending != notEnded && !wouldOverrun
}

// takeStatistics brings every lane's statistics up to date.
func (e *engine) takeStatistics(ending Ending) error {
	// The lanes that wait longest are the slow ones. Started last, they would leave cores idle.
	slowestFirst := func(a, b *lane) int { return cmp.Compare(b.Share.After, a.Share.After) }
	for _, l := range slices.SortedStableFunc(slices.Values(e.lanes), slowestFirst) {
		hasNews := l.given > l.judged && l.given >= l.needs
		if hasNews && e.isDue(l, ending) {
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
