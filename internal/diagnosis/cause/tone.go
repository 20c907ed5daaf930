package cause

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

const toneMatters = "Anyone who counts on full entropy: whoever knows the phase guesses bits better than by chance."

// A tone is the fault of a share of ones that has a period.
type tone struct {
	clue.Tone
	// cycle has the ones of the kept words, by their phase.
	cycle cycle
	// isFrame says that the period is whole, and that its places differ in no smooth way.
	isFrame bool
	// harmonic is how many times the period holds that which the tests found.
	harmonic float64
	// only has the words to which it is confined, if it is.
	only stretch
	gain float64
}

// fitTone takes the strongest tone that the tests found in all bits, and that in one bit.
func fitTone(e evidence.Evidence) []Cause {
	var causes []Cause
	for _, isOneBit := range []bool{false, true} {
		var best tone
		for _, c := range e.Clues.Tones {
			t := tone{Tone: c, harmonic: 1}
			t.gain = t.bits(e.Kept)*c.Amplitude*c.Amplitude - t.price(e.Kept)
			if (c.Order == "") == isOneBit && t.gain > best.gain {
				best = t
			}
		}
		if best.gain > 0 {
			causes = append(causes, shapesOf(best, e)...)
		}
	}
	return causes
}

// shapesOf returns a tone as a wave of any shape, as a sine in a stretch, and as a harmonic
// of pulses or of a frame.
func shapesOf(best tone, e evidence.Evidence) []Cause {
	row := newBitRow(e.Kept, best.Row)
	if best.Words > e.Kept.Len() {
		best.cycle = row.fold(best.Period)
		return []Cause{best}
	}
	frame, hasFrame := frameOf(best.Period, float64(row.length()))
	if hasFrame && math.Round(best.Period) == frame {
		best.Period = frame
	}
	best.cycle = row.fold(best.Period)
	wave := best
	wave.gain = max(best.gain, best.cycle.coarseEvidence()-best.price(e.Kept))
	shapes := []Cause{wave, best.confined(row)}
	// A period that divides the word is a matter of biased bits.
	if train := pulsesOf(best, row); math.Mod(float64(row.perWord()), train.Period) != 0 {
		shapes = append(shapes, train)
	}

	if !hasFrame {
		return shapes
	}
	frame = row.bestMultiple(frame)
	if row.perWord()%int64(frame) == 0 {
		return shapes
	}
	framed := tone{Tone: best.Tone, cycle: row.fold(frame), isFrame: true, harmonic: 1}
	framed.Period = frame
	framed.gain = framed.cycle.frameEvidence() - best.price(e.Kept)
	return append(shapes, framed)
}

// confined returns the tone in the stretch that has it, unless it is everywhere.
func (t tone) confined(row bitRow) tone {
	// In fewer cycles, a wave cannot be told from a bias that comes and goes.
	const fewestCycles = 4
	wave := t.cycle.sine()
	mean := sumOf(t.cycle.ones).share()
	only, more := confine(row.words.Len(), func(s stretch) (total score) {
		at := s.start * row.perWord()
		for place := s.start; place < s.end; place++ {
			word := row.words.At(place)
			for _, position := range row.positions {
				height := wave[t.cycle.phaseAt(at)]
				total.sum += 2 * (float64(word>>position&1) - mean) * height
				total.variance += height * height
				at++
			}
		}
		return total
	})
	if more <= 0 || float64(only.length()*row.perWord()) < fewestCycles*t.Period {
		return t
	}
	t.only = only
	t.cycle = row.within(only).fold(t.Period)
	t.gain += more
	return t
}

// bits returns the length of the tone's row.
func (t tone) bits(words *evidence.Kept) float64 {
	return float64(t.Words * newBitRow(words, t.Row).perWord())
}

// price is for the amplitude, the phase, and one of as many periods as fit that often.
func (t tone) price(words *evidence.Kept) float64 {
	return 2*sharePrice + math.Log(1+t.bits(words)/t.Period)
}

// bestMultiple returns the multiple of a frame that fits the start of the row best. A short
// pulse has many harmonics that are equally strong, and the one found may belong to a shorter frame too.
func (r bitRow) bestMultiple(frame float64) float64 {
	const triedBits, mostMultiple = 1 << 19, 50
	r.words = r.words.Part(0, min(r.words.Len(), triedBits/r.perWord()))
	best, bestEvidence := frame, 0.0
	for multiple := frame; multiple <= min(longestFrame, mostMultiple*frame); multiple += frame {
		if now := r.fold(multiple).frameEvidence(); now > bestEvidence+edgePrice {
			best, bestEvidence = multiple, now
		}
	}
	return best
}

// longestFrame is the longest whole period whose places are counted one by one.
const longestFrame = 1 << 13

