package faulty

// The sources in this file repeat themselves too much, or too little.

// Looping replays period words without end, after leadIn others.
func Looping(leadIn, period int) Source {
	next := Sound(1)
	words := make([]uint32, leadIn+period)
	for i := range words {
		words[i] = next()
	}
	n := 0
	return func() uint32 {
		if n == len(words) {
			n = leadIn
		}
		word := words[n]
		n++
		return word
	}
}

// LoopingBit is sound but for its lowest bit, which has this period.
func LoopingBit(period int) Source {
	next := Sound(2)
	looping := Looping(0, period)
	return func() uint32 { return withBit(next(), 0, looping()) }
}

// Stalling repeats word number at, counted from 1, so many more times.
func Stalling(at, times int) Source {
	next := Sound(1)
	n := 0
	var word uint32
	return func() uint32 {
		n++
		stalled := n > at && n <= at+times
		if !stalled {
			word = next()
		}
		return word
	}
}

// StallingBit is sound but for one bit, which stalls like the words of Stalling.
func StallingBit(bit, at, times int) Source {
	next := Sound(2)
	stalling := Stalling(at, times)
	return func() uint32 { return withBit(next(), bit, stalling()) }
}

// NeverRepeating is a counter through a bijection: a Feistel network with random tables.
func NeverRepeating() Source {
	const rounds = 6 // with fewer, the counter's own pattern may show through
	next := Sound(1)
	tables := make([][1 << 16]uint16, rounds)
	for round := range tables {
		for i := range tables[round] {
			tables[round][i] = uint16(next())
		}
	}

	var counter uint32
	return func() uint32 {
		counter++
		left, right := uint16(counter>>16), uint16(counter)
		for round := range tables {
			left, right = right, left^tables[round][right]
		}
		return uint32(left)<<16 | uint32(right)
	}
}

// Resending gives, once, the last so many of its first start words again.
func Resending(start, words int) Source {
	count := 0
	return always(func(word uint32, past *history) uint32 {
		count++
		if count > start && count <= start+words {
			return past.back(words)
		}
		return word
	})
}
