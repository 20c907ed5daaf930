package harness_test

import "github.com/battery/battery/internal/dev/faulty"

// wideningClaims are those of the searches that try each size of word.
func wideningClaims() map[string][]claim {
	return map[string][]claim{
		"walsh": {
			{row: "8-bit words", catches: faulty.Tilted(8)},
			{row: "16-bit words", catches: faulty.Tilted(16)},
			{row: "32-bit words", catches: faulty.Tilted(32)},
			{row: "64-bit words", catches: faulty.Tilted(64)},
			{row: "differences of 16-bit words", catches: faulty.Summed(16, faulty.Tilted(16))},
			{row: "differences of 32-bit words", catches: faulty.Summed(32, faulty.Tilted(32))},
			{row: "differences of 64-bit words", catches: faulty.Summed(64, faulty.Tilted(64))},
		},
		"far-parity": {
			{row: "8-bit words", catches: faulty.Lapping(8)},
			{row: "16-bit words", catches: faulty.Lapping(16)},
			{row: "32-bit words", catches: faulty.Lapping(32)},
			{row: "64-bit words", catches: faulty.Lapping(64)},
		},
		"contexts": {
			{row: "8-bit words", catches: faulty.Foretold(8)},
			{row: "16-bit words", catches: faulty.Foretold(16)},
			{row: "32-bit words", catches: faulty.Foretold(32)},
			{row: "64-bit words", catches: faulty.Foretold(64)},
			{row: "differences of 16-bit words", catches: faulty.Summed(16, faulty.Foretold(16))},
			{row: "differences of 32-bit words", catches: faulty.Summed(32, faulty.Foretold(32))},
		},
		"stride-differences": {
			{row: "short stretches", catches: faulty.XorMultiplying(48)},
			{row: "long stretches", catches: faulty.XorMultiplying(62), unlike: "short stretches", slow: true},
		},
		"bit-recurrence": {
			{row: "4608 bits", catches: faulty.Ringing(130, 1)},
			{row: "2048 bits, blocks to 32", catches: faulty.Ringing(23, 23), unlike: "4608 bits"},
			{row: "5120 bits, blocks to 128", catches: faulty.Ringing(53, 53), slow: true},
			{row: "9216 bits", catches: faulty.Ringing(270, 1), unlike: "4608 bits", slow: true},
			{row: "20480 bits", catches: faulty.Ringing(607, 1), unlike: "9216 bits", slow: true},
		},
	}
}
