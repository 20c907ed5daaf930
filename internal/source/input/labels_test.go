package input

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// Labels that are often empty, or often hold a comma, must not change how the values are cut.
func TestLabelsDoNotSwayTheLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	dialects := []struct{ delimiter, mark string }{{"\t", "."}, {"\t", ","}, {";", ","}, {",", "."}}
	for range 250 {
		d := dialects[random.IntN(len(dialects))]
		empty := []float64{0, 0.2, 0.4, 0.6, 0.9, 1}[random.IntN(6)]
		place := random.IntN(3)
		row := func(label string, others ...string) string {
			others = slices.Insert(others, min(place, len(others)), label)
			return strings.Join(others, d.delimiter) + "\n"
		}
		columns := 1 + random.IntN(2)

		text := row("label", []string{"n", "x"}[2-columns:]...)
		var want []float64
		for i := range 20 + random.IntN(60) {
			label := []string{"fine", `"late, again"`, `"run 2, late"`, "\"two\nlines\""}[random.IntN(4)]
			if random.Float64() < empty {
				label = ""
			}
			value := random.IntN(1_000_000)
			want = append(want, float64(value)/1e6)
			text += row(label, []string{fmt.Sprint(i), fmt.Sprintf("0%s%06d", d.mark, value)}[2-columns:]...)
		}

		for _, column := range []string{"", "x"} {
			if got := AllValues(strings.NewReader(text), Options{Column: column}); !slices.Equal(got, want) {
				_, _, err := readAll(strings.NewReader(text), Options{Column: column})
				t.Errorf("--column %q gave %d of %d values, %v: %.150q", column, len(got), len(want), err, text)
			}
		}
	}
}
