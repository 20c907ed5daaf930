package recount

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// This file recounts the findings that words come again.

func hasPeriod(words []uint64, period int) bool {
	return period > 0 && period < len(words) && slices.Equal(words[period:], words[:len(words)-period])
}

func (e excerpt) checkPeriod() error {
	period := number(e.Period)
	if !hasPeriod(e.words, period) {
		return errors.New("the words do not have that period")
	}
	repeated := len(e.words) - period

	// The test compares up to its last checkpoint.
	stream := slices.Concat(e.words, e.later)
	unchecked := max(128, (int(e.From)+len(stream))/2048)
	lasting := stream[:max(len(e.words), len(stream)-unchecked)]

	printed := []quantity{whole(period), whole(period)}
	switch {
	case period == 1:
		printed = printed[:1]
	case repeated < period:
		printed[1] = whole(repeated)
	}
	if e.From > 1 {
		printed = append(printed, whole(e.From-1))
	}
	return cmp.Or(
		holds(hasPeriod(lasting, period), "the period does not last"),
		holds(repeated < period || isShortest(e.words, period), "a divisor is a period too"),
		holds(e.says("as far as it was read") == (repeated < period), "%d words repeat", repeated),
		holds(e.LeadIn == fmt.Sprint(e.From-1), "its lead-in is not what comes before its words"),
		e.countIs(repeated),
		prints(e.Text, printed...),
	)
}

func isShortest(words []uint64, period int) bool {
	for divisor := 1; 2*divisor <= period; divisor++ {
		if period%divisor == 0 && hasPeriod(words, divisor) {
			return false
		}
	}
	return true
}

func (e excerpt) checkRepeat() error {
	if len(e.Lags) != 1 || !hasPeriod(e.words, e.Lags[0]) {
		return errors.New("the words do not come again at that distance")
	}
	distance := int64(e.Lags[0])
	printed := []quantity{whole(e.From), whole(e.To - distance), whole(e.From + distance), whole(e.To)}
	switch {
	case distance == 1:
		printed = []quantity{whole(e.From), whole(e.To)}
	case e.says(" repeat words "):
		printed = slices.Concat(printed[2:], printed[:2])
	case e.says("repeat every"):
		printed = []quantity{whole(e.From), whole(e.To), whole(distance)}
	}
	return cmp.Or(e.countIs(len(e.words)-e.Lags[0]), prints(e.Text, printed...))
}

func (e excerpt) checkStuck() error {
	if e.Bit != nil {
		return cmp.Or(
			holds(e.changes(*e.Bit, 1) == 0, "the bit changes"),
			prints(e.Text, whole(*e.Bit), whole(e.From), whole(e.To)),
		)
	}
	value := e.words[0] + e.values.Min
	return cmp.Or(
		holds(hasPeriod(e.words, 1), "the words differ"),
		holds(slices.Equal(e.Values, []string{fmt.Sprint(value)}), "its value should be %d", value),
		e.countIs(len(e.words)),
		prints(e.Text, whole(e.From), whole(e.To), whole(value)),
	)
}

// checkEcho recounts the words that equal the word at one lag.
func (e excerpt) checkEcho() error {
	lag := e.Lags[0]
	repeats := 0
	for n := lag; n < len(e.words); n++ {
		if e.words[n] == e.words[n-lag] {
			repeats++
		}
	}
	cases := len(e.words) - lag
	size, _ := e.size().Float64()
	expected := float64(cases) / size
	return cmp.Or(
		e.countIs(repeats),
		fieldAgrees("share", e.Share, float64(repeats)/float64(cases)),
		fieldAgrees("expected", &e.Expected, expected),
		prints(e.Text, whole(lag), whole(repeats), whole(cases), measured(expected)),
	)
}
