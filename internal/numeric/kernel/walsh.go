package kernel

import "math"

// Walsh replaces values by their Walsh-Hadamard transform: values[m] becomes the sum over k
// of values[k], negated where k&m has an odd number of ones. Their number is a power of two.
// A partial sum that would overflow stops at the end of the range, so a huge result stays huge.
func Walsh(values []int16) {
	if !walshFast(values) {
		walshGo(values)
	}
}

func walshGo(values []int16) {
	const cached = 1 << 12
	n := len(values)
	length := 1
	if n > cached {
		length = n / 2
		walshGo(values[:length])
		walshGo(values[length:])
	}
	for ; length < n; length *= 2 {
		for start := 0; start < n; start += 2 * length {
			low, high := values[start:][:length], values[start+length:][:length]
			for i := range low {
				a, b := int32(low[i]), int32(high[i])
				low[i], high[i] = saturated(a+b), saturated(a-b)
			}
		}
	}
}

func saturated(x int32) int16 { return int16(max(math.MinInt16, min(math.MaxInt16, x))) }

// Drain sets dst to counts less mean, and leaves the counts 0.
func Drain(dst []int16, counts []uint8, mean uint8) {
	done := drainFast(dst[:len(counts)], counts, mean)
	drainGo(dst[done:], counts[done:], mean)
}

func drainGo(dst []int16, counts []uint8, mean uint8) {
	for i, count := range counts {
		dst[i] = int16(count) - int16(mean)
	}
	clear(counts)
}

// FirstBeyond returns the index of the first value above limit or below -limit, or
// len(values). limit is not negative.
func FirstBeyond(values []int16, limit int16) int {
	skipped := skipSmallFast(values, limit)
	return skipped + firstBeyondGo(values[skipped:], limit)
}

func firstBeyondGo(values []int16, limit int16) int {
	for i, value := range values {
		if value > limit || value < -limit {
			return i
		}
	}
	return len(values)
}
