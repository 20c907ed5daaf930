package unpack

import (
	"bytes"
	"unicode/utf8"
)

const damaged = "the transport damaged this binary data: "

// TransportDamage says how binary data was changed by a tool that took it for text, and
// how to avoid that. It returns "" if the start of in shows no such change. Random bytes
// show each of the signs with a chance below 1e-9, and none is what a bias or a stuck
// bit gives.
func TransportDamage(in *Peeker) (string, error) {
	head, err := in.Head()
	if err != nil {
		return "", err
	}
	switch {
	case reencodedAsUTF16(head):
		return damaged + "it was re-encoded as UTF-16, as PowerShell's > does. Write the file from the program, or use exec:", nil
	case reencodedAsUTF8(head) && bytes.ContainsRune(wholeCharacters(head), utf8.RuneError):
		return damaged + "it was re-encoded as UTF-8 text, and bytes above 127 became U+FFFD. Read and write it in binary mode", nil
	case reencodedAsUTF8(head):
		return damaged + "it was re-encoded as UTF-8 text. Write it in binary mode, such as sys.stdout.buffer", nil
	case becameQuestionMarks(head):
		return damaged + `it was re-encoded as ASCII text, and every byte above 127 became "?" (0x3F). Read and write it in binary mode`, nil
	case gainedReturns(head):
		return damaged + `every LF has a CR before it, so it was written or copied in text mode. Use binary mode, such as fopen with "wb"`, nil
	}
	return "", nil
}

// LostControls says so if the start of in has every byte but some that text mode or a
// terminal takes out, and else returns "". A source may lack values by itself, so this
// is no cause for a refusal.
func LostControls(in *Peeker) (string, error) {
	head, err := in.Head()
	if err != nil || lostControls(head) == "" {
		return "", err
	}

	// One byte is missing from a random head once in 10^7 times, so look further.
	const longer, enough = 4 * headSize, 6000 // e^(-6000/256) is 7e-11
	more, err := in.Peek(longer)
	if err != nil || len(more) < enough {
		return "", err
	}
	return lostControls(more), nil
}

// reencodedAsUTF16 looks for a byte-order mark and far too many zero bytes.
func reencodedAsUTF16(head []byte) bool {
	const (
		fewestBytes  = 256 // of which one is expected to be 0, and 32 must be
		bytesPerZero = 8
	)
	zeros := bytes.Count(head, []byte{0})
	return len(head) >= fewestBytes && startsWith(head, "\xff\xfe") && bytesPerZero*zeros >= len(head)
}

// reencodedAsUTF8 looks for many characters beyond ASCII, all of them well formed.
func reencodedAsUTF8(head []byte) bool {
	const fewestWide = 64 // a random byte above 127 starts a well-formed character about once in 15 times
	wide := 0
	for _, r := range string(head) {
		if r >= utf8.RuneSelf {
			wide++
		}
	}
	return wide >= fewestWide && isVaried(head) && utf8.Valid(wholeCharacters(head))
}

// wholeCharacters returns head without its last character, which may have been cut.
func wholeCharacters(head []byte) []byte {
	for i := len(head) - 1; i >= max(0, len(head)-utf8.UTFMax); i-- {
		if utf8.RuneStart(head[i]) {
			return head[:i]
		}
	}
	return head
}

// isVaried tells data from a stuck word or a short cycle, which may show any sign.
func isVaried(head []byte) bool {
	const fewestDistinct = 32
	return tallyOf(head).distinct() >= fewestDistinct
}

// becameQuestionMarks reports whether no byte is above 127, and "?" alone has their share.
func becameQuestionMarks(head []byte) bool {
	const timesAnyOther = 8 // it is 128 on average, where a bias would favour like bytes too

	counts := tallyOf(head)
	marks := counts['?']
	for b, count := range counts {
		if b != '?' && count > marks/timesAnyOther {
			return false
		}
	}
	return counts.where(isHigh) == 0 && 4*marks >= len(head) && isVaried(head)
}

func isHigh(b byte) bool {
	return b >= utf8.RuneSelf
}

// gainedReturns reports whether every line feed follows a carriage return.
func gainedReturns(head []byte) bool {
	const fewestFeeds = 4 // 256^-4 is 2e-10
	feeds := bytes.Count(head, []byte("\n"))
	return feeds >= fewestFeeds && bytes.Count(head, []byte("\r\n")) == feeds && isVaried(head)
}

// lostControls names the damage if every byte comes but those that text mode or a
// terminal takes out.
func lostControls(data []byte) string {
	var missing []byte
	for b, count := range tallyOf(data) {
		if count == 0 {
			missing = append(missing, byte(b))
		}
	}
	switch string(missing) {
	case "\r":
		return "Every byte comes at the start but CR (0x0D), which a transport in text mode takes out. If that may be so, use binary mode, or stty raw for a serial port"
	case "\n", "\n\r":
		return "LF (0x0A) never comes at the start, as when a transport reads line by line. If that may be so, read it in binary mode"
	case "\x11\x13", "\r\x11\x13":
		return "XON and XOFF (0x11 and 0x13) never come at the start, as when a serial transport takes them for flow control. If that may be so, use stty raw -ixon"
	}
	return ""
}

// LacksTopBits reports whether every byte up to 127 comes, and none above. A line of
// 7 bits does that, but so does a stuck bit, and the data cannot tell which.
func LacksTopBits(head []byte) bool {
	counts := tallyOf(head)
	return counts.where(isHigh) == 0 && counts.distinct() == utf8.RuneSelf
}
