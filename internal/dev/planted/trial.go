package planted

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/dev/recount"
	"github.com/battery/battery/tests"
)

// Refused stands for the verdict of a run that ended with an error.
const Refused harness.Verdict = "refused"

// A Trial is one run on a stream, set against the truth.
type Trial struct {
	Stream   Stream
	Verdict  harness.Verdict
	Findings []tests.Finding
	// Miss is nil if the run failed and its first finding is right, or if a sound
	// stream passed with none.
	Miss error
	// Recounted is the number of findings whose figures were recounted.
	Recounted int
	// False has an error for each of those with a false figure.
	False []error
}

// Try runs the battery on the stream, read as a file of declared format and range.
func Try(ctx context.Context, s Stream) Trial {
	words := s.Words()
	outcome, err := s.run(ctx, words)
	if err != nil {
		return Trial{Stream: s, Verdict: Refused, Miss: s.judgeRefusal(err)}
	}

	trial := Trial{Stream: s, Verdict: outcome.Verdict, Findings: outcome.Findings, Miss: s.miss(outcome)}
	for _, f := range outcome.Findings {
		err := recount.Check(words, s.Range, f)
		if errors.Is(err, recount.ErrUnknown) {
			continue
		}
		if err == nil && f.Kind == tests.KindStart {
			err = s.checkRest(ctx, words, f)
		}
		trial.Recounted++
		if err != nil {
			trial.False = append(trial.False, err)
		}
	}
	return trial
}

// judgeRefusal takes an error that names --skip-bytes for a `start` finding: the
// reader stops at a header of text before any test sees it.
func (s Stream) judgeRefusal(refusal error) error {
	match := regexp.MustCompile(`--skip-bytes (\d+)`).FindStringSubmatch(refusal.Error())
	if match == nil {
		return refusal
	}
	skipped, err := strconv.ParseInt(match[1], 10, 64)
	start := tests.Finding{Kind: tests.KindStart, From: 1, To: skipped / int64(s.Range.WordBytes())}
	if err != nil || s.Judge(start) != nil {
		return refusal
	}
	return nil
}

func (s Stream) miss(outcome harness.Outcome) error {
	want := harness.Fail
	if s.Kind == Sound {
		want = harness.Pass
	}
	switch {
	case outcome.Verdict != want:
		return fmt.Errorf("verdict %s", outcome.Verdict)
	case len(outcome.Findings) > 0:
		return s.Judge(outcome.Findings[0])
	case s.Kind != Sound:
		return errors.New("no finding")
	default:
		return nil
	}
}

// checkRest tries the remedy of a `start` finding.
func (s Stream) checkRest(ctx context.Context, words []uint64, f tests.Finding) error {
	rest, err := s.run(ctx, words[f.To:])
	if err == nil && rest.Verdict == harness.Fail {
		return fmt.Errorf("start finding %q: the later words fail %v", f.Text, rest.FailedTests())
	}
	return err
}

func (s Stream) run(ctx context.Context, words []uint64) (harness.Outcome, error) {
	options := s.Declaration()
	options.Stdin = bytes.NewReader(s.Encode(words))
	source, err := harness.Open(ctx, "-", options)
	if err != nil {
		return harness.Outcome{}, err
	}
	outcome, err := harness.Run(ctx, source, harness.Options{})
	return outcome, errors.Join(err, source.Close())
}

// Declaration says how to read what [Stream.Encode] gives.
func (s Stream) Declaration() harness.SourceOptions {
	return harness.SourceOptions{
		Input: fmt.Sprintf("raw%d", 8*s.Range.WordBytes()),
		Range: fmt.Sprintf("%d:%d", s.Range.Min, s.Range.Max),
	}
}

// Encode returns words of the stream as little-endian binary.
func (s Stream) Encode(words []uint64) []byte {
	size := s.Range.WordBytes()
	file := make([]byte, 0, size*len(words))
	var whole [8]byte
	for _, word := range words {
		binary.LittleEndian.PutUint64(whole[:], word)
		file = append(file, whole[:size]...)
	}
	return file
}
