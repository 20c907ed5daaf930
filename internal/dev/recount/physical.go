package recount

import (
	"github.com/battery/battery/generators"
	"github.com/battery/battery/tests"
)

// checkPhysical recounts the findings about physical faults. f.From and f.To lie
// within words, which is the whole stream.
func checkPhysical([]uint64, generators.Range, tests.Finding) error { return ErrUnknown }
