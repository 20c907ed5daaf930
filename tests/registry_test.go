package tests

import (
	"math"
	"reflect"
	"testing"
)

// forEachVariant runs check on a source of 32 bits, or of a small range for a
// variant that has nothing to say of those.
func forEachVariant(t *testing.T, check func(t *testing.T, build func() Accumulator, words []uint32)) {
	t.Helper()
	for _, test := range All() {
		for _, v := range test.Variants {
			if v.Share.Level != "" {
				continue // the same code as a quick variant, at a size too slow here
			}
			t.Run(test.Name+"/"+v.Name, func(t *testing.T) {
				t.Parallel()
				shape := shape32()
				if v.New(shape) == nil {
					shape = Shape{Max: 99, Bits: 7}
				}
				build := func() Accumulator { return v.New(shape) }
				words := soundWords(7, int(build().Needs()))
				for i := range words {
					words[i] = uint32(uint64(words[i]) * (shape.Max + 1) >> 32)
				}
				if v.Share.Head != 0 && v.Share.Head < int64(len(words)) {
					t.Errorf("its share is %d words, and it needs %d", v.Share.Head, len(words))
				}
				check(t, build, words)
			})
		}
	}
}

func TestNeedsSufficeAndBlocksDoNotMatter(t *testing.T) {
	forEachVariant(t, func(t *testing.T, build func() Accumulator, words []uint32) {
		once := feed(build(), words, 1)
		if len(once.Statistics()) == 0 {
			t.Fatalf("no statistic from the %d words that it needs", len(words))
		}
		more := words[:min(len(words), 5000)]
		got := feed(once, more, 2).Statistics()
		want := feed(build(), append(words[:len(words):len(words)], more...), 3).Statistics()
		if !reflect.DeepEqual(got, want) {
			t.Errorf("after an earlier look %+v, without one %+v", got, want)
		}
	})
}

func TestConstantWordsGiveFiniteStatistics(t *testing.T) {
	forEachVariant(t, func(t *testing.T, build func() Accumulator, words []uint32) {
		for _, constant := range []uint32{0, words[0], largestOf(words)} {
			for i := range words {
				words[i] = constant
			}
			for _, s := range feed(build(), words, 1).Statistics() {
				if !(s.LogP <= 0) || math.IsInf(s.LogP, 0) || math.IsNaN(s.Value) || math.IsInf(s.Value, 0) {
					t.Errorf("all %#x: %+v", constant, s)
				}
			}
		}
	})
}

// largestOf is the largest word of the range that words come from.
func largestOf(words []uint32) uint32 {
	if words[0] < 100 && words[1] < 100 {
		return 99
	}
	return math.MaxUint32
}

func TestEveryTestIsDescribed(t *testing.T) {
	for _, test := range All() {
		if test.Class == "" || test.Summary == "" || test.Measures == "" || test.Meaning == "" {
			t.Errorf("%s lacks a class or a text", test.Name)
		}
		seen := map[string]bool{}
		for _, v := range test.Variants {
			if seen[v.Name] {
				t.Errorf("%s has two variants named %q", test.Name, v.Name)
			}
			seen[v.Name] = true
		}
	}
}
