//go:build !purego

package kernel

import (
	"testing"

	"golang.org/x/sys/cpu"
)

// A processor with AVX-512 would otherwise never run the routines for AVX2.
func TestWaveKernelsEqualTheirTwinsWithoutAVX512(t *testing.T) {
	had := cpu.X86.HasAVX512F
	t.Cleanup(func() { cpu.X86.HasAVX512F = had })
	cpu.X86.HasAVX512F = false
	checkWaveKernels(t)
}
