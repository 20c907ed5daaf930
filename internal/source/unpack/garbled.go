package unpack

import "bytes"

// IsGarbled reports whether start is that of a foreign format, or of binary data that was
// damaged in transport. No other reading of such bytes says anything of their source:
// packed ones pass for random, whatever they hold. A WAV file is plain but for its header.
func IsGarbled(start []byte) bool {
	if name, found := foreignFormat(start); found {
		return name != wavFile
	}
	in := NewPeeker(bytes.NewReader(start))
	header, _ := TextHeader(in) // reading from memory cannot fail
	in.Discard(len(header))
	head, _ := in.Head()
	if _, isText := DetectEncoding(head); isText {
		return false
	}
	damage, _ := TransportDamage(in)
	lost, _ := LostControls(in)
	return damage != "" || lost != ""
}
