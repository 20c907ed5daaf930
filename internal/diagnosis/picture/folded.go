package picture

import (
	"fmt"
	"math"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/bitrow"
	"github.com/battery/battery/tests"
)

// byPlaceInPeriod shows the share of ones by the place in a tone's period. It returns nil
// if the kept words hold too few periods.
func byPlaceInPeriod(f tests.Finding, e evidence.Evidence) *tests.Picture {
	const (
		// mostBars are thin, but a wider one would drown a short pulse.
		mostBars      = 256
		fewestPeriods = 2
	)
	named := stretchOf(f, e)
	named.end = min(named.end, e.Kept.Len())
	if float64(named.length())*float64(e.Range.Width()) < fewestPeriods*f.PeriodBits {
		return nil
	}
	row := clue.Row{Order: orderOf(f)}
	first, step := 0, 1
	subject := "ones"
	if f.Bit != nil {
		row.Order = ""
		first, step = *f.Bit, e.Range.Width()
		subject = fmt.Sprintf("ones in bit %d", *f.Bit)
	}

	period := along(row, e, f.PeriodBits)
	// Each bar has whole places. The last takes those that are left over.
	places := math.Ceil(period / mostBars)
	ones := make([]int64, int(period/places))
	trials := make([]float64, len(ones))
	bits := lay(e.Kept.Part(named.start, named.end), orderOf(f))
	place := 0.0
	for t := first; t < bits.Len; t += step {
		at := min(int(place/places), len(ones)-1)
		ones[at] += int64(bits.Words[t/bitrow.WordBits] >> (t % bitrow.WordBits) & 1)
		trials[at]++
		place++
		if place >= period {
			place -= period
		}
	}

	p := &tests.Picture{
		Kind:    Ones,
		Caption: fmt.Sprintf("The share of %s by the place in the period, in %s.", subject, named.among(e.Words)),
		XLabel:  "place in the period (" + rowUnit(row) + ")",
		YLabel:  "ones (%)",
	}
	var bars []bar
	for i, count := range ones {
		p.X = append(p.X, float64(i)*places)
		bars = append(bars, percentBar(count, binomial{trials: trials[i], chance: 0.5}))
	}
	p.X = append(p.X, rounded(period))
	setBars(p, bars, float64(len(bars)))
	return p
}
