package format

import (
	"fmt"
	"math/bits"

	"github.com/battery/battery/internal/numeric/raw"
	"github.com/battery/battery/internal/source/account"
)

// hintAtJustified records a hint if binary data looks like samples in the top bits of wider
// words. Where whole bytes are dead a flag can leave them out, and package suggest finds it.
func hintAtJustified(head []byte, bigEndian bool, record *account.Record) {
	const (
		fewestWords = 32 // a given bit of so many random words is always 0 once in 2^32 times
		fewestDead  = 2  // a choice: one dead bit is more often a fault
	)
	for _, size := range []int{1, 2, 4, 8} {
		words := make([]uint64, len(head)/size)
		raw.Decode(words, head, size, bigEndian)
		var everOne, everZero uint64
		for _, word := range words {
			everOne |= word
			everZero |= ^word
		}

		dead := bits.TrailingZeros64(everOne)
		restVary := dead+bits.OnesCount64(everOne&everZero) == 8*size
		if len(words) >= fewestWords && restVary && dead >= fewestDead && dead%8 != 0 {
			record.Hint(fmt.Sprintf("As %d-bit words, bits 0 to %d are always 0 at the start. If these are "+
				"left-justified %d-bit samples, shift each right by %d, which no flag does, "+
				"and test those with --input raw%[1]d --bits %[3]d", 8*size, dead-1, 8*size-dead, dead))
			return
		}
	}
}
