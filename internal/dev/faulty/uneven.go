package faulty

// The sources in this file give some values more often than others.

// BiasedBit forces a bit to 1 in one word in oneIn.
func BiasedBit(bit int, oneIn uint32) Source {
	return sometimes(oneIn, func(word uint32, _ *history) uint32 { return word | 1<<bit })
}

// Sagging halves one word in ten.
func Sagging() Source {
	return sometimes(10, func(word uint32, _ *history) uint32 { return word / 2 })
}

// Gridded rounds every word down to a multiple of 1000.
func Gridded() Source {
	return always(func(word uint32, _ *history) uint32 { return word - word%1000 })
}

// Coarse keeps only the top 8 bits of every word.
func Coarse() Source {
	return always(func(word uint32, _ *history) uint32 { return word >> 24 << 24 })
}

// Stretched scales 31 bits up to the whole range. The words in the lower half of
// the range are then all even, and those in the upper half all odd.
func Stretched() Source {
	return always(func(word uint32, _ *history) uint32 { return withBit(word, 0, word>>31) })
}

// XorOfBits makes bit 29 the xor of bits 30 and 31.
func XorOfBits() Source {
	return always(func(word uint32, _ *history) uint32 { return withBit(word, 29, word>>1^word>>2) })
}

// Smeared copies bit 12 to bit 13, in one word in ten.
func Smeared() Source {
	return sometimes(10, func(word uint32, _ *history) uint32 { return withBit(word, 13, word<<1) })
}

// LoadedDie gives 0 to 5, with one throw in a hundred forced to 5.
func LoadedDie() Source {
	words := sometimes(100, func(uint32, *history) uint32 { return 5 })
	return func() uint32 { return words() % 6 }
}

// Flaring has seven ones in eight bits for so many words after the first start.
func Flaring(start, words int) Source {
	next := Sound(1)
	count := 0
	return func() uint32 {
		count++
		if count > start && count <= start+words {
			word := next()
			word |= next()
			return word | next()
		}
		return next()
	}
}

// Headed starts with so many words whose bytes are all below 128, as those of text are.
func Headed(words int) Source {
	next := Sound(1)
	count := 0
	return func() uint32 {
		count++
		if count <= words {
			return next() & 0x7F7F7F7F
		}
		return next()
	}
}
