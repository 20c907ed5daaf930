package census

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/battery/battery/internal/numeric/prob"
)

func tableOf(values []uint64, top uint64) Table {
	table := Table{Sample: Sample{Trials: int64(len(values)), Top: top}, Shift: max(0, bits.Len64(top)-16)}
	table.Counts = make([]uint64, top>>table.Shift+1)
	for _, value := range values {
		table.Counts[value>>table.Shift]++
	}
	return table
}

func wideOf(values []uint64) Wide {
	var keys Wide
	for _, value := range values {
		keys = append(keys, uint32(value), uint32(value>>32))
	}
	return keys
}

// searchAll returns the result of each search that applies to the range.
func searchAll(values []uint64, top uint64) []Oddity {
	table := tableOf(values, top)
	if table.Shift == 0 {
		return []Oddity{table.Stretch(), table.Few()}
	}
	ends := Ends{Sample: Sample{Top: top}}
	ends.Add(values)
	survey := Sorted(wideOf(values), top)
	return []Oddity{table.Stretch(), survey.Few, survey.Stretch, ends.Oddest()}
}

func uniform(random *rand.Rand, n int, top uint64) []uint64 {
	values := make([]uint64, n)
	for i := range values {
		values[i] = random.Uint64N(top + 1)
	}
	return values
}

func TestTheWeightsOfRunsAddUpToOneAtMost(t *testing.T) {
	for _, cells := range []int{2, 3, 6, 64, 65, 100, 256, 1000} {
		search := stretchSearch{Table: tableOf(nil, uint64(cells-1)), before: make([]int64, cells+1)}
		sum := 0.0
		for end := range cells + 1 {
			for start := range end {
				if found := search.judge(run{start, end}); found.Spans != nil {
					sum += 2 * math.Exp(-found.Cost) // once for each side
				}
			}
		}
		if sum > 1 || sum < 0.1 {
			t.Errorf("%d cells: the weights add up to %g", cells, sum)
		}
	}
}

func TestStretchFindsNearlyTheBestOfAllRuns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		cells := 8 + random.IntN(250)
		values := uniform(random, 20_000, uint64(cells-1))
		length := 1 + random.IntN(cells/2)
		low := random.IntN(cells - length + 1)
		for i := range int(15 * math.Sqrt(float64(len(values)*length/cells))) {
			values[i] = uint64(low + random.IntN(length))
		}

		table := tableOf(values, uint64(cells-1))
		search := stretchSearch{Table: table, before: make([]int64, cells+1)}
		most := 0.0
		for end := 1; end <= cells; end++ {
			search.before[end] = search.before[end-1] + int64(table.Counts[end-1])
			for start := range end {
				most = max(most, search.judge(run{start, end}).Score())
			}
		}
		if got := table.Stretch().Score(); got > most || got < 0.85*most {
			t.Errorf("%d cells from %d of %d: score %g, and the best is %g", length, low, cells, got, most)
		}
	}
}

func TestFewFindsTheBestOfAllSets(t *testing.T) {
	const size = 10
	random := rand.New(rand.NewPCG(2, 1))
	for range 50 {
		values := uniform(random, 1000, size-1)
		for i := range 300 {
			values[i] = 1 + random.Uint64N(3)*3
		}
		table := tableOf(values, size-1)

		most, want := math.Inf(-1), 0.0
		for set := uint(1); set < 1<<size; set++ {
			k := bits.OnesCount(set)
			count := 0.0
			for value, times := range table.Counts {
				count += float64(times) * float64(set>>value&1)
			}
			law := distuv.Binomial{N: 1000, P: float64(k) / size}
			fitted := distuv.Binomial{N: 1000, P: count / 1000}
			cost := math.Log(float64(2 * k * (k + 1) * combin.Binomial(size, k)))
			if score := fitted.LogProb(count) - law.LogProb(count) - cost; k <= size/2 && score > most {
				tail := 0.0
				for more := count; more <= 1000; more++ {
					tail += math.Exp(law.LogProb(more))
				}
				most, want = score, math.Log(tail)+cost
			}
		}
		if got := table.Few().LogP(); math.Abs(got-want) > 1e-6 {
			t.Errorf("counts %v: ln p = %g, want %g", table.Counts, got, want)
		}
	}
}

func TestEndsKeepsTheOutermost(t *testing.T) {
	const top = 1 << 20
	values := uniform(rand.New(rand.NewPCG(3, 1)), 50_000, top)
	ends := Ends{Sample: Sample{Top: top}}
	for block := range slices.Chunk(values, 777) {
		ends.Add(block)
	}
	slices.Sort(values)
	for i := range outermostKept {
		if ends.fromLow[i] != values[i] || top-ends.fromHigh[i] != values[len(values)-1-i] {
			t.Fatalf("value %d from an end is wrong", i)
		}
	}
	if count, isKnown := ends.Count(Span{values[len(values)-9], top}); !isKnown || count != 9 {
		t.Errorf("the top 9 are counted as %d, %t", count, isKnown)
	}
	if _, isKnown := ends.Count(Span{0, top / 2}); isKnown {
		t.Error("half of the range is counted from its ends")
	}
}

