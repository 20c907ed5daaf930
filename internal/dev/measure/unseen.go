package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/text/spell"
)

// A level is one way to run the battery on a generator of the reference set.
type level struct {
	name  string
	flags []string
}

func referenceLevels() []level {
	return []level{
		{name: "`quick`"},
		{name: "`standard`", flags: []string{"--level", "standard"}},
		{name: "`deep`, first minute", flags: []string{"--level", "deep", "--time", "1m"}},
	}
}

// A catch is the outcome of one level on one generator.
type catch struct {
	caught bool
	// cell says when, and by which test.
	cell string
}

// unseen tries each level on PractRand's reference set.
func unseen(arguments []string) error {
	flags := flag.NewFlagSet("unseen", flag.ContinueOnError)
	oddOnly := flags.Bool("odd", false, "try only the odd rows, on which tests may be developed")
	if err := flags.Parse(arguments); err != nil {
		return err
	}
	heading("PractRand's reference generators",
		"Each is run as `RNG_output NAME inf "+referenceSeed+" | battery run - --stop-on-fail`, told nothing. "+
			"The searches were developed on the odd rows. The even rows were first run when they were built, "+
			"and one thing was added after that, tried on generators of our own: the contexts of differences, which catch arac16. "+
			"A cell has the length and the time at which the run failed, and the test with the least p. "+
			"The longer levels start with the work of `quick`, and were run only where that missed. "+
			"The columns of PractRand and TestU01 are those that Chris Doty-Humphrey published with PractRand.")

	set := referenceSet()
	if *oddOnly {
		set = slices.DeleteFunc(set, func(g referenceGenerator) bool { return !g.developed })
	}
	header("half", "generator", "PractRand fails it at", "TestU01 fails it",
		"`quick`", "`standard`", "`deep`, first minute")
	var b bench
	catches := map[string][]catch{}
	for _, g := range set {
		catches[g.name] = b.tryLevels(g)
		if b.err != nil {
			return b.err
		}
		cells := []string{choose(g.developed, "odd", "even"), g.name, g.failsAt, choose(g.failsTestU01, "yes", "no")}
		for _, c := range catches[g.name] {
			cells = append(cells, c.cell)
		}
		row(cells...)
	}
	summarise(set, catches)
	return nil
}

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (b *bench) tryLevels(g referenceGenerator) []catch {
	var catches []catch
	for i, l := range referenceLevels() {
		if i > 0 && catches[0].caught {
			catches = append(catches, catch{caught: true})
			continue
		}
		catches = append(catches, b.tryLevel(g.producer(), l))
	}
	return catches
}

func (b *bench) tryLevel(producer []string, l level) catch {
	command := slices.Concat([]string{"battery", "run", "-", "--stop-on-fail", "--format", "json"}, l.flags)
	t, err := timed(producer, command...)
	var document struct{ Runs []harness.Outcome }
	if err == nil {
		err = json.Unmarshal(t.output, &document)
	}
	if err != nil || len(document.Runs) != 1 {
		b.fail(fmt.Errorf("%v gave no results for %v: %w", command, producer, err))
		return catch{}
	}

	outcome := document.Runs[0]
	length := spell.Bytes(outcome.Bytes)
	if outcome.Verdict != harness.Fail {
		return catch{cell: "missed in " + length}
	}
	strongest := outcome.Results[0]
	for _, r := range outcome.Results {
		if r.Log10P < strongest.Log10P {
			strongest = r
		}
	}
	return catch{caught: true, cell: fmt.Sprintf("%s, %.2g s, %s", length, t.wall, strongest.Test)}
}

func failingWithin(gigabytes float64) func(referenceGenerator) bool {
	return func(g referenceGenerator) bool { return g.failsWithin(gigabytes) }
}

// summarise prints how many of each group each level caught, and which it missed of those that the peers fail.
func summarise(set []referenceGenerator, catches map[string][]catch) {
	groups := []struct {
		name      string
		has       func(referenceGenerator) bool
		listsRest bool
	}{
		{name: "all", has: func(referenceGenerator) bool { return true }},
		{name: "odd rows", has: func(g referenceGenerator) bool { return g.developed }},
		{name: "even rows", has: func(g referenceGenerator) bool { return !g.developed }},
		{name: "PractRand fails by 4 GB", has: failingWithin(4), listsRest: true},
		{name: "by 256 GB, or an hour", has: failingWithin(256)},
		{name: "by 1 TB, or four hours", has: failingWithin(1024)},
		{name: "TestU01 fails", has: func(g referenceGenerator) bool { return g.failsTestU01 }, listsRest: true},
	}
	fmt.Print("\n## Totals\n")
	header("generators", "number", "`quick`", "`standard`", "`deep`, first minute")
	for _, group := range groups {
		members := slices.DeleteFunc(slices.Clone(set), func(g referenceGenerator) bool { return !group.has(g) })
		cells := []string{group.name, spell.Count(len(members))}
		for i := range referenceLevels() {
			var missed []string
			for _, g := range members {
				if !catches[g.name][i].caught {
					missed = append(missed, g.name)
				}
			}
			cell := spell.Count(len(members) - len(missed))
			if group.listsRest && i > 0 && len(missed) > 0 {
				cell += "; not " + strings.Join(missed, ", ")
			}
			cells = append(cells, cell)
		}
		row(cells...)
	}
}

// harder tries the level standard on plugins that the tests were never developed on.
func harder() error {
	heading("SmokeRand's harder generators",
		"These are the plugins that SmokeRand's own table has failing only its longer batteries, TestU01, "+
			"or PractRand beyond 4 GiB. No test was developed on them. "+
			"Each is piped into `battery run - --level standard --stop-on-fail` with a fresh seed, told nothing. "+
			"A cell has the length and the time at which the run failed, and the test with the least p.")
	header("generator", "`standard`")
	var b bench
	plugins := strings.Fields(harderFlawed)
	caught := 0
	for _, plugin := range plugins {
		c := b.tryLevel(b.producer(plugin), referenceLevels()[1])
		if b.err != nil {
			return b.err
		}
		if c.caught {
			caught++
		}
		row(plugin, c.cell)
	}
	fmt.Printf("\n`standard` catches %d of %d.\n", caught, len(plugins))
	return nil
}
