package tests

import (
	"fmt"

	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// echoSearch is the part of the lags test that finds words which repeat the
// word at one fixed lag, even if few do.
//
// Statistic: in the first half of the words, each word whose value came before
// votes for the distance back to it, up to longestLag. The distance with the most
// votes is proposed as the lag. The statistic is the number of fresh words, those
// of the second half, that equal the word at that lag.
//
// Law: the lag is chosen before any fresh word is read. On a sound source a word
// equals a given earlier one with chance 1/size, whatever came before. So the
// count is exactly binomial with that chance, and p is its upper tail. With no
// vote, p is 1.
//
// Origin: this project's own.
func echoSearch(shape Shape) Accumulator {
	if shape.values() < fewestEchoValues {
		return nil
	}
	return &echoes{prefix: prefix{size: echoWords}, values: shape.values()}
}

const (
	// fewestEchoValues is the smallest range that is searched. In a smaller one,
	// chance repeats would drown the vote; the gap test sees echoes there.
	fewestEchoValues = 1 << 12
	// echoWords are kept. The value is a choice: more would find rarer echoes, and
	// cost 8 bytes each.
	echoWords = 1 << 18
	// echoSlotsPerLag sizes the table of recent words, so that at the longest lag
	// about three in four are still in it.
	echoSlotsPerLag = 4
	// echoControlShift gives the arbitrary other lag of controlFactor. It is a prime,
	// so that it is seldom a multiple of the lag, and below half of the fewest words searched.
	echoControlShift = 31
)

type echoes struct {
	prefix
	values float64 // size of the range
}

func (*echoes) Needs() int64 { return lagNeeds }

func (e *echoes) Statistics() []Statistic {
	firstFresh := len(e.words) / 2
	lag := commonestRepeatDistance(e.words[:firstFresh])
	if lag == 0 {
		return noProposal()
	}

	repeats := e.repeats(firstFresh, lag)
	fresh := float64(len(e.words) - firstFresh)
	statistic := Statistic{Value: repeats, LogP: prob.Binomial(repeats, fresh, 1/e.values).Upper}

	controlLag := lag + echoControlShift
	if controlLag > firstFresh {
		controlLag = lag - echoControlShift
	}
	standsOut := repeats > controlFactor*e.repeats(firstFresh, controlLag)
	if standsOut && repeats < fresh { // if all repeat, the period test describes it better
		statistic.Findings = []Finding{e.finding(firstFresh, lag, repeats)}
	}
	return []Statistic{statistic}
}

// repeats counts the words, from first on, that equal the word at this lag.
func (e *echoes) repeats(first, lag int) float64 {
	count := 0.0
	for n := first; n < len(e.words); n++ {
		count += float64(oneIf(e.words[n] == e.words[n-lag]))
	}
	return count
}

// commonestRepeatDistance returns the distance with the most votes, or 0 if no
// word repeats. Of two with as many, it returns the one that got them first.
//
// A hash table keeps the latest place of each value. A word that is pushed out
// by another with the same hash loses its vote, which costs only a little power.
func commonestRepeatDistance(words []uint64) int {
	longest := min(longestLag, len(words))
	votes := make([]int32, longest+1)
	latest := make([]int32, echoSlotsPerLag*longest)

	winner := 0
	for n, word := range words {
		hash := (word * fibonacciHash) >> 32
		slot := (hash * uint64(len(latest))) >> 32
		before := int(latest[slot])
		latest[slot] = int32(n)

		distance := n - before
		if words[before] != word || distance == 0 || distance > longest {
			continue
		}
		votes[distance]++
		if votes[distance] > votes[winner] {
			winner = distance
		}
	}
	return winner
}

func (e *echoes) finding(firstFresh, lag int, repeats float64) Finding {
	fresh := int64(len(e.words) - firstFresh)
	count := int64(repeats)
	expected := float64(fresh) / e.values
	return Finding{
		Kind: KindLags,
		Text: fmt.Sprintf("a word repeats the word at lag %d in %s of %s cases, where chance makes %.2g",
			lag, spell.Count(count), spell.Count(fresh), expected),
		Matters:   "Anyone who takes each word for new, as keys and identifiers do.",
		From:      int64(firstFresh-lag) + 1,
		To:        int64(len(e.words)),
		Lags:      []int{lag},
		Operation: "repeat",
		Share:     new(repeats / float64(fresh)),
		Count:     &count,
		Expected:  expected,
		Rank:      echoRank,
	}
}
