package harness

import (
	"encoding/binary"

	"github.com/battery/battery/generators"
)

const sampleWords = 4096

// A Sample is enough of a stream's start to draw its pictures.
type Sample struct {
	// Points has two bytes a word, big-endian: its place in the range, in 65,536ths.
	Points []byte `json:"points"`
	// LowBits has the lowest four bits of each word, two words a byte, the first in the low half.
	LowBits []byte `json:"low_bits"`
}

func (s *Sample) add(words generators.Range, start int64, values []uint64) {
	size := float64(words.Max-words.Min) + 1
	for i, value := range values[:max(0, min(int64(len(values)), sampleWords-start))] {
		s.Points = binary.BigEndian.AppendUint16(s.Points, uint16(min(65535, float64(value)/size*65536)))
		if low := byte(value+words.Min) & 15; (start+int64(i))%2 == 0 {
			s.LowBits = append(s.LowBits, low)
		} else {
			s.LowBits[len(s.LowBits)-1] |= low << 4
		}
	}
}

// Fractions returns the points as numbers in [0,1).
func (s Sample) Fractions() []float64 {
	fractions := make([]float64, len(s.Points)/2)
	for i := range fractions {
		fractions[i] = float64(binary.BigEndian.Uint16(s.Points[2*i:])) / 65536
	}
	return fractions
}
