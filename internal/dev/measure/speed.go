package main

import (
	"fmt"
	"slices"
	"strings"
)

const soundGenerators = "chacha8 aes-ctr sfc64 pcg64-dxsm xoshiro256ss philox"

// Throughput is measured at PractRand's length and at ten times that, since the
// battery's costly tests take a smaller share of a longer stream.
const (
	peerGiB = 4.0
	longGiB = 40.0
)

// speed measures the time and memory that a sound generator takes to pass.
func speed() error {
	heading("Time and memory on a sound generator",
		"The source is SmokeRand's sfc64 through a pipe, on the same cores, unless a built-in is named. "+
			"Runs under 10 s are the median of three. CPU time and peak memory leave out the producer.")
	var b bench
	piped := b.producer("sfc64")

	header("run", "battery", "peer", "peer's time", "ratio")
	b.levelRows(piped)
	b.throughputRows(piped)
	b.workerRows()

	header("sound generator", "`quick`", "`standard`")
	for name := range strings.FieldsSeq(soundGenerators) {
		quick := b.run(nil, "battery", "run", name)
		standard := b.run(nil, "battery", "run", name, "--level", "standard")
		row(name, verdict(quick)+", "+quick.String(), verdict(standard)+", "+standard.String())
	}
	return b.err
}

// levelRows sets each of the two lower levels beside the peer that it is meant to replace,
// and adds the start of the third.
func (b *bench) levelRows(piped []string) {
	share := func(ours, theirs timing) string { return fmt.Sprintf("%.2f of its time", ours.wall/theirs.wall) }

	quick := b.median(piped, "battery", "run", "-")
	crush := b.median(piped, "smallcrush")
	row("`quick`", quick.String(), "SmallCrush", crush.String(), share(quick, crush))

	standard := b.median(piped, "battery", "run", "-", "--level", "standard")
	practRand := b.run(piped, "RNG_test", "stdin64", "-tlmax", "2GB")
	row("`standard`", standard.String(), "PractRand to 2 GiB", practRand.String(), share(standard, practRand))

	deep := b.run(piped, "battery", "run", "-", "--level", "deep", "--time", "1m")
	row("`deep`, first minute", deep.String(), "", "", "")
}

// throughputRows compare bytes a second, first on each one's own sfc64 and then on a pipe.
func (b *bench) throughputRows(piped []string) {
	practRand := func(producer []string, source string) timing {
		return b.run(producer, "RNG_test", source, "-tlmin", "4GB", "-tlmax", "4GB", "-multithreaded")
	}

	theirs := practRand(nil, "sfc64")
	b.throughputRow(nil, theirs, peerGiB, "sfc64")
	b.throughputRow(nil, theirs, longGiB, "sfc64")

	theirs = practRand(piped, "stdin64")
	b.throughputRow(piped, theirs, peerGiB, "-", "--input", "raw64")
	b.throughputRow(piped, theirs, longGiB, "-", "--input", "raw64")
	b.throughputRow(piped, theirs, peerGiB, "-", "--input", "raw32")
}

func (b *bench) throughputRow(producer []string, theirs timing, gibibytes float64, source ...string) {
	arguments := slices.Concat(source, []string{"--bytes", fmt.Sprint(gibibytes, "GiB")})
	command := append([]string{"battery", "run"}, arguments...)
	var ours timing
	if gibibytes > peerGiB {
		ours = b.run(producer, command...)
	} else {
		ours = b.median(producer, command...)
	}

	ourRate, theirRate := gibibytes/ours.wall, peerGiB/theirs.wall
	row(
		"`"+strings.Join(arguments, " ")+"`",
		ours.String(),
		"PractRand to 4 GiB, `-multithreaded`, same source",
		theirs.String(),
		fmt.Sprintf("%.1f times its bytes a second (%.0f MiB/s)", ourRate/theirRate, 1024*ourRate),
	)
}

// workerRows show what a second core gains.
func (b *bench) workerRows() {
	for _, level := range []string{"quick", "standard"} {
		two := b.median(nil, "battery", "run", "chacha8", "--level", level, "--workers", "2")
		one := b.median(nil, "battery", "run", "chacha8", "--level", level, "--workers", "1")
		gain := fmt.Sprintf("%.2f times as fast", one.wall/two.wall)
		row("chacha8, `"+level+"`, two workers", two.String(), "one worker", one.String(), gain)
	}
}

// deep runs the named built-ins, or else all the sound ones, at the level deep.
func deep(names []string) error {
	if len(names) == 0 {
		names = strings.Fields(soundGenerators)
	}
	heading("Sound generators at the deep level", "Each is a built-in with the default seed.")
	header("generator", "verdict", "time")

	var b bench
	for _, name := range names {
		t := b.run(nil, "battery", "run", name, "--level", "deep")
		if b.err != nil {
			return b.err
		}
		row(name, verdict(t), t.String())
	}
	return nil
}

// verdict reads a run of the battery by its exit code.
func verdict(t timing) string {
	switch t.code {
	case exitPassed:
		return "pass"
	case exitFailed:
		return "FAIL"
	default:
		return fmt.Sprintf("exit code %d", t.code)
	}
}
