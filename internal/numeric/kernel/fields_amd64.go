//go:build !purego

package kernel

func countFieldsFast(t *FieldTable, words []uint64, shift uint) int {
	n := wholeSteps(len(words), 8)
	if n > 0 {
		countFieldsAsm(&t.table.low, &t.table.high, &words[0], n, shift)
	}
	return n
}

//go:noescape
func countFieldsAsm(low *[1 << 16]uint8, high *[1 << 16]uint64, words *uint64, n int, shift uint)
