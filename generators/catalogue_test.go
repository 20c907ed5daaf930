package generators

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/battery/battery/reference"
)

func table(t *testing.T, names ...string) (rows []map[string]string) {
	t.Helper()
	for _, name := range names {
		more, err := reference.Table(name)
		if err != nil {
			t.Fatal(err)
		}
		rows = append(rows, more...)
	}
	return rows
}

func mustNew(t fataler, name string, seed uint64) Generator {
	t.Helper()
	g, err := New(name, seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestKnownAnswers(t *testing.T) {
	// These are pinned by the textbook's examples, but for os, which has no fixed stream.
	pinned := []string{"lcg", "middle-square", "gf2-matrix", "os"}
	for _, row := range table(t, "known-answers", "more-answers") {
		seed, _ := strconv.ParseUint(row["seed"], 10, 64)
		words, unit := outputs(t, row["generator"], seed, 1_000_000), Unit(mustNew(t, row["generator"], seed))
		for column, at := range map[string]int{"1st": 0, "2nd": 1, "3rd": 2, "10000th": 9_999, "1000000th": 999_999} {
			got := strconv.FormatUint(words[at], 10)
			if row["as"] == "unit" {
				got = strconv.FormatFloat(unit(words[at]), 'g', 17, 64)
			}
			if got != row[column] {
				t.Errorf("%s, seed %d, %s: %s, want %s", row["generator"], seed, column, got, row[column])
			}
		}
		name, _, _ := strings.Cut(row["generator"], ":")
		pinned = append(pinned, name)
	}
	for _, entry := range Catalogue() {
		if !slices.Contains(pinned, entry.Name) {
			t.Errorf("%s has no known answers in reference/", entry.Name)
		}
	}
}

func TestTextbookExamples(t *testing.T) {
	register := []uint64{0b1010, 0b0101, 0b1011, 0b0111, 0b1111, 0b1110, 0b1100, 0b1000, 0b0001, 0b0010, 0b0100, 0b1001, 0b0011, 0b0110, 0b1101}
	for _, c := range []struct {
		name string
		seed uint64
		want []uint64
	}{
		{"lcg:a=7,c=7,m=10", 7, []uint64{6, 9, 0, 7, 6}},
		{"middle-square", 5772156649, []uint64{7923805949, 7007174077, 4885453808}},
		{"middle-square:digits=18", 123456789012345678, []uint64{753238836527968299}},
		{"lfsr", 0b1101, register},
		{"gf2-matrix", 0b1101, register},
		{"xorshift64", 1, []uint64{36507222017, 565151258394689, 14738065137035460673}},
	} {
		if got := outputs(t, c.name, c.seed, len(c.want)); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", c.name, got, c.want)
		}
	}
	x := outputs(t, "lagged-fibonacci:r=100,s=37,op=-,m=2^30", 1, 1000)
	for n := 100; n < len(x); n++ {
		if x[n] != (x[n-100]-x[n-37])%(1<<30) {
			t.Fatalf("Knuth's lagged Fibonacci fails at word %d", n)
		}
	}
}

func TestEveryEntryIsDescribedTruly(t *testing.T) {
	for _, e := range Catalogue() {
		if e.Summary == "" || e.Period == "" || e.Origin == "" || e.Weakness == "" {
			t.Errorf("%s lacks a text", e.Name)
		}
		name := cmp.Or(e.Example, e.Name)
		outputs(t, name, DefaultSeed, 1000)
		if got := mustNew(t, name, DefaultSeed).Range().String(); e.Example == "" && got != e.Range {
			t.Errorf("%s has range %s, and says %s", e.Name, got, e.Range)
		}
	}
}

func TestUnfortunateSeeds(t *testing.T) {
	for name, seed := range map[string]uint64{
		"xorshift32": 1 << 32, "xorshift64": 0, "minstd": 1<<31 - 1, "randu": 0, "lfsr": 16, "gf2-matrix": 0,
		"fibonacci": 0, "middle-square:digits=4": 2500, "combine:of=chacha8+minstd": 1<<31 - 3,
	} {
		if _, err := New(name, seed); err == nil || !strings.Contains(err.Error(), "choose another seed") {
			t.Errorf("%s with seed %d: %v", name, seed, err)
		}
	}
	if even, odd := Warning(mustNew(t, "randu", 2)), Warning(mustNew(t, "randu", 3)); !strings.Contains(even, "shortens the period") || odd != "" {
		t.Errorf("warnings %q and %q", even, odd)
	}
}

func TestBadParametersAreErrors(t *testing.T) {
	for _, name := range []string{
		"lfsr:taps=5", "lfsr:width=0", "gf2-matrix:rows=4+1", "lagged-fibonacci:r=24", "lagged-fibonacci:op=/", "lagged-fibonacci:op=xor,m=10",
		"lagged-fibonacci:r=0,s=0,m=0", "mwc:b=10", "swb:s=50", "middle-square:digits=5", "combine:of=randu", "combine:of=minstd+randu,op=xor",
		"combine:of=nope+randu,bits=3", "chacha8:bits=65", "chacha8:range=3:3", "lcg256:range=0:256", "r-lecuyer-cmrg:bits=8", "lcg:a=5,m=1",
	} {
		if _, err := New(name, 1); err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}

func BenchmarkGenerators(b *testing.B) {
	words := make([]uint64, 1<<14)
	for _, e := range Catalogue() {
		b.Run(e.Name, func(b *testing.B) {
			g := mustNew(b, cmp.Or(e.Example, e.Name), DefaultSeed)
			b.SetBytes(int64(len(words) * g.Range().WordBytes()))
			for b.Loop() {
				_, _ = g.Fill(words)
			}
		})
	}
}
