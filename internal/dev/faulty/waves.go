package faulty

import "math"

// The faults in this file lie in the row of all bits, each word's lowest first.

const wordBits = 32

// EchoingBits makes one bit in about oneIn a copy of the bit lag places before.
func EchoingBits(lag int, oneIn uint32) Source {
	chance := Sound(2)
	return always(func(word uint32, past *history) uint32 {
		if chance()%oneIn >= wordBits {
			return word
		}
		bit := int(chance() % wordBits)
		wordsBack := (lag - bit + wordBits - 1) / wordBits
		earlier := word
		if wordsBack > 0 {
			earlier = past.back(wordsBack)
		}
		earlierBit := bit - lag + wordsBack*wordBits
		return withBit(word, bit, earlier>>earlierBit<<bit)
	})
}

// Humming swings the chance of a 1 by amplitude each way, with this period in bits. The
// amplitude is 1/64 at most.
func Humming(period, amplitude float64) Source { return swinging(period, amplitude, math.MaxInt) }

// Warbling is Humming with a phase that jumps now and then.
func Warbling(period, amplitude float64) Source { return swinging(period, amplitude, 1<<15) }

// swinging draws a new phase after every so many words.
func swinging(period, amplitude float64, steadyWords int) Source {
	chance := Sound(2)
	fraction := func() float64 { return float64(chance()) / (1 << wordBits) }
	count := 0
	phase := 0.0
	return always(func(word uint32, _ *history) uint32 {
		if count%steadyWords == 0 {
			phase = fraction()
		}
		start := count * wordBits
		count++
		if fraction() >= 2*amplitude*wordBits {
			return word
		}
		bit := int(chance() % wordBits)
		wave := math.Cos(2 * math.Pi * (float64(start+bit)/period + phase))
		if 2*fraction()-1 < wave {
			return word | 1<<bit
		}
		return word &^ (1 << bit)
	})
}
