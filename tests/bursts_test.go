package tests

import (
	"math/bits"
	"testing"

	"github.com/battery/battery/internal/clue"
	"github.com/battery/battery/internal/dev/faulty"
)

func onesIn(words []uint32) (ones int) {
	for _, word := range words {
		ones += bits.OnesCount32(word)
	}
	return ones
}

func TestBursts(t *testing.T) {
	for _, words := range [][]uint32{soundWords(1, 5001), take(faulty.Flaring(1234, 21), 5001)} {
		var counts []slowCount
		for cell := 2; cell <= len(words); cell *= 2 {
			for _, length := range []int{2 * cell, 3 * cell} {
				for start := 0; start+length <= len(words); start += cell {
					ones := onesIn(words[start : start+length])
					counts = append(counts, slowCount{float64(ones), float64(32 * length)})
				}
			}
		}
		scan := fed[*burstScan](bursts{cellWords: 2}.new, words)
		checkWorstCount(t, scan.Statistics()[0], counts)

		var set clue.Set
		scan.Give(&set)
		burst := set.Bursts[0]
		near(t, "ones of the clue", float64(burst.Ones), float64(onesIn(words[burst.Start/32:burst.End/32])), 0)
	}
}
