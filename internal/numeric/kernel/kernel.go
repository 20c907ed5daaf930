// Package kernel holds the inner loops in which a run spends most of its time.
// The readers, the engine's views and the tests call them on whole blocks.
//
// Each kernel X is an exported function that lets xFast, which calls assembly,
// do as much as it can, and the plain twin xGo do the rest. Read the twin to
// learn what a kernel does. The assembly needs AVX2, which is looked for at run
// time; the build tag purego leaves it out. Results are the same either way.
package kernel

import (
	"encoding/binary"
	"math/bits"
)

// Widen sets dst to the little-endian 32-bit words in data.
func Widen(dst []uint64, data []byte) {
	done := widenFast(dst, data[:4*len(dst)])
	widenGo(dst[done:], data[4*done:])
}

func widenGo(dst []uint64, data []byte) {
	for i := range dst {
		dst[i] = uint64(binary.LittleEndian.Uint32(data[4*i:]))
	}
}

// Bytes returns the memory of words as little-endian bytes, to be read into
// without a copy, or nil where that cannot be done.
func Bytes(words []uint64) []byte { return bytesFast(words) }

// Narrow sets dst[i] to the low 32 bits of words[i] >> shift.
func Narrow(dst []uint32, words []uint64, shift uint) {
	done := narrowFast(dst, words[:len(dst)], shift)
	narrowGo(dst[done:], words[done:], shift)
}

func narrowGo(dst []uint32, words []uint64, shift uint) {
	for i, word := range words[:len(dst)] {
		dst[i] = uint32(word >> (shift & 63))
	}
}

// Pair sets each word of dst to two words of 32 bits, the low one first.
func Pair(dst, words []uint64) {
	if halves := halvesFast(dst); halves != nil {
		Narrow(halves, words, 0)
		return
	}
	for i := range dst {
		dst[i] = words[2*i] | words[2*i+1]<<32
	}
}

// Reverse reverses the bits of each word.
func Reverse(words []uint32) {
	done := reverseFast(words)
	reverseGo(words[done:])
}

func reverseGo(words []uint32) {
	for i, word := range words {
		words[i] = bits.Reverse32(word)
	}
}

// Halves returns the halves of words, the low one first. The result must not
// be written to: it may share memory with words, or reuse that of earlier, which
// is nil or the result of an earlier call.
func Halves(earlier []uint32, words []uint64) []uint32 {
	if halves := halvesFast(words); halves != nil {
		return halves
	}
	return halvesGo(earlier[:0], words)
}

func halvesGo(dst []uint32, words []uint64) []uint32 {
	for _, word := range words {
		dst = append(dst, uint32(word), uint32(word>>32))
	}
	return dst
}

// Or returns every bit that is set in any word.
func Or(words []uint64) uint64 {
	done, set := orFast(words)
	return set | orGo(words[done:])
}

func orGo(words []uint64) (set uint64) {
	for _, word := range words {
		set |= word
	}
	return set
}
