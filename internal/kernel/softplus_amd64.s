//go:build !noasm

#include "textflag.h"

// One Horner step of the even (Y4) and odd (Y5) halves of a series in Y3.
#define HORNER(series, offset) \
	VBROADCASTSD offset(series), Y6   \
	VBROADCASTSD offset+8(series), Y7 \
	VMULPD       Y3, Y4, Y4           \
	VMULPD       Y3, Y5, Y5           \
	VADDPD       Y6, Y4, Y4           \
	VADDPD       Y7, Y5, Y5

// func softplusAVX2(value, slope, x *float64, n int)
// Three passes keep each chain short, so that neighbouring blocks overlap.
// Between them, value and slope hold what is half done.
TEXT ·softplusAVX2(SB), NOSPLIT, $0-32
	MOVQ value+0(FP), DI
	MOVQ slope+8(FP), DX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	LEAQ ·softplusConstants(SB), AX
	LEAQ ·softplusExpSeries(SB), R8
	LEAQ ·softplusLogSeries(SB), R9
	VBROADCASTSD 0(AX), Y8   // floor
	VBROADCASTSD 8(AX), Y9   // log₂e
	VBROADCASTSD 16(AX), Y10 // rounding shift
	VBROADCASTSD 24(AX), Y11 // ln 2, high
	VBROADCASTSD 32(AX), Y12 // ln 2, low
	VBROADCASTSD 40(AX), Y13 // 1
	VPCMPEQQ     Y14, Y14, Y14
	VPSLLQ       $63, Y14, Y14 // sign bit
	XORQ         BX, BX

exp:
	VORPD        (SI)(BX*8), Y14, Y0
	VMAXPD       Y0, Y8, Y0 // y; NaN stays
	VMULPD       Y9, Y0, Y1
	VADDPD       Y10, Y1, Y1
	VSUBPD       Y10, Y1, Y2 // k
	VPSLLQ       $52, Y1, Y1 // 2ᵏ
	VMULPD       Y11, Y2, Y3
	VSUBPD       Y3, Y0, Y0
	VMULPD       Y12, Y2, Y3
	VSUBPD       Y3, Y0, Y0  // r
	VMULPD       Y0, Y0, Y3
	VBROADCASTSD 96(R8), Y4
	VBROADCASTSD 104(R8), Y5
	HORNER(R8, 80)
	HORNER(R8, 64)
	HORNER(R8, 48)
	HORNER(R8, 32)
	HORNER(R8, 16)
	HORNER(R8, 0)
	VMULPD       Y0, Y5, Y5
	VADDPD       Y5, Y4, Y4
	VMULPD       Y1, Y4, Y4  // e
	VMOVUPD      Y4, (DX)(BX*8)
	ADDQ         $4, BX
	CMPQ         BX, CX
	JLT          exp

	VBROADCASTSD 48(AX), Y8 // 2
	XORQ         BX, BX

divide:
	VMOVUPD   (DX)(BX*8), Y0
	VMOVUPD   (SI)(BX*8), Y1
	VADDPD    Y8, Y0, Y2
	VDIVPD    Y2, Y0, Y2 // s
	VMOVUPD   Y2, (DI)(BX*8)
	VBLENDVPD Y1, Y0, Y13, Y3
	VADDPD    Y13, Y0, Y0
	VDIVPD    Y0, Y3, Y3
	VMOVUPD   Y3, (DX)(BX*8)
	ADDQ      $4, BX
	CMPQ      BX, CX
	JLT       divide

	VXORPD Y8, Y8, Y8
	XORQ   BX, BX

log:
	VMOVUPD      (DI)(BX*8), Y0
	VMULPD       Y0, Y0, Y1 // t
	VMULPD       Y1, Y1, Y3
	VBROADCASTSD 112(R9), Y4
	VBROADCASTSD 120(R9), Y5
	HORNER(R9, 96)
	HORNER(R9, 80)
	HORNER(R9, 64)
	HORNER(R9, 48)
	HORNER(R9, 32)
	HORNER(R9, 16)
	HORNER(R9, 0)
	VMULPD       Y1, Y5, Y5
	VADDPD       Y5, Y4, Y4
	VMULPD       Y0, Y4, Y4
	VMAXPD       (SI)(BX*8), Y8, Y2
	VADDPD       Y2, Y4, Y4
	VMOVUPD      Y4, (DI)(BX*8)
	ADDQ         $4, BX
	CMPQ         BX, CX
	JLT          log

	VZEROUPPER
	RET
