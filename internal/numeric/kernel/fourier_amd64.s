//go:build !purego

#include "textflag.h"

// A Vector is 128 bytes: 64 of real parts, then 64 of imaginary parts. The macros
// work on the registers V0 to V15, which are defined twice below: as those of AVX2,
// which hold half the lanes, and as those of AVX-512, which hold all.

// TIMES multiplies (re, im) by (byRe, byIm). It spoils V14 and V15.
#define TIMES(re, im, byRe, byIm) \
	VMULPS byIm, im, V14; \
	VMULPS byIm, re, V15; \
	VMULPS byRe, re, re;  \
	VMULPS byRe, im, im;  \
	VSUBPS V14, re, re;   \
	VADDPS V15, im, im

// GROUP adds to (V0, V1) the entry of the table at SI for one group of the column in AX.
#define GROUP(group, at) \
	RORXL  $((5*group+25)%32), AX, BX;           \
	ANDL   $(31*128), BX;                        \
	VADDPS (4096*group+at)(SI)(BX*1), V0, V0;    \
	VADDPS (4096*group+at+64)(SI)(BX*1), V1, V1

// LOOKUP does the lanes from byte at on, for the column in AX. R8 is the start, R9 the
// common turn, R10 the column's own turn, and DI the result.
#define LOOKUP(at) \
	VMOVUPS at(R8), V0;                      \
	VMOVUPS (at+64)(R8), V1;                 \
	GROUP(0, at);                            \
	GROUP(1, at);                            \
	GROUP(2, at);                            \
	GROUP(3, at);                            \
	GROUP(4, at);                            \
	GROUP(5, at);                            \
	VMOVUPS at(R10), V2;                     \
	VMOVUPS (at+64)(R10), V3;                \
	TIMES(V0, V1, V2, V3);                   \
	VMOVUPS at(R9), V2;                      \
	VMOVUPS (at+64)(R9), V3;                 \
	TIMES(V0, V1, V2, V3);                   \
	VMOVUPS V0, at(DI);                      \
	VMOVUPS V1, (at+64)(DI)

// TWIDDLE spreads the twiddle at SI over V8 to V13.
#define TWIDDLE \
	VBROADCASTSS (SI), V8;    \
	VBROADCASTSS 4(SI), V9;   \
	VBROADCASTSS 8(SI), V10;  \
	VBROADCASTSS 12(SI), V11; \
	VBROADCASTSS 16(SI), V12; \
	VBROADCASTSS 20(SI), V13

// BUTTERFLY does the lanes from byte at on. DI points into the first quarter, R8 is the
// length of a quarter in bytes, and R9 that of three.
#define BUTTERFLY(at) \
	VMOVUPS at(DI)(R8*1), V2;       \
	VMOVUPS (at+64)(DI)(R8*1), V3;  \
	VMOVUPS at(DI)(R8*2), V4;       \
	VMOVUPS (at+64)(DI)(R8*2), V5;  \
	VMOVUPS at(DI)(R9*1), V6;       \
	VMOVUPS (at+64)(DI)(R9*1), V7;  \
	VMOVUPS at(DI), V0;             \
	VMOVUPS (at+64)(DI), V1;        \
	TIMES(V2, V3, V8, V9);          \
	TIMES(V4, V5, V10, V11);        \
	TIMES(V6, V7, V12, V13);        \
	VSUBPS  V4, V0, V14;            \
	VSUBPS  V5, V1, V15;            \
	VADDPS  V4, V0, V0;             \
	VADDPS  V5, V1, V1;             \
	VSUBPS  V6, V2, V4;             \
	VSUBPS  V7, V3, V5;             \
	VADDPS  V6, V2, V2;             \
	VADDPS  V7, V3, V3;             \
	VADDPS  V2, V0, V6;             \
	VADDPS  V3, V1, V7;             \
	VMOVUPS V6, at(DI);             \
	VMOVUPS V7, (at+64)(DI);        \
	VSUBPS  V2, V0, V6;             \
	VSUBPS  V3, V1, V7;             \
	VMOVUPS V6, at(DI)(R8*1);       \
	VMOVUPS V7, (at+64)(DI)(R8*1);  \
	VADDPS  V5, V14, V6;            \
	VSUBPS  V4, V15, V7;            \
	VMOVUPS V6, at(DI)(R8*2);       \
	VMOVUPS V7, (at+64)(DI)(R8*2);  \
	VSUBPS  V5, V14, V6;            \
	VADDPS  V4, V15, V7;            \
	VMOVUPS V6, at(DI)(R9*1);       \
	VMOVUPS V7, (at+64)(DI)(R9*1)

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13
#define V14 Y14
#define V15 Y15

// func lookUpAVX2(l *Lookup, dst *[Columns]Vector, columns *[Columns]uint32, start, turn *Vector)
TEXT ·lookUpAVX2(SB), NOSPLIT, $0-40
	MOVQ l+0(FP), SI
	MOVQ dst+8(FP), DI
	MOVQ columns+16(FP), DX
	MOVQ start+24(FP), R8
	MOVQ turn+32(FP), R9
	LEAQ (6*4096)(SI), R10 // Turns
	MOVQ $64, CX

loop:
	MOVL (DX), AX
	LOOKUP(0)
	LOOKUP(32)
	ADDQ $4, DX
	ADDQ $128, R10
	ADDQ $128, DI
	DECQ CX
	JNZ  loop
	VZEROUPPER
	RET

// func splitInFourAVX2(data *Vector, twiddles *Twiddle, blocks, quarter int)
TEXT ·splitInFourAVX2(SB), NOSPLIT, $0-32
	MOVQ data+0(FP), DI
	MOVQ twiddles+8(FP), SI
	MOVQ blocks+16(FP), DX
	MOVQ quarter+24(FP), R8
	SHLQ $7, R8
	LEAQ (R8)(R8*2), R9