func TestSoundSamplesGiveValidP(t *testing.T) {
	const samples, level = 300, 0.05
	random := rand.New(rand.NewPCG(4, 1))
	for _, top := range []uint64{1, 5, 255, 5000, 70_000, 1 << 32, 1 << 63} {
		for _, isInferred := range []bool{false, true} {
			var small [4]float64
			for range samples {
				values := uniform(random, 16<<random.IntN(8), top)
				if isInferred {
					values[0], values[1] = 0, top
				}
				for i, found := range searchAll(values, top) {
					if found.LogP() < math.Log(level) {
						small[i]++
					}
				}
			}
			if most := slices.Max(small[:]); most > samples*level {
				t.Errorf("up to %d: p is below %g in %v of %d samples", top, level, small, samples)
			}
		}
	}
}

func TestARangeThatWasRoundedUpIsNoFault(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for _, top := range []uint64{7, 511, 1<<20 - 1, 1<<32 - 1} {
		const due = 13.8 // in the values that the source lacks
		lacking := 1 + top/1000
		values := uniform(random, int(due*float64(top+1)/float64(lacking)), top-lacking)
		for _, found := range searchAll(values, top) {
			if found.LogP() < math.Log(0.01) {
				t.Errorf("%+v has ln p = %g", found, found.LogP())
			}
		}
	}
}

// plantStretch empties, thins or crowds a random stretch, until its own binomial tail is
// below a bound. It returns false if the sample is too small for that.
func plantStretch(random *rand.Rand, values []uint64, top uint64, logP float64) bool {
	sample := Sample{Trials: int64(len(values)), Top: top}
	common := random.IntN(2) == 0
	shortest := 1.0
	if !common {
		shortest = max(1, -1.02*logP/sample.Due(1))
	}
	length := uint64(shortest * math.Pow(sample.Size()/2/shortest, math.Pow(random.Float64(), 2)))
	low := []uint64{0, top - length + 1, random.Uint64N(top - length), random.Uint64N(top - length)}[random.IntN(4)]
	span := Span{low, low + length - 1}

	var count int64
	for _, value := range values {
		if span.Holds(value) {
			count++
		}
	}
	for i := range values {
		switch {
		case span.Holds(values[i]) == common:
			continue
		case common:
			values[i] = low + random.Uint64N(length)
			count++
		default:
			values[i] = (span.High + 1 + random.Uint64N(top+1-length)) % (top + 1)
			count--
		}
		told := prob.Binomial(float64(count), float64(len(values)), sample.Chance(span.Size()))
		if min(told.Lower, told.Upper) < logP {
			return true
		}
	}
	return false
}

func TestAStretchAtTenDeviationsIsFound(t *testing.T) {
	// A run fails at about 2e-9, and a statistic is the best of up to 20 searches.
	const told, failing = 1e-23, 1e-10
	const faults = 300
	random := rand.New(rand.NewPCG(5, 1))
	planted, missed := 0, 0
	for range faults {
		top := uint64(math.Exp2(3 + 60*math.Pow(random.Float64(), 2)))
		values := uniform(random, 2000<<random.IntN(7), top)
		if !plantStretch(random, values, top, math.Log(told)) {
			continue
		}
		planted++
		if !slices.ContainsFunc(searchAll(values, top), func(o Oddity) bool { return o.LogP() < math.Log(failing) }) {
			missed++
		}
	}
	// A crowd of two or three among 2^40 values or more is beyond any search.
	t.Logf("missed %d of %d", missed, planted)
	if planted < faults*9/10 || missed > planted/20 {
		t.Errorf("missed %d of %d", missed, planted)
	}
}

func TestSortedSeesAcrossSlabsAndBeyondTheirRoom(t *testing.T) {
	const top = 1<<32 - 1
	const middle, half = 1 << 31, 1 << 21
	values := uniform(rand.New(rand.NewPCG(6, 1)), 50_000, top)
	values = slices.DeleteFunc(values, Span{middle - half, middle + half}.Holds)
	gap := Sorted(wideOf(values), top).Stretch
	if gap.Count != 0 || gap.Values() < 2*half || gap.LogP() > -30 {
		t.Errorf("a gap in the middle gives %+v", gap)
	}

	for i := range values[:30_000] {
		values[i] = 12345
	}
	survey := Sorted(wideOf(values), top)
	if !slices.Equal(survey.Few.Spans, []Span{{12345, 12345}}) || !survey.Stretch.Common {
		t.Errorf("a flood of one value gives %+v", survey)
	}
}
