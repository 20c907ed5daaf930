package tests

import (
	"slices"
	"testing"
)

// BenchmarkWaves feeds each row of the tests bit-lags and spectrum its share of a quick run.
func BenchmarkWaves(b *testing.B) {
	words := soundWords(1, quickRunWords)
	for _, test := range []Test{bitLags().with(bitLagsRows()...), spectrum().with(spectrumRows()...)} {
		for _, v := range test.Variants {
			share := words
			if v.Share.Head > 0 {
				share = words[:v.Share.Head]
			}
			b.Run(test.Name+"/"+v.Name, func(b *testing.B) {
				b.SetBytes(int64(4 * len(share)))
				b.ReportAllocs()
				for b.Loop() {
					a := v.New(shape32())
					for block := range slices.Chunk(share, 64*kiWords) {
						a.Feed(Block{Uniform: block})
					}
					a.Statistics()
				}
			})
		}
	}
}
