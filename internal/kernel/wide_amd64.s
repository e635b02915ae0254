//go:build !noasm

#include "textflag.h"

#define ADD_FOUR_COLUMNS(offset, upper, lower) \
	VMOVUPD offset(BX), Y12;   \
	VMULPD  Y12, Y10, Y13;     \
	VMULPD  Y12, Y11, Y14;     \
	VADDPD  Y13, upper, upper; \
	VADDPD  Y14, lower, lower

// ADD_ROW adds the next row of b, times one entry from each row of a.
#define ADD_ROW(offset) \
	VBROADCASTSD offset(SI)(CX*8), Y10; \
	VBROADCASTSD offset(DI)(CX*8), Y11; \
	ADD_FOUR_COLUMNS(0, Y0, Y5);        \
	ADD_FOUR_COLUMNS(32, Y1, Y6);       \
	ADD_FOUR_COLUMNS(64, Y2, Y7);       \
	ADD_FOUR_COLUMNS(96, Y3, Y8);       \
	ADD_FOUR_COLUMNS(128, Y4, Y9);      \
	ADDQ         DX, BX

#define STORE_ROW(a, b, c, d, e) \
	VMOVUPD a, (DI);   \
	VMOVUPD b, 32(DI); \
	VMOVUPD c, 64(DI); \
	VMOVUPD d, 96(DI); \
	VMOVUPD e, 128(DI)

// func wideTileAVX2(c0, c1, a0, a1, b *float64, k, n int)
// It writes 2 rows of 20 entries, held in Y0 to Y9; k is at least 1.
TEXT ·wideTileAVX2(SB), NOSPLIT, $0-56
	MOVQ a0+16(FP), SI
	MOVQ a1+24(FP), DI
	MOVQ b+32(FP), BX
	MOVQ k+40(FP), CX
	MOVQ n+48(FP), DX
	SHLQ $3, DX         // bytes in a row of b
	LEAQ (SI)(CX*8), SI // CX counts from −k up to 0, so these point to the ends of a's rows
	LEAQ (DI)(CX*8), DI
	NEGQ CX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	VXORPD Y8, Y8, Y8
	VXORPD Y9, Y9, Y9

	TESTQ $1, CX
	JZ    pairs
	ADD_ROW(0)
	INCQ  CX
	JZ    done

pairs:
	ADD_ROW(0)
	ADD_ROW(8)
	ADDQ $2, CX
	JNZ  pairs

done:
	MOVQ c0+0(FP), DI
	STORE_ROW(Y0, Y1, Y2, Y3, Y4)
	MOVQ c1+8(FP), DI
	STORE_ROW(Y5, Y6, Y7, Y8, Y9)
	VZEROUPPER
	RET
