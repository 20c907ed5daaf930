// Package kernel holds the inner loops that see every word of a run.
package kernel

import "math/bits"

// CountBits adds to ones[b] the number of words that have bit b set.
func CountBits(ones *[64]uint64, words []uint64) { countBitsGo(ones, words) }

// countBitsGo keeps eight one-byte counters in a word, and empties them before they overflow.
func countBitsGo(ones *[64]uint64, words []uint64) {
	const lowOfEachByte = 0x0101010101010101
	for len(words) > 0 {
		n := min(len(words), 255)
		for shift := range uint(8) {
			var counters uint64
			for _, word := range words[:n] {
				counters += word >> shift & lowOfEachByte
			}
			for b := shift; b < 64; b += 8 {
				ones[b] += counters & 0xFF
				counters >>= 8
			}
		}
		words = words[n:]
	}
}

// Narrow sets dst[i] to the 32 bits of words[i] above the lowest shift.
func Narrow(dst []uint32, words []uint64, shift uint) { narrowGo(dst, words, shift) }

func narrowGo(dst []uint32, words []uint64, shift uint) {
	for i, word := range words[:len(dst)] {
		dst[i] = uint32(word >> (shift & 63))
	}
}

// Split sets dst to the halves of words, the low one first.
func Split(dst []uint32, words []uint64) { splitGo(dst, words) }

func splitGo(dst []uint32, words []uint64) {
	for i, word := range words {
		dst[2*i], dst[2*i+1] = uint32(word), uint32(word>>32)
	}
}

// Or returns every bit that is set in any word.
func Or(words []uint64) uint64 { return orGo(words) }

func orGo(words []uint64) uint64 {
	var set uint64
	for _, word := range words {
		set |= word
	}
	return set
}

// Reverse sets dst[i] to the low 32 bits of words[i] in reverse order.
func Reverse(dst []uint32, words []uint64) { reverseGo(dst, words) }

func reverseGo(dst []uint32, words []uint64) {
	for i, word := range words[:len(dst)] {
		dst[i] = bits.Reverse32(uint32(word))
	}
}

// Euclid runs Euclid's algorithm on len(divisors) pairs of words, and stores
// each pair's greatest common divisor and number of divisions.
func Euclid(divisors, steps, pairs []uint32) { euclidGo(divisors, steps, pairs) }

func euclidGo(divisors, steps, pairs []uint32) {
	for i := range divisors {
		u, v, n := pairs[2*i], pairs[2*i+1], uint32(0)
		for ; v != 0; n++ {
			u, v = v, u%v
		}
		divisors[i], steps[i] = u, n
	}
}

// Dot returns the sum of a[i] b[i] over a. That is 1,024 values at most, each
// below 2^12 in size.
func Dot(a, b []int16) int64 { return dotGo(a, b) }

func dotGo(a, b []int16) int64 {
	var sum int64
	for i, y := range b[:len(a)] {
		sum += int64(a[i]) * int64(y)
	}
	return sum
}
