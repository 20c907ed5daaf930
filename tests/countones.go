package tests

import "math/bits"

// Statistic: a byte becomes one of five letters by its number of ones (up to
// 2, 3, 4, 5, 6 or more), and overlapping five-letter words are counted. The
// bytes are all those of the stream, or the leading one of each word.
//
// Law: chi-square on 5^5 - 5^4 degrees, at any length; see overlaps.go.
//
// Origin: Marsaglia, Diehard.
func countOnes() Test {
	return Test{
		Name:     "count-ones",
		Class:    Statistical,
		Summary:  "the numbers of ones in neighbouring bytes are independent",
		Measures: "Turns each byte into a letter by its number of ones, and counts overlapping words of five letters.",
		Meaning:  "Heavy or light bytes follow each other in patterns, as in shift-register generators; work at the level of bits is biased.",
	}
}

func byteWeights() (letterOf *[256]uint8, law []float64) {
	letterOf, law = new([256]uint8), make([]float64, 5)
	for b := range letterOf {
		letterOf[b] = uint8(min(max(bits.OnesCount(uint(b)), 2), 6) - 2)
		law[letterOf[b]] += 1.0 / 256
	}
	return letterOf, law
}

func onesInEveryByte(Shape) Accumulator {
	letterOf, law := byteWeights()
	return newOverlaps(law, 5, 4, func(letters []uint8, words []uint32) []uint8 {
		for _, word := range words {
			letters = append(letters, letterOf[uint8(word)], letterOf[uint8(word>>8)], letterOf[uint8(word>>16)], letterOf[word>>24])
		}
		return letters
	})
}

func onesInLeadingByte(Shape) Accumulator {
	letterOf, law := byteWeights()
	return groupOverlaps(law, 5, 1, func(letters []uint8, words []uint32) {
		for i, word := range words {
			letters[i] = letterOf[word>>24]
		}
	})
}
