package input

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/battery/battery/internal/numeric/raw"
)

// expectWords asks that data give these words, and a note that holds says.
func expectWords(t *testing.T, data string, options Options, want []uint64, says string) *Stream {
	t.Helper()
	s, got, err := readAll(iotest.HalfReader(strings.NewReader(data)), options)
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%.40q: %d words for %d, %v", data, len(got), len(want), err)
		return &Stream{}
	}
	if notes := strings.Join(s.Notes(), "; "); !strings.Contains(notes, says) {
		t.Errorf("%.40q: the notes lack %q: %s", data, says, notes)
	}
	return s
}

func gzipped(data string) string {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write([]byte(data))
	_ = packer.Close()
	return packed.String()
}

func skippableFrame(kind, size uint32) string {
	frame := binary.LittleEndian.AppendUint32(nil, 0x184D2A50+kind)
	return string(binary.LittleEndian.AppendUint32(frame, size)) + strings.Repeat("x", int(size))
}

func TestPaddingAndSkippableFramesAreNoData(t *testing.T) {
	words := randomWords(1, 3000, 32)
	sound := string(raw.Append(nil, words, 4))
	zeros := strings.Repeat("\x00", 5000)
	expectWords(t, gzipped(sound)+zeros, Options{}, words, "")
	expectWords(t, gzipped(sound[:777])+zeros[:3]+gzipped("")+gzipped(sound[777:])+zeros[:1], Options{}, words, "")

	packer, _ := zstd.NewWriter(nil)
	first := string(packer.EncodeAll([]byte(sound[:777]), nil))
	second := string(packer.EncodeAll([]byte(sound[777:]), nil))
	for kind := range uint32(16) {
		skipped := skippableFrame(kind, kind*kind*kind*100)
		expectWords(t, skipped+first+skipped+second+skipped, Options{}, words, "")
		expectWords(t, skipped+first+second, Options{Format: "raw32"}, words, "")
	}

	checkRefusals(t, []refusal{
		{data: gzipped(sound) + zeros + "more", says: "neither gzip nor zeros"},
		{data: gzipped(gzipped(gzipped(sound))), says: "more than 2 times"},
		{data: gzipped("a.bin" + zeros[:252] + "ustar\x00" + zeros[:249] + sound), says: "tar archive"},
	})
}

func TestTheStartIsSkippedAfterUnpacking(t *testing.T) {
	words := randomWords(1, 3000, 32)
	sound := string(raw.Append(nil, words, 4))
	skip := Options{SkipBytes: 7}
	for _, data := range []string{
		"\x00\x01\x02\x03\x04\x05\x06" + sound,
		gzipped("1234567" + sound),
		"1234567" + gzipped(sound),
		"PK\x03\x04\x00\x00\x00" + textWriters()["decimal"](words),
	} {
		if s := expectWords(t, data, skip, words, "leaves out 7 bytes"); s.Skipped != 7 {
			t.Errorf("%.20q: %d bytes are said to be skipped", data, s.Skipped)
		}
	}
	checkRefusals(t, []refusal{
		{data: "1234567", options: skip, says: "leaves nothing, since it holds 7 bytes"},
		{data: sound, options: Options{SkipBytes: -1}, says: "negative"},
	})
}

func TestTextAroundBinaryIsSetAsideOrRefused(t *testing.T) {
	words := randomWords(1, 3000, 32)
	sound := string(raw.Append(nil, words, 4))
	for _, header := range []string{
		"=~=~=~= capture log 2026.01.01 00:00:00 =~=~=~=\r\n",
		"\x1b[1mRauschquelle für Bits\x1b[0m\nbaud 115200\n\n",
	} {
		says := fmt.Sprintf("--skip-bytes %d,", len(header))
		expectWords(t, header+sound, Options{Format: "raw32"}, words, says)
		if s := expectWords(t, header+sound, Options{}, words, says); s.Skipped != int64(len(header)) {
			t.Errorf("%q: %d bytes are said to be skipped", header, s.Skipped)
		}
	}

	long := strings.Repeat("boot: checking the next device\n", 300)
	expectWords(t, long+sound, Options{SkipBytes: int64(len(long))}, words, "")
	checkRefusals(t, []refusal{
		{data: long + sound, says: fmt.Sprintf("--skip-bytes %d;", len(long))},
		{data: sound + "\x80\x80\x80\x80\r\nDone, 12004 bytes were captured.\r\n", says: "--bytes 12004"},
	})

	// A stuck start or end is a flaw, and is tested.
	stuck := strings.Repeat("UU\r\n", 50)
	data := stuck + sound + stuck
	if _, got, err := readAll(strings.NewReader(data), Options{}); len(got) != len(data)/4 || err != nil {
		t.Errorf("stuck ends: %d words, %v", len(got), err)
	}
}

