package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// useHugePages asks Linux to back the start of the heap with pages of 2 MiB. A quick run
// otherwise spends a quarter of its time on the faults of small ones. The advice stays with
// the addresses when the slice is collected, and takes no memory until they are used.
func useHugePages() {
	const advised = 256 << 20
	_ = unix.Madvise(make([]byte, advised), unix.MADV_HUGEPAGE) // a kernel without them is only slower
	runtime.GC()
}
