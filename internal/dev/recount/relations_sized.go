package recount

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/battery/battery/tests"
)

// This file recounts the findings that read the stream as words of a size of their own.

// sized returns the words of WordBits bits. The source's words lie end to end, the first
// lowest, unless they are a little narrower than those and so stand for one each.
func (e excerpt) sized() ([]uint64, error) {
	width := e.values.Width()
	switch {
	case !e.values.PowerOfTwo() || e.WordBits == 0:
		return nil, errors.New("it has no size of word, or its words no bits")
	case width <= e.WordBits && e.WordBits < 2*width:
		return e.words, nil
	}
	sized := make([]uint64, len(e.words)*width/e.WordBits)
	for i := range len(sized) * e.WordBits {
		sized[i/e.WordBits] |= e.words[i/width] >> (i % width) & 1 << (i % e.WordBits)
	}
	return sized, nil
}

func differencesOf(x []uint64) []uint64 {
	differences := make([]uint64, len(x)-1)
	for n := range differences {
		differences[n] = x[n+1] - x[n]
	}
	return differences
}

func xorOfTerms(terms []tests.Term, word func(int) uint64) int {
	xor := 0
	for _, term := range terms {
		for _, bit := range term.Bits {
			xor ^= int(word(term.Word) >> bit & 1)
		}
	}
	return xor
}

// termNumbers returns what "bits 0 and 4 to 6 of x[n+2]" prints, for each term.
func termNumbers(terms []tests.Term) []quantity {
	var printed []quantity
	for _, term := range terms {
		for _, bit := range term.Bits {
			isInner := slices.Contains(term.Bits, bit-1) && slices.Contains(term.Bits, bit+1)
			if !isInner {
				printed = append(printed, whole(bit))
			}
		}
		printed = append(printed, wordNumber(term)...)
	}
	return printed
}

func wordNumber(term tests.Term) []quantity {
	if term.Word == 0 {
		return nil
	}
	return []quantity{whole(max(term.Word, -term.Word))}
}

func (e excerpt) xorNumbers() []quantity {
	if !e.says("an xor of ") {
		return termNumbers(e.Terms)
	}
	var all []int
	for _, term := range e.Terms {
		all = append(all, term.Bits...)
	}
	printed := slices.Concat([]quantity{whole(len(all))}, wordNumber(e.Terms[0]), wordNumber(e.Terms[len(e.Terms)-1]))
	if e.says(" (only ") {
		slices.Sort(all)
		printed = append(printed, termNumbers([]tests.Term{{Bits: slices.Compact(all)}})...)
	}
	return printed
}

func (e excerpt) checkSizedXor() error {
	x, err := e.sized()
	if err != nil || e.Count == nil || len(e.Terms) == 0 {
		return cmp.Or(err, errors.New("it has no count or no terms"))
	}
	printed := []quantity{whole(e.WordBits)}
	if e.Operation == "-" {
		printed = append(printed, whole(1))
		x = differencesOf(x)
	}
	places := int(*e.Count)
	if (places-1)*int(e.Step)+e.Terms[len(e.Terms)-1].Word >= len(x) {
		return errors.New("its places do not fit into its words")
	}

	ones := 0
	for place := range places {
		ones += xorOfTerms(e.Terms, func(word int) uint64 { return x[place*int(e.Step)+word] })
	}
	share := float64(ones) / float64(places)
	printed = append(printed, e.xorNumbers()...)
	if ones == 0 || ones == places {
		printed = append(printed, whole(ones/places), whole(places))
	} else {
		printed = append(printed, whole(1), percent(share), whole(places), whole(50))
	}
	if e.Step > 1 {
		printed = append(printed, whole(e.Step))
	}
	return cmp.Or(
		fieldAgrees("share", e.Share, share),
		prints(e.Text, printed...),
		prints(e.Matters, biasShowsIn(share)...),
	)
}

func maskOf(term tests.Term) uint64 {
	var mask uint64
	for _, bit := range term.Bits {
		mask |= 1 << bit
	}
	return mask
}

