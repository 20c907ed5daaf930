// Package dither is the private noise that makes words of any range exactly
// uniform. The engine uses it on its views, and the reading of a sample to
// place each value within the interval that it stands for.
package dither

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"

	"github.com/battery/battery/internal/numeric/raw"
)

// A Key decides all the noise that one stream gets.
type Key [32]byte

// NewKey hashes a stream's first words, so that the same words always get the
// same noise, and different words unrelated noise. With one fixed key the noise
// would push the same statistics the same way in every run, and their p-values
// would be valid only on average over keys.
func NewKey(firstWords []uint64) Key {
	return sha256.Sum256(raw.Append([]byte("battery dither"), firstWords, 8))
}

// A use tells apart the streams of noise that one block needs.
type use byte

const (
	spreading use = iota
	filling
	padding
)

// seed gives the block at start a stream of its own for this use.
func (k Key) seed(cipher *rand.ChaCha8, start int64, purpose use) {
	binary.LittleEndian.PutUint64(k[:], uint64(start))
	k[8] = byte(purpose)
	cipher.Seed(k)
}

// Spread maps values below size to words of width bits. With v uniform on width
// bits, value 2^width + v is uniform below size 2^width, and so its quotient by
// size is uniform on width bits. start is the place of values in their stream.
func (k Key) Spread(cipher *rand.ChaCha8, dst, values []uint64, size uint64, width int, start int64) {
	k.seed(cipher, start, spreading)
	if width > 32 {
		for i, value := range values {
			high := value >> (64 - width)
			low := value<<width | cipher.Uint64()>>(64-width)
			dst[i], _ = bits.Div64(high, low, size)
		}
		return
	}

	shift := uint(width) & 63 // the mask spares the compiler a check on each shift
	var noise uint64
	bitsLeft := 0
	for i, value := range values {
		if bitsLeft < width {
			noise = cipher.Uint64()
			bitsLeft = 64
		}
		dst[i] = (value<<shift | noise&(1<<shift-1)) / size
		noise >>= shift
		bitsLeft -= width
	}
}

// FillLowBits puts noise in the lowest count bits of each word, which must be 0.
// count is 8 at most.
func (k Key) FillLowBits(cipher *rand.ChaCha8, words []uint32, count int, start int64) {
	k.seed(cipher, start, filling)
	mask := uint32(1)<<count - 1
	var noise uint64
	for i := range words {
		if i%8 == 0 {
			noise = cipher.Uint64()
		}
		words[i] |= uint32(noise) & mask
		noise >>= 8
	}
}

// FillMasked puts noise in the bits of mask in each word, which must be 0.
func (k Key) FillMasked(cipher *rand.ChaCha8, words []uint64, mask uint64, start int64) {
	k.seed(cipher, start, padding)
	for i := range words {
		words[i] |= cipher.Uint64() & mask
	}
}
