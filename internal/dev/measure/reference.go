package main

import (
	_ "embed"
	"math"
	"strconv"
	"strings"
)

//go:embed practrand.tsv
var referenceTable string

// referenceSeed is the seed of all runs of PractRand's generators, in hexadecimal.
const referenceSeed = "5eed1234"

// A referenceGenerator is one of PractRand's, with what its author reports of it.
type referenceGenerator struct {
	name string
	// developed is true of the odd rows. The searches were developed on those, and not on the others.
	developed bool
	// failsAt is the length at which PractRand fails it, as he wrote it.
	failsAt      string
	failsTestU01 bool
}

func referenceSet() []referenceGenerator {
	var set []referenceGenerator
	for line := range strings.Lines(referenceTable) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Split(strings.TrimSpace(line), "\t")
		set = append(set, referenceGenerator{
			name:         fields[0],
			developed:    len(set)%2 == 0,
			failsAt:      fields[1],
			failsTestU01: fields[2] == "yes",
		})
	}
	return set
}

func (g referenceGenerator) producer() []string {
	return []string{"RNG_output", g.name, "inf", referenceSeed}
}

// failsWithin reports whether PractRand fails the generator within so many of its gigabytes.
func (g referenceGenerator) failsWithin(gigabytes float64) bool {
	number, unit, _ := strings.Cut(g.failsAt, " ")
	length, err := strconv.ParseFloat(number, 64)
	if err != nil { // "not by 16 TB"
		return false
	}
	steps := strings.IndexByte("KMGT", unit[0]) - strings.IndexByte("KMGT", 'G')
	return math.Ldexp(length, 10*steps) <= gigabytes
}
