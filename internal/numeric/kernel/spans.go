package kernel

// Select fills dst with the keys from low to low+span, in order and less low, until dst is
// full. It returns their number, and may overwrite the rest of dst. low+span must not overflow.
func Select(dst []uint64, keys []uint32, low, span uint32) int {
	n := 0
	for {
		// The assembly must have room for all the keys that it is given.
		read, written := selectFast(dst[n:], keys[:min(len(keys), len(dst)-n)], low, span)
		if read == 0 {
			return n + selectGo(dst[n:], keys, low, span)
		}
		keys = keys[read:]
		n += written
	}
}

func selectGo(dst []uint64, keys []uint32, low, span uint32) int {
	n := 0
	for _, key := range keys {
		if n < len(dst) && key-low <= span {
			dst[n] = uint64(key - low)
			n++
		}
	}
	return n
}

// FirstOutside returns the index of the first word that is not from low to low+span, or len(words).
func FirstOutside(words []uint64, low, span uint64) int {
	skipped := skipWithinFast(words, low, span)
	return skipped + firstOutsideGo(words[skipped:], low, span)
}

func firstOutsideGo(words []uint64, low, span uint64) int {
	for i, word := range words {
		if word-low > span {
			return i
		}
	}
	return len(words)
}
