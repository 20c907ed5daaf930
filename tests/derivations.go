package tests

import "slices"

// A derivation turns the words of a [Packed] view into the stream that a hunt searches. Each
// leaves a sound stream sound, since each new word takes in one that none before it has used.
type derivation interface {
	// add appends what these further words give, which is at most one for each shrinkage of them.
	add(derived, words []uint64) []uint64
	// shrinkage is the number of words that give one.
	shrinkage() int
	// step is the number of bits that stand for one word of the generator.
	step() int
	// inSourceTerms describes an xor of derived bits.
	inSourceTerms(offsets []int) countedXor
}

// plainWords leaves the stream as it is.
type plainWords struct{ size wordSize }

func (plainWords) add(derived, words []uint64) []uint64 { return append(derived, words...) }
func (plainWords) shrinkage() int                       { return 1 }
func (p plainWords) step() int                          { return p.size.bits }

func (p plainWords) inSourceTerms(offsets []int) countedXor {
	return countedXor{size: p.size, offsets: offsets, step: 1}
}

// wordDifferences gives x[n+1] - x[n]. That undoes a last addition exactly, where an xor
// follows its carries only half of the time.
type wordDifferences struct {
	plainWords
	last    uint64
	started bool
}

func (d *wordDifferences) add(derived, words []uint64) []uint64 {
	if !d.started {
		d.started = true
		d.last = words[0]
		words = words[1:]
	}
	first := len(derived)
	derived = slices.Grow(derived, len(words))[:first+len(words)]
	tops := d.size.tops()
	kept := uint(d.size.bits-1) & 63
	moved := uint(64-d.size.bits) & 63
	last := d.last
	differences := derived[first:][:len(words)]
	for i, word := range words {
		following := last>>kept>>1 | word<<moved
		differences[i] = subtractLanes(following, last, tops)
		last = word
	}
	d.last = last
	return derived
}

func (d *wordDifferences) inSourceTerms(offsets []int) countedXor {
	return countedXor{size: d.size, ofDifferences: true, offsets: offsets, step: 1}
}

// lowestBits keeps the lowest bit of each word, in which sums and xors are the same.
type lowestBits struct {
	size    wordSize
	pending uint64
	held    uint
}

func (l *lowestBits) shrinkage() int { return l.size.bits }
func (l *lowestBits) step() int      { return 1 }

func (l *lowestBits) add(derived, words []uint64) []uint64 {
	// One product moves the lowest bit of each lane to the top, in order, and no two of its parts overlap.
	lanes := uint(l.size.lanes())
	var gather uint64
	for lane := range lanes {
		gather |= 1 << (64 - lanes + lane - lane*uint(l.size.bits))
	}
	lowest := l.size.inEachLane(1)
	dropped := (64 - lanes) & 63

	pending, held := l.pending, l.held
	for _, word := range words {
		pending |= word & lowest * gather >> dropped << (held & 63)
		held += lanes
		if held == 64 {
			derived = append(derived, pending)
			pending, held = 0, 0
		}
	}
	l.pending, l.held = pending, held
	return derived
}

func (l *lowestBits) inSourceTerms(offsets []int) countedXor {
	inWords := make([]int, len(offsets))
	for i, offset := range offsets {
		inWords[i] = offset * l.size.bits
	}
	return countedXor{size: l.size, offsets: inWords, step: 1}
}
