package harness_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/harness"
)

func ExampleRun() {
	outcome, err := harness.Run(context.Background(), generators.FromSource(rand.NewPCG(1, 2)), harness.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Verdict)
	// Output: pass
}

// A generator is judged on the range that it declares: RANDU has 31 bits.
func ExampleRun_function() {
	x := uint32(1)
	randu := generators.WithRange(generators.FromFunc(func() uint32 {
		x = x * 65539 % (1 << 31)
		return x
	}), generators.Bits(31))

	outcome, err := harness.Run(context.Background(), randu, harness.Options{Tests: []string{"planes"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Verdict, outcome.Findings[0].Text)
	// Output: fail triples lie on 15 planes: 9x - 6y + z is a whole number
}
