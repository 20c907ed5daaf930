package cause

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// pulses is the fault of a share of ones that is wrong for a few bits of each period. Such a
// train has many harmonics that are equally strong, and the tests find any one of them.
type pulses struct {
	// tone has the whole period.
	tone
	// Each pulse has width bits, and starts so many bits into its period.
	offset, width int64
	ones          tally
}

// pulsesOf returns the train of pulses of which a tone may be a harmonic.
func pulsesOf(found tone, row bitRow) pulses {
	p := pulses{tone: found}
	p.harmonic = row.harmonicNumber(found.Period)
	p.Period *= p.harmonic
	whole := math.Round(p.Period)
	if whole <= longestFrame && isHarmonic(found.Period, whole, float64(row.length())) {
		p.Period = whole
	}

	// A harmonic is weak if a pulse is longer than its period, and a long pulse is rather a wave.
	widest := min(found.Period, p.Period/4)
	c := row.fold(p.Period)
	bitsPerPhase := p.Period / float64(len(c.ones))
	first, phases := c.worstPhases(int(widest / bitsPerPhase))
	p.offset = int64(math.Round(float64(first) * bitsPerPhase))
	p.width = max(1, int64(math.Round(float64(phases)*bitsPerPhase)))
	p.ones = p.tallyIn(row)

	price := found.price(row.words) + 2*edgePrice + 2*math.Log(p.harmonic)
	p.gain = p.ones.evidence() - sumOf(c.ones).evidence() - price

	// Only short pulses are blurred by the error in a harmonic's period.
	const shortShare = 1.0 / 8
	if p.gain < found.gain || float64(p.width) > shortShare*p.Period {
		return p
	}
	sharp := p.sharpened(row)
	sharp.gain += sharp.ones.evidence() - p.ones.evidence() - edgePrice
	if sharp.gain > p.gain {
		return sharp
	}
	return p
}

// sharpened moves the edges and the period in ever smaller steps, while the pulses lean more.
func (p pulses) sharpened(row bitRow) pulses {
	// Finer steps than this part of a pulse take passes over the row, and tell nothing.
	const finest = 256
	for step := p.width / 2; step > p.width/finest; {
		before := p.ones
		for _, moved := range slices.Concat(p.moved(step, row), p.moved(-step, row)) {
			if moved.ones.evidence() > p.ones.evidence() {
				p = moved
			}
		}
		if p.ones == before {
			step /= 2
		}
	}
	return p
}

// moved returns the pulses with their starts moved by so many bits, with their ends moved, and
// with the last moved against the first.
func (p pulses) moved(bits int64, row bitRow) []pulses {
	starts := p
	starts.offset += bits
	starts.width -= bits
	ends := p
	ends.width += bits
	spread := p
	spread.offset -= bits / 2
	spread.Period *= 1 + float64(bits)/float64(row.length())

	var all []pulses
	for _, each := range []pulses{starts, ends, spread} {
		period := int64(math.Round(each.Period))
		if each.width > 0 && each.width < period {
			each.offset = (each.offset + period) % period
			each.ones = each.tallyIn(row)
			all = append(all, each)
		}
	}
	return all
}

// harmonicNumber returns the multiple of a period in which one place stands out most.
func (r bitRow) harmonicNumber(period float64) float64 {
	const (
		cellsPerPeriod = 4
		// These two keep the search within a tenth of a second.
		mostCells, mostMultiple = 1 << 17, 512
		fewestPulses            = 4
	)
	cellBits := period / cellsPerPeriod
	cells := make([]tally, min(mostCells, int(float64(r.length())/cellBits)))
	var t int64
	for i := range cells {
		end := min(r.length(), int64(math.Ceil(float64(i+1)*cellBits)))
		cells[i] = r.onesIn(t, end)
		t = end
	}

	best, most := 1, 0.0
	for multiple := 1; multiple <= min(mostMultiple, len(cells)/cellsPerPeriod/fewestPulses); multiple++ {
		length := multiple * cellsPerPeriod
		for place := range length {
			var ones tally
			for i := place; i < len(cells); i += length {
				ones = ones.plus(cells[i])
			}
			if size := ones.squaredDeviations(); size > most {
				best, most = multiple, size
			}
		}
	}
	return float64(best)
}

// worstPhases returns the neighbouring phases, so many at most, whose ones lean most.
func (c cycle) worstPhases(widest int) (first, phases int) {
	most := 0.0
	for start := range c.ones {
		var ones tally
		for i := range widest {
			ones = ones.plus(c.ones[(start+i)%len(c.ones)])
			if size := ones.squaredDeviations(); size > most {
				most = size
				first, phases = start, i+1
			}
		}
	}
	return first, phases
}

// each calls use with the bits of each pulse in a row, from start to before end.
func (p pulses) each(row bitRow, use func(start, end int64)) {
	// The pulse before the first period may reach into it.
	for n := -1.0; ; n++ {
		start := p.offset + int64(math.Ceil(n*p.Period))
		if start >= row.length() {
			return
		}
		use(max(0, start), min(max(0, start+p.width), row.length()))
	}
}

func (p pulses) tallyIn(row bitRow) (ones tally) {
	p.each(row, func(start, end int64) { ones = ones.plus(row.onesIn(start, end)) })
	return ones
}

func (p pulses) Finding(stream evidence.Evidence) tests.Finding {
	row := newBitRow(stream.Kept, p.Row)
	f := p.opening(stream)
	f.Amplitude = row.fold(p.Period).amplitude()
	f.Text += fmt.Sprintf("it is %s in a pulse of %s from place %s of each",
		percent(p.tallyIn(row).share()), spell.Plural(p.width, p.unit(stream)), spell.Count(p.offset+1))
	if p.Order != "" {
		f.Text += orderPhrase(p.Order, stream.Range.Width())
	}
	return f
}

func (p pulses) Undo(words *evidence.Kept, noise *rand.Rand) {
	p.Words = words.Len()
	row := newBitRow(words, p.Row)
	share := p.ones.share()
	p.each(row, func(start, end int64) {
		atRandom(end-start, overruledShare(share), noise, func(at int64) { row.set(start+at, rarerBit(share)) })
	})
}
