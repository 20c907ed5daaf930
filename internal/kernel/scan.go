package kernel

import "math/bits"

// CountBits adds to ones[b] the number of words that have bit b set.
func CountBits(ones *[64]uint64, words []uint64) {
	countBitsGo(ones, words[countBitsFast(ones, words):], 1)
}

// countBitsGo keeps eight one-byte counters in a word, and empties them before they overflow.
func countBitsGo(ones *[64]uint64, words []uint64, weight uint64) {
	const lowOfEachByte = 0x0101010101010101
	for len(words) > 0 {
		n := min(len(words), 255)
		for shift := range uint(8) {
			var counters uint64
			for _, word := range words[:n] {
				counters += word >> shift & lowOfEachByte
			}
			for b := shift; b < 64; b += 8 {
				ones[b] += counters & 0xFF * weight
				counters >>= 8
			}
		}
		words = words[n:]
	}
}

// FirstRepeat returns the index of the first word that equals the next, or
// else of the last word.
func FirstRepeat(words []uint64) int {
	skipped := skipUnequalFast(words)
	return skipped + firstRepeatGo(words[skipped:])
}

func firstRepeatGo(words []uint64) int {
	for i, next := range words[1:] {
		if words[i] == next {
			return i
		}
	}
	return len(words) - 1
}

// SteadyGroup is the number of words that FirstSteady takes together.
const SteadyGroup = 16

// FirstSteady returns the number of groups before the first in which some bit
// of mask never changes, and those bits. They are 0 if there is no such group.
func FirstSteady(words []uint64, mask uint64) (skipped int, steady uint64) {
	done := skipChangingFast(words, mask)
	skipped, steady = firstSteadyGo(words[done:], mask)
	return done/SteadyGroup + skipped, steady
}

func firstSteadyGo(words []uint64, mask uint64) (skipped int, steady uint64) {
	for ; len(words) >= SteadyGroup; words, skipped = words[SteadyGroup:], skipped+1 {
		var changed uint64
		for _, word := range words[1:SteadyGroup] {
			changed |= word ^ words[0]
		}
		if steady = mask &^ changed; steady != 0 {
			break
		}
	}
	return skipped, steady
}

// Majorities sets dst[i] to the majority among the bits of the i-th group of
// words. The group's lowest bit is left out, so that there is no tie.
func Majorities(dst []uint8, words []uint32, group int) {
	if words = words[:len(dst)*group]; !majoritiesFast(dst, words, group) {
		majoritiesGo(dst, words, group)
	}
}

func majoritiesGo(dst []uint8, words []uint32, group int) {
	for i := range dst {
		weight := -int(words[i*group] & 1)
		for _, word := range words[i*group:][:group] {
			weight += bits.OnesCount32(word)
		}
		dst[i] = uint8(uint(16*group-1-weight) >> (bits.UintSize - 1))
	}
}
