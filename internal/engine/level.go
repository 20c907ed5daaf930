package engine

import (
	"cmp"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/text/spell"
	"github.com/battery/battery/tests"
)

// A level is one row of the table of levels.
type level struct {
	name tests.Level
	// blocks is the length of a run.
	blocks int64
	// growth is how fast the share of the costly tests grows: a run r times as
	// long as a quick one gives such a test r^growth times its quick share.
	growth float64
	// boost is how much more the widening searches do beyond that; see effort.Allowance.
	boost float64
}

// quickBlocks is the length of a quick run: 64 MiB.
const quickBlocks = 1 << 8

func levels() []level {
	return []level{
		{name: tests.Quick, blocks: quickBlocks, growth: 0.25},
		{name: tests.Standard, blocks: 1 << 13, growth: 0.7, boost: 1.25}, // 2 GiB
		{name: tests.Deep, blocks: 1 << 20, growth: 0.8, boost: 3},        // 256 GiB
	}
}

// findLevel takes the empty name for Quick.
func findLevel(name tests.Level) (level, error) {
	var names []string
	for _, l := range levels() {
		if l.name == cmp.Or(name, tests.Quick) {
			return l, nil
		}
		names = append(names, string(l.name))
	}
	return level{}, spell.Unknown("level", string(name), names)
}

// blockWords is the size of a full block: 256 KiB of 32-bit or 64-bit words,
// which a core's own cache holds.
func blockWords(words generators.Range) int64 {
	if words.Width() > 32 {
		return 1 << 15
	}
	return 1 << 16
}

// QuickWords is the length of a quick run on words of this range.
func QuickWords(words generators.Range) int64 { return quickBlocks * blockWords(words) }
