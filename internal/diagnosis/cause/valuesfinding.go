package cause

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"

	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// mostValuesInText keeps a sentence readable. The finding's fields have them all.
const mostValuesInText = 12

// A valueTally is the odd values as they came in some words of a stream.
type valueTally struct {
	*oddValues
	values markedValues
	stream evidence.Evidence
	// The words from start to before end are the Sample, and have count hits.
	start, end int64
	census.Sample
	count int64
}

func (v *oddValues) tally(stream evidence.Evidence) valueTally {
	t := valueTally{oddValues: v, values: v.in(stream.Kept), stream: stream, end: stream.Kept.Len()}
	isCounted := false
	if v.beyondKept && v.place.frame == nil && v.clipped == nil && stream.Clues.Values != nil {
		t.count, isCounted = stream.Clues.Values.Count(v.piece, v.spans)
	}
	switch {
	case isCounted:
		t.end = stream.Words
	case v.place.end > 0:
		t.start, _ = t.values.wordsOf(v.place.start)
		_, t.end = t.values.wordsOf(v.place.end - 1)
		t.count = sumOfCounts(t.values.counts(v.place))
	default:
		t.count = t.values.total()
	}
	t.Sample = census.Sample{Trials: t.values.inWords(t.end - t.start), Top: t.values.top}
	return t
}

func (v *oddValues) Finding(stream evidence.Evidence) tests.Finding {
	t := v.tally(stream)
	finding := tests.Finding{
		Kind:      tests.KindValues,
		Text:      t.where() + t.sentence() + t.frameClause() + t.clippingClause(),
		Matters:   "Anyone who draws, samples or makes keys from these values: what hangs on them happens at the wrong rate.",
		From:      t.start + 1,
		To:        t.end,
		Count:     &t.count,
		Expected:  t.due(),
		Share:     new(float64(t.count) / float64(t.Trials)),
		ValueBits: v.piece.Bits,
	}
	if t.areSymbols() {
		finding.Kind = tests.KindSymbols
		finding.Text = t.where() + t.symbolSentence() + t.frameClause()
	}
	if v.piece.Bits > 0 && !v.piece.Pooled {
		for bit := range v.piece.Bits {
			finding.Bits = append(finding.Bits, v.piece.Shift+bit)
		}
	}
	if !v.areSingle() {
		finding.Low, finding.High = t.decimal(v.spans[0].Low), t.decimal(v.spans[0].High)
		return finding
	}
	for _, span := range v.spans {
		finding.Values = append(finding.Values, t.decimal(span.Low))
	}
	return finding
}

func (t valueTally) due() float64 { return t.Due(sizeOfSpans(t.spans)) }

// ratio returns how many times as common as the other values these are, on average.
func (t valueTally) ratio() float64 {
	others := float64(t.Trials-t.count) / (float64(t.Trials) - t.due())
	return float64(t.count) / t.due() / others
}

// areSymbols reports whether the values are characters, names or the faces of a die.
func (t valueTally) areSymbols() bool {
	const mostFaces = 20
	words := t.stream.Range
	isDie := t.Top < mostFaces && (words.Min == 1 || !words.PowerOfTwo())
	return t.piece.Bits == 0 && (len(t.stream.Alphabet) > 0 || isDie)
}

// where writes "in words 5 to 900, " or "in bits 8 to 15 of the words, ", or nothing.
func (t valueTally) where() string {
	words := "the words"
	isPart := t.start > 0 || t.end < t.stream.Words
	if isPart {
		words = fmt.Sprintf("words %s to %s", spell.Count(t.start+1), spell.Count(t.end))
	}
	switch {
	case t.values.isPairs:
		return "taking each two of " + words + " as one of 64 bits, "
	case t.piece.Bits > 0 && !t.piece.Pooled:
		return fmt.Sprintf("in bits %d to %d of %s, ", t.piece.Shift, t.piece.Shift+t.piece.Bits-1, words)
	case isPart:
		return "in " + words + ", "
	default:
		return ""
	}
}

