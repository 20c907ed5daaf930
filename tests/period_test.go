package tests

import (
	"math"
	"math/bits"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/battery/battery/internal/dev/faulty"
	"github.com/battery/battery/internal/dev/property"
)

// slowMatches counts the words from again on that equal those from origin on,
// until one differs. In each cycle it compares only the first kept words.
func slowMatches(words []uint32, origin, again, kept int) int {
	matched := 0
	for n := again; n < len(words); n++ {
		phase := (n - again) % (again - origin)
		if phase >= kept {
			continue
		}
		if words[n] != words[origin+phase] {
			break
		}
		matched++
	}
	return matched
}

// slowRepeat compares every probe with every indexed window before it, the
// nearest first. It returns the first repeat's distance and matches, or zeros.
func slowRepeat(words []uint32, window int) (distance, matched int) {
	for again := 128; again < len(words); again += 128 {
		for origin := again - 1; origin >= 0; origin-- {
			// The landmarks are 0 and the powers of two from 128 up.
			offset := origin % 128
			if bits.OnesCount(uint(origin-offset)) > 1 {
				continue
			}
			if matched := slowMatches(words, origin, again, 1024-offset); matched >= window {
				return again - origin, matched
			}
		}
	}
	return 0, 0
}

func TestPeriodAgreesWithExhaustiveSearch(t *testing.T) {
	const length = 10_000
	replayed := soundWords(1, length)
	copy(replayed[7000:], replayed[:500])

	for name, c := range map[string]struct {
		words []uint32
		kind  string
	}{
		"short period":      {words: take(faulty.Looping(0, 77), length), kind: KindPeriod},
		"long period":       {words: take(faulty.Looping(0, 3000), length), kind: KindPeriod},
		"after a lead-in":   {words: take(faulty.Looping(256, 500), length), kind: KindPeriod},
		"a replayed buffer": {words: replayed, kind: KindRepeat},
	} {
		t.Run(name, func(t *testing.T) {
			distance, matched := slowRepeat(c.words, 128/32)
			got := measure(t, cycleSearch, c.words)
			near(t, "distance", got.Value, float64(distance), 0)
			near(t, "ln p", got.LogP, math.Log(length*length)-float64(matched)*math.Log(1<<32), 1e-6)
			soleFinding(t, got, c.kind)
		})
	}
}

func TestPeriodOfOneBit(t *testing.T) {
	const length = 5000
	coins := take(faulty.LoopingBit(777), length)
	for i := range coins {
		coins[i] &= 1
	}
	_, matched := slowRepeat(coins, 128)

	got := searchBelow(bitCycleSearch, 2, coins)
	near(t, "distance", got.Value, 777, 0)
	near(t, "ln p", got.LogP, math.Log(length*length)-float64(matched)*math.Ln2, 1e-6)
	if finding := soleFinding(t, got, KindBitPeriod); *finding.Bit != 0 {
		t.Errorf("found %+v, want bit 0", finding)
	}
}

func TestPeriodFindsNothingInSoundWords(t *testing.T) {
	for _, width := range []int{1, 8, 32} {
		words := soundBelow(2, 10_000, 1<<width)
		if distance, _ := slowRepeat(words, 128/width); distance != 0 {
			t.Fatalf("the slow search finds a repeat at the distance %d", distance)
		}
		wantNoProposal(t, searchBelow(cycleSearch, 1<<width, words))
	}
}

func TestPeriodIsTheOneThatWasBuilt(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		leadIn := rapid.IntRange(0, 3000).Draw(t, "lead-in")
		period := rapid.IntRange(1, 5000).Draw(t, "period")
		blocks := rapid.Uint64().Draw(t, "blocks")

		words := take(faulty.Looping(leadIn, period), 2*leadIn+period+1000)
		s := feed(cycleSearch(shape32()), words, blocks).Statistics()[0]
		if s.Value != float64(period) || s.Findings[0].Kind != KindPeriod {
			t.Fatalf("got %+v", s)
		}
	})
}

func TestRepeatedValuesAreNoPeriod(t *testing.T) {
	// Every probe starts with the same two words, which is half a window.
	words := soundWords(1, 50_000)
	for i := 0; i < len(words); i += probeStride {
		words[i], words[i+1] = 42, 43
	}
	if s := measure(t, cycleSearch, words); s.LogP != 0 {
		t.Errorf("repeated values: %+v", s)
	}

	copy(words[20_000:], words[:500])
	if s := measure(t, cycleSearch, words); s.LogP > -100 || s.Findings[0].Kind != KindRepeat {
		t.Errorf("a replayed buffer: %+v", s)
	}
}

func TestALongReplayIsNoPeriod(t *testing.T) {
	words := soundWords(1, 30_000)
	copy(words[20_000:], words[:5000])

	finding := soleFinding(t, measure(t, cycleSearch, words), KindRepeat)
	if finding.From != 1 || finding.To > 25_000 || finding.To <= 25_000-probeStride {
		t.Errorf("found %+v, want words 1 to nearly 25,000", finding)
	}
}

func TestARepeatNamesOnlyWordsThatComeAgain(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		period := rapid.IntRange(1, 5000).Draw(t, "period")
		words := take(faulty.Looping(rapid.IntRange(0, 300).Draw(t, "lead-in"), period), 12_000)
		words[rapid.IntRange(6000, len(words)-1).Draw(t, "changed")]++

		s := feed(cycleSearch(shape32()), words, rapid.Uint64().Draw(t, "blocks")).Statistics()[0]
		named := words[s.Findings[0].From-1 : s.Findings[0].To]
		distance := int(s.Value)
		if !slices.Equal(named[distance:], named[:len(named)-distance]) {
			t.Fatalf("got %+v", s)
		}
		if whole := feed(cycleSearch(shape32()), words, 1).Statistics()[0]; !reflect.DeepEqual(s, whole) {
			t.Fatalf("other blocks give %+v, not %+v", whole, s)
		}
	})
}

func TestAPeriodIsCheckedAfterTheCheckpointsWereThinned(t *testing.T) {
	const period, length = 700_001, 2_500_000
	words := take(faulty.Looping(0, period), length)
	if finding := soleFinding(t, measure(t, cycleSearch, words), KindPeriod); finding.To < length-length/2048 {
		t.Errorf("found %+v, want nearly all words", finding)
	}

	const swapped = 2_400_000
	words[swapped], words[swapped+1] = words[swapped+1], words[swapped]
	if finding := soleFinding(t, measure(t, cycleSearch, words), KindRepeat); finding.To > swapped {
		t.Errorf("found %+v, want an end before word %d", finding, swapped)
	}
}
