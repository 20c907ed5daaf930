package cause

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

const lagMatters = "Anyone who takes the bits to be independent: each holds less than one bit of entropy, even if half are ones."

// A lag is the fault of bits that equal, too often or too seldom, the one distance before
// them in a row.
type lag struct {
	row      clue.Row
	distance int64
	// slots are the places in each word's part of the row at which that is so.
	slots []int64
	// only has the words to which it is confined, if it is.
	only  stretch
	equal tally
	gain  float64
}

// fitLag takes the strongest lag that the tests found, in all bits or in just one of a word.
func fitLag(e evidence.Evidence) []Cause {
	var lags []lag
	for _, c := range e.Clues.Lags {
		l := lag{row: c.Row, distance: int64(c.Distance), equal: tally{hits: c.Equal, trials: c.Pairs}}
		l.slots = newBitRow(e.Kept, c.Row).allSlots()
		l.gain = l.equal.evidence() - lagPrice(c.Distance)
		lags = append(lags, l)
	}
	if len(lags) == 0 {
		return nil
	}
	best := slices.MaxFunc(lags, func(a, b lag) int { return cmp.Compare(a.gain, b.gain) })
	if best.gain < 0 {
		return []Cause{best}
	}
	if len(best.slots) > 1 {
		if one := best.inWorstSlot(e.Kept); one.gain > best.gain {
			best = one
		}
	}
	return []Cause{best.confined(e.Kept)}
}

// lagPrice favours short lags: they are the likelier faults, and of the others there are more.
func lagPrice(distance int) float64 {
	const ordersPrice = 2
	return sharePrice + ordersPrice + math.Log(float64(distance))
}

// confined returns the lag in the stretch that has it, unless it is everywhere.
func (l lag) confined(words *evidence.Kept) lag {
	if l.row.Words > words.Len() {
		return l
	}
	row := newBitRow(words, l.row)
	only, more := confine(l.row.Words, func(s stretch) score {
		equal := l.equalIn(row, s)
		return score{sum: float64(2*equal.hits - equal.trials), variance: float64(equal.trials)}
	})
	// A stretch must hold both bits of most of its pairs.
	if more <= 0 || only.length()*row.perWord() < 2*l.distance {
		return l
	}
	l.only = only
	l.equal = l.equalIn(row, only)
	l.gain += more
	return l
}

// equalIn tallies the pairs whose later bit lies in some words of a row.
func (l lag) equalIn(row bitRow, later stretch) (equal tally) {
	for _, slot := range l.slots {
		equal = equal.plus(row.equalIn(slot, l.distance, later))
	}
	return equal
}

func (r bitRow) allSlots() []int64 {
	slots := make([]int64, r.perWord())
	for i := range slots {
		slots[i] = int64(i)
	}
	return slots
}

// inWorstSlot returns the same lag in the one bit of the word where it shows most.
func (l lag) inWorstSlot(words *evidence.Kept) lag {
	row := newBitRow(words, l.row)
	worst := l
	worst.row.Words = row.words.Len()
	worst.equal = tally{}
	for _, slot := range l.slots {
		equal := row.equalIn(slot, l.distance, stretch{end: row.words.Len()})
		if equal.evidence() >= worst.equal.evidence() {
			worst.slots = []int64{slot}
			worst.equal = equal
		}
	}
	worst.gain += worst.equal.evidence() - l.equal.evidence() - math.Log(float64(2*len(l.slots)))
	return worst
}

// partner returns how many words back, and in which slot, the bit distance before a slot lies.
func (r bitRow) partner(slot, distance int64) (wordsBack, earlierSlot int64) {
	wordsBack = (distance - slot + r.perWord() - 1) / r.perWord()
	return wordsBack, slot - distance + wordsBack*r.perWord()
}

// equalIn tallies the bits in one slot of some words that equal the one distance before.
func (r bitRow) equalIn(slot, distance int64, words stretch) tally {
	wordsBack, earlierSlot := r.partner(slot, distance)
	later, earlier := r.positions[slot], r.positions[earlierSlot]
	var unequal uint64
	first := max(words.start, wordsBack)
	for place := first; place < words.end; place++ {
		unequal += (r.words.At(place)>>later ^ r.words.At(place-wordsBack)>>earlier) & 1
	}
	pairs := max(0, words.end-first)
	return tally{hits: pairs - int64(unequal), trials: pairs}
}

func (l lag) Gain() float64 { return l.gain }

