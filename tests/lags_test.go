package tests

import (
	"fmt"
	"slices"
	"testing"

	"github.com/battery/battery/internal/dev/faulty"
)

// A slowLagRule is x[n] = x[n-r] op x[n-s] mod size, for a size up to 2^32.
type slowLagRule struct {
	op   string
	r, s int
	size uint64
}

func (l slowLagRule) predict(words []uint32, n int) uint64 {
	a, b := uint64(words[n-l.r]), uint64(words[n-l.s])
	switch l.op {
	case "+":
		return (a + b) % l.size
	case "-":
		return (a + l.size - b) % l.size
	case "xor":
		return a ^ b
	default:
		return a * b % l.size
	}
}

// hits counts the words from first to before end that are within 1 of their prediction.
func (l slowLagRule) hits(words []uint32, first, end int) float64 {
	count := 0.0
	for n := first; n < end; n++ {
		x, predicted := uint64(words[n]), l.predict(words, n)
		if x == predicted || x == (predicted+1)%l.size || predicted == (x+1)%l.size {
			count++
		}
	}
	return count
}

// generate returns n words that obey the rule once the lags allow it.
func (l slowLagRule) generate(n int) []uint32 {
	words := soundBelow(1, n, l.size)
	start := max(l.r, l.s)
	if l.op == "*" {
		for i := range start {
			words[i] |= 1 // even factors would soon make every word 0
		}
	}
	for i := start; i < n; i++ {
		words[i] = uint32(l.predict(words, i))
	}
	return words
}

// slowLagSearch tries every rule on the 12 words before the last 64, the shortest lags first.
func slowLagSearch(words []uint32, size uint64) (slowLagRule, bool) {
	first := len(words) - 64 - 12
	for far := 1; far <= first; far++ {
		for nearer := 1; nearer < far; nearer++ {
			for _, rule := range []slowLagRule{
				{op: "+", r: far, s: nearer, size: size},
				{op: "-", r: far, s: nearer, size: size},
				{op: "-", r: nearer, s: far, size: size},
				{op: "xor", r: far, s: nearer, size: size},
				{op: "*", r: far, s: nearer, size: size},
			} {
				if rule.hits(words, first, first+12) == 12 {
					return rule, true
				}
			}
		}
	}
	return slowLagRule{}, false
}

// recountLags checks got against the slow search on words, which must find a rule.
func recountLags(t *testing.T, got Statistic, words []uint32, size uint64) {
	t.Helper()
	rule, found := slowLagSearch(words, size)
	if !found {
		t.Fatal("the slow search finds no rule")
	}
	wantHits(t, got, rule.hits(words, len(words)-64, len(words)), 64, 3/float64(size))
}

func TestLagsAgreeWithExhaustiveSearch(t *testing.T) {
	const length = 200
	for _, rule := range []slowLagRule{
		{op: "+", r: 17, s: 5, size: 1 << 32},
		{op: "+", r: 55, s: 24, size: 100},
		{op: "-", r: 55, s: 24, size: 1_000_000_000},
		{op: "-", r: 10, s: 24, size: 64},
		{op: "xor", r: 31, s: 13, size: 256},
		{op: "*", r: 17, s: 5, size: 1 << 32},
	} {
		t.Run(fmt.Sprintf("%+v", rule), func(t *testing.T) {
			words := rule.generate(length)
			got := searchBelow(lagSearch{precision: 0}.new, rule.size, words)
			recountLags(t, got, words, rule.size)
			finding := soleFinding(t, got, KindLags)
			if finding.Operation != rule.op || !slices.Equal(finding.Lags, []int{rule.r, rule.s}) {
				t.Errorf("found %+v", finding)
			}

			// Fresh words that miss by -2 to 2 lie on both sides of the limit.
			for n := length - 64; n < length; n++ {
				miss := uint64(n%5) + rule.size - 2
				words[n] = uint32((rule.predict(words, n) + miss) % rule.size)
			}
			recountLags(t, searchBelow(lagSearch{precision: 0}.new, rule.size, words), words, rule.size)

			copy(words[length-64:], soundBelow(2, 64, rule.size))
			recountLags(t, searchBelow(lagSearch{precision: 0}.new, rule.size, words), words, rule.size)
		})
	}
}

func TestLagsInTheTopBits(t *testing.T) {
	words := take(faulty.Lagged(5, 17), 200)
	top := make([]uint32, len(words))
	for i, word := range words {
		top[i] = word >> 12
	}
	got := measure(t, lagSearch{precision: 20}.new, words)
	recountLags(t, got, top, 1<<20)

	const want = "words at lags 17 and 5 make the next: x[n] = x[n-17] + x[n-5], give or take 1 in the top 20 bits, mod 2^20"
	if finding := soleFinding(t, got, KindLags); finding.Text != want {
		t.Errorf("got %q, want %q", finding.Text, want)
	}
}

func TestLagsProposeNothingOnSoundWords(t *testing.T) {
	for _, size := range []uint64{64, 1000, 1 << 32} {
		words := soundBelow(3, 300, size)
		if rule, found := slowLagSearch(words, size); found {
			t.Fatalf("the slow search finds %+v", rule)
		}
		wantNoProposal(t, searchBelow(lagSearch{precision: 0}.new, size, words))
	}
}
