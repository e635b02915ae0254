//go:build !noasm

#include "textflag.h"

// CX is the length, DX the part of it that fills whole blocks of eight, and AX the index.

// func addToUnitAVX2(w, x []float64, gain float64) float64
TEXT ·addToUnitAVX2(SB), NOSPLIT, $0-64
	MOVQ         w_base+0(FP), DI
	MOVQ         x_base+24(FP), SI
	MOVQ         x_len+32(FP), CX
	VBROADCASTSD gain+48(FP), Y4
	MOVQ         CX, DX
	ANDQ         $-8, DX
	VXORPD       Y0, Y0, Y0
	VXORPD       Y1, Y1, Y1
	XORQ         AX, AX
	TESTQ        DX, DX
	JZ           sum

add:
	VMULPD  (SI)(AX*8), Y4, Y2
	VMULPD  32(SI)(AX*8), Y4, Y3
	VADDPD  (DI)(AX*8), Y2, Y2
	VADDPD  32(DI)(AX*8), Y3, Y3
	VMOVUPD Y2, (DI)(AX*8)
	VMOVUPD Y3, 32(DI)(AX*8)
	VMULPD  Y2, Y2, Y2
	VMULPD  Y3, Y3, Y3
	VADDPD  Y2, Y0, Y0
	VADDPD  Y3, Y1, Y1
	ADDQ    $8, AX
	CMPQ    AX, DX
	JLT     add

sum:
	VADDPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VUNPCKHPD    X0, X0, X1
	VADDSD       X1, X0, X0

addTail:
	CMPQ   AX, CX
	JGE    invert
	VMULSD (SI)(AX*8), X4, X2
	VADDSD (DI)(AX*8), X2, X2
	VMOVSD X2, (DI)(AX*8)
	VMULSD X2, X2, X2
	VADDSD X2, X0, X0
	INCQ   AX
	JMP    addTail

invert:
	VSQRTSD      X0, X0, X0
	MOVQ         $0x3ff0000000000000, AX // 1.0
	VMOVQ        AX, X1
	VDIVSD       X0, X1, X0
	VBROADCASTSD X0, Y4
	XORQ         AX, AX
	TESTQ        DX, DX
	JZ           scaleTail

scale:
	VMULPD  (DI)(AX*8), Y4, Y2
	VMULPD  32(DI)(AX*8), Y4, Y3
	VMOVUPD Y2, (DI)(AX*8)
	VMOVUPD Y3, 32(DI)(AX*8)
	ADDQ    $8, AX
	CMPQ    AX, DX
	JLT     scale

scaleTail:
	CMPQ   AX, CX
	JGE    done
	VMULSD (DI)(AX*8), X4, X2
	VMOVSD X2, (DI)(AX*8)
	INCQ   AX
	JMP    scaleTail

done:
	VMOVSD X0, ret+56(FP)
	VZEROUPPER
	RET
