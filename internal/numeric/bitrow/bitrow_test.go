package bitrow

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/battery/battery/internal/dev/property"
)

func unpacked(r Row) []uint64 {
	bits := make([]uint64, r.Len)
	for place := range bits {
		bits[place] = r.Bit(place)
	}
	return bits
}

// drawRow appends random halves in pieces, and returns the row with its bits.
func drawRow(t *rapid.T) (row Row, bits []uint64) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for len(bits) < 200 || random.IntN(8) > 0 {
		halves := make([]uint32, random.IntN(12))
		for i := range halves {
			halves[i] = random.Uint32()
			for bit := range 32 {
				bits = append(bits, uint64(halves[i]>>bit&1))
			}
		}
		row.Append(halves)
	}
	return row, bits
}

func TestCountsAgreeWithOneBitAtATime(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		row, bits := drawRow(t)
		row.Len -= rapid.IntRange(0, 100).Draw(t, "cut")
		bits = bits[:row.Len]
		distance := rapid.IntRange(1, row.Len-1).Draw(t, "distance")

		var ones, equal int64
		for place, bit := range bits {
			ones += int64(bit)
			if place >= distance && bit == bits[place-distance] {
				equal++
			}
		}
		if row.Ones() != ones || row.Equal(distance) != equal {
			t.Fatalf("%d ones and %d equal, want %d and %d", row.Ones(), row.Equal(distance), ones, equal)
		}
	})
}

func TestFieldsOfEveryWidth(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		row, bits := drawRow(t)
		original := slices.Clone(row.Words)
		for width := 1; width <= WordBits; width++ {
			row.Len = len(bits) - len(bits)%width
			bit := rapid.IntRange(0, width-1).Draw(t, "bit")
			var column []uint64
			mirrored := slices.Clone(bits[:row.Len])
			for field := range slices.Chunk(mirrored, width) {
				column = append(column, field[bit])
				slices.Reverse(field)
			}

			if !slices.Equal(unpacked(row.Column(width, bit)), column) {
				t.Fatalf("wrong column at width %d", width)
			}
			row.Mirror(width)
			if !slices.Equal(unpacked(row), mirrored) {
				t.Fatalf("wrong mirror image at width %d", width)
			}
			row.Mirror(width)
			if !slices.Equal(row.Words, original) {
				t.Fatalf("mirroring twice changed the words at width %d", width)
			}
		}
	})
}
