//go:build !amd64 || purego

package kernel

func countFieldsFast(*FieldTable, []uint64, uint) int { return 0 }
