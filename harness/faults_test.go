package harness

import (
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/internal/faulty"
	"github.com/battery/battery/tests"
)

func TestEveryTestCatchesItsFault(t *testing.T) {
	faults := map[string]faulty.Source{
		"chi-square":       faulty.BiasedBit(13, 50),
		"ks":               faulty.Sagging(),
		"runs":             faulty.Climbing(),
		"birthday-spacing": faulty.Gridded(),
		"matrix-rank":      faulty.XorOfBits(),
		"parking-lot":      faulty.Echoing(2, 4),
		"planes":           faulty.Planar(),
		"period":           faulty.Looping(70_000, 12_345),
	}
	for _, test := range tests.All() {
		if faults[test.Name] == nil {
			t.Errorf("%s has no faulty source here", test.Name)
			continue
		}
		o := mustRun(t, generators.FromFunc(faults[test.Name]), Options{Tests: []string{test.Name}, StopOnFail: true})
		if o.Verdict != Fail {
			t.Errorf("%s missed its fault", test.Name)
		}
	}
}

func TestAWeakBitIsNamedWhereverItIs(t *testing.T) {
	for _, bit := range []int{0, 13, 31} {
		for _, source := range []faulty.Source{faulty.BiasedBit(bit, 20), faulty.StickyBit(bit)} {
			o := mustRun(t, generators.FromFunc(source), Options{Bytes: 1 << 18})
			if f := o.finding("bit"); f.Bit == nil || *f.Bit != bit {
				t.Errorf("bit %d: found %+v", bit, o.Findings)
			}
		}
	}
}
