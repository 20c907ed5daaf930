package main

import (
	"time"

	"github.com/battery/battery/internal/effort"
	"github.com/battery/battery/tests"
)

// A rowName names one row of the registry.
type rowName struct{ test, row string }

// A timedRow adds up the time that an accumulator takes. On one worker, that is its CPU time.
type timedRow struct {
	tests.Accumulator
	spent *time.Duration
}

func (t timedRow) Feed(block tests.Block) {
	began := time.Now()
	t.Accumulator.Feed(block)
	*t.spent += time.Since(began)
}

func (t timedRow) Statistics() []tests.Statistic {
	began := time.Now()
	statistics := t.Accumulator.Statistics()
	*t.spent += time.Since(began)
	return statistics
}

func (t timedRow) Allow(allowance effort.Allowance) {
	if spender, searches := t.Accumulator.(effort.Spender); searches {
		spender.Allow(allowance)
	}
}

// timedRegistry returns the registry, and the times that its rows will have taken.
func timedRegistry() ([]tests.Test, map[rowName]*time.Duration) {
	registry := tests.All()
	times := map[rowName]*time.Duration{}
	for _, test := range registry {
		for i, variant := range test.Variants {
			spent := new(time.Duration)
			times[rowName{test.Name, variant.Name}] = spent
			test.Variants[i].New = func(shape tests.Shape) tests.Accumulator {
				accumulator := variant.New(shape)
				if accumulator == nil {
					return nil
				}
				return timedRow{Accumulator: accumulator, spent: spent}
			}
		}
	}
	return registry, times
}
