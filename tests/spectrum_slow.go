package tests

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/numeric/kernel"
	"github.com/battery/battery/internal/numeric/sinusoid"
)

// slowTones is the statistic of spectrum.go for long periods, in flat memory. It fits the
// wave to the sums of the signs in cells of equal length, which double as the run grows.
// That is again a projection of the signs on a fixed plane, so the law is the same.
func slowTones(shape Shape) Accumulator { return &toneCells{shape: shape, length: firstToneCell} }

const (
	// firstToneCell is in words of the stream.
	firstToneCell = 16
	// mostToneCells keeps memory flat: at so many, neighbours are merged.
	mostToneCells = 1 << 17
	// fewestToneCells leave room for a few periods.
	fewestToneCells = 64
	// shortestInCells is the shortest period. The cells keep 81% of its power.
	shortestInCells = 4
)

type toneCells struct {
	shape Shape
	// ones has the counts of the finished cells, each of length words.
	ones   []int64
	length int64
	// The unfinished cell has filled words, with openOnes.
	filled, openOnes int64

	// These are from the latest statistics.
	proposed []float64
	best     sinusoid.Fit
	logP     float64
}

func (*toneCells) Needs() int64 { return fewestToneCells * firstToneCell }

func (c *toneCells) Feed(block Block) {
	for words := block.Uniform; len(words) > 0; {
		taken := min(int64(len(words)), c.length-c.filled)
		c.openOnes += kernel.OnesIn(words[:taken])
		c.filled += taken
		words = words[taken:]
		if c.filled == c.length {
			c.finishCell()
		}
	}
}

func (c *toneCells) finishCell() {
	if len(c.ones) < mostToneCells {
		c.ones = append(c.ones, c.openOnes)
		c.filled = 0
		c.openOnes = 0
		return
	}
	// The open cell becomes the first half of a longer one.
	for i := range mostToneCells / 2 {
		c.ones[i] = c.ones[2*i] + c.ones[2*i+1]
	}
	c.ones = c.ones[:mostToneCells/2]
	c.length *= 2
}

func (c *toneCells) cellBits() float64 { return float64(c.length * streamBits) }

// series returns the sum of the signs in each cell, scaled to variance 1.
func (c *toneCells) series() sinusoid.Numbers {
	series := make(sinusoid.Numbers, len(c.ones))
	for i, ones := range c.ones {
		series[i] = (2*float64(ones) - c.cellBits()) / math.Sqrt(c.cellBits())
	}
	return series
}

func (c *toneCells) grid() toneGrid { return newToneGrid(len(c.ones), shortestInCells) }

// reach is how far a tone can lie from its proposal: half a cycle in the whole series.
func (c *toneCells) reach() float64 { return 0.5 / float64(len(c.ones)) }

func (c *toneCells) Statistics() []Statistic {
	series := c.series()
	c.proposed = slowPeaks(series).ranked(c.grid(), 1)
	statistic, best := c.grid().judge(series, leading(c.proposed, fittedTones), c.reach())
	c.best = best
	c.logP = statistic.LogP
	return []Statistic{statistic}
}

// slowPeaks transforms the series, less its mean, with zeros to twice its length or more.
func slowPeaks(series sinusoid.Numbers) *bandPeaks {
	n := float64(len(series))
	padded := make([]float64, 2<<bits.Len(uint(len(series)-1)))
	copy(padded, series)
	floats.AddConst(-floats.Sum(series)/n, padded[:len(series)])
	coefficients := fourier.NewFFT(len(padded)).Coefficients(nil, padded)

	var peaks bandPeaks
	for cycles, z := range coefficients[:len(padded)/shortestInCells+1] {
		frequency := float64(cycles) / float64(len(padded))
		if frequency*n >= fewestCycles {
			peaks.add(peak{frequency: frequency, power: (real(z)*real(z) + imag(z)*imag(z)) / n})
		}
	}
	return &peaks
}

// Give implements clue.Giver.
func (c *toneCells) Give(set *clue.Set) {
	if !c.shape.wholeBits() {
		return
	}
	words := int64(len(c.ones)) * c.length * streamBits / int64(sourceWidth(c.shape))
	row := clue.Row{Order: clue.LowFirst, Words: words}

	// The mean of a wave over a cell is less than its height in the middle, by this factor.
	angle := math.Pi * c.best.Frequency
	kept := math.Sin(angle) / angle
	amplitude := c.best.Amplitude / math.Sqrt(c.cellBits()) / kept / 2
	set.Tones = append(set.Tones, clue.Tone{Row: row, Period: c.cellBits() / c.best.Frequency, Amplitude: amplitude})

	if c.logP > math.Log(curveChance) {
		return
	}
	series := c.series()
	var fits []sinusoid.Fit
	for _, frequency := range c.proposed {
		fits = append(fits, c.grid().bestNear(series, frequency, c.reach()))
	}
	set.Spectra = append(set.Spectra, c.grid().curve(row, fits, c.cellBits()))
}
