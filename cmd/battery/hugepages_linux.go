package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// advisedBytes is more than the level standard takes.
const advisedBytes = 768 << 20

// useHugePages asks Linux to back the start of the heap with pages of 2 MiB. A quick run
// otherwise spends a quarter of its time on the faults of small ones. The advice stays with
// the addresses when the slice is collected, and takes no memory until they are used.
func useHugePages() {
	if !hasAddressesToSpare() {
		return
	}
	_ = unix.Madvise(make([]byte, advisedBytes), unix.MADV_HUGEPAGE) // a kernel without them is only slower
	runtime.GC()
}

// hasAddressesToSpare reports false where Linux might refuse so large a slice, which would end the program.
func hasAddressesToSpare() bool {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
			return false
		}
	}
	const margin = 4
	var system unix.Sysinfo_t
	return unix.Sysinfo(&system) == nil && float64(system.Totalram)*float64(system.Unit) >= margin*advisedBytes
}