func (l lag) Finding(stream evidence.Evidence) tests.Finding {
	l = l.widened(stream.Kept)
	f := l.describe(stream)
	if l.only.length() > 0 {
		f.From, f.To = l.only.start+1, l.only.end
		f.Text = l.only.prefix() + f.Text
	}
	return f
}

// widened gives up the one slot or the stretch, if the words as they came do not bear it out.
// Undoing another fault may have removed a part of this one.
func (l lag) widened(words *evidence.Kept) lag {
	row := newBitRow(words, l.row)
	isNarrow := l.only.length() > 0 || int64(len(l.slots)) < row.perWord()
	if !isNarrow {
		return l
	}
	all := stretch{end: row.words.Len()}
	wide := l
	wide.slots = row.allSlots()
	wide.only = stretch{}
	if wide.equalIn(row, all).evidence() > l.equalIn(row, cmp.Or(l.only, all)).evidence() {
		return wide
	}
	return l
}

func (l lag) describe(stream evidence.Evidence) tests.Finding {
	row := newBitRow(stream.Kept, l.row).within(l.only)
	equal := l.equal
	// Only the stream as it came has words that were not kept.
	if l.row.Words <= stream.Kept.Len() {
		equal = l.equalIn(row, stretch{end: row.words.Len()})
	}

	width := stream.Range.Width()
	f := tests.Finding{
		Kind:    tests.KindBitLag,
		Matters: lagMatters,
		From:    1,
		To:      l.row.Words,
		Lags:    []int{int(l.distance)},
		Share:   new(equal.share()),
		Order:   string(cmp.Or(l.row.Order, clue.LowFirst)),
	}
	if len(l.slots) == 1 && width > 1 {
		l.describePair(&f, row, width)
		return f
	}

	earlier := "the one before"
	if l.distance > 1 {
		earlier = "the one " + spell.Count(l.distance) + " places before"
	}
	f.Text = fmt.Sprintf("the bits depend on each other: a bit equals %s %s of the time",
		earlier, percent(equal.share()))
	if l.distance%int64(width) != 0 {
		f.Text += orderPhrase(l.row.Order, width)
	}
	return f
}

// describePair words a lag that ties one bit of a word to one other.
func (l lag) describePair(f *tests.Finding, row bitRow, width int) {
	wordsBack, earlierSlot := row.partner(l.slots[0], l.distance)
	later, earlier := row.positions[l.slots[0]], row.positions[earlierSlot]
	f.Bit = new(later)
	if l.row.Order == "" {
		f.Lags[0] *= width
	}

	where := "the word " + spell.Count(wordsBack) + " before"
	switch wordsBack {
	case 0:
		where = "the same word"
	case 1:
		where = "the word before"
	}
	f.Text = fmt.Sprintf("bit %d equals bit %d of %s %s of the time", later, earlier, where, percent(*f.Share))

	// The test runs names such a bit too, by this kind, whose share would be that of ones.
	if wordsBack == 1 && later == earlier {
		f.Kind = tests.KindBit
		f.Share = nil
	}
}

// Undo turns a few bits against their partners. That dilutes the pairs in which those are
// the earlier bit as well, which matters only if the dependence is strong. Then it is the
// changes from partner to bit that are made fair, and all later bits follow.
func (l lag) Undo(words *evidence.Kept, noise *rand.Rand) {
	const strong = 0.05
	l.row.Words = words.Len()
	row := newBitRow(words, l.row).within(l.only)
	words = row.words
	share := l.equal.share()
	change := 1 - rarerBit(share)
	slots := int64(len(l.slots))
	overrule := func(set func(t int64)) {
		atRandom(words.Len()*slots, overruledShare(share), noise, func(at int64) {
			if t := at/slots*row.perWord() + l.slots[at%slots]; t >= l.distance {
				set(t)
			}
		})
	}
	if math.Abs(share-0.5) < strong {
		overrule(func(t int64) { row.set(t, row.at(t-l.distance)^change) })
		return
	}

	for place := words.Len() - 1; place >= 0; place-- {
		for _, slot := range slices.Backward(l.slots) {
			row.xorPartner(place*row.perWord()+slot, l.distance)
		}
	}
	overrule(func(t int64) { row.set(t, change) })
	for place := range words.Len() {
		for _, slot := range l.slots {
			row.xorPartner(place*row.perWord()+slot, l.distance)
		}
	}
}

func (r bitRow) xorPartner(t, distance int64) {
	if t >= distance {
		r.set(t, r.at(t)^r.at(t-distance))
	}
}
