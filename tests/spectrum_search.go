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
	var latest survey
	s.found = nil
	for l, row := range s.rows() {
		var found tonesOfRow
		if l.mirrored > 0 && s.sharesSurvey() {
			// The mirrored layouts come straight after the low-first one.
			found = latest.propose(latest.mirrorPeaks(l.mirrored))
		} else {
			latest = newSurvey(power, row)
			found = latest.propose(latest.peaks)
		}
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

// sharesSurvey reports whether the survey of the low-first row is to serve the other orders.
// In one segment that costs no sharpness. In many it loses some faint tones of short period, so
// a capture gets a survey for each order. A run that fills the share is spared their time.
func (s *toneSearch) sharesSurvey() bool {
	return s.row.Len <= longSegment || s.row.Len >= searchedWords*streamBits
}

// leading returns the first so many frequencies, or all if they are fewer.
func leading(frequencies []float64, count int) []float64 {
	return frequencies[:min(count, len(frequencies))]
}

// A survey is the summed power of the segments of a row.
type survey struct {
	power *periodogram.Periodogram
	// length is that of the row, and coherent that of its part in one segment.
	length, coherent float64
	peaks            []peak
}

func newSurvey(power *periodogram.Periodogram, row bitrow.Row) survey {
	power.Shorten(row.Len)
	power.Measure(row, shareOfOnes(row))
	s := survey{power: power, length: float64(row.Len), coherent: float64(min(row.Len, power.Segment()))}
	s.peaks = make([]peak, 0, int(2*periodogram.PeakChance*float64(power.Segment()))) // twice what is due
	for frequency, height := range power.Peaks() {
		s.peaks = append(s.peaks, peak{frequency: frequency, power: height})
	}
	return s
}

func (s survey) segments() float64 { return s.length / s.coherent }

// mirrorPeaks turns the peaks of the low-first row into those for fields of this width that
// are taken top bit first. A tone of frequency f there shows in the low-first row at every g
// for which f + g is a multiple of 1/width. The two on either side of f have 81% of its power or more.
func (s survey) mirrorPeaks(width int) []peak {
	// A tone that has less of its power at one g is found from the other.
	const leastShare = 0.2

	spacing := 1 / float64(width)
	peaks := make([]peak, 0, 2*len(s.peaks))
	for _, p := range s.peaks {
		below := -math.Mod(2*p.frequency, spacing)
		for _, offset := range [2]float64{below, below + spacing} {
			share := aliasShare(offset, width)
			if share < leastShare {
				continue
			}
			toOther := math.Copysign(spacing, offset)
			otherShare := aliasShare(offset-toOther, width)
			// These weights keep the mean and the variance of one power.
			surplus := share*(p.power-1) + otherShare*(s.power.Power(p.frequency+toOther)-1)
			frequency := math.Abs(p.frequency + offset)
			peaks = append(peaks, peak{
				frequency: min(frequency, 1-frequency),
				power:     1 + surplus/math.Hypot(share, otherShare),
			})
		}
	}
	return peaks
}

// aliasShare returns the share of the power that shows at g, if f - g is offset: Fejér's kernel.
func aliasShare(offset float64, width int) float64 {
	if offset == 0 {
		return 1
	}
	ratio := math.Sin(math.Pi*offset*float64(width)) / (math.Sin(math.Pi*offset) * float64(width))
	return ratio * ratio
}

// propose picks the proposals from the peaks of a row as long as the surveyed one.
func (s survey) propose(peaks []peak) tonesOfRow {
	// The peaks come in steps of half a bin, and noise may favour the second nearest.
	const reachInBins = 0.75

	var bands bandPeaks
	for _, p := range peaks {
		bands.add(peak{frequency: max(p.frequency, fewestCycles/s.length), power: p.power})
	}
	grid := newToneGrid(int(s.length), 2)
	proposed := bands.ranked(grid, s.segments())
	return tonesOfRow{grid: grid, proposed: proposed, reach: reachInBins / s.coherent}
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
