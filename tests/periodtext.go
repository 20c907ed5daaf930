package tests

import (
	"fmt"
	"strconv"

	"github.com/battery/battery/internal/text/spell"
)

// This file puts the repeat that period.go found into words.

// A recurrence says that length words, after the first start, come again so far on.
type recurrence struct{ start, length, distance int64 }

// finding has the fields that a period and a repeat share.
func (r recurrence) finding(kind, text, matters string) Finding {
	return Finding{
		Kind:    kind,
		Text:    text,
		Matters: matters,
		From:    r.start + 1,
		To:      r.start + r.distance + r.length,
		Count:   &r.length,
	}
}

// asRepeat describes a recurrence that came to an end.
func (r recurrence) asRepeat() Finding {
	first, last := r.start+1, r.start+r.length
	text := fmt.Sprintf("words %s to %s come again as words %s to %s",
		spell.Count(first), spell.Count(last), spell.Count(first+r.distance), spell.Count(last+r.distance))
	switch {
	case r.distance == 1:
		text = fmt.Sprintf("words %s to %s are all equal", spell.Count(first), spell.Count(last+1))
	case r.length > r.distance:
		text = fmt.Sprintf("words %s to %s repeat every %s",
			spell.Count(first), spell.Count(last+r.distance), spell.Plural(r.distance, "word"))
	}

	finding := r.finding(KindRepeat, text, "Anyone who uses those words: the repeated ones add nothing new.")
	finding.Lags = []int{int(r.distance)}
	return finding
}

// asPeriod describes a recurrence that lasts as far as the stream was read.
func (r recurrence) asPeriod() Finding {
	var text string
	matters := "Anyone who draws more than a small part of that many words."
	switch {
	case r.distance == 1:
		text = "the stream has period 1: it is constant"
		matters = "Everyone."
	case r.length < r.distance:
		text = fmt.Sprintf("the stream has period %d as far as it was read: %s of a second cycle repeat the first",
			r.distance, spell.Plural(r.length, "word"))
	default:
		text = fmt.Sprintf("the stream has period %d: it repeats every %s",
			r.distance, spell.Plural(r.distance, "word"))
	}
	if r.start > 0 {
		text += ", after a lead-in of at most " + spell.Plural(r.start, "word")
	}

	finding := r.finding(KindPeriod, text, matters)
	finding.Period = strconv.FormatInt(r.distance, 10)
	finding.LeadIn = strconv.FormatInt(r.start, 10)
	return finding
}