block:
	TWIDDLE
	LEAQ (DI)(R8*1), CX // the end of the first quarter

loop:
	BUTTERFLY(0)
	BUTTERFLY(32)
	ADDQ $128, DI
	CMPQ DI, CX
	JNE  loop
	ADDQ R9, DI
	ADDQ $24, SI
	DECQ DX
	JNZ  block
	VZEROUPPER
	RET

#undef V0
#undef V1
#undef V2
#undef V3
#undef V4
#undef V5
#undef V6
#undef V7
#undef V8
#undef V9
#undef V10
#undef V11
#undef V12
#undef V13
#undef V14
#undef V15

#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define V13 Z13
#define V14 Z14
#define V15 Z15

// func lookUpAVX512(l *Lookup, dst *[Columns]Vector, columns *[Columns]uint32, start, turn *Vector)
TEXT ·lookUpAVX512(SB), NOSPLIT, $0-40
	MOVQ l+0(FP), SI
	MOVQ dst+8(FP), DI
	MOVQ columns+16(FP), DX
	MOVQ start+24(FP), R8
	MOVQ turn+32(FP), R9
	LEAQ (6*4096)(SI), R10 // Turns
	MOVQ $64, CX

loop:
	MOVL (DX), AX
	LOOKUP(0)
	ADDQ $4, DX
	ADDQ $128, R10
	ADDQ $128, DI
	DECQ CX
	JNZ  loop
	VZEROUPPER
	RET

// func splitInFourAVX512(data *Vector, twiddles *Twiddle, blocks, quarter int)
TEXT ·splitInFourAVX512(SB), NOSPLIT, $0-32
	MOVQ data+0(FP), DI
	MOVQ twiddles+8(FP), SI
	MOVQ blocks+16(FP), DX
	MOVQ quarter+24(FP), R8
	SHLQ $7, R8
	LEAQ (R8)(R8*2), R9

block:
	TWIDDLE
	LEAQ (DI)(R8*1), CX // the end of the first quarter

loop:
	BUTTERFLY(0)
	ADDQ $128, DI
	CMPQ DI, CX
	JNE  loop
	ADDQ R9, DI
	ADDQ $24, SI
	DECQ DX
	JNZ  block
	VZEROUPPER
	RET

// func splitInTwoAVX2(a, b *Vector, n int)
TEXT ·splitInTwoAVX2(SB), NOSPLIT, $0-24
	MOVQ a+0(FP), DI
	MOVQ b+8(FP), SI
	MOVQ n+16(FP), CX
	SHLQ $2, CX // a Vector fills four registers

loop:
	VMOVUPS (DI), Y0
	VMOVUPS (SI), Y1
	VADDPS  Y1, Y0, Y2
	VSUBPS  Y1, Y0, Y3
	VMOVUPS Y2, (DI)
	VMOVUPS Y3, (SI)
	ADDQ    $32, DI
	ADDQ    $32, SI
	DECQ    CX
	JNZ     loop
	VZEROUPPER
	RET

// GAP sets gap to each lane of own less the next, where other follows own.
#define GAP(own, other, gap) \
	VPERM2F128 $0x21, other, own, gap; \
	VPALIGNR   $4, own, gap, gap;      \
	VSUBPS     gap, own, gap

// SQUARES adds re^2 + im^2 to the sums at byte at of DI.
#define SQUARES(re, im, at) \
	VMULPS  re, re, re;     \
	VMULPS  im, im, im;     \
	VADDPS  im, re, re;     \
	VADDPS  at(DI), re, re; \
	VMOVUPS re, at(DI)

// func addPowerAVX2(sums *Power, vectors *Vector, n int)
TEXT ·addPowerAVX2(SB), NOSPLIT, $0-24
	MOVQ sums+0(FP), DI
	MOVQ vectors+8(FP), SI
	MOVQ n+16(FP), CX

loop:
	VMOVUPS (SI), Y0
	VMOVUPS 32(SI), Y1
	VMOVUPS 64(SI), Y2
	VMOVUPS 96(SI), Y3
	GAP(Y0, Y1, Y4)
	GAP(Y1, Y0, Y5)
	GAP(Y2, Y3, Y6)
	GAP(Y3, Y2, Y7)
	SQUARES(Y0, Y2, 0)
	SQUARES(Y1, Y3, 32)
	SQUARES(Y4, Y6, 64)
	SQUARES(Y5, Y7, 96)
	ADDQ    $128, SI
	ADDQ    $128, DI
	DECQ    CX
	JNZ     loop
	VZEROUPPER
	RET

// COLUMN stores the top bits of the bytes in Y0 as one column, and moves the next bits up.
#define COLUMN(bit) \
	VPMOVMSKB Y0, AX;          \
	MOVL      AX, (4*bit)(DI); \
	VPADDB    Y0, Y0, Y0

// func transposeAVX2(columns *[Columns]uint32, planes *[8][32]uint8)
TEXT ·transposeAVX2(SB), NOSPLIT, $0-16
	MOVQ columns+0(FP), DI
	MOVQ planes+8(FP), SI
	MOVQ $8, CX

loop:
	VMOVDQU (SI), Y0
	COLUMN(7)
	COLUMN(6)
	COLUMN(5)
	COLUMN(4)
	COLUMN(3)
	COLUMN(2)
	COLUMN(1)
	COLUMN(0)
	ADDQ    $32, SI
	ADDQ    $32, DI
	DECQ    CX
	JNZ     loop
	VZEROUPPER
	RET
