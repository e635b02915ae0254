//go:build !noasm

#include "textflag.h"

// func centreAVX2(z, scale, offset, x, mean, centred *float64, n int, rate float64)
// n is a positive multiple of 4.
TEXT ·centreAVX2(SB), NOSPLIT, $0-64
	MOVQ         z+0(FP), SI
	MOVQ         scale+8(FP), R8
	MOVQ         offset+16(FP), R9
	MOVQ         x+24(FP), R10
	MOVQ         mean+32(FP), R11
	MOVQ         centred+40(FP), DI
	MOVQ         n+48(FP), CX
	VBROADCASTSD rate+56(FP), Y0
	XORQ         AX, AX

next:
	VMOVUPD (SI)(AX*8), Y1
	VMULPD  (R8)(AX*8), Y1, Y1
	VADDPD  (R9)(AX*8), Y1, Y1 // x
	VMOVUPD (R11)(AX*8), Y2
	VSUBPD  Y2, Y1, Y3
	VMULPD  Y0, Y3, Y3
	VADDPD  Y3, Y2, Y2         // mean
	VSUBPD  Y2, Y1, Y3         // centred
	VMOVUPD Y1, (R10)(AX*8)
	VMOVUPD Y2, (R11)(AX*8)
	VMOVUPD Y3, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     next
	VZEROUPPER
	RET
