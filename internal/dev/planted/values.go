package planted

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/battery/battery/tests"
)

// This file plants values that come too often or too seldom. The best test counts the values
// of the planted set, and z comes from the exact binomial tail of that count.

// An oddity is a set of values, among whole words or among their bytes, and how often they come.
type oddity struct {
	values set
	// all is every value that a word, or a byte, can have.
	all     span
	inBytes bool
	tally   tally
	count   int
}

func (l layout) amongWords(values set) oddity {
	all := span{l.values.Min, l.values.Max}
	return oddity{values: values, all: all, tally: tally{l.words, values.size() / all.size()}}
}

func (l layout) amongBytes(values set) oddity {
	all := span{0, math.MaxUint8}
	return oddity{values: values, all: all, inBytes: true, tally: tally{l.bits() / 8, values.size() / all.size()}}
}

// fewValues draws one to three values: of bytes if the words are several bytes, and else of words.
// Words of 16 bits are few enough for either.
func (l layout) fewValues() oddity {
	hasBytes := l.values.PowerOfTwo() && l.width() > 8 && l.width()%8 == 0
	among := l.amongWords
	if hasBytes && (l.width() > 16 || l.IntN(2) == 0) {
		among = l.amongBytes
	}
	all := among(nil).all
	var values set
	for range 1 + l.IntN(3) {
		if value := l.within(all); !values.holds(value) {
			values = append(values, span{value, value})
		}
	}
	slices.SortFunc(values, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	return among(values)
}

// stretch draws neighbouring values with about that chance, at the bottom, at the top or anywhere.
// It suits if they are two or more, and a third of the range at most.
func (l layout) stretch(chance float64) (o oddity, suits bool) {
	size := math.Ceil(chance * l.amongWords(nil).all.size())
	if size < 2 || chance > 1.0/3 {
		return oddity{}, false
	}
	firsts := l.values
	firsts.Max -= uint64(size) - 1
	first := l.notable(firsts)
	return l.amongWords(set{{first, first + uint64(size) - 1}}), true
}

// commonWord comes twice or more, and in a quarter of the words at most.
func commonWord(l layout) (fault, bool) {
	value := l.notable(l.values)
	o := l.amongWords(set{{value, value}})
	o.count = o.tally.above(l.z)
	if o.count < 2 || o.count > l.words/4 {
		return fault{}, false
	}
	return l.oddFault(o)
}

func missingValues(l layout) (fault, bool) { return l.oddFault(l.fewValues()) }

func rareValues(l layout) (fault, bool) {
	o := l.fewValues()
	o.count = o.tally.below(l.z)
	if o.count < 1 {
		return fault{}, false
	}
	return l.oddFault(o)
}

// missingStretch has the chance c at which no word in it, with p = (1-c)^words, gives z.
func missingStretch(l layout) (fault, bool) {
	o, suits := l.stretch(1 - math.Exp2(-bitsFor(l.z)/float64(l.words)))
	if !suits {
		return fault{}, false
	}
	return l.oddFault(o)
}

// commonStretch is at most 8 times too common. Beyond that it is a few words, with no edges to find.
func commonStretch(l layout) (fault, bool) {
	const mostRatio = 8
	o, suits := l.stretch(l.logUniform(1/float64(l.words), 1))
	if !suits {
		return fault{}, false
	}
	o.count = o.tally.above(l.z)
	if float64(o.count) > mostRatio*o.tally.expected() || o.count > l.words*2/3 {
		return fault{}, false
	}
	return l.oddFault(o)
}

func (l layout) oddFault(o oddity) (fault, bool) {
	z := o.tally.z(o.count)
	noun := "words"
	if o.inBytes {
		noun = "bytes"
	}
	return fault{
		z:     z,
		truth: fmt.Sprintf("the %s %v come about %d times, for %.4g", noun, o.values, o.count, o.tally.expected()),
		plant: func(d dice, words []uint64) {
			if o.isCommon() {
				o.add(d, words)
			} else {
				o.thin(d, words, l.width())
			}
		},
		judge: func(f tests.Finding) error { return l.judgeValues(f, o, z) },
	}, l.near(z)
}

func (o oddity) isCommon() bool { return float64(o.count) > o.tally.expected() }

// add puts the excess of one span in place of other words.
func (o oddity) add(d dice, words []uint64) {
	for excess := math.Round(float64(o.count) - o.tally.expected()); excess > 0; {
		i := d.IntN(len(words))
		if !o.values.holds(words[i]) {
			words[i] = d.within(o.values[0])
			excess--
		}
	}
}

// thin keeps each of the odd values with the chance count/expected, and draws another in its place if not.
func (o oddity) thin(d dice, words []uint64, width int) {
	kept := float64(o.count) / o.tally.expected()
	thinned := func(value uint64) uint64 {
		if o.values.holds(value) && d.Float64() >= kept {
			for o.values.holds(value) {
				value = d.within(o.all)
			}
		}
		return value
	}
	for i, word := range words {
		if !o.inBytes {
			words[i] = thinned(word)
			continue
		}
		words[i] = 0
		for shift := 0; shift < width; shift += 8 {
			words[i] |= thinned(word>>shift&math.MaxUint8) << shift
		}
	}
}

// judgeValues wants `values`, among bytes or words as planted, with the planted values but for
// the slack, and a count that errs the right way. All other values erring the other way is the same.
func (l layout) judgeValues(f tests.Finding, o oddity, z float64) error {
	// The values of a die have the kind that they were released with.
	if f.Kind != tests.KindValues && f.Kind != tests.KindSymbols {
		return wrongKind(f)
	}
	valueBits := l.width()
	if o.inBytes {
		valueBits = 8
	}
	if cmp.Or(f.ValueBits, l.width()) != valueBits {
		return fmt.Errorf("pieces of %d bits", cmp.Or(f.ValueBits, l.width()))
	}
	named, err := namedValues(f)
	if err != nil {
		return err
	}
	if f.Count == nil {
		return errors.New("no count")
	}

	misplaced := named.misplaced(o.values)
	if isCommon := float64(*f.Count) > f.Expected; isCommon != o.isCommon() {
		misplaced = named.misplaced(o.others())
	}
	if misplaced > slack(z)*o.values.size() {
		return fmt.Errorf("values %v, %d times for %.4g", named, *f.Count, f.Expected)
	}
	return nil
}

// others returns the values that are not odd.
func (o oddity) others() set {
	var rest set
	next := o.all.first
	for _, odd := range o.values {
		if odd.first > next {
			rest = append(rest, span{next, odd.first - 1})
		}
		if odd.last == o.all.last {
			return rest
		}
		next = odd.last + 1
	}
	return append(rest, span{next, o.all.last})
}

func namedValues(f tests.Finding) (set, error) {
	if len(f.Values) == 0 {
		low, lowErr := strconv.ParseUint(f.Low, 10, 64)
		high, highErr := strconv.ParseUint(f.High, 10, 64)
		return set{{low, high}}, cmp.Or(lowErr, highErr)
	}
	var named set
	for _, text := range f.Values {
		value, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return nil, err
		}
		named = append(named, span{value, value})
	}
	return named, nil
}