// unit returns what the sample is counted in.
func (t valueTally) unit() string {
	switch {
	case t.values.isPairs:
		return "pair"
	case !t.piece.Pooled:
		return "word"
	case t.piece.Bits == 8:
		return "byte"
	default:
		return fmt.Sprintf("%d-bit piece", t.piece.Bits)
	}
}

// noun returns what one of the odd values is called.
func (t valueTally) noun() string {
	isWideWord := t.piece.Bits == 0 && t.Top > math.MaxUint16 && t.stream.Range.PowerOfTwo()
	if t.areSingle() && isWideWord || t.piece.Pooled && !t.values.isPairs {
		return t.unit()
	}
	return "value"
}

func (t valueTally) sentence() string {
	comes := "come"
	if sizeOfSpans(t.spans) == 1 {
		comes = "comes"
	}
	among := spell.Plural(t.Trials, t.unit())
	if t.count == 0 {
		return fmt.Sprintf("%s never %s in %s, where %s", t.subject(), comes, among, dueInWords(t.due()))
	}
	figures := fmt.Sprintf("%s in %s%s, where %s",
		spell.Plural(t.count, "time"), among, t.percentage(), dueInWords(t.due()))

	// Beyond this ratio the counts speak for themselves.
	const mostTelling = 10
	if ratio := t.ratio(); !t.areSingle() && ratio < mostTelling && ratio > 1.0/mostTelling {
		return fmt.Sprintf("%s are %s times as common as the others: they come %s",
			t.subject(), ratioInWords(ratio), figures)
	}
	return fmt.Sprintf("%s %s too %s: %s", t.subject(), comes, t.side("often", "seldom"), figures)
}

// side returns the word for a count that is above what is due, or else the other.
func (t valueTally) side(above, below string) string {
	if float64(t.count) > t.due() {
		return above
	}
	return below
}

// percentage writes " (20%)", or nothing for a share too small to picture.
func (t valueTally) percentage() string {
	percent := 100 * float64(t.count) / float64(t.Trials)
	if percent < 1 || percent > 99.9 && t.count < t.Trials {
		return ""
	}
	return fmt.Sprintf(" (%.3g%%)", percent)
}

func (t valueTally) symbolSentence() string {
	var values []int
	for _, span := range t.spans {
		for value := span.Low; value <= span.High; value++ {
			values = append(values, int(value))
		}
	}
	name := func(value int) string {
		if value < len(t.stream.Alphabet) {
			return t.stream.Alphabet[value]
		}
		return t.decimal(uint64(value))
	}
	list := spell.Spans(values, name)
	if len(values) <= mostValuesInText {
		names := make([]string, len(values))
		for i, value := range values {
			names[i] = name(value)
		}
		list = spell.List(names)
	}
	if t.count > 0 && t.count < t.Trials {
		list += fmt.Sprintf(", at %s times the rate of the others", ratioInWords(t.ratio()))
	}
	return fmt.Sprintf("some values are too %s: %s (%s of %s, where %s)",
		t.side("common", "rare"), list, spell.Count(t.count), spell.Count(t.Trials), dueInWords(t.due()))
}

// subject writes "the bytes 17 and 19" or "the values from 65500 up".
func (t valueTally) subject() string {
	noun := t.noun()
	if !t.areSingle() {
		return "the " + noun + "s " + t.stretchInWords(t.spans[0])
	}
	var names []string
	for _, span := range t.spans[:min(len(t.spans), mostValuesInText)] {
		names = append(names, t.single(span.Low))
	}
	if more := len(t.spans) - len(names); more > 0 {
		names = append(names, spell.Count(more)+" more")
	}
	if len(names) > 1 {
		noun += "s"
	}
	return "the " + noun + " " + spell.List(names)
}

func (t valueTally) stretchInWords(span census.Span) string {
	switch {
	case span.Low == span.High:
		return "equal to " + t.decimal(span.Low)
	case span.Low == 0:
		return "below " + t.boundary(span.High+1)
	case span.High == t.Top:
		return "from " + t.boundary(span.Low) + " up"
	default:
		return "from " + t.boundary(span.Low) + " to " + t.decimal(span.High)
	}
}

