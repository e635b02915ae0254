//go:build !noasm

#include "textflag.h"

#define ADD_PRODUCT(offset, sum) \
	VMOVUPD offset(SI), Y4;     \
	VMULPD  offset(DI), Y4, Y4; \
	VADDPD  Y4, sum, sum

// func dotAVX2(x, y []float64) float64
TEXT ·dotAVX2(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), DI
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

sixteens:
	CMPQ CX, $16
	JLT  fours
	ADD_PRODUCT(0, Y0)
	ADD_PRODUCT(32, Y1)
	ADD_PRODUCT(64, Y2)
	ADD_PRODUCT(96, Y3)
	ADDQ $128, SI
	ADDQ $128, DI
	SUBQ $16, CX
	JMP  sixteens

fours:
	CMPQ CX, $4
	JLT  fold
	ADD_PRODUCT(0, Y0)
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $4, CX
	JMP  fours

fold:
	VADDPD       Y1, Y0, Y0
	VADDPD       Y3, Y2, Y2
	VADDPD       Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VUNPCKHPD    X0, X0, X1
	VADDSD       X1, X0, X0

ones:
	TESTQ  CX, CX
	JZ     done
	VMOVSD (SI), X4
	VMULSD (DI), X4, X4
	VADDSD X4, X0, X0
	ADDQ   $8, SI
	ADDQ   $8, DI
	DECQ   CX
	JMP    ones

done:
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET

#define BLEND(offset) \
	VMULPD  offset(SI), Y0, Y2; \
	VMULPD  offset(DI), Y1, Y3; \
	VADDPD  Y3, Y2, Y2;         \
	VMOVUPD Y2, offset(DI)

// func axpbyAVX2(a float64, x []float64, b float64, y []float64)
TEXT ·axpbyAVX2(SB), NOSPLIT, $0-64
	VBROADCASTSD a+0(FP), Y0
	MOVQ         x_base+8(FP), SI
	MOVQ         x_len+16(FP), CX
	VBROADCASTSD b+32(FP), Y1
	MOVQ         y_base+40(FP), DI

sixteens:
	CMPQ CX, $16
	JLT  fours
	BLEND(0)
	BLEND(32)
	BLEND(64)
	BLEND(96)
	ADDQ $128, SI
	ADDQ $128, DI
	SUBQ $16, CX
	JMP  sixteens

fours:
	CMPQ CX, $4
	JLT  ones
	BLEND(0)
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $4, CX
	JMP  fours

ones:
	TESTQ  CX, CX
	JZ     done
	VMULSD (SI), X0, X2
	VMULSD (DI), X1, X3
	VADDSD X3, X2, X2
	VMOVSD X2, (DI)
	ADDQ   $8, SI
	ADDQ   $8, DI
	DECQ   CX
	JMP    ones

done:
	VZEROUPPER
	RET

#define ADD_ROW(factor, left, right) \
	VBROADCASTSD factor, Y10;     \
	VMULPD       Y8, Y10, Y11;    \
	VMULPD       Y9, Y10, Y12;    \
	VADDPD       Y11, left, left; \
	VADDPD       Y12, right, right

#define STORE_ROW(left, right) \
	VMOVUPD left, (DI);    \
	VMOVUPD right, 32(DI); \
	ADDQ    DX, DI

// func matMulTileAVX2(c, a, b *float64, k, n int)
// It writes 4 rows of 8 entries, held in Y0 to Y7; k is at least 1.
TEXT ·matMulTileAVX2(SB), NOSPLIT, $0-40
	MOVQ   c+0(FP), DI
	MOVQ   a+8(FP), SI
	MOVQ   b+16(FP), BX
	MOVQ   k+24(FP), CX
	MOVQ   n+32(FP), DX
	SHLQ   $3, DX          // bytes in a row of b or c
	MOVQ   CX, R8
	SHLQ   $3, R8          // bytes in a row of a
	LEAQ   (R8)(R8*2), R9
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7

next:
	VMOVUPD (BX), Y8
	VMOVUPD 32(BX), Y9
	ADD_ROW((SI), Y0, Y1)
	ADD_ROW((SI)(R8*1), Y2, Y3)
	ADD_ROW((SI)(R8*2), Y4, Y5)
	ADD_ROW((SI)(R9*1), Y6, Y7)
	ADDQ    $8, SI
	ADDQ    DX, BX
	DECQ    CX
	JNZ     next

	STORE_ROW(Y0, Y1)
	STORE_ROW(Y2, Y3)
	STORE_ROW(Y4, Y5)
	STORE_ROW(Y6, Y7)
	VZEROUPPER
	RET
