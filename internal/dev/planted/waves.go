package planted

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/battery/battery/tests"
)

// This file plants the faults that depend on the order of the bits.

// lagged makes a share 2|lean| of the bits a copy, or the opposite, of the bit one lag before.
// The best test counts the equal pairs at that lag, which on a sound source are fair bits.
func lagged(l layout) (fault, bool) {
	const longestLag = 4096
	r := l.anyRow()
	lag := int(l.logUniform(1, longestLag+1))
	lean := l.sign() * leanFor(l.z, float64(l.bits()-lag))
	return fault{
		z:     l.z,
		truth: fmt.Sprintf("%.3f%% of the bits are equal at lag %d, %s", 50+100*lean, lag, r.order),
		plant: func(d dice, words []uint64) {
			for place := range d.scatter(lag, l.bits(), 2*math.Abs(lean)) {
				r.put(words, place, r.get(words, place-lag) == (lean > 0))
			}
		},
		judge: func(f tests.Finding) error { return cmp.Or(l.judgeLag(f, r, lag), judgeShare(f, lean)) },
	}, math.Abs(lean) <= mostLean
}

// judgeLag wants `bit-lag` in all bits, with a lag and an order that pair the same bits as the
// planted ones, or so nearly that the data cannot tell. A lag of whole words does so in any order.
func (l layout) judgeLag(f tests.Finding, planted row, lag int) error {
	if f.Kind != tests.KindBitLag {
		return wrongKind(f)
	}
	if len(f.Lags) == 0 {
		return errors.New("no lag")
	}
	named := l.rowOf(f)
	same := 0
	for place := range l.width() {
		apart := named.index(planted.index(place+lag)) - named.index(planted.index(place))
		if apart == f.Lags[0] || apart == -f.Lags[0] {
			same++
		}
	}
	if same == 0 || !indistinct(float64(same)/float64(l.width()), l.z) {
		return fmt.Errorf("lag %d, %s", f.Lags[0], f.Order)
	}
	return l.judgeAllBits(f)
}

// tone swings the chance of a 1 along a cosine. The best test weighs each bit by that cosine,
// whose mean square is 1/2. Half of the periods are whole numbers.
func tone(l layout) (fault, bool) {
	const shortestPeriod = 2.5
	r := l.anyRow()
	bits := float64(l.bits())
	period := l.logUniform(shortestPeriod, bits/4)
	period = oneOf(l.dice, period, math.Round(period))
	phase := l.Float64()
	amplitude := leanFor(l.z, bits/2)
	shape := func(place int) float64 { return math.Cos(2 * math.Pi * (float64(place)/period + phase)) }
	return fault{
		z:     l.z,
		truth: fmt.Sprintf("a period of %.9g bits, %s, of amplitude %.5f", period, r.order, amplitude),
		plant: func(d dice, words []uint64) { r.sway(d, words, amplitude, shape) },
		judge: func(f tests.Finding) error { return l.judgeTone(f, r, period) },
	}, amplitude <= mostLean
}

// judgeTone wants `tone` in all bits, within two cycles over the whole stream, in an order
// that the data cannot tell from the planted one. For a long period that is any order.
func (l layout) judgeTone(f tests.Finding, planted row, period float64) error {
	const mostCyclesOff = 2
	if f.Kind != tests.KindTone {
		return wrongKind(f)
	}
	bits := float64(l.bits())
	if math.Abs(bits/f.PeriodBits-bits/period) > mostCyclesOff {
		return fmt.Errorf("period %.9g", f.PeriodBits)
	}
	if !indistinct(coherence(planted, l.rowOf(f), period), l.z) {
		return fmt.Errorf("order %s", f.Order)
	}
	return l.judgeAllBits(f)
}

// coherence returns the share of a tone's amplitude that is left when the bits are laid in another row.
func coherence(planted, named row, period float64) float64 {
	var forwards, backwards complex128
	for bit := range planted.width {
		was := float64(planted.index(bit))
		is := float64(named.index(bit))
		forwards += cmplx.Rect(1, 2*math.Pi*(is-was)/period)
		backwards += cmplx.Rect(1, 2*math.Pi*(is+was)/period)
	}
	width := float64(planted.width)
	// A cosine read backwards is one too. The words join up if each holds whole half periods.
	if math.Mod(2*width, period) == 0 {
		return max(cmplx.Abs(forwards), cmplx.Abs(backwards)) / width
	}
	return cmplx.Abs(forwards) / width
}
