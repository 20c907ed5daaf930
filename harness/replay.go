package harness

import (
	"fmt"
	"strconv"

	"al.essio.dev/pkg/shellescape"

	"github.com/battery/battery/tests"
)

// replay returns the command that runs the test that failed first on its own.
func (s *Source) replay(o Outcome) string {
	var first Result
	for _, r := range o.Results {
		if r.Verdict == Fail && (first.Test == "" || r.FailedAt < first.FailedAt || (r.FailedAt == first.FailedAt && r.Log10P < first.Log10P)) {
			first = r
		}
	}
	if first.Test == "" || s.options == nil {
		return ""
	}
	words := append([]string{"battery", "run"}, s.arguments()...)
	words = append(words, "--tests", first.Test, "--bytes", sizeFlag(o.Bytes))
	if o.Level != tests.Quick {
		words = append(words, "--level", string(o.Level))
	}
	if o.Alpha != DefaultAlpha {
		words = append(words, "--alpha", fmt.Sprint(o.Alpha))
	}
	return shellescape.QuoteCommand(words)
}

// sizeFlag writes a size exactly, in the largest unit that divides it.
func sizeFlag(bytes int64) string {
	unit := ""
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if bytes%1024 != 0 {
			break
		}
		bytes, unit = bytes/1024, larger
	}
	return strconv.FormatInt(bytes, 10) + unit
}
