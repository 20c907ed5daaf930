package tests

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/text/spell"
)

// This file writes the findings that name bits of nearby words.

// termsOf groups bits by their word. An offset is a number of bits after a place, and they rise.
func termsOf(offsets []int, size wordSize) []Term {
	var terms []Term
	for _, offset := range offsets {
		word := offset / size.bits
		if len(terms) == 0 || terms[len(terms)-1].Word != word {
			terms = append(terms, Term{Word: word})
		}
		last := &terms[len(terms)-1]
		last.Bits = append(last.Bits, offset%size.bits)
	}
	return terms
}

// onesOf returns the positions of the ones in mask.
func onesOf(mask uint64) []int {
	var positions []int
	for position := range 64 {
		if mask>>position&1 == 1 {
			positions = append(positions, position)
		}
	}
	return positions
}

// bitsNamed writes "bit 3" or "bits 0 and 4 to 6".
func bitsNamed(positions []int) string {
	if len(positions) == 1 {
		return fmt.Sprintf("bit %d", positions[0])
	}
	return "bits " + spell.Spans(positions, strconv.Itoa)
}

// wordAt writes "x[n]", "x[n+2]" or "x[n-1]".
func wordAt(sequence string, word int) string {
	if word == 0 {
		return sequence + "[n]"
	}
	return fmt.Sprintf("%s[n%+d]", sequence, word)
}

// termsNamed writes "bit 3 of x[n] and bits 0 and 5 of x[n+2]".
func termsNamed(terms []Term, sequence string) string {
	names := make([]string, len(terms))
	for i, term := range terms {
		names[i] = bitsNamed(term.Bits) + " of " + wordAt(sequence, term.Word)
	}
	return spell.List(names)
}

// A countedXor is an xor of bits, with how often it was 1.
type countedXor struct {
	size wordSize
	// ofDifferences says that the bits are those of x[n+1] - x[n].
	ofDifferences bool
	offsets       []int
	// The first place is the start of the word of the view that has so many before it.
	before int64
	// step is the number of words of this size from one place to the next.
	step         int64
	ones, places int64
}

// mostNamedBits keeps a finding readable. Its fields have all bits.
const mostNamedBits = 16

func (x countedXor) findings() []Finding {
	if !x.size.tellable {
		return nil
	}
	share := float64(x.ones) / float64(x.places)
	f := Finding{
		Kind:     KindXor,
		Matters:  "Anyone who uses these bits together, or needs the words unpredictable. " + showsIn(share),
		WordBits: x.size.bits,
		Terms:    termsOf(x.offsets, x.size),
		Step:     x.step,
		Count:    &x.places,
		Share:    &share,
		Rank:     x.rank(share),
	}
	lastWord := (x.places-1)*x.step + int64(f.Terms[len(f.Terms)-1].Word)

	sequence := "x"
	f.Text = x.size.readAs()
	if x.ofDifferences {
		sequence = "d"
		f.Operation = "-"
		f.Text += ", with d[n] = x[n+1] - x[n]"
		lastWord++
	}
	f.Text += fmt.Sprintf(", %s is %s", xorNamed(f.Terms, len(x.offsets), sequence), x.outcome(share))
	if x.step > 1 {
		f.Text += fmt.Sprintf(", with n a multiple of %s", spell.Count(x.step))
	}
	f.From = x.before + 1
	f.To = f.From + lastWord/int64(x.size.lanes())
	return []Finding{f}
}

// rank puts the most biased and simplest xor first. Among those that are about equal it favours
// the narrowest words, since wider ones show the same relation at fewer places.
func (x countedXor) rank(share float64) float64 {
	const favourPerHalving = 1.2
	favour := math.Pow(favourPerHalving, math.Log2(float64(x.size.lanes())))
	return -favour * math.Abs(share-0.5) / float64(len(x.offsets))
}

func xorNamed(terms []Term, bits int, sequence string) string {
	switch {
	case bits == 1:
		return termsNamed(terms, sequence)
	case bits > mostNamedBits:
		first := wordAt(sequence, terms[0].Word)
		last := wordAt(sequence, terms[len(terms)-1].Word)
		return fmt.Sprintf("an xor of %s bits from %s to %s%s", spell.Count(bits), first, last, onlyColumns(terms))
	default:
		return "the xor of " + termsNamed(terms, sequence)
	}
}

// onlyColumns says which bits of a word occur in terms, if they are few.
func onlyColumns(terms []Term) string {
	const few = 8
	var used uint64
	for _, term := range terms {
		for _, bit := range term.Bits {
			used |= 1 << bit
		}
	}
	if columns := onesOf(used); len(columns) <= few {
		return " (only " + bitsNamed(columns) + " of each)"
	}
	return ""
}

func (x countedXor) outcome(share float64) string {
	if x.ones == 0 || x.ones == x.places {
		return fmt.Sprintf("%d at all %s places", x.ones/x.places, spell.Count(x.places))
	}
	return fmt.Sprintf("1 at %s of %s places, not 50%%", percentNearHalf(share), spell.Count(x.places))
}

// fromFirstWord moves rising offsets back by whole words of so many bits, until the first is in word 0.
func fromFirstWord(offsets []int, wordBits int) []int {
	moved := slices.Clone(offsets)
	for i := range moved {
		moved[i] -= offsets[0] / wordBits * wordBits
	}
	return moved
}
