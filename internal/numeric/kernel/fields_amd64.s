//go:build !purego

#include "textflag.h"

// Counts the field of the word at offset. When its byte wraps around, which is seldom,
// it jumps to a CARRY, so that the usual way through the loop takes no jump.
#define TALLY(offset, carry, next) \
	SHRXQ   DX, offset(SI), AX; \
	MOVWLZX AX, AX;             \
	ADDB    $1, (DI)(AX*1);     \
	JZ      carry;              \
next:

#define CARRY(carry, next) \
carry:                     \
	ADDQ $256, (BX)(AX*8); \
	JMP  next

// func countFieldsAsm(low *[1 << 16]uint8, high *[1 << 16]uint64, words *uint64, n int, shift uint)
TEXT ·countFieldsAsm(SB), NOSPLIT, $0-40
	MOVQ low+0(FP), DI
	MOVQ high+8(FP), BX
	MOVQ words+16(FP), SI
	MOVQ n+24(FP), CX
	MOVQ shift+32(FP), DX

loop:
	PREFETCHT1 2048(SI)
	TALLY(0, carry0, next0)
	TALLY(8, carry1, next1)
	TALLY(16, carry2, next2)
	TALLY(24, carry3, next3)
	TALLY(32, carry4, next4)
	TALLY(40, carry5, next5)
	TALLY(48, carry6, next6)
	TALLY(56, carry7, next7)
	ADDQ $64, SI
	SUBQ $8, CX
	JNZ  loop
	RET

	CARRY(carry0, next0)
	CARRY(carry1, next1)
	CARRY(carry2, next2)
	CARRY(carry3, next3)
	CARRY(carry4, next4)
	CARRY(carry5, next5)
	CARRY(carry6, next6)
	CARRY(carry7, next7)
