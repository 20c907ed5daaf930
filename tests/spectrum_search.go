package tests

import (
	"cmp"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/periodogram"
	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/numeric/sinusoid"
)

// This file proposes the frequencies that spectrum.go judges.

const (
	// longSegment is the length of the proposing transform. With half of it, a tone that
	// just fails on 12 MiB would often be lost among the peaks of the noise.
	longSegment = periodogram.ShortestSegment << 11
	// fittedTones is the number of proposals that are fitted in each row.
	fittedTones = 3
)

// A peak is a frequency with its power, as a multiple of the mean on a sound source.
type peak struct{ frequency, power float64 }

// bandPeaks keeps the highest peak in each band of periods.
type bandPeaks [64 * bandsPerOctave]peak

func (b *bandPeaks) add(p peak) {
	if best := &b[bandOf(1/p.frequency)]; p.power > best.power {
		*best = p
	}
}

// ranked returns the frequencies, the most promising first. The power is the mean of so many segments.
func (b *bandPeaks) ranked(grid toneGrid, segments float64) []float64 {
	logP := map[float64]float64{}
	var frequencies []float64
	for _, p := range b {
		if p.power > 0 {
			frequencies = append(frequencies, p.frequency)
			price := searchPrice(grid.rank(p.frequency), grid.count)
			logP[p.frequency] = prob.Gamma(p.power*segments, segments).Upper + math.Log(price)
		}
	}
	slices.SortStableFunc(frequencies, func(a, b float64) int { return cmp.Compare(logP[a], logP[b]) })
	return frequencies
}

// anyTone searches all periods, in all layouts.
func anyTone(shape Shape) Accumulator { return &toneSearch{keptBits: keptBits{shape: shape}} }

type toneSearch struct {
	keptBits
	// found is from the latest statistics.
	found []tonesOfRow
}

// tonesOfRow is what the search found in one layout.
type tonesOfRow struct {
	layout layout
	grid   toneGrid
	// proposed has a frequency for each band, the most promising first. A tone lies within reach of it.
	proposed []float64
	reach    float64
	best     sinusoid.Fit
	logP     float64
}

func (s *toneSearch) Statistics() []Statistic {
	var statistics []Statistic
	power := periodogram.New(min(s.row.Len, longSegment))
	s.found = nil
	for l, row := range s.rows() {
		power.Shorten(row.Len)
		found := proposeTones(power, row)
		statistic, best := found.grid.judge(sinusoid.Signs(row), leading(found.proposed, fittedTones), found.reach)
		statistic.Name = l.name
		statistics = append(statistics, statistic)

		found.layout = l
		found.best = best
		found.logP = statistic.LogP
		s.found = append(s.found, found)
	}
	return statistics
}

// leading returns the first so many frequencies, or all if they are fewer.
func leading(frequencies []float64, count int) []float64 {
	return frequencies[:min(count, len(frequencies))]
}

func proposeTones(power *periodogram.Periodogram, row bitrow.Row) tonesOfRow {
	// The peaks come in steps of half a bin, and noise may favour the second nearest.
	const reachInBins = 0.75

	power.Measure(row, shareOfOnes(row))
	var peaks bandPeaks
	slowest := fewestCycles / float64(row.Len)
	for frequency, height := range power.Peaks() {
		peaks.add(peak{frequency: max(frequency, slowest), power: height})
	}

	grid := newToneGrid(row.Len, 2)
	coherent := float64(min(row.Len, power.Segment()))
	segments := float64(row.Len) / coherent
	return tonesOfRow{grid: grid, proposed: peaks.ranked(grid, segments), reach: reachInBins / coherent}
}

// Give implements clue.Giver. The bits of a spread word are not the source's, and give no clue.
func (s *toneSearch) Give(set *clue.Set) {
	if !s.shape.wholeBits() {
		return
	}
	for _, found := range s.found {
		// A sign swings twice as far as the chance of a 1.
		tone := clue.Tone{Period: 1 / found.best.Frequency, Amplitude: found.best.Amplitude / 2}
		tone.Row = found.layout.of(s.words())
		set.Tones = append(set.Tones, tone)
	}

	// Each point of a curve takes a pass over the bits, so only the clearest row gets one.
	clearest := slices.MinFunc(s.found, func(a, b tonesOfRow) int { return cmp.Compare(a.logP, b.logP) })
	if clearest.logP > math.Log(curveChance) {
		return
	}
	s.lay(clearest.layout, func(row bitrow.Row) {
		series := sinusoid.Signs(row)
		var fits []sinusoid.Fit
		for _, frequency := range clearest.proposed {
			fits = append(fits, clearest.grid.bestNear(series, frequency, clearest.reach))
		}
		set.Spectra = append(set.Spectra, clearest.grid.curve(clearest.layout.of(s.words()), fits, 1))
	})
}
