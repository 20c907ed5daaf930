package source_test

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/internal/source"
)

func randomBytes(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{1}).Read(data)
	return data
}

// written returns n random values below limit, each in a format that is also given its index.
func written(n int, limit uint64, format string) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, random.Uint64N(limit), i)
	}
	return text.String()
}

func wrapped(text string, width int) string {
	return string(bytes.Join(slices.Collect(slices.Chunk([]byte(text), width)), []byte("\n"))) + "\n"
}

func gzipped(data string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(data))
	_ = w.Close()
	return packed.String()
}

func utf16(text string) string {
	return "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
}

func numPy(valueType string, count int, body string) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d,), }\n", valueType, count)
	return string(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))) + header + body
}

// readAll opens content as a file or a pipe, and reads it to its end.
func readAll(t *testing.T, content string, options source.Options, isPipe bool) (*source.Source, []uint64) {
	t.Helper()
	name := "-"
	options.Stdin = strings.NewReader(content)
	if !isPipe {
		name = filepath.Join(t.TempDir(), "capture")
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	s, err := source.Open(t.Context(), name, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	words := make([]uint64, 8*len(content))
	n, _ := s.Fill(words)
	return s, words[:n]
}

func TestASkipLeavesTheLaterWordsAsTheyAre(t *testing.T) {
	raw := string(randomBytes(8000))
	bits := written(16003, 2, "%[1]d")
	cases := []struct {
		name, content string
		options       source.Options
		// extra is the most words that may be left out beyond those asked for.
		extra int64
	}{
		{name: "undeclared binary", content: raw},
		{name: "bytes", content: raw, options: source.Options{Input: "raw8"}},
		{name: "big-endian", content: raw, options: source.Options{Input: "raw64", Endian: "big"}},
		{name: "signed", content: raw, options: source.Options{Input: "raw16", Range: "-32768:32767"}},
		{name: "already skipped", content: raw, options: source.Options{SkipBytes: 7}},
		{name: "a text header", content: "capture of the second board\nrate 115200\n" + raw},
		{name: "gzip", content: gzipped(raw), options: source.Options{SkipBytes: 3}},
		{name: "npy", content: numPy("<u4", 2000, raw)},
		{name: "npy with its format", content: numPy("<u2", 4000, raw), options: source.Options{Input: "raw16"}},
		{name: "decimals", content: written(2000, 1<<32, "%[1]d\n")},
		{name: "dice under a title", content: "my rolls\r\n" + written(2000, 6, "%[1]d\r\n")},
		{name: "packed text", content: gzipped(written(2000, 1000, "%[1]d\n"))},
		{name: "one line", content: written(2000, 256, "%[1]d, ")},
		{name: "a table", content: "index,value\n" + written(2000, 100, "%[2]d,%[1]d\n")},
		{name: "dieharder", content: "type: d\ncount: 2000\nnumbit: 32\n" + written(2000, 1<<32, "%[1]d\n")},
		{name: "UTF-16", content: utf16(written(2000, 1<<16, "%[1]d\r\n"))},
		{name: "hex words", content: written(2000, 1<<32, "%08[1]x\n")},
		{name: "hex lines", content: wrapped(fmt.Sprintf("%x", raw), 64), extra: 32},
		{name: "base64", content: wrapped(base64.StdEncoding.EncodeToString([]byte(raw)), 76), extra: 57},
		{name: "one string of bits", content: bits},
		{name: "lines of bits", content: wrapped(bits, 100)},
		{name: "bits as words", content: wrapped(bits, 70), options: source.Options{Bits: 13}},
		{name: "bits as wide words", content: bits + bits, options: source.Options{Bits: 64}},
		{name: "short lines of bits", content: written(2000, 32, "%05[1]b\n")},
		{name: "four decimals", content: written(2000, 10000, "0.%04[1]d\n")},
	}
	for i, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			isPipe := i%2 == 1
			s, all := readAll(t, c.content, c.options, isPipe)
			for _, words := range []int64{1, 331} {
				skip, found := s.SkipFor(words)
				if !found || skip.Words < words || skip.Words > words+c.extra {
					t.Fatalf("for %d words: %+v, %v", words, skip, found)
				}
				options := c.options
				options.SkipBytes = skip.Bytes
				skipped, rest := readAll(t, c.content, options, isPipe)
				if !slices.Equal(rest, all[skip.Words:]) || skipped.Range() != s.Range() {
					t.Errorf("%+v leaves %d other words of %d", skip, len(rest), len(all))
				}
			}
		})
	}
}

func TestASkipInBinaryMayLieBeyondWhatIsKept(t *testing.T) {
	s, _ := readAll(t, string(randomBytes(3<<19)), source.Options{Input: "raw16", SkipBytes: 5}, true)
	if skip, found := s.SkipFor(600_000); !found || skip != (source.Skip{Bytes: 1_200_005, Words: 600_000}) {
		t.Errorf("got %+v, %v", skip, found)
	}
}

func TestASkipAmongVariatesCountsValues(t *testing.T) {
	const line = "0.123456\n"
	s, _ := readAll(t, written(2000, 1_000_000, "0.%06[1]d\n"), source.Options{Dist: "exponential"}, false)
	if skip, found := s.SkipFor(100); !found || skip != (source.Skip{Bytes: 100 * int64(len(line)), Words: 100}) {
		t.Errorf("got %+v, %v", skip, found)
	}
}

func TestNoSkipIsGivenWhereNoneWorks(t *testing.T) {
	raw := string(randomBytes(8000))
	cases := []struct {
		name, content string
		options       source.Options
		words         int64
	}{
		{name: "nothing is left", content: raw, words: 2000},
		{name: "a long file ends", content: string(randomBytes(3 << 19)), words: 3 << 17},
		{name: "a text ends", content: written(500, 6, "%[1]d\n"), words: 500},
		{name: "the header has the type", content: numPy("<u2", 4000, raw), words: 10},
		{name: "packed after a skip", content: "head" + gzipped(raw), options: source.Options{SkipBytes: 4}, words: 10},
		{
			name: "the header names the column", content: "a,b\n" + written(500, 100, "%[1]d,%[1]d\n"),
			options: source.Options{Column: "b"}, words: 10,
		},
		{
			name:    "the start sets the range",
			content: written(300, 256, "%[1]d\n") + written(2000, 16, "%[1]d\n"), words: 300,
		},
	}
	for _, c := range cases {
		s, _ := readAll(t, c.content, c.options, false)
		if skip, found := s.SkipFor(c.words); found {
			t.Errorf("%s: got %+v", c.name, skip)
		}
	}

	builtIn, err := source.Open(t.Context(), "sfc64", source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if skip, found := builtIn.SkipFor(1); found {
		t.Errorf("a built-in: got %+v", skip)
	}
}
