package evidence

import (
	"encoding/binary"
	"io"
	"slices"

	"github.com/battery/battery/generators"
)

// mostKeptBytes holds a usual capture whole, and keeps memory flat in a long run.
const mostKeptBytes = 16 << 20

// Kept is the first words of a stream, less the least of their range. Each takes
// 1, 2, 4 or 8 bytes.
type Kept struct {
	words     generators.Range
	wordBytes int
	data      []byte
}

// NewKept returns an empty store for words of this range.
func NewKept(words generators.Range) *Kept {
	wordBytes := 1
	for 8*wordBytes < words.Width() {
		wordBytes *= 2
	}
	return &Kept{words: words, wordBytes: wordBytes}
}

// Add appends as many of the values as there is room for.
func (k *Kept) Add(values []uint64) {
	room := (mostKeptBytes - len(k.data)) / k.wordBytes
	values = values[:min(len(values), room)]
	start := k.Len()
	size := len(k.data) + len(values)*k.wordBytes
	if size > cap(k.data) {
		// Few large steps spare a long run most of the copying.
		const growth = 16
		room := growth * size
		if room > mostKeptBytes/growth {
			room = mostKeptBytes
		}
		k.data = append(make([]byte, 0, room), k.data...)
	}
	k.data = k.data[:size]
	if k.wordBytes == 4 {
		// Undeclared binary has such words, and every test waits for this loop.
		data := k.data[4*start:]
		for i, value := range values {
			binary.LittleEndian.PutUint32(data[4*i:], uint32(value))
		}
		return
	}
	for i, value := range values {
		k.Set(start+int64(i), value)
	}
}

// Len returns the number of words.
func (k *Kept) Len() int64 { return int64(len(k.data) / k.wordBytes) }

// At returns the word at a place, counted from 0.
func (k *Kept) At(place int64) uint64 {
	switch k.wordBytes {
	case 1:
		return uint64(k.data[place])
	case 2:
		return uint64(binary.LittleEndian.Uint16(k.data[2*place:]))
	case 4:
		return uint64(binary.LittleEndian.Uint32(k.data[4*place:]))
	default:
		return binary.LittleEndian.Uint64(k.data[8*place:])
	}
}

// Set replaces the word at a place.
func (k *Kept) Set(place int64, value uint64) {
	switch k.wordBytes {
	case 1:
		k.data[place] = byte(value)
	case 2:
		binary.LittleEndian.PutUint16(k.data[2*place:], uint16(value))
	case 4:
		binary.LittleEndian.PutUint32(k.data[4*place:], uint32(value))
	default:
		binary.LittleEndian.PutUint64(k.data[8*place:], value)
	}
}

// Range returns the range of the stream.
func (k *Kept) Range() generators.Range { return k.words }

// Clone returns a copy that may be changed.
func (k *Kept) Clone() *Kept {
	clone := *k
	clone.data = slices.Clone(k.data)
	return &clone
}

// Part returns the words from start to before end. They share memory with k.
func (k *Kept) Part(start, end int64) *Kept {
	part := *k
	size := int64(k.wordBytes)
	part.data = k.data[start*size : end*size : end*size]
	return &part
}

// Replay returns a generator that gives the words again, as the stream had them.
func (k *Kept) Replay() generators.Generator { return &replay{kept: k} }

type replay struct {
	kept *Kept
	next int64
}

func (r *replay) Range() generators.Range { return r.kept.words }

func (r *replay) Fill(dst []uint64) (int, error) {
	n := int(min(int64(len(dst)), r.kept.Len()-r.next))
	for i := range dst[:n] {
		dst[i] = r.kept.words.Min + r.kept.At(r.next)
		r.next++
	}
	if n < len(dst) {
		return n, io.EOF
	}
	return n, nil
}
