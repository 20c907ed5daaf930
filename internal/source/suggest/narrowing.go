package suggest

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/battery/battery/internal/source/account"
)

// nearlyAll is how much of the range of their bits words must span, since a flaw such as a
// bias may keep them from its very ends. It is a choice, which tells 0 to 999 from 10 bits.
const nearlyAll = 0.99

// narrowings returns the narrower widths and plain ranges that the words may fill. subject
// starts each reason, and says what was taken for a word.
func (e extent) narrowings(subject string) []account.Suggestion {
	if e.low == e.high || e.hasGaps() {
		return nil
	}

	top := math.Ldexp(1, e.used) - 1
	unsigned := span{low: float64(e.low), high: float64(e.high), count: e.count}
	signed := span{low: float64(e.signedLow), high: float64(e.signedHigh), count: e.count}
	half := math.Ldexp(1, e.width-1)

	all := e.asBits(subject)
	switch {
	case !unsigned.fills(0, top):
		isOwnRange := unsigned.high-unsigned.low < nearlyAll*top && e.hasFirmEnds()
		all = append(e.asRange(subject, unsigned, isOwnRange), all...)
	case e.used == e.width && !signed.fills(-half, half-1):
		all = e.asRange(subject+" with a sign", signed, e.hasFirmSignedEnds())
	}
	return append(all, e.asSignedBits(subject, signed)...)
}

// asBits returns the width that leaves out the top bits, if those are always 0.
func (e extent) asBits(subject string) []account.Suggestion {
	const nearlyAlways = 0.9 // a choice, which is far beyond a mild bias

	if e.used == e.width {
		return nil
	}
	s := account.Suggestion{
		Reason: fmt.Sprintf("%s, %s always 0 %s", subject, bitsAre(e.used, e.width-1), atTheStart),
		Change: account.Change{Bits: e.used},
	}
	// Wide words whose highest live bit is nearly always 1 are more likely floats.
	if e.high <= math.MaxUint8 || float64(e.times.used) < nearlyAlways*float64(e.count) {
		s.Relief = account.Relief{Effect: "removes the dead bits", Kept: float64(e.used) / float64(e.width)}
	}
	return []account.Suggestion{s}
}

// asSignedBits returns the range of a narrower signed type, if the words span one.
func (e extent) asSignedBits(subject string, signed span) []account.Suggestion {
	used := 1 + bits.Len64(uint64(max(e.signedHigh, ^e.signedLow)))
	if used >= e.width || signed.high-signed.low < nearlyAll*(math.Ldexp(1, used)-1) {
		return nil
	}
	half := int64(1) << (used - 1)
	return []account.Suggestion{{
		Reason: fmt.Sprintf("%s with a sign, the values %s need only %d bits", subject, atTheStart, used),
		Change: account.Change{Range: fmt.Sprintf("%d:%d", -half, half-1)},
		Relief: account.Relief{Effect: "removes the copies of the sign", Kept: float64(used) / float64(e.width)},
	}}
}

// asRange returns the plain range of a span, if it has one. isFirm says that its ends
// are those of the source, and not only as far as these words happen to reach.
func (e extent) asRange(subject string, seen span, isFirm bool) []account.Suggestion {
	low, high, found := seen.plainIntegers()
	if !found {
		return nil
	}
	s := account.Suggestion{
		Reason: fmt.Sprintf("%s, the values %s run from %.0f to %.0f", subject, atTheStart, seen.low, seen.high),
		Change: account.Change{Range: fmt.Sprintf("%.0f:%.0f", low, high)},
	}
	// A range that lacks less than a whole bit is as likely a flaw as a way of saving.
	if used := math.Log2(high - low + 1); isFirm && used <= float64(e.width-1) {
		s.Relief = account.Relief{Effect: "leaves out the values beyond those", Kept: used / float64(e.width)}
	}
	return []account.Suggestion{s}
}

func (e extent) hasFirmEnds() bool {
	return e.areCommon(min(e.times.low, e.times.high), float64(e.high-e.low)+1)
}

func (e extent) hasFirmSignedEnds() bool {
	return e.areCommon(min(e.times.signedLow, e.times.signedHigh), float64(e.signedHigh)-float64(e.signedLow)+1)
}

// areCommon reports whether values that came so many times have a fair part of the share of
// one among size. The far ends of a bell curve do not.
func (e extent) areCommon(times int, size float64) bool {
	const fairPart = 0.25 // a choice, which allows for a bias
	return float64(times) >= fairPart*float64(e.count)/size
}

// hasGaps reports whether a bit never changes below one that does. That is a sign
// of the wrong size of word, or the wrong byte order.
func (e extent) hasGaps() bool {
	const mayBeStuck = 0b111 // the lowest bits of a poor LCG

	varying := e.everOne&e.everZero | mayBeStuck
	// Values that fit a byte are no wider words cut wrongly.
	isSmall := e.high <= math.MaxUint8
	return !isSmall && varying&(varying+1) != 0
}

func bitsAre(from, to int) string {
	if from == to {
		return fmt.Sprintf("bit %d is", from)
	}
	return fmt.Sprintf("bits %d to %d are", from, to)
}
