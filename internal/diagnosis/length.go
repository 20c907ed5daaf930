package diagnosis

import (
	"fmt"
	"math"
	"math/bits"
	"sort"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/engine"
	"github.com/battery/battery/internal/engine/judge"
	"github.com/battery/battery/internal/numeric/prob"
	"github.com/battery/battery/internal/text/spell"
)

// TooShort reports whether a run did not fail, but had so few words that it need not
// have failed a stuck bit either.
func TooShort(run engine.Record, words generators.Range) bool {
	return judge.Overall(run.Results) != judge.Fail && run.Words < wordsForStuckBit(run, words)
}

// wordsForStuckBit returns the length from which a stuck bit is sure to fail.
//
// A bit whose commoner value has the share q is stuck for n words with chance q^n at
// most. The tests of bits multiply that by the 2w ways for one of w bits to stick, and
// the judge by the number of statistics.
func wordsForStuckBit(run engine.Record, words generators.Range) int64 {
	const (
		// The tests of bits give no statistic on fewer words.
		fewestWords = 32
		// In a range that is no power of two, a bit that goes through a whole cycle has
		// a share of at most this. A higher one may be nearly constant by rights.
		mostShare = 2.0 / 3
	)
	share := mostShare
	if words.PowerOfTwo() {
		share = 0.5
	}
	ways := 2 * float64(bits.Len64(words.Max))
	// Skipped variants are counted, since more words would let some of them be judged. Their
	// number does not grow with those words, so the length that is asked for stays the same.
	variants := 0
	for _, r := range run.Results {
		variants = max(variants, r.Lane+1)
	}
	logThreshold := judge.LogFinalThreshold(run.Alpha, max(variants, judge.Judged(run.Results)))
	needed := (logThreshold - math.Log(ways)) / math.Log(share)
	return max(fewestWords, int64(math.Ceil(needed)))
}

func describeTooShort(run engine.Record, words generators.Range) string {
	needed := wordsForStuckBit(run, words)
	return fmt.Sprintf(
		"This is too little data for a pass: it takes %s (%s) to be sure that a stuck bit fails, and there were %s. Supply more.",
		spell.Plural(needed, "word"), spell.Bytes(needed*int64(words.WordBytes())), spell.Count(run.Words))
}

// describeShortPass names the largest bias that the count of one bit leaves unremarked.
func describeShortPass(run engine.Record, words generators.Range) string {
	flaw := "a bit that is 1"
	counts := float64(words.Width()) // of which the worst is taken
	if !words.PowerOfTwo() {
		flaw = "an outcome with an even chance that comes"
		counts = 1
	}

	n := float64(run.Words)
	threshold := max(math.Log(judge.Borderline/float64(judge.Judged(run.Results))),
		judge.LogFinalThreshold(run.Alpha, judge.Judged(run.Results)))
	half := int(run.Words / 2)
	passing := sort.Search(int(run.Words)-half+1, func(excess int) bool {
		logP := prob.Binomial(float64(half+excess), n, 0.5).TwoSided()
		return prob.AnyIndependent(logP, counts) <= threshold
	})
	percent := 100 * float64(half+passing-1) / n

	// Two digits of the excess over half are shown, rounded down so that the claim holds.
	decimals := max(0, int(1-math.Floor(math.Log10(percent-50))))
	shown := math.Floor(percent*math.Pow10(decimals)) / math.Pow10(decimals)
	return fmt.Sprintf(
		"This is little data, so a pass shows only that there is no gross flaw: with %s, %s in %.*f%% of them could pass. A quick run reads %s.",
		spell.Plural(run.Words, "word"), flaw, decimals, shown, spell.Count(engine.QuickWords(words)))
}
