package tests

// gatherer cuts a stream into samples of a fixed size, across blocks.
type gatherer[T uint32 | uint64] struct {
	size    int
	pending []T
}

// each calls use with as many whole samples at a time as lie together.
func (g *gatherer[T]) each(words []T, use func(samples []T)) {
	if len(g.pending) > 0 {
		n := min(len(words), g.size-len(g.pending))
		g.pending, words = append(g.pending, words[:n]...), words[n:]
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

// one calls use with each whole sample.
func (g *gatherer[T]) one(words []T, use func(sample []T)) {
	g.each(words, func(samples []T) {
		for ; len(samples) > 0; samples = samples[g.size:] {
			use(samples[:g.size])
		}
	})
}

// prefix keeps the first words of a stream, for tests of a fixed size.
type prefix struct {
	size  int
	words []uint64
}

func (p *prefix) Feed(block Block) {
	p.words = append(p.words, block.Words[:min(len(block.Words), p.size-len(p.words))]...)
}

// tupleKey joins the top bits of each word, the first word highest.
func tupleKey(words []uint32, bits uint) uint64 {
	var key uint64
	for _, word := range words {
		key = key<<(bits&63) | uint64(word>>((32-bits)&31))
	}
	return key
}

// oneIf compiles to a flag move, which keeps unpredictable jumps out of loops.
func oneIf(condition bool) uint32 {
	if condition {
		return 1
	}
	return 0
}
