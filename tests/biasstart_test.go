package tests

import "testing"

func TestBiasedStart(t *testing.T) {
	words := soundWords(1, 300)
	for i := range 11 {
		words[i] &= 0x7F7F7F7F
	}

	var counts []slowCount
	for k := 1; k <= len(words); k += max(1, k/8) {
		for _, piece := range []int{32, 16, 8, 1} {
			for bit := range piece {
				ones, all := slowBias{words: words, segment: 1, positions: everyNth(bit, piece)}.count(0, k)
				counts = append(counts, slowCount{ones, all})
			}
		}
	}
	checkWorstCount(t, measure(t, biasedStart, words), counts)
}
