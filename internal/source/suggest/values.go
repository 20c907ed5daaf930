package suggest

import (
	"bytes"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/battery/battery/internal/source/account"
	"github.com/battery/battery/internal/source/input"
	"github.com/battery/battery/internal/source/numbers"
)

// ofWrittenValues returns the ranges and laws that suit a stream whose format is not
// in doubt: text, or an array that names its type.
func (c Case) ofWrittenValues() []account.Suggestion {
	if c.HasLaw {
		return nil
	}
	undeclared := c.Options
	undeclared.Bits = 0
	undeclared.Range = ""

	values := readValues(c.Start, undeclared)
	hasFractions := slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) })
	if !hasFractions {
		return c.ofIntegers(undeclared)
	}
	if !areOrdinary(values) {
		return nil
	}
	change, found := c.lawOf(values)
	if !found {
		return nil
	}
	reason := fmt.Sprintf("The values %s run from %.3g to %.3g", atTheStart, slices.Min(values), slices.Max(values))
	return []account.Suggestion{{Reason: reason, Change: change}}
}

// ofIntegers returns the range that the integers fill, where the user or a header
// declared another, or another was inferred.
func (c Case) ofIntegers(undeclared input.Options) []account.Suggestion {
	stream, err := input.Open(input.Cut{Reader: bytes.NewReader(c.Start)}, undeclared)
	if err != nil || stream.Alphabet != nil {
		return nil
	}
	seen := newExtent(bits.Len64(stream.Max))
	batch := make([]uint64, numbers.BatchSize)
	for err == nil {
		var n int
		n, err = stream.Fill(batch)
		seen.add(batch[:n])
	}

	unsigned := span{low: float64(seen.low), high: float64(seen.high), count: seen.count}
	fillsRange := unsigned.fills(float64(stream.Min), float64(stream.Max))
	areShifted := strings.HasPrefix(stream.Range, "-") // and so are not the values as written
	switch {
	case seen.count < fewestValues:
		return nil
	case fillsRange && c.declaresRange():
		return []account.Suggestion{inferredRange(stream)}
	case fillsRange || areShifted:
		return nil
	}
	return seen.narrowings(fmt.Sprintf("As %d-bit words", seen.width))
}

// inferredRange suggests declaring the range that a stream was found to have.
func inferredRange(stream *input.Stream) account.Suggestion {
	change := account.Change{Range: stream.Range}
	isWholeBits := stream.Min == 0 && stream.Max&(stream.Max+1) == 0 && !strings.HasPrefix(stream.Range, "-")
	if stream.Range == "" || isWholeBits {
		change = account.Change{Bits: bits.Len64(stream.Max)}
	}
	reason := "The values " + atTheStart + " fill another range than the declared one"
	return account.Suggestion{Reason: reason, Change: change}
}

// readValues returns the numbers in data, as far as they can be read.
func readValues(data []byte, options input.Options) []float64 {
	return input.AllValues(input.Cut{Reader: bytes.NewReader(data)}, options)
}

// areOrdinary reports whether values are enough, and of sizes that people work with.
// Read as floats, random bytes are often huge or NaN, and small integers are tiny.
func areOrdinary(values []float64) bool {
	const (
		tiny = 1e-4 // above every subnormal float16
		huge = 1e12
	)

	tinyValues := 0
	for _, x := range values {
		if math.IsNaN(x) || math.Abs(x) > huge {
			return false
		}
		if math.Abs(x) < tiny {
			tinyValues++
		}
	}
	return len(values) >= fewestValues && tinyValues < len(values)/4 && slices.Min(values) < slices.Max(values)
}

// lawOf returns the plain range or the standard law that floats may follow, unless
// that is how they were read.
func (c Case) lawOf(values []float64) (change account.Change, found bool) {
	if c.HasLaw {
		return change, false
	}
	seen := span{low: slices.Min(values), high: slices.Max(values), count: len(values)}
	if hasUpperTail(values, seen) {
		// No standard normal or exponential value in a sample comes near this.
		const farOut = 30
		change.Dist = "exponential"
		if seen.low < 0 {
			change.Dist = "normal"
		}
		isUnit := seen.low >= 0 && seen.high <= 1
		return change, !c.declaresRange() && !isUnit && max(-seen.low, seen.high) < farOut
	}

	low, high, found := seen.plainEnds()
	isDefault := low == 0 && high == 1 && seen.high < 1 && c.Options.Range == ""
	// So many digits drop the error of multiplying by a power of ten.
	change.Range = fmt.Sprintf("%.14g:%.14g", low, high)
	return change, found && !isDefault
}

// hasUpperTail reports whether the top quarter of the span has under half its share of values.
func hasUpperTail(values []float64, seen span) bool {
	edge := seen.high - (seen.high-seen.low)/4
	above := 0
	for _, x := range values {
		if x > edge {
			above++
		}
	}
	return above < len(values)/8
}
