package view

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/dev/property"
	"github.com/battery/battery/internal/numeric/dither"
	"github.com/battery/battery/tests"
)

func reversed(text string) string {
	digits := []byte(text)
	slices.Reverse(digits)
	return string(digits)
}

// The views are rebuilt here on strings of binary digits.
func TestUniformViewsHoldTheRightBits(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(2, 64).Draw(t, "width")
		picks := []tests.Pick{tests.Top, tests.Low, tests.Stream}
		wanted := tests.View{Pick: rapid.SampledFrom(picks).Draw(t, "pick")}
		if wanted.Pick != tests.Stream {
			wanted.Bits = rapid.IntRange(0, 33).Draw(t, "bits")
			wanted.Stride = rapid.IntRange(0, 3).Draw(t, "stride")
		}
		v, _ := Fit(wanted, generators.Bits(width))

		const start = 1001
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		words := make([]uint64, 300)
		digits := ""
		for i := range words {
			words[i] = random.Uint64() >> (64 - width)
			word := fmt.Sprintf("%0*b", width, words[i])
			switch {
			case (start+i)%v.stride != 0:
			case wanted.Pick == tests.Top:
				digits += word[:v.kept]
			case wanted.Pick == tests.Low:
				digits += reversed(word)[:v.kept]
			default:
				digits += reversed(word)
			}
		}

		uniform := v.Render(&Canvas{}, words, start, dither.NewKey(words)).Uniform
		each := v.group * v.kept
		if wanted.Pick == tests.Stream {
			each = 32
		}
		if len(uniform) != len(digits)/each || v.ownBits() < fewestOwnBits {
			t.Fatalf("%d words of %d bits from %d digits", len(uniform), v.ownBits(), len(digits))
		}
		for i, word := range uniform {
			got := fmt.Sprintf("%032b", word)
			if wanted.Pick == tests.Stream {
				got = reversed(got)
			}
			if !strings.HasPrefix(digits[i*each:], got[:v.ownBits()]) {
				t.Fatalf("word %d is %s", i, got)
			}
		}
	})
}

func TestAPackedViewHoldsEachWordInItsRoom(t *testing.T) {
	for width := 1; width <= 64; width++ {
		v, _ := Fit(tests.View{Pick: tests.Packed}, generators.Bits(width))
		random := rand.New(rand.NewPCG(1, 0))
		words := make([]uint64, 256)
		for i := range words {
			words[i] = random.Uint64() >> (64 - width)
		}
		packed := v.Render(&Canvas{}, words, 0, dither.NewKey(words)).Words
		digits := ""
		for _, word := range packed {
			digits += reversed(fmt.Sprintf("%064b", word))
		}

		size := len(digits) / len(words)
		spare := ""
		for i, word := range words {
			slot := digits[i*size:][:size]
			if !strings.HasPrefix(slot, reversed(fmt.Sprintf("%0*b", width, word))) {
				t.Fatalf("word %d of %d bits is %s", i, width, slot)
			}
			spare += slot[width:]
		}
		isRoom := size == width && width <= 8 || slices.Contains([]int{16, 32, 64}, size) && size < 2*width
		// Fewer than a quarter of 256 fair bits are as good as never ones.
		if !isRoom || len(packed) != v.Length(0, len(words)) || 4*strings.Count(spare, "1") < len(spare) {
			t.Errorf("words of %d bits take up %d, with these spare bits: %s", width, size, spare)
		}
	}
}

func TestWordsAreCutLowPieceFirst(t *testing.T) {
	for pick, want := range map[tests.Pick][]uint64{
		tests.Halved:    {0x0201, 0x0403, 0x0605, 0x0807},
		tests.Quartered: {1, 2, 3, 4, 5, 6, 7, 8},
	} {
		v, _ := Fit(tests.View{Pick: pick}, generators.Bits(32))
		got := v.Render(&Canvas{}, []uint64{0x04030201, 0x08070605}, 0, dither.Key{}).Words
		first, last := v.SourceSpan(int64(len(want)), int64(len(want)))
		if !slices.Equal(got, want) || first != 2 || last != 2 {
			t.Errorf("got %x, of which the last is in words %d to %d", got, first, last)
		}
	}
}
