package faulty

// Recurring gives this word in place of one in oneIn.
func Recurring(word, oneIn uint32) Source {
	return sometimes(oneIn, func(uint32, *history) uint32 { return word })
}

// WithoutByte drops each byte of this value from its stream, as flow control does.
func WithoutByte(eaten uint8) Source {
	next := Sound(1)
	return func() uint32 {
		var word uint32
		for shift := 0; shift < 32; {
			if b := uint8(next()); b != eaten {
				word |= uint32(b) << shift
				shift += 8
			}
		}
		return word
	}
}