// frameOf returns the least whole period of which this is a harmonic, as far as a row of so
// many bits can tell.
func frameOf(period, bits float64) (frame float64, found bool) {
	// Any frequency is near to a harmonic of some long frame, so frames must come often.
	longest := min(longestFrame, max(math.Sqrt(bits)/2, math.Round(period)))
	for frame := 2.0; frame <= longest; frame++ {
		if isHarmonic(period, frame, bits) {
			return frame, true
		}
	}
	return 0, false
}

// isHarmonic reports whether a period divides a frame, as far as a row of so many bits can tell.
func isHarmonic(period, frame, bits float64) bool {
	// A tone at 10 deviations gives its frequency to about 0.055 cycles over the row.
	const cyclesOff = 0.2
	harmonic := math.Round(frame / period)
	return harmonic > 0 && math.Abs(harmonic/frame-1/period)*bits < cyclesOff
}

func (t tone) Gain() float64 { return t.gain }

// unit returns what a step along the tone's row is.
func (t tone) unit(stream evidence.Evidence) string {
	if t.Order == "" && stream.Range.Width() > 1 {
		return "word"
	}
	return "bit"
}

// opening returns a finding whose text gives the place and the period, and goes on to the shape.
func (t tone) opening(stream evidence.Evidence) tests.Finding {
	f := tests.Finding{
		Kind:       tests.KindTone,
		Text:       "the share of ones",
		Matters:    toneMatters,
		From:       1,
		To:         t.Words,
		Order:      string(cmp.Or(t.Order, clue.LowFirst)),
		PeriodBits: t.Period,
		Amplitude:  t.Amplitude,
	}
	if t.only.length() > 0 {
		f.From, f.To = t.only.start+1, t.only.end
		f.Text = t.only.prefix() + f.Text
	}
	if t.unit(stream) == "word" {
		f.Text += fmt.Sprintf(" in bit %d", t.Bit)
		f.Bit = new(t.Bit)
		f.PeriodBits *= float64(stream.Range.Width())
	}
	f.Text += fmt.Sprintf(" has a period of %s %ss: ", t.periodInWords(stream.Kept), t.unit(stream))
	return f
}

func (t tone) Finding(stream evidence.Evidence) tests.Finding {
	width := stream.Range.Width()
	f := t.opening(stream)
	// Only the stream as it came has words that were not kept.
	if t.Words <= stream.Kept.Len() {
		t.cycle = newBitRow(stream.Kept, t.Row).within(t.only).fold(t.Period)
		f.Amplitude = t.cycle.amplitude()
	}
	if t.isFrame {
		place := t.cycle.worstPlace()
		share := t.cycle.ones[place].share()
		f.Text += fmt.Sprintf("it is %s at place %s of each", percent(share), spell.Count(place+1))
	} else {
		f.Text += "it swings by " + twoDigits(100*f.Amplitude) + " percentage points each way"
	}
	// Within a long period, the order of a word's bits makes no difference.
	const longPeriodWords = 8
	if t.Order != "" && (t.isFrame || t.Period < float64(longPeriodWords*width)) {
		f.Text += orderPhrase(t.Order, width)
	}
	return f
}

// periodInWords writes the period to about the precision with which it is known.
func (t tone) periodInWords(words *evidence.Kept) string {
	const mostDecimals = 4
	bits := t.bits(words)
	deviations := t.Amplitude * math.Sqrt(2*bits)
	// The Cramér-Rao bound for the frequency of a sine, twice over.
	uncertainty := 2 * math.Sqrt(3) / (math.Pi * deviations * bits) * t.Period * t.Period / t.harmonic
	decimals := min(mostDecimals, -int(math.Floor(math.Log10(uncertainty))))
	switch {
	case t.Period == math.Round(t.Period):
		return spell.Count(int64(t.Period))
	case decimals > 0:
		scale := math.Pow10(decimals)
		near := math.Round(t.Period*scale) / scale
		if near == math.Round(near) {
			return "about " + spell.Count(int64(near))
		}
		return "about " + strconv.FormatFloat(near, 'f', -1, 64)
	default:
		step := math.Pow10(-decimals)
		return "about " + spell.Count(int64(math.Round(t.Period/step)*step))
	}
}

// twoDigits writes a positive number with two significant digits.
func twoDigits(x float64) string {
	decimals := max(0, 1-math.Floor(math.Log10(x)))
	return strconv.FormatFloat(x, 'f', int(decimals), 64)
}

// Undo levels each phase by itself, which removes the harmonics too.
func (t tone) Undo(words *evidence.Kept, noise *rand.Rand) {
	t.Words = words.Len()
	row := newBitRow(words, t.Row).within(t.only)
	shares := t.cycle.shares(t.isFrame)
	most := 0.0
	for _, share := range shares {
		most = max(most, overruledShare(share))
	}
	atRandom(row.length(), most, noise, func(at int64) {
		share := shares[t.cycle.phaseAt(at)]
		if noise.Float64()*most < overruledShare(share) {
			row.set(at, rarerBit(share))
		}
	})
}
