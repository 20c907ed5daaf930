//go:build !amd64 || purego

package kernel

func selectFast([]uint64, []uint32, uint32, uint32) (read, written int) { return 0, 0 }
func skipWithinFast([]uint64, uint64, uint64) int                       { return 0 }