func TestTextInACodePageIsText(t *testing.T) {
	words := randomWords(1, 500, 32)
	for _, c := range []struct {
		page        encoding.Encoding
		name, label string
	}{
		{charmap.Windows1252, "Größe", "éèêëàâäôöùûüç"},
		{charmap.Windows1251, "Значение", "измерениенапервомприборе"},
		{charmap.KOI8R, "Значение", "измерениенапервомприборе"},
		{japanese.ShiftJIS, "測定値", "東京都千代田区の観測所で表示されたソフト"},
		{simplifiedchinese.GBK, "数值", "北京市海淀区第一观测站"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "数值", strings.Repeat("北京市海淀区第一观测站", 3)},
	} {
		text, err := c.page.NewEncoder().String(template("n,"+c.name+"\n", c.label+",{word}\n", "")(words))
		if err != nil {
			t.Fatal(err)
		}
		expectWords(t, text, Options{Column: "2"}, words, "")
		expectWords(t, text, Options{Column: c.name}, words, c.name)
	}

	mainframe, _ := charmap.CodePage037.NewEncoder().String(textWriters()["decimal"](words))
	checkRefusals(t, []refusal{{data: mainframe, says: "EBCDIC"}})
}

// The flaws must reach the tests: as binary, whole, and with no word of a transport.
func TestFlawedBytesAreNeitherTextNorDamage(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	draws := map[string]func() byte{}
	for bit := range 8 {
		draws[fmt.Sprint("set ", bit)] = func() byte { return byte(random.Uint32()) | 1<<bit }
		draws[fmt.Sprint("clear ", bit)] = func() byte { return byte(random.Uint32()) &^ (1 << bit) }
	}
	for _, share := range []float64{0.01, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.99} {
		draws[fmt.Sprint("ones ", share)] = func() (b byte) {
			for bit := range 8 {
				if random.Float64() < share {
					b |= 1 << bit
				}
			}
			return b
		}
	}
	draws["two stuck"] = func() byte { return byte(random.Uint32())&0x3F | 0x40 }
	draws["constant"] = func() byte { return 0xAA }

	for name, draw := range draws {
		for _, size := range []int{64, 100, 300, 1000, 5000, 20_000} {
			data := make([]byte, size)
			for i := range data {
				data[i] = draw()
			}
			if name == "two stuck" && size < 1000 {
				continue // so few may all be letters
			}
			s, words, err := readAll(bytes.NewReader(data), Options{})
			if err != nil || s.Format != "raw32 binary" || len(words) != size/4 {
				t.Errorf("%s, %d bytes: %d words, %v", name, size, len(words), err)
			}
		}
	}
}

func TestDamageInTransportIsNamed(t *testing.T) {
	sound := raw.Append(nil, randomWords(1, 5000, 32), 4)
	// above replaces each byte above 127.
	above := func(replace func(b byte) string) string {
		var text strings.Builder
		for _, b := range sound {
			if b < 0x80 {
				text.WriteByte(b)
			} else {
				text.WriteString(replace(b))
			}
		}
		return text.String()
	}
	without := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(string(sound)) }

	checkRefusals(t, []refusal{
		{data: above(func(byte) string { return "?" }), says: "0x3F"},
		{data: above(func(byte) string { return "\ufffd" }), says: "U+FFFD"},
		{data: strings.ToValidUTF8(string(sound), "\ufffd"), says: "U+FFFD"},
	})
	for says, data := range map[string]string{
		"but CR":          without("\r", ""),
		"but CR (0x0D)":   without("\r", "\n"),
		"LF (0x0A) never": without("\n", ""),
		"flow control":    without("\x11", "", "\x13", ""),
	} {
		s, _, err := readAll(strings.NewReader(data), Options{})
		if err != nil || !strings.Contains(strings.Join(s.Hints(), " "), says) {
			t.Errorf("no hint that says %q: %v", says, err)
		}
	}

	s, _, err := readAll(strings.NewReader(above(func(b byte) string { return string(rune(b & 0x7F)) })), Options{})
	if err != nil || !strings.Contains(strings.Join(s.Hints(), " "), "Either that bit is stuck, or") {
		t.Errorf("no top bits: %v", err)
	}
}

func TestHalfPrecisionFloats(t *testing.T) {
	// The values are those of numpy.float16, and of the top halves of numpy.float32.
	float16s := raw.Append(nil, []uint64{0x0001, 0x03FF, 0x0400, 0x3555, 0x3C00, 0xC000, 0x7BFF}, 2)
	asFloat16 := []float64{math.Ldexp(1, -24), math.Ldexp(1023, -24), math.Ldexp(1, -14), 0.333251953125, 1, -2, 65504}
	bfloat16s := raw.Append(nil, []uint64{0x3F80, 0xC000, 0x3EAB, 0x4049}, 2)
	asBFloat16 := []float64{1, -2, 0.333984375, 3.140625}

	for _, c := range []struct {
		data, format string
		want         []float64
	}{
		{string(float16s), "f16", asFloat16},
		{numpyFile("<f2", 7, float16s), "", asFloat16},
		{string(bfloat16s), "bf16", asBFloat16},
		{numpyFile("|V2", 4, bfloat16s), "", asBFloat16},
		{numpyFile("<u2", 4, bfloat16s), "bf16", asBFloat16},
	} {
		values, err := OpenValues(strings.NewReader(c.data), Options{Format: c.format})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := values.Next(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", values.Format, got, c.want)
		}
	}
}
