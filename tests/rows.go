package tests

// This file is the shorthand in which the registry is written.

func row(name string, view View, share Share, build Constructor) Variant {
	return Variant{Name: name, View: view, Share: share, New: build}
}

// structural gives a row the class Structure, whatever that of its test.
func structural(v Variant) Variant {
	v.Class = Structure
	return v
}

// statistical gives a row the class Statistical, whatever that of its test.
func statistical(v Variant) Variant {
	v.Class = Statistical
	return v
}

func top() View       { return View{Pick: Top} }
func low() View       { return View{Pick: Low} }
func stream() View    { return View{Pick: Stream} }
func whole() View     { return View{Pick: Whole} }
func native() View    { return View{Pick: Native} }
func paired() View    { return View{Pick: Paired} }
func halved() View    { return View{Pick: Halved} }
func quartered() View { return View{Pick: Quartered} }
func packed() View    { return View{Pick: Packed} }

// bits keeps n bits of each word: the highest for top, and else the lowest.
func (v View) bits(n int) View {
	v.Bits = n
	return v
}

// every keeps one word in n.
func (v View) every(n int) View {
	v.Stride = n
	return v
}

// Units for a number of words.
const (
	oneWord = 1
	kiWords = 1 << 10
	miWords = 1 << 20
	giWords = 1 << 30
)

// quickRunWords is the length of a quick run on a source of up to 32 bits.
const quickRunWords = 16 * miWords

// everything is the whole stream, however long.
func everything() Share { return Share{} }

// growing is so many words of the view in a quick run, and more in a longer one.
func growing(words int64) Share { return Share{Head: words} }

// fixed is so many words of the view in a run of any length.
func fixed(words int64) Share { return Share{Head: words, Fixed: true} }

// after delays the first verdict until the run has read so many words.
func (s Share) after(words int64) Share {
	s.After = words
	return s
}

// lateInDeep is 16 GiB. The slowest searches of the level deep wait for it, since the widening
// ones catch more in the same time.
const lateInDeep = 4 * giWords

// from keeps a row for runs of this level or longer, which come to it once they
// have done the work of a quick run.
func (s Share) from(level Level) Share {
	s.Level = level
	return s.after(quickRunWords)
}
