//go:build !purego

#include "textflag.h"

// A shuffle that swaps neighbouring values.
DATA neighbours<>+0(SB)/8, $0x0504070601000302
DATA neighbours<>+8(SB)/8, $0x0D0C0F0E09080B0A
GLOBL neighbours<>(SB), RODATA|NOPTR, $16

// With each value's partner in Y1, leaves the sums in the lower places of Y0 and the differences in the upper.
#define MIX(blend, upper) \
	VPSUBSW Y0, Y1, Y2; \
	VPADDSW Y1, Y0, Y0; \
	blend   upper, Y2, Y0, Y0

// func walshWithinAVX2(values *int16, n int) transforms each 16 values.
TEXT ·walshWithinAVX2(SB), NOSPLIT, $0-16
	MOVQ           values+0(FP), DI
	MOVQ           n+8(FP), CX
	VBROADCASTI128 neighbours<>+0(SB), Y6

loop:
	VMOVDQU (DI), Y0
	VPSHUFB Y6, Y0, Y1
	MIX(VPBLENDW, $0xAA)
	VPSHUFD $0xB1, Y0, Y1
	MIX(VPBLENDD, $0xAA)
	VPSHUFD $0x4E, Y0, Y1
	MIX(VPBLENDD, $0xCC)
	VPERMQ  $0x4E, Y0, Y1
	MIX(VPBLENDD, $0xF0)
	VMOVDQU Y0, (DI)
	ADDQ    $32, DI
	SUBQ    $16, CX
	JNZ     loop
	VZEROUPPER
	RET

#define BUTTERFLY(a, b, sum, difference) \
	VPADDSW b, a, sum; \
	VPSUBSW b, a, difference

// func joinTwoAVX2(values *int16, n, length int) joins each two transforms of this length.
TEXT ·joinTwoAVX2(SB), NOSPLIT, $0-24
	MOVQ values+0(FP), DI
	MOVQ n+8(FP), CX
	LEAQ (DI)(CX*2), CX
	MOVQ length+16(FP), DX
	ADDQ DX, DX            // in bytes

group:
	LEAQ (DI)(DX*1), BX

loop:
	VMOVDQU (DI), Y0
	VMOVDQU (DI)(DX*1), Y1
	BUTTERFLY(Y0, Y1, Y2, Y3)
	VMOVDQU Y2, (DI)
	VMOVDQU Y3, (DI)(DX*1)
	ADDQ    $32, DI
	CMPQ    DI, BX
	JCS     loop
	ADDQ    DX, DI
	CMPQ    DI, CX
	JCS     group
	VZEROUPPER
	RET

// func joinEightAVX2(values *int16, n, length int) joins each eight transforms of this length.
TEXT ·joinEightAVX2(SB), NOSPLIT, $0-24
	MOVQ values+0(FP), DI
	MOVQ n+8(FP), CX
	LEAQ (DI)(CX*2), CX
	MOVQ length+16(FP), DX
	ADDQ DX, DX            // in bytes
	LEAQ (DX)(DX*2), R8    // three lengths
	LEAQ (DX)(DX*4), R9    // five
	LEAQ (R8)(DX*4), R10   // seven

group:
	LEAQ (DI)(DX*1), BX

loop:
	VMOVDQU (DI), Y0
	VMOVDQU (DI)(DX*1), Y1
	VMOVDQU (DI)(DX*2), Y2
	VMOVDQU (DI)(R8*1), Y3
	VMOVDQU (DI)(DX*4), Y4
	VMOVDQU (DI)(R9*1), Y5
	VMOVDQU (DI)(R8*2), Y6
	VMOVDQU (DI)(R10*1), Y7
	BUTTERFLY(Y0, Y1, Y8, Y9)
	BUTTERFLY(Y2, Y3, Y10, Y11)
	BUTTERFLY(Y4, Y5, Y12, Y13)
	BUTTERFLY(Y6, Y7, Y14, Y15)
	BUTTERFLY(Y8, Y10, Y0, Y2)
	BUTTERFLY(Y9, Y11, Y1, Y3)
	BUTTERFLY(Y12, Y14, Y4, Y6)
	BUTTERFLY(Y13, Y15, Y5, Y7)
	BUTTERFLY(Y0, Y4, Y8, Y12)
	BUTTERFLY(Y1, Y5, Y9, Y13)
	BUTTERFLY(Y2, Y6, Y10, Y14)
	BUTTERFLY(Y3, Y7, Y11, Y15)
	VMOVDQU Y8, (DI)
	VMOVDQU Y9, (DI)(DX*1)
	VMOVDQU Y10, (DI)(DX*2)
	VMOVDQU Y11, (DI)(R8*1)
	VMOVDQU Y12, (DI)(DX*4)
	VMOVDQU Y13, (DI)(R9*1)
	VMOVDQU Y14, (DI)(R8*2)
	VMOVDQU Y15, (DI)(R10*1)
	ADDQ    $32, DI
	CMPQ    DI, BX
	JCS     loop
	ADDQ    R10, DI
	CMPQ    DI, CX
	JCS     group
	VZEROUPPER
	RET

// func drainAVX2(dst *int16, counts *uint8, n, mean int)
TEXT ·drainAVX2(SB), NOSPLIT, $0-32
	MOVQ  dst+0(FP), DI
	MOVQ  counts+8(FP), SI
	MOVQ  n+16(FP), CX
	MOVQ  mean+24(FP), AX
	VMOVD AX, X3
	VPBROADCASTW X3, Y3
	VPXOR Y2, Y2, Y2

loop:
	VPMOVZXBW (SI), Y0
	VPMOVZXBW 16(SI), Y1
	VPSUBW    Y3, Y0, Y0
	VPSUBW    Y3, Y1, Y1
	VMOVDQU   Y0, (DI)
	VMOVDQU   Y1, 32(DI)
	VMOVDQU   Y2, (SI)
	ADDQ      $32, SI
	ADDQ      $64, DI
	SUBQ      $32, CX
	JNZ       loop
	VZEROUPPER
	RET

// func skipSmallAVX2(values *int16, n, limit int) int
TEXT ·skipSmallAVX2(SB), NOSPLIT, $0-32
	MOVQ         values+0(FP), SI
	MOVQ         n+8(FP), CX
	MOVQ         limit+16(FP), AX
	VMOVD        AX, X2
	VPBROADCASTW X2, Y2
	XORQ         BX, BX

loop:
	// The sizes are compared without sign, so that the size of -32768 is right.
	VPABSW   (SI)(BX*2), Y0
	VPABSW   32(SI)(BX*2), Y1
	VPMAXUW  Y1, Y0, Y0
	VPSUBUSW Y2, Y0, Y0
	VPTEST   Y0, Y0
	JNZ      done
	ADDQ     $32, BX
	CMPQ     BX, CX
	JLT      loop

done:
	MOVQ BX, ret+24(FP)
	VZEROUPPER
	RET
