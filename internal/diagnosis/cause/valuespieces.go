package cause

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/diagnosis/evidence"
	"github.com/battery/battery/internal/numeric/census"
)

// keptValues are the kept words, or their pieces, as a row of values.
type keptValues struct {
	words *evidence.Kept
	piece clue.Piece
	top   uint64
	// perWord values come from a word, but for pairs, which take two words each.
	perWord int64
	isPairs bool
}

func valuesOf(words *evidence.Kept, piece clue.Piece) keptValues {
	whole := words.Range()
	values := keptValues{words: words, piece: piece, top: whole.Max - whole.Min, perWord: 1}
	if piece.Bits > 0 {
		values.top = math.MaxUint64 >> (64 - piece.Bits)
	}
	values.isPairs = piece.Bits > whole.Width()
	if piece.Pooled && !values.isPairs {
		values.perWord = int64(whole.Width() / piece.Bits)
	}
	return values
}

// inWords returns the number of values in so many words.
func (k keptValues) inWords(words int64) int64 {
	if k.isPairs {
		return words / 2
	}
	return words * k.perWord
}

// wordsOf returns the first word that holds the value at a place, and the one after the last.
func (k keptValues) wordsOf(place int64) (start, end int64) {
	if k.isPairs {
		return 2 * place, 2*place + 2
	}
	return place / k.perWord, place/k.perWord + 1
}

func (k keptValues) sample() census.Sample {
	return census.Sample{Trials: k.inWords(k.words.Len()), Top: k.top}
}

// all yields each value with its place.
func (k keptValues) all(yield func(place int64, value uint64) bool) {
	if k.isPairs {
		for place := range k.words.Len() / 2 {
			if !yield(place, k.words.At(2*place)|k.words.At(2*place+1)<<32) {
				return
			}
		}
		return
	}
	mask := k.mask()
	for i := range k.words.Len() {
		word := k.words.At(i) >> k.piece.Shift
		for j := range k.perWord {
			if !yield(i*k.perWord+j, word&mask) {
				return
			}
			word >>= k.piece.Bits
		}
	}
}

// mask returns the bits of a value.
func (k keptValues) mask() uint64 {
	if k.piece.Bits == 0 {
		return math.MaxUint64
	}
	return k.top
}

func (k keptValues) set(place int64, value uint64) {
	at, _ := k.wordsOf(place)
	if k.isPairs {
		k.words.Set(at, value&math.MaxUint32)
		k.words.Set(at+1, value>>32)
		return
	}
	shift := k.piece.Shift + int(place%k.perWord)*k.piece.Bits
	k.words.Set(at, k.words.At(at)&^(k.mask()<<shift)|value<<shift)
}

// markedValues are kept values, of which those in some spans are hits.
type markedValues struct {
	keptValues
	spans []census.Span
	// spanByValue spares narrow values a search.
	spanByValue []int32
}

// noSpan is the index of the span of a value that is no hit.
const noSpan = -1

func (v *oddValues) in(words *evidence.Kept) markedValues {
	return valuesOf(words, v.piece).marking(v.spans)
}

func (k keptValues) marking(spans []census.Span) markedValues {
	marked := markedValues{keptValues: k, spans: spans}
	if k.top <= math.MaxUint16 {
		marked.spanByValue = slices.Repeat([]int32{noSpan}, int(k.top)+1)
		for i, span := range spans {
			for value := span.Low; value <= span.High; value++ {
				marked.spanByValue[value] = int32(i)
			}
		}
	}
	return marked
}

// spanOf returns the index of the span that holds a value, or noSpan.
func (m *markedValues) spanOf(value uint64) int {
	if m.spanByValue != nil {
		return int(m.spanByValue[value])
	}
	// Halving the list leaves the last span that starts at the value or below.
	at := 0
	for rest := len(m.spans); rest > 1; rest -= rest / 2 {
		if m.spans[at+rest/2].Low <= value {
			at += rest / 2
		}
	}
	if at < len(m.spans) && m.spans[at].Holds(value) {
		return at
	}
	return noSpan
}

// counts returns the hits in a part of the stream, by span.
func (m markedValues) counts(within valuePlace) []int64 {
	counts := make([]int64, len(m.spans))
	for place, value := range m.all {
		if span := m.spanOf(value); span != noSpan && within.holds(place) {
			counts[span]++
		}
	}
	return counts
}

// total returns the number of hits.
func (m markedValues) total() int64 { return sumOfCounts(m.counts(valuePlace{})) }

// hits returns their places, in rising order.
func (m markedValues) hits() []int32 {
	places := make([]int32, 0, m.total())
	for place, value := range m.all {
		if m.spanOf(value) != noSpan {
			places = append(places, int32(place))
		}
	}
	return places
}

func sumOfCounts(counts []int64) int64 {
	var sum int64
	for _, count := range counts {
		sum += count
	}
	return sum
}
