//go:build !purego

#include "textflag.h"

// func selectAVX2(dst *uint64, keys *uint32, n int, low, span uint32) int
TEXT ·selectAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         keys+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVL         low+24(FP), AX
	VMOVD        AX, X4
	VPBROADCASTD X4, Y4
	MOVL         span+28(FP), AX
	VMOVD        AX, X5
	VPBROADCASTD X5, Y5
	MOVL         $0x76543210, R8         // the numbers of the lanes, four bits each
	MOVQ         $0x0F0F0F0F0F0F0F0F, R9
	XORL         DX, DX

loop:
	PREFETCHT0 2048(SI)
	VMOVDQU    (SI), Y0
	VPSUBD     Y4, Y0, Y0
	VPMINUD    Y5, Y0, Y1
	VPCMPEQD   Y0, Y1, Y1
	VPMOVMSKB  Y1, AX     // four ones for each key in the span

	// Bring those keys to the front, and store all eight.
	PEXTL        AX, R8, BX
	PDEPQ        R9, BX, BX
	VMOVQ        BX, X1
	VPMOVZXBD    X1, Y1
	VPERMD       Y0, Y1, Y0
	VEXTRACTI128 $1, Y0, X1
	VPMOVZXDQ    X0, Y0
	VPMOVZXDQ    X1, Y1
	VMOVDQU      Y0, (DI)(DX*8)
	VMOVDQU      Y1, 32(DI)(DX*8)

	POPCNTL AX, AX
	SHRL    $2, AX
	ADDQ    AX, DX
	ADDQ    $32, SI
	SUBQ    $8, CX
	JNZ     loop
	MOVQ    DX, ret+32(FP)
	VZEROUPPER
	RET

// func skipWithinAVX2(words *uint64, n int, low, span uint64) int
TEXT ·skipWithinAVX2(SB), NOSPLIT, $0-40
	MOVQ         words+0(FP), SI
	MOVQ         n+8(FP), CX
	VPBROADCASTQ low+16(FP), Y4
	VPBROADCASTQ span+24(FP), Y5
	XORL         DX, DX

loop:
	VMOVDQU  (SI)(DX*8), Y0
	VMOVDQU  32(SI)(DX*8), Y1
	VPSUBQ   Y4, Y0, Y0
	VPSUBQ   Y4, Y1, Y1
	VPCMPGTQ Y5, Y0, Y0
	VPCMPGTQ Y5, Y1, Y1
	VPOR     Y0, Y1, Y0
	VPTEST   Y0, Y0
	JNZ      done
	ADDQ     $8, DX
	CMPQ     DX, CX
	JNE      loop

done:
	MOVQ DX, ret+32(FP)
	VZEROUPPER
	RET
