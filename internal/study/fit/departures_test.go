package fit

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/battery/battery/internal/numeric/goodness"
)

// A bound is one phrase of a departure, such as "above 3".
type bound struct {
	pattern string
	// isLower says that the values lie above the number, and includes that they may equal it.
	isLower, includes bool
}

// A reading is the stretch of values that a departure speaks of, as a user would read it.
type reading struct {
	low, high                 float64
	includesLow, includesHigh bool
}

func read(text string) reading {
	const number = `(-?[\d.]+(?:e[-+]\d+)?)`
	r := reading{low: math.Inf(-1), high: math.Inf(1)}
	for _, b := range []bound{
		{pattern: `(?:from|^at|values are) ` + number, isLower: true, includes: true},
		{pattern: `above ` + number, isLower: true},
		{pattern: `(?:to|^at|values are) ` + number, includes: true},
		{pattern: `below ` + number},
		{pattern: `most at ` + number + `.* lie at or below`, includes: true},
		{pattern: `most at ` + number + `.* lie below`},
	} {
		match := regexp.MustCompile(b.pattern).FindStringSubmatch(text)
		if match == nil {
			continue
		}
		x, _ := strconv.ParseFloat(match[1], 64)
		if b.isLower {
			r.low, r.includesLow = x, b.includes
		} else {
			r.high, r.includesHigh = x, b.includes
		}
	}
	return r
}

func (r reading) count(values []float64) int64 {
	var count int64
	for _, x := range values {
		aboveLow := x > r.low || (r.includesLow && x == r.low)
		belowHigh := x < r.high || (r.includesHigh && x == r.high)
		if aboveLow && belowHigh {
			count++
		}
	}
	return count
}

// chance is that of a number being written within the stretch, if each is moved by up to half.
func (r reading) chance(law goodness.Law, half float64) float64 {
	from, to := r.low+half, r.high-half
	if r.includesLow {
		from = r.low - half
	}
	if r.includesHigh {
		to = r.high + half
	}
	belowFrom, _ := law.Tails(max(from, -1e15))
	belowTo, _ := law.Tails(min(to, 1e15))
	return belowTo - belowFrom
}

func TestDeparturesCountTheValuesAsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	checked := 0
	for _, c := range []struct {
		law  string
		draw func() float64
	}{
		{"uniform", func() float64 { return min(1, 1.002*random.Float64()) }},
		{"uniform", func() float64 { return math.Pow(random.Float64(), 1.2) }},
		{"normal", func() float64 { return max(-2.71828182, min(3.14159265, random.NormFloat64())) }},
		{"normal", func() float64 { return random.NormFloat64() * (1 + random.ExpFloat64()/10) }},
		{"normal:mean=1e6", func() float64 { return 1e6 + 0.9*random.NormFloat64() }},
		{"poisson:lambda=4", func() float64 { return math.Floor(4 * random.ExpFloat64()) }},
		{"integer:min=0,max=999", func() float64 { return float64(random.IntN(1300) % 1000) }},
	} {
		law := mustParse(t, c.law)
		// With -1 places, the values keep all their digits.
		for _, places := range []int{-1, 1, 2, 4} {
			values := drawn(20_000, c.draw)
			rounding := goodness.Rounding(unrounded)
			half := 0.0
			switch {
			case law.Discrete():
				half = 0.5
			case places >= 0:
				rounding = decimals(places)
				half = math.Pow10(-places) / 2
				for i, x := range values {
					values[i] = math.Round(x*math.Pow10(places)) / math.Pow10(places)
				}
			}

			for _, s := range goodness.New(slices.Clone(values), law, rounding).Statistics() {
				d := s.Departure
				if d.Count == nil || s.Test == "repeats" || s.LogP > math.Log(1e-5) {
					continue
				}
				checked++
				r := read(d.Text)
				count, due := r.count(values), float64(len(values))*r.chance(law, half)
				isTrue := count == *d.Count && math.Abs(due-d.Due) < 0.02
				if !isTrue || (strings.Contains(d.Text, "too heavy") && float64(count) <= due) {
					t.Errorf("%s, %d places: %q has %d and %v, and the recount %d and %v",
						c.law, places, d.Text, *d.Count, d.Due, count, due)
				}
				t.Log(d.Text)
			}
		}
	}
	if checked < 50 {
		t.Errorf("only %d departures were checked", checked)
	}
}
