package faulty

import "math/bits"

// This file has the faults of generators whose words have 8, 16, 32 or 64 bits. Each comes as
// a pipe would bring it: end to end, the first word lowest.

// inWordsOf lays the low bits of each word of next end to end.
func inWordsOf(size int, next func() uint64) Source {
	if size == 64 {
		return halves(next)
	}
	return func() uint32 {
		var joined uint64
		for shift := 0; shift < 32; shift += size {
			joined |= next() & (1<<size - 1) << shift
		}
		return uint32(joined)
	}
}

// wordsOf cuts a source into words of this size.
func wordsOf(size int, source Source) func() uint64 {
	var held uint64
	left := 0
	return func() uint64 {
		if left == 0 {
			held = uint64(source())
			held |= uint64(source()) << 32
			left = 64
		}
		word := held & (1<<size - 1)
		held >>= size
		left -= size
		return word
	}
}

// A sizedFault returns the word that takes the place of a sound one. back(1) is the word before.
type sizedFault func(sound uint64, back func(lag int) uint64) uint64

// sometimesIn applies a fault to one word in oneIn, at random.
func sometimesIn(size int, oneIn uint64, change sizedFault) Source {
	sound := wordsOf(size, Sound(1))
	dice := wordsOf(8, Sound(2))
	var past [256]uint64
	var count uint8
	for i := range past {
		past[i] = sound()
	}
	back := func(lag int) uint64 { return past[count-uint8(lag)] }
	return inWordsOf(size, func() uint64 {
		word := sound()
		if dice()%oneIn == 0 {
			word = change(word, back) & (1<<size - 1)
		}
		past[count] = word
		count++
		return word
	})
}

// InPieces keeps the top bits of each word of another source, as words of that size.
func InPieces(size int, source Source) Source {
	return inWordsOf(size, func() uint64 { return uint64(source()) >> (32 - size) })
}

// Summed gives the running sums of another source's words.
func Summed(size int, source Source) Source {
	next := wordsOf(size, source)
	var sum uint64
	return inWordsOf(size, func() uint64 {
		sum += next()
		return sum
	})
}

// Tilted makes one word in 16 the xor of the three before it, one of them rotated.
func Tilted(size int) Source {
	const turn = 5
	return sometimesIn(size, 16, func(_ uint64, back func(int) uint64) uint64 {
		return back(1) ^ back(2) ^ (back(3)<<turn | back(3)>>(size-turn))
	})
}

// Lapping makes one word in 16 the sum of the word before and of two from 12 words back.
func Lapping(size int) Source {
	return sometimesIn(size, 16, func(_ uint64, back func(int) uint64) uint64 { return back(1) + back(12) + back(14) })
}

// Foretold makes the top bit of each word a hash of the low 5 bits of the three before it.
func Foretold(size int) Source {
	const multiplier = 0xD1342543DE82EF95
	return sometimesIn(size, 1, func(sound uint64, back func(int) uint64) uint64 {
		hash := (back(1)&31 | back(2)&31<<5 | back(3)&31<<10) * multiplier
		hash = (hash ^ hash>>29) * multiplier
		return sound&(1<<(size-1)-1) | hash>>63<<(size-1)
	})
}

// Unstirred has blocks of 512 bits. In one block in 4, one bit is that of the block 4 before.
func Unstirred() Source {
	const (
		blockWords = 8
		place      = 5
		bit        = 1 << 44
	)
	sound := wordsOf(64, Sound(1))
	var past [4 * blockWords]uint64
	count := 0
	return halves(func() uint64 {
		word := sound()
		if count%blockWords == place && sound()%4 == 0 {
			word = word&^bit | past[count%len(past)]&bit
		}
		past[count%len(past)] = word
		count++
		return word
	})
}

// XorMultiplying gives the top 16 bits of x = (x xor c) a mod 2^stateBits. The ends of the
// constants are those that give the full period.
func XorMultiplying(stateBits int) Source {
	const c, a = 0x3C6EF375, 0xA54FF53B
	var state uint64
	return inWordsOf(16, func() uint64 {
		state = (state ^ c) * a
		return state >> (stateBits - 16)
	})
}

// Ringing adds two rotated words of a ring of this length. It makes a block of words
// at a time, and hands them out last first.
func Ringing(length, block int) Source {
	next := always(func(_ uint32, past *history) uint32 {
		return bits.RotateLeft32(past.back(length), 7) + bits.RotateLeft32(past.back(length/3), 13)
	})
	made := make([]uint32, 0, block)
	return func() uint32 {
		if len(made) == 0 {
			for range block {
				made = append(made, next())
			}
		}
		word := made[len(made)-1]
		made = made[:len(made)-1]
		return word
	}
}

// Turning gives 16 middle bits of a 48-bit congruential generator, rotated by its top four.
func Turning() Source {
	const a, c = 0x5DEECE66D, 11 // those of drand48
	var state uint64
	return inWordsOf(16, func() uint64 {
		state = (a*state + c) % (1 << 48)
		return uint64(bits.RotateLeft16(uint16(state>>18), int(state>>44)))
	})
}
