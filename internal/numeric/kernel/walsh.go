package kernel

// Walsh replaces values by their Walsh-Hadamard transform, modulo 2^16: values[m]
// becomes the sum over k of values[k], negated where k&m has an odd number of ones.
// Their number is a power of two.
func Walsh(values []int16) {
	if !walshFast(values) {
		walshGo(values)
	}
}

func walshGo(values []int16) {
	if len(values) < 4 {
		if len(values) == 2 {
			values[0], values[1] = values[0]+values[1], values[0]-values[1]
		}
		return
	}
	n := len(values) / 4
	a, b := values[:n], values[n:][:n]
	c, d := values[2*n:][:n], values[3*n:][:n]
	if n > 1 {
		walshGo(a)
		walshGo(b)
		walshGo(c)
		walshGo(d)
	}
	for i := range a {
		lowSum, lowDifference := a[i]+b[i], a[i]-b[i]
		highSum, highDifference := c[i]+d[i], c[i]-d[i]
		a[i], c[i] = lowSum+highSum, lowSum-highSum
		b[i], d[i] = lowDifference+highDifference, lowDifference-highDifference
	}
}

// Drain moves counts into dst, and leaves them 0.
func Drain(dst []int16, counts []uint8) {
	done := drainFast(dst[:len(counts)], counts)
	drainGo(dst[done:], counts[done:])
}

func drainGo(dst []int16, counts []uint8) {
	for i, count := range counts {
		dst[i] = int16(count)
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