// decimal writes a value as the source had it.
func (t valueTally) decimal(value uint64) string {
	return strconv.FormatUint(t.values.origin()+value, 10)
}

// single adds the hexadecimal digits of a value of whole bytes, by which it may be known.
func (t valueTally) single(value uint64) string {
	width := bits.Len64(t.Top)
	isWholeBytes := t.values.origin() == 0 && t.stream.Range.PowerOfTwo() && width%8 == 0
	if !isWholeBytes || value <= math.MaxUint8 {
		return t.decimal(value)
	}
	return fmt.Sprintf("%d (0x%0*X)", value, width/4, value)
}

// boundary adds the exponent of a power of two that is too large to be known by sight.
func (t valueTally) boundary(value uint64) string {
	own := t.values.origin() + value
	if own > 1<<16 && bits.OnesCount64(own) == 1 {
		return fmt.Sprintf("%d (2^%d)", own, bits.TrailingZeros64(own))
	}
	return t.decimal(value)
}

// frameClause writes "; all are in the last 2 of every 10 words".
func (t valueTally) frameClause() string {
	frame := t.place.frame
	if frame == nil {
		return ""
	}
	there := sumOfCounts(t.values.counts(t.place))
	places := frame.inWords(t.unit())
	switch {
	case there == 0:
		return "; none is in " + places
	case there == t.count && there == t.place.size(t.Trials):
		return "; they are " + places
	case there == t.count:
		return "; all are in " + places
	default:
		part := census.Sample{Trials: t.place.size(t.Trials), Top: t.Top}
		return fmt.Sprintf("; %s of them are in %s, where %s",
			spell.Count(there), places, dueInWords(part.Due(sizeOfSpans(t.spans))))
	}
}

func (f *valueFrame) inWords(unit string) string {
	places := f.places()
	n := len(places)
	every := " of every " + spell.Plural(len(f.isOdd), unit)
	number := ""
	if n > 1 {
		number = " " + spell.Count(n)
	}
	switch {
	case places[n-1] == n-1:
		return "the first" + number + every
	case places[0] == len(f.isOdd)-n:
		return "the last" + number + every
	case n == 1:
		return "place " + spell.Count(places[0]+1) + every
	case n <= mostValuesInText || places[n-1]-places[0] == n-1:
		return "places " + spell.Spans(places, func(place int) string { return spell.Count(place + 1) }) + every
	default:
		return spell.Count(n) + " fixed places" + every
	}
}

// clippingClause writes "; no value from 4001 up comes, where 230 are due".
func (t valueTally) clippingClause() string {
	if t.clipped == nil || t.values.marking(t.clipped).total() > 0 {
		return ""
	}
	stretches := t.stretchInWords(t.clipped[0])
	if len(t.clipped) > 1 {
		stretches += " or " + t.stretchInWords(t.clipped[1])
	}
	return fmt.Sprintf("; no value %s comes, where %s", stretches, dueInWords(t.Due(sizeOfSpans(t.clipped))))
}

// dueInWords writes "54 are due" or "0.00001 are due".
func dueInWords(due float64) string {
	const (
		wholeFrom  = 9.95
		decimalsTo = 1e-6 // more zeros than these are hard to count
	)
	switch {
	case due >= wholeFrom:
		return spell.Count(int64(math.Round(due))) + " are due"
	case due >= decimalsTo:
		decimals := 1 - int(math.Floor(math.Log10(due)))
		return strconv.FormatFloat(due, 'f', decimals, 64) + " are due"
	default:
		return fmt.Sprintf("%.1e are due", due)
	}
}

// ratioInWords writes a ratio with two decimals, or enough to show two digits of its distance from 1.
func ratioInWords(ratio float64) string {
	const mostDecimals = 9
	leadingPlace := math.Floor(math.Log10(min(ratio, math.Abs(ratio-1))))
	return strconv.FormatFloat(ratio, 'f', int(max(2, min(mostDecimals, 1-leadingPlace))), 64)
}
