package tests

// A gatherer cuts a stream into samples of a fixed size. It keeps the words of
// an unfinished sample from one block to the next.
type gatherer[T uint32 | uint64] struct {
	size    int
	pending []T
}

// each calls use with stretches of whole samples, as long as it can make them
// without copying. Use it where a call for every sample would be too slow.
func (g *gatherer[T]) each(words []T, use func(samples []T)) {
	if len(g.pending) > 0 {
		taken := min(len(words), g.size-len(g.pending))
		g.pending = append(g.pending, words[:taken]...)
		words = words[taken:]
		if len(g.pending) < g.size {
			return
		}
		use(g.pending)
	}

	whole := len(words) - len(words)%g.size
	if whole > 0 {
		use(words[:whole])
	}
	g.pending = append(g.pending[:0], words[whole:]...)
}

// one calls use once for each whole sample.
func (g *gatherer[T]) one(words []T, use func(sample []T)) {
	g.each(words, func(samples []T) {
		for ; len(samples) > 0; samples = samples[g.size:] {
			use(samples[:g.size])
		}
	})
}

// A prefix keeps the first words of a stream, for tests of a fixed size.
type prefix struct {
	size  int
	words []uint64
}

func (p *prefix) Feed(block Block) {
	taken := min(len(block.Words), p.size-len(p.words))
	p.words = append(p.words, block.Words[:taken]...)
}

// splitAt cuts the next words where the stream reaches this length, given how
// many came before. A row with a growing share reads its first words without a
// gap, and a finding takes its figures from those alone.
func splitAt[T uint32 | uint64](words []T, seen, length int64) (within, beyond []T) {
	cut := min(int64(len(words)), max(0, length-seen))
	return words[:cut], words[cut:]
}
