package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/dev/planted"
)

const findingsMethod = `Each stream is sound words from ChaCha8 with one fault of random size and place,
in 20 KB to 10 MB of binary words whose range is declared. z is the number of standard deviations
that the best test for that one fault would give, if it were told all its parameters.

A stream is right if the run fails and its first finding has the right kind, and the right parameters
as far as the data can tell them; internal/dev/planted has the rules.
A stream of the kind none is right if it passes.
The reader may refuse a start of text before any test runs, which is right if it names the bytes to skip.
Each finding is recounted from the words that it names, and is false if any of its figures is.`

// findings runs streams with planted faults. It returns an error if a figure is false.
func findings(arguments []string) error {
	flags := flag.NewFlagSet("findings", flag.ExitOnError)
	streams := flags.Int("streams", 1200, "how many streams to run")
	first := flags.Int("first", 0, "the number of the first stream")
	kind := flags.String("kind", "", "only streams of this kind: "+strings.Join(planted.Kinds(), ", "))
	show := flags.Int("show", -1, "print the truth about the stream with this `number`, and its findings")
	file := flags.String("write", "", "with -show, write the stream to this `file` and do not run it")
	if err := flags.Parse(arguments); err != nil {
		return err
	}

	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("%q is no flag: -h lists them", flags.Arg(0))
	case *first < 0 || *streams < 1:
		return errors.New("-first must be 0 or more, and -streams 1 or more")
	case *kind != "" && !slices.Contains(planted.Kinds(), *kind):
		return fmt.Errorf("-kind must be one of %s", strings.Join(planted.Kinds(), ", "))
	case *file != "" && *show < 0:
		return errors.New("-write needs -show, with the number of a stream")
	case *file != "":
		return writeStream(planted.Plan(*show), *file)
	case *show >= 0:
		showStream(planted.Plan(*show))
		return nil
	}

	var trials []planted.Trial
	for number := *first; len(trials) < *streams; number++ {
		if *kind == "" || *kind == planted.KindOf(number) {
			trials = append(trials, planted.Try(context.Background(), planted.Plan(number)))
		}
	}
	return printTrials(trials)
}

func writeStream(s planted.Stream, file string) error {
	declared := s.Declaration()
	fmt.Printf("%v\nbattery run %s --input %s --range %s\n", s, file, declared.Input, declared.Range)
	return os.WriteFile(file, s.Encode(s.Words()), 0o666)
}

func showStream(s planted.Stream) {
	trial := planted.Try(context.Background(), s)
	fmt.Printf("%v\nverdict: %s\n", s, trial.Verdict)
	for _, f := range trial.Findings {
		fmt.Printf("%s, words %d to %d: %s\n", f.Kind, f.From, f.To, f.Text)
	}
	if trial.Miss != nil {
		fmt.Println("missed:", trial.Miss)
	}
	for _, err := range trial.False {
		fmt.Println("false:", err)
	}
}

// promisedZ is the size from which a fault must be caught and named.
const promisedZ = 10

// A band holds the faults whose z is at least low, and below high.
type band struct {
	name      string
	low, high float64
}

func (b band) holds(t planted.Trial) bool {
	return t.Stream.Kind != planted.Sound && b.low <= t.Stream.Z && t.Stream.Z < b.high
}

func printTrials(trials []planted.Trial) error {
	promised := band{"10 or more", promisedZ, math.Inf(1)}
	bands := []band{{"under 10", 0, promisedZ}, {"10 to 15", promisedZ, 15}, {"above 15", 15, math.Inf(1)}}
	columns := []string{
		"kind", "z", "streams", "fail", "refused", "right", "with several findings", "findings", "recounted", "false",
	}

	heading("Planted faults, and the findings that name them", findingsMethod)
	header(columns...)
	for _, b := range append(bands, promised) {
		scoreRow("any fault", b.name, those(trials, b.holds))
	}
	scoreRow(planted.Sound, "", those(trials, isOfKind(planted.Sound)))

	fmt.Println("\n## By kind")
	header(columns...)
	for _, kind := range planted.Kinds() {
		for _, b := range bands {
			scoreRow(kind, b.name, those(those(trials, isOfKind(kind)), b.holds))
		}
	}

	printMisses(trials)
	return printFalse(trials)
}

func isOfKind(kind string) func(planted.Trial) bool {
	return func(t planted.Trial) bool { return t.Stream.Kind == kind }
}

func those(trials []planted.Trial, keep func(planted.Trial) bool) []planted.Trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t planted.Trial) bool { return !keep(t) })
}

// scoreRow prints nothing if there are no trials.
func scoreRow(kind, band string, trials []planted.Trial) {
	if len(trials) == 0 {
		return
	}
	share := func(which []planted.Trial) string {
		return fmt.Sprintf("%.1f%%", 100*float64(len(which))/float64(len(trials)))
	}
	failed := those(trials, func(t planted.Trial) bool { return t.Verdict == harness.Fail })
	refused := those(trials, func(t planted.Trial) bool { return t.Verdict == planted.Refused })
	right := those(trials, func(t planted.Trial) bool { return t.Miss == nil })
	several := those(trials, func(t planted.Trial) bool { return len(t.Findings) > 1 })

	var given, recounted, untrue int
	for _, t := range trials {
		given += len(t.Findings)
		recounted += t.Recounted
		untrue += len(t.False)
	}
	row(kind, band, strconv.Itoa(len(trials)), share(failed), share(refused), share(right),
		strconv.Itoa(len(several)), strconv.Itoa(given), strconv.Itoa(recounted), strconv.Itoa(untrue))
}

// printMisses lists the weak faults by number alone, since missing those breaks no promise.
func printMisses(trials []planted.Trial) {
	fmt.Println("\n## Misses\n\nWith `-show NUMBER`, the command prints one stream's truth beside its findings.")
	header("stream", "kind", "z", "words", "range", "truth", "the run gave")
	var weak []string
	for _, t := range those(trials, func(t planted.Trial) bool { return t.Miss != nil }) {
		s := t.Stream
		if s.Kind != planted.Sound && s.Z < promisedZ {
			weak = append(weak, strconv.Itoa(s.Number))
			continue
		}
		row(strconv.Itoa(s.Number), s.Kind, fmt.Sprintf("%.1f", s.Z), strconv.Itoa(s.Length), s.Range.String(),
			s.Truth(), t.Miss.Error())
	}
	fmt.Printf("\nWith z under 10: %s.\n", listOrNone(weak))
}

func printFalse(trials []planted.Trial) error {
	untrue := those(trials, func(t planted.Trial) bool { return len(t.False) > 0 })
	if len(untrue) == 0 {
		return nil
	}
	fmt.Print("\n## False figures\n\n")
	for _, t := range untrue {
		for _, err := range t.False {
			fmt.Printf("- Stream %d: %v\n", t.Stream.Number, err)
		}
	}
	return fmt.Errorf("%d streams have findings with false figures", len(untrue))
}