// contextPlaces returns the places that docs/json.md describes for a finding of kind context.
func (e excerpt) contextPlaces(x []uint64) []int {
	after := max(1, 32/e.WordBits)
	var places []int
	for n := int(e.Step) - after; n+after <= len(x); n++ {
		if x[n+e.Zeros.Word]&maskOf(*e.Zeros) == 0 {
			places = append(places, n)
			n += int(e.Step) - 1
		}
	}
	return places
}

func (e excerpt) checkContext() error {
	x, err := e.sized()
	if err != nil || e.Count == nil || e.Zeros == nil {
		return cmp.Or(err, errors.New("it has no count or no zeros"))
	}
	printed := []quantity{whole(e.WordBits)}
	if e.Coefficients != nil {
		printed = append(printed, whole(1))
		x = differencesOf(x)
	}
	latest := map[string]int{}
	ones, pairs := 0, 0
	for _, n := range e.contextPlaces(x) {
		var context []uint64
		for _, term := range e.Context {
			context = append(context, x[n+term.Word]&maskOf(term))
		}
		m, came := latest[fmt.Sprint(context)]
		latest[fmt.Sprint(context)] = n
		if !came {
			continue
		}
		pairs++
		ones += xorOfTerms(e.Terms, func(word int) uint64 {
			if e.Operation == "-" {
				return x[n+word] - x[m+word]
			}
			return x[n+word] ^ x[m+word]
		})
	}

	share := float64(ones) / float64(pairs)
	printed = slices.Concat(printed, termNumbers(e.Context), e.xorNumbers())
	printed = append(printed, whole(1), percent(share), whole(pairs), whole(50), whole(0))
	printed = append(printed, termNumbers([]tests.Term{*e.Zeros})...)
	return cmp.Or(e.countIs(pairs), fieldAgrees("share", e.Share, share), prints(e.Text, printed...))
}

func (e excerpt) checkDifferences() error {
	x, err := e.sized()
	if err != nil || e.ValueBits == 0 {
		return cmp.Or(err, errors.New("it has no size of symbol"))
	}
	stride, _ := strconv.Atoi(e.Stride)
	order := len(e.Coefficients) - 1
	symbols := make([]uint64, max(0, len(x)-order*stride))
	for n := range symbols {
		for i, coefficient := range e.Coefficients {
			symbols[n] += uint64(coefficient) * x[n+i*stride]
		}
		symbols[n] %= 1 << e.ValueBits
	}

	matched := 32 / e.ValueBits
	guessed := max(1, 8/e.ValueBits)
	latest := map[[16]uint64]int{}
	right, guesses := 0, 0
	free := 0 // the first symbol that has not been guessed
	for n := matched; n+guessed <= len(symbols); n++ {
		var before [16]uint64
		copy(before[:], symbols[n-matched:n])
		m, came := latest[before]
		latest[before] = n
		if !came || n < free {
			continue
		}
		free = n + guessed
		guesses++
		if slices.Equal(symbols[m:m+guessed], symbols[n:n+guessed]) {
			right++
		}
	}

	printed := []quantity{whole(e.WordBits), whole(e.ValueBits)}
	if order == 2 {
		printed = append(printed, whole(2), whole(2))
	}
	printed = append(printed, whole(stride), whole(matched), whole(right), whole(guesses))
	printed = append(printed, whole(1), whole(1<<(guessed*e.ValueBits)))
	share := float64(right) / float64(guesses)
	return cmp.Or(e.countIs(guesses), fieldAgrees("share", e.Share, share), prints(e.Text, printed...))
}

func (e excerpt) checkWeights() error {
	x, err := e.sized()
	if err != nil {
		return err
	}
	stride, _ := strconv.Atoi(e.Stride)
	width := e.WordBits
	if e.values.Width() > width/2 {
		width = min(width, e.values.Width())
	}
	alike, pairs := 0, 0
	for n := range max(0, len(x)-stride) {
		product := (2*bits.OnesCount64(x[n]) - width) * (2*bits.OnesCount64(x[n+stride]) - width)
		if product != 0 {
			pairs++
		}
		if product > 0 {
			alike++
		}
	}
	share := float64(alike) / float64(pairs)
	printed := []quantity{whole(e.WordBits), whole(stride), percent(share), whole(pairs), whole(50)}
	return cmp.Or(e.countIs(pairs), fieldAgrees("share", e.Share, share), prints(e.Text, printed...))
}
