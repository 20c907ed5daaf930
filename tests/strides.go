package tests

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: take a stride d, a power of two from 2^16 up. For each i below 2^16,
// the low bits of the words i, i+d, i+2d, ... are joined into a key of 16 bits.
// The xor of key bits that is most biased in the first half of the keys is
// proposed, with the value that it favours. The keys of the second half are
// fresh, and those whose xor takes that value are counted. The statistic is the
// count at the stride with the smallest p.
//
// When a stride is done, the even words of each key are the first half of the
// key for twice that stride. So the test reads only a few windows of 2^16 words
// at each doubling of the stream. With k words to a key, it reaches strides of
// about 1/k of the stream's length.
//
// Law: at one stride no word is in two keys, so on a sound source the fresh keys
// are uniform, and independent of each other and of the proposal. An xor of some
// of their bits is a fair coin, and the count is exactly binomial, with 2^15
// trials of chance 1/2. Different strides share words, so p is the smallest
// upper tail times the number of strides. That bound holds under any dependence,
// and the number of strides depends only on the length of the stream.
//
// Origin: in a map modulo 2^w whose bits depend only on themselves and those
// below, bit k has a period of 2^(k+1) at most: Klimov and Shamir, "A new class
// of invertible mappings", 2002. PractRand's TMFn looks for the same flaw. The
// search is this project's own.
func strides() Test {
	return Test{
		Name:     "strides",
		Class:    Statistical,
		Summary:  "words a large power of two apart are unrelated",
		Measures: "Joins the low bits of words that lie 2^16, 2^17 or more apart, and checks their most biased xor on fresh words.",
		Meaning:  "An xor of low bits, from words that lie a large power of two apart, is not a fair coin. That affects parallel jobs that split the stream into blocks of such a length.",
	}
}

const (
	// strideKeyBits fill a uint16. Each further bit would double the xors to search.
	strideKeyBits = 16
	// strideKeys is the number of keys, and so the length of a window. It is also
	// the shortest stride, so that no word is in two keys.
	strideKeys = 1 << 16
)

// strideSearch takes so many low bits of each word: 1, 2, 4 or 8, so that a key
// holds an even number of words.
type strideSearch struct{ lowBits int }

func (s strideSearch) new(shape Shape) Accumulator {
	if shape.Bits < s.lowBits {
		return nil
	}
	return &strideWindows{
		ownBits:     shape.wholeBits(),
		lowBits:     s.lowBits,
		wordsPerKey: strideKeyBits / s.lowBits,
		stride:      strideKeys,
	}
}

// strideWindows builds the keys from windows of the stream that lie a stride apart.
type strideWindows struct {
	ownBits     bool // whether a bit of a word is a bit of the source
	lowBits     int
	wordsPerKey int

	seen   int64 // words
	stride int64
	window int                // the one being read, which starts at word window*stride
	keys   [strideKeys]uint16 // the earliest word is in the lowest bits

	judged float64   // strides
	worst  Statistic // of the stride with the smallest p, not yet corrected
}

func (s *strideWindows) Needs() int64 { return int64(s.wordsPerKey) * strideKeys }

func (s *strideWindows) Feed(block Block) {
	blockStart := s.seen
	s.seen += int64(len(block.Words))

	for {
		windowStart := int64(s.window) * s.stride
		windowEnd := windowStart + strideKeys
		from, to := max(windowStart, blockStart), min(windowEnd, s.seen)
		if from < to {
			s.addToKeys(s.keys[from-windowStart:], block.Words[from-blockStart:to-blockStart])
		}
		if windowEnd > s.seen {
			return
		}

		s.window++
		if s.window == s.wordsPerKey {
			s.judge()
			s.doubleStride()
		}
	}
}

func (s *strideWindows) Statistics() []Statistic {
	statistic := s.worst
	statistic.LogP = prob.AnyOf(statistic.LogP, s.judged)
	return []Statistic{statistic}
}

// addToKeys puts the low bits of words of the present window into their keys.
func (s *strideWindows) addToKeys(keys []uint16, words []uint64) {
	lowMask := s.lowMask()
	shift := s.window * s.lowBits
	for i, word := range words {
		keys[i] |= (uint16(word) & lowMask) << shift
	}
}

func (s *strideWindows) lowMask() uint16 { return 1<<s.lowBits - 1 }

// judge judges the present stride, whose keys are complete.
func (s *strideWindows) judge() {
	const half = strideKeys / 2
	searched, fresh := s.keys[:half], s.keys[half:]

	counts := make([]int64, 1<<strideKeyBits)
	for _, key := range searched {
		counts[key]++
	}
	mask, excessOfZeros := mostBiasedXor(counts)
	xor := uint16(mask)

	ones := 0
	for _, key := range fresh {
		ones += bits.OnesCount16(key&xor) % 2
	}
	hits := float64(ones)
	if excessOfZeros > 0 {
		hits = half - hits
	}

	logP := prob.Binomial(hits, half, 0.5).Upper
	if s.judged == 0 || logP < s.worst.LogP {
		s.worst = Statistic{Value: hits, LogP: logP, Findings: s.findings(xor, float64(ones)/half)}
	}
	s.judged++
}

// doubleStride moves the words 0, 2, 4, ... of each key to the places 0, 1, 2, ...,
// and clears the rest for the windows to come.
func (s *strideWindows) doubleStride() {
	lowMask := s.lowMask()
	for i, key := range s.keys {
		var kept uint16
		for shift := 0; shift < strideKeyBits/2; shift += s.lowBits {
			word := (key >> (2 * shift)) & lowMask
			kept |= word << shift
		}
		s.keys[i] = kept
	}
	s.window = s.wordsPerKey / 2
	s.stride *= 2
}

// findings describes an xor of key bits with this share of ones among the fresh
// keys, unless it lies within one word and so says nothing about the stride.
func (s *strideWindows) findings(xor uint16, share float64) []Finding {
	earliest := bits.TrailingZeros16(xor) / s.lowBits
	latest := (bits.Len16(xor) - 1) / s.lowBits
	if earliest >= latest || !s.ownBits {
		return nil
	}

	// Each term is one bit of the word that lies so many strides before the latest.
	var lags, positions []int
	for keyBit := strideKeyBits - 1; keyBit >= 0; keyBit-- {
		if xor>>keyBit&1 == 1 {
			lags = append(lags, latest-keyBit/s.lowBits)
			positions = append(positions, keyBit%s.lowBits)
		}
	}
	words := len(slices.Compact(slices.Clone(lags)))

	exponent := bits.TrailingZeros64(uint64(s.stride))
	return []Finding{{
		Kind: KindStride,
		Text: fmt.Sprintf(
			"words that lie multiples of 2^%d apart are related: an xor of the low bits of %d of them is 1 in %s of places, not 50%%",
			exponent, words, percentNearHalf(share)),
		Matters: "Anyone who splits the stream among jobs in blocks of a power of two, or draws that many words. " +
			showsIn(share),
		From:   int64(earliest)*s.stride + strideKeys/2 + 1,
		To:     int64(latest)*s.stride + strideKeys,
		Stride: strconv.FormatInt(s.stride, 10),
		Lags:   lags,
		Bits:   positions,
		Share:  &share,
		Rank:   float64(words) - math.Abs(share-0.5), // the fewest words come first, then the most biased
	}}
}
