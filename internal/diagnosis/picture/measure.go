package picture

import (
	"maps"
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/internal/numeric/periodogram"
	"github.com/battery/battery/internal/numeric/sinusoid"
)

// This file measures curves on the kept words. The tests spare themselves that where
// they found nothing. As there, a transform proposes the strongest place of each band, and
// the bar is then measured there. The bound allows for all places that could be proposed.

const (
	// fewestRowBits is the least on which the tests run.
	fewestRowBits = 512
	// longestLag is that of the test bit-lags.
	longestLag = 1 << 15
	// longestSegment keeps a transform within 10 MB.
	longestSegment = 1 << 20
	// bandsPerOctave gives a curve about a hundred points.
	bandsPerOctave = 4
)

// A proposal is a lag or a period, with a guess at its strength.
type proposal struct{ place, strength float64 }

// proposals keeps the strongest in each band.
type proposals map[int]proposal

func (p proposals) add(place, strength float64) {
	band := int(bandsPerOctave * math.Log2(place))
	if best, exists := p[band]; !exists || strength > best.strength {
		p[band] = proposal{place: place, strength: strength}
	}
}

// places returns them in rising order.
func (p proposals) places() []float64 {
	var places []float64
	for _, band := range slices.Sorted(maps.Keys(p)) {
		places = append(places, p[band].place)
	}
	return places
}

// lay puts all bits of the words in a row.
func lay(kept *evidence.Kept, order clue.Order) bitrow.Row {
	const byteBits = 8

	width := kept.Range().Width()
	row := bitrow.Row{Len: int(kept.Len()) * width}
	row.Words = make([]uint64, row.Len/bitrow.WordBits+2)
	for place := range kept.Len() {
		start := int(place) * width
		at, shift := start/bitrow.WordBits, start%bitrow.WordBits
		row.Words[at] |= kept.At(place) << shift
		row.Words[at+1] |= kept.At(place) >> (bitrow.WordBits - shift)
	}
	row.Words = row.Words[:(row.Len+bitrow.WordBits-1)/bitrow.WordBits]

	switch order {
	case clue.ByteTopFirst:
		row.Mirror(byteBits)
	case clue.WordTopFirst:
		row.Mirror(width)
	case clue.LowFirst:
	}
	return row
}

// powerOf transforms a row in segments of about so many bits.
func powerOf(row bitrow.Row, segment int) *periodogram.Periodogram {
	power := periodogram.New(min(segment, longestSegment))
	power.Measure(row, float64(row.Ones())/float64(row.Len))
	return power
}

// measureLags returns nil if the words are too few.
func measureLags(kept *evidence.Kept, order clue.Order) *clue.Curve {
	row := lay(kept, order)
	if row.Len < fewestRowBits {
		return nil
	}
	longest := min(longestLag, row.Len/2)
	products := powerOf(row, 2*row.Len).Products(longest)
	best := proposals{}
	for lag := 1; lag <= longest; lag++ {
		best.add(float64(lag), math.Abs(products[lag]))
	}

	// A sum of fair signs is z deviations out with chance 2 exp(-z^2 / 2) at most (Hoeffding).
	c := &clue.Curve{
		Row:   clue.Row{Order: order, Words: kept.Len()},
		X:     best.places(),
		Bound: math.Sqrt(2 * math.Log(2*float64(longest)/leavingChance)),
	}
	for _, lag := range c.X {
		pairs := float64(row.Len) - lag
		c.Y = append(c.Y, (2*float64(row.Equal(int(lag)))-pairs)/math.Sqrt(pairs))
	}
	return c
}

// measureSpectrum returns nil if the words are too few.
func measureSpectrum(kept *evidence.Kept, order clue.Order) *clue.Curve {
	const (
		// signsOverNormal is the constant in the bound of tests/spectrum.go.
		signsOverNormal = 2 * math.E * math.E * math.E / 9
		// A wave of fewer cycles cannot be told from a drift.
		fewestCycles = 2
	)
	row := lay(kept, order)
	if row.Len < fewestRowBits {
		return nil
	}
	power := powerOf(row, row.Len)
	best := proposals{}
	for frequency, height := range power.Peaks() {
		if frequency*float64(row.Len) >= fewestCycles {
			best.add(1/frequency, height)
		}
	}

	// The frequencies that are fitted are rank / steps, for the ranks from 1 to row.Len.
	steps := 2 * float64(row.Len)
	reach := math.Ceil(float64(row.Len) / float64(power.Segment()))
	c := &clue.Curve{
		Row:   clue.Row{Order: order, Words: kept.Len()},
		Bound: math.Sqrt(2 * math.Log(signsOverNormal*float64(row.Len)/leavingChance)),
	}
	series := sinusoid.Signs(row)
	for _, period := range best.places() {
		middle := math.Round(steps / period)
		sums := series.Near(middle / steps)
		var fit sinusoid.Fit
		for rank := max(middle-reach, 2*fewestCycles); rank <= min(middle+reach, float64(row.Len)); rank++ {
			if near := sums.Fit(rank / steps); near.Squares >= fit.Squares {
				fit = near
			}
		}
		// Two bands of long periods may lead to the same wave.
		if fit.Frequency > 0 && (len(c.X) == 0 || 1/fit.Frequency > c.X[len(c.X)-1]) {
			c.X = append(c.X, 1/fit.Frequency)
			c.Y = append(c.Y, math.Sqrt(fit.Squares))
		}
	}
	return c
}
