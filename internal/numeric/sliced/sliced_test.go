package sliced

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/battery/battery/internal/dev/property"
)

func randomTile(layout Layout, seed uint64) (*Tile, []uint64) {
	random := rand.New(rand.NewPCG(seed, 1))
	words := make([]uint64, layout.Words()+layout.Apron)
	for i := range words {
		words[i] = random.Uint64()
	}
	tile := NewTile(layout)
	tile.Fill(words)
	return tile, words
}

func onesBitByBit(words []uint64, layout Layout, offsets []int) int64 {
	var ones int64
	for place := range layout.Places() {
		var xor uint64
		for _, offset := range offsets {
			at := place*layout.Step + offset
			xor ^= words[at/64] >> (at % 64) & 1
		}
		ones += int64(xor)
	}
	return ones
}

func TestXorsAreCountedAtEveryPlace(t *testing.T) {
	var spectrum Spectrum
	property.Check(t, func(t *rapid.T) {
		layout := Layout{
			Length: rapid.IntRange(1, 20).Draw(t, "length"),
			Apron:  rapid.IntRange(1, 5).Draw(t, "apron"),
			Step:   1 << rapid.IntRange(0, 6).Draw(t, "step"),
		}
		tile, words := randomTile(layout, rapid.Uint64().Draw(t, "seed"))
		offsets := rapid.SliceOfNDistinct(rapid.IntRange(0, 64*layout.Apron), 10, 18, rapid.ID).Draw(t, "offsets")
		mask := rapid.IntRange(1, 1<<len(offsets)-1).Draw(t, "mask")
		var subset []int
		for i, offset := range offsets {
			if mask>>i&1 == 1 {
				subset = append(subset, offset)
			}
		}

		want := onesBitByBit(words, layout, subset)
		if got := tile.Ones(subset); got != want {
			t.Fatalf("%d ones, want %d", got, want)
		}
		if got := spectrum.Of([]*Tile{tile}, offsets)[mask]; int64(got) != int64(layout.Places())-2*want {
			t.Fatalf("the sum is %d, with %d ones in %d places", got, want, layout.Places())
		}
	})
}

func TestAnExactXorStandsOutAtAnyLength(t *testing.T) {
	layout := Layout{Length: 256, Apron: 4, Step: 64}
	_, words := randomTile(layout, 1)
	for i, word := range words {
		words[i] = word&^1 | word>>5&1
	}
	tile := NewTile(layout)
	tile.Fill(words)
	offsets := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	var spectrum Spectrum
	if sum := spectrum.Of(slices.Repeat([]*Tile{tile}, 8), offsets)[1|1<<5]; sum != math.MaxInt16 {
		t.Errorf("the sum is %d", sum)
	}
}

func BenchmarkSpectrum(b *testing.B) {
	layout := Layout{Length: 256, Apron: 20, Step: 32}
	var tiles []*Tile
	for seed := range uint64(64) {
		tile, _ := randomTile(layout, seed)
		tiles = append(tiles, tile)
	}
	for _, bits := range []int{18, 19, 20, 21, 22} {
		b.Run(fmt.Sprintf("2^21 places, %d bits", bits), func(b *testing.B) {
			offsets := rand.New(rand.NewPCG(1, 2)).Perm(160)[:bits]
			var spectrum Spectrum
			for b.Loop() {
				spectrum.Of(tiles, offsets)
			}
		})
	}
}
