package tests

import "math/bits"

// Statistic: a byte becomes one of five letters by its number of ones: up to
// 2, 3, 4, 5, and 6 or more. The bytes are all those of the stream, or the
// leading one of each word. Overlapping tuples of five letters are counted, and
// G of these less G of the tuples of four is reported, as in overlaps.go.
//
// Law: C(8, k) of the 256 bytes have k ones, so the letters are independent with
// chances 37, 56, 70, 56 and 37 in 256. The statistic is chi-square on
// 5^5 - 5^4 degrees of freedom.
//
// Holds: at any length, since the tuples are shortened while letters are few.
//
// Origin: Marsaglia, Diehard.
func countOnes() Test {
	return Test{
		Name:     "count-ones",
		Class:    Statistical,
		Summary:  "the numbers of ones in neighbouring bytes are independent",
		Measures: "Turns each byte into a letter by its number of ones, and counts overlapping words of five letters.",
		Meaning:  "The numbers of ones in neighbouring bytes do not have their joint law, which affects work at the level of bits.",
	}
}

// Diehard's letters and tuples. A byte with fewer ones than lightestByte, or
// more than heaviestByte, has the same letter as one with that many.
const (
	lightestByte    = 2
	heaviestByte    = 6
	byteTupleLength = 5
)

// byteWeights returns the letter of each byte, and the chance of each letter.
func byteWeights() (letterOf *[256]uint8, law []float64) {
	letterOf = new([256]uint8)
	law = make([]float64, heaviestByte-lightestByte+1)
	for b := range letterOf {
		ones := bits.OnesCount(uint(b))
		letter := min(max(ones, lightestByte), heaviestByte) - lightestByte
		letterOf[b] = uint8(letter)
		law[letter] += 1.0 / 256
	}
	return letterOf, law
}

// onesInEveryByte makes four letters of each word, the lowest byte first.
func onesInEveryByte(Shape) Accumulator {
	const lettersPerWord = 4
	letterOf, law := byteWeights()
	return newOverlaps(law, byteTupleLength, lettersPerWord, func(letters []uint8, words []uint32) []uint8 {
		for _, word := range words {
			letters = append(letters,
				letterOf[uint8(word)],
				letterOf[uint8(word>>8)],
				letterOf[uint8(word>>16)],
				letterOf[word>>24],
			)
		}
		return letters
	})
}

// onesInLeadingByte makes one letter of each word.
func onesInLeadingByte(Shape) Accumulator {
	const wordsPerLetter = 1
	letterOf, law := byteWeights()
	return groupOverlaps(law, byteTupleLength, wordsPerLetter, func(letters []uint8, words []uint32) {
		for i, word := range words {
			letters[i] = letterOf[leadingBits(word, 8)]
		}
	})
}
