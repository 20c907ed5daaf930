package recount

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// This file recounts the findings that count values, or pairs of them.

// checkSymbols takes the values for numbers, and so cannot check the text of an alphabet.
func (e excerpt) checkSymbols() error {
	counts := make([]float64, e.values.Max-e.values.Min+1)
	for _, word := range e.words {
		counts[word]++
	}
	sorted := slices.Sorted(slices.Values(counts))
	median := (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
	mean := stat.Mean(counts, nil)

	var common, rare symbolGroup
	for _, text := range e.Values {
		value := number(text)
		place := uint64(value) - e.values.Min
		if place >= uint64(len(counts)) {
			return errors.New("it names a value outside the range")
		}
		if counts[place] > mean {
			common.add(value, counts[place])
		} else {
			rare.add(value, counts[place])
		}
	}

	ofCommon, ofRare, _ := strings.Cut(e.Text, "too rare")
	return cmp.Or(common.check(ofCommon, median), rare.check(ofRare, median))
}

// A symbolGroup is the values that are too common, or those that are too rare.
type symbolGroup struct {
	values []int
	total  float64
}

func (g *symbolGroup) add(value int, count float64) {
	g.values = append(g.values, value)
	g.total += count
}

// check checks the part of the text that is about the group.
func (g *symbolGroup) check(text string, median float64) error {
	var printed []quantity
	switch {
	case len(g.values) == 0:
		return prints(text)
	case strings.Contains(text, " more"):
		printed = []quantity{whole(g.values[0]), whole(len(g.values) - 1)}
	case strings.Contains(text, " to "):
		printed = spanEnds(g.values)
	default:
		for _, value := range g.values {
			printed = append(printed, whole(value))
		}
	}

	figure := g.total / float64(len(g.values))
	if strings.Contains(text, "times the median") {
		figure /= median
	}
	return prints(text, append(printed, measured(figure))...)
}

func (e excerpt) checkResidues() error {
	low, high := bigNumber(e.Low).Uint64(), bigNumber(e.High).Uint64()
	residue, modulus := uint64(number(e.C)), uint64(number(e.M))
	if modulus == 0 {
		return errors.New("it has no modulus")
	}

	hits, cases := 0, 0
	for _, word := range e.words {
		value := e.values.Min + word
		if value < low || value > high {
			continue
		}
		cases++
		if value%modulus == residue {
			hits++
		}
	}
	share := float64(hits) / float64(cases)

	first := low + (residue+modulus-low%modulus)%modulus
	due := float64((high-first)/modulus+1) / (float64(high-low) + 1)
	if e.says("too many") {
		return cmp.Or(
			holds(share > due, "%v leave it, where %v should", share, due),
			prints(e.Text, whole(low), whole(high), whole(residue), whole(modulus)),
		)
	}
	return cmp.Or(
		e.countIs(hits),
		fieldAgrees("share", e.Share, share),
		fieldAgrees("expected", &e.Expected, due*float64(cases)),
		prints(e.Text, whole(low), whole(high), percent(share), whole(residue), whole(modulus), percent(due)),
	)
}

// A joining is words that were taken several as one, or cut to their top bits.
type joining struct {
	numbers []float64
	// group words make one number, of so many possible ones.
	group    int
	possible float64
	// printed is what the text says of that.
	printed []quantity
}

func (e excerpt) joined() joining {
	j := joining{group: max(1, int(e.after("taking each")))}
	size, _ := e.size().Float64()
	j.possible = math.Pow(size, float64(j.group))
	if j.group > 1 {
		j.printed = append(j.printed, whole(j.group))
	}

	divisor := uint64(1)
	if topBits := int(e.after("in the top")); topBits > 0 {
		divisor = uint64(math.Ceil(math.Ldexp(j.possible, -topBits)))
		j.possible /= float64(divisor)
		j.printed = append(j.printed, whole(topBits))
	}

	for words := e.words; len(words) >= j.group; words = words[j.group:] {
		var number uint64
		for _, word := range words[:j.group] {
			number = number*(e.values.Max-e.values.Min+1) + word
		}
		j.numbers = append(j.numbers, float64(number/divisor))
	}
	return j
}

func (e excerpt) checkFewRepeats() error {
	j := e.joined()
	n := len(j.numbers)
	slices.Sort(j.numbers)
	repeats := n - len(slices.Compact(j.numbers))
	expected := float64(n) + j.possible*math.Expm1(float64(n)*math.Log1p(-1/j.possible))

	tooFew := holds(float64(repeats) < expected, "%d repeat, where chance makes %v", repeats, expected)
	if !e.says("where chance makes") {
		return cmp.Or(tooFew, prints(e.Text, j.printed...))
	}
	return cmp.Or(
		tooFew,
		e.countIs(repeats),
		fieldAgrees("expected", &e.Expected, expected),
		prints(e.Text, append(j.printed, whole(repeats), whole(n), measured(expected))...),
	)
}

func (e excerpt) checkCorrelation() error {
	j := e.joined()
	if len(e.Lags) != 1 || e.Lags[0]%j.group != 0 || e.Lags[0] >= len(e.words) {
		return errors.New("its words have no such lag")
	}
	lag := e.Lags[0] / j.group
	later, earlier := j.numbers[lag:], j.numbers[:len(j.numbers)-lag]
	meanLater, meanEarlier := stat.Mean(later, nil), stat.Mean(earlier, nil)

	var products, squaresLater, squaresEarlier float64
	for i := range later {
		x, y := later[i]-meanLater, earlier[i]-meanEarlier
		products += x * y
		squaresLater += x * x
		squaresEarlier += y * y
	}
	correlation := products / math.Sqrt(squaresLater*squaresEarlier)

	j.printed = append(j.printed, whole(e.Lags[0]))
	if e.says("ly correlated") {
		hasSign := e.says("positively") == (correlation > 0)
		return cmp.Or(holds(hasSign, "the correlation is %v", correlation), prints(e.Text, j.printed...))
	}
	return prints(e.Text, append(j.printed, measured(correlation))...)
}
