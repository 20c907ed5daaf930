// Package evidence is what the diagnosis has to go on besides the p-values: the
// clues that the tests counted over the whole run, and the first words themselves.
package evidence

import (
	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/clue"
)

// Evidence is about one run.
type Evidence struct {
	Range generators.Range
	// Alphabet names the values from the least up, if they are symbols.
	Alphabet []string
	// Words is the length of the run.
	Words int64
	Clues clue.Set
	// Kept has the first words. It has them all unless the run was long.
	Kept *Kept
}
