package census

// Keys are a sample that is held whole, in any order.
type Keys interface {
	// Len returns the number of keys.
	Len() int
	// Gather fills dst with the keys in a span, less its Low, until dst is full. It
	// returns their number.
	Gather(dst []uint64, span Span) int
}

// Narrow are keys of up to 32 bits.
type Narrow []uint32

// Len returns the number of keys.
func (k Narrow) Len() int { return len(k) }

// Gather is as [Keys] says.
func (k Narrow) Gather(dst []uint64, span Span) int {
	n := 0
	for _, key := range k {
		if n >= len(dst) {
			break
		}
		n = put(dst, n, uint64(key), span)
	}
	return n
}

// Wide are keys of up to 64 bits, each as its low half and then its high one.
type Wide []uint32

// Len returns the number of keys.
func (k Wide) Len() int { return len(k) / 2 }

// Gather is as [Keys] says.
func (k Wide) Gather(dst []uint64, span Span) int {
	n := 0
	for i := 1; i < len(k) && n < len(dst); i += 2 {
		n = put(dst, n, uint64(k[i-1])|uint64(k[i])<<32, span)
	}
	return n
}

// put stores a key at dst[n], and returns the next n. A key outside the span is stored
// too, to be overwritten, since a jump on random keys cannot be predicted.
func put(dst []uint64, n int, key uint64, span Span) int {
	dst[n] = key - span.Low
	step := 0
	if span.Holds(key) {
		step = 1
	}
	return n + step
}
