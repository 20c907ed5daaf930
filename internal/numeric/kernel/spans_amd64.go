//go:build !purego

package kernel

func selectFast(dst []uint64, keys []uint32, low, span uint32) (read, written int) {
	read = wholeSteps(len(keys), 8)
	if read > 0 {
		written = selectAVX2(&dst[0], &keys[0], read, low, span)
	}
	return read, written
}

func skipWithinFast(words []uint64, low, span uint64) int {
	const signBit = 1 << 63 // AVX2 compares only signed numbers, so both sides have it flipped
	if n := wholeSteps(len(words), 8); n > 0 {
		return skipWithinAVX2(&words[0], n, low^signBit, span^signBit)
	}
	return 0
}

//go:noescape
func selectAVX2(dst *uint64, keys *uint32, n int, low, span uint32) int

//go:noescape
func skipWithinAVX2(words *uint64, n int, low, span uint64) int
