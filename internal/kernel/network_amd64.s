//go:build !noasm

#include "textflag.h"

// A block of 60 columns is summed in 15 registers.
#define BLOCK(DO) \
	DO(0, Y0); DO(32, Y1); DO(64, Y2); DO(96, Y3); DO(128, Y4); \
	DO(160, Y5); DO(192, Y6); DO(224, Y7); DO(256, Y8); DO(288, Y9); \
	DO(320, Y10); DO(352, Y11); DO(384, Y12); DO(416, Y13); DO(448, Y14)
#define ZERO(at, Y) VXORPD Y, Y, Y
#define ADD(at, Y) VADDPD at(AX), Y, Y
#define STORE(at, Y) VMOVUPD Y, at(DI)

// func sumRowsAVX2(dst, matrix []float64, rows []int, stride int)
TEXT ·sumRowsAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ matrix_base+24(FP), SI
	MOVQ rows_base+48(FP), R8
	MOVQ rows_len+56(FP), R9
	MOVQ stride+72(FP), R10

block:
	BLOCK(ZERO)
	XORQ BX, BX

row:
	MOVQ  (R8)(BX*8), AX
	IMULQ R10, AX
	LEAQ  (SI)(AX*8), AX
	BLOCK(ADD)
	INCQ  BX
	CMPQ  BX, R9
	JLT   row

	BLOCK(STORE)
	ADDQ $480, DI
	ADDQ $480, SI
	SUBQ $60, CX
	JGT  block
	VZEROUPPER
	RET

// func largestMagnitudeAVX2(xs []float64) float64
TEXT ·largestMagnitudeAVX2(SB), NOSPLIT, $0-32
	MOVQ     xs_base+0(FP), SI
	MOVQ     xs_len+8(FP), CX
	VPCMPEQQ Y4, Y4, Y4
	VPSRLQ   $1, Y4, Y4         // every bit but the sign
	VXORPD   Y0, Y0, Y0
	VXORPD   Y1, Y1, Y1

next:
	VANDPD (SI), Y4, Y2
	VANDPD 32(SI), Y4, Y3
	VMAXPD Y2, Y0, Y0
	VMAXPD Y3, Y1, Y1
	ADDQ   $64, SI
	SUBQ   $8, CX
	JGT    next

	VMAXPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VMAXPD       X1, X0, X0
	VPERMILPD    $1, X0, X1
	VMAXSD       X1, X0, X0
	VZEROUPPER
	MOVSD        X0, ret+24(FP)
	RET

#define FOUR(name, x) \
	DATA name<>+0(SB)/8, x; DATA name<>+8(SB)/8, x; \
	DATA name<>+16(SB)/8, x; DATA name<>+24(SB)/8, x; \
	GLOBL name<>(SB), RODATA|NOPTR, $32

FOUR(lowest, $-600.0)
FOUR(highest, $600.0)
FOUR(log2e, $0x3FF71547652B82FE)
FOUR(rounder, $0x4338000000000000)
FOUR(ln2High, $0x3FE62E42FEE00000)
FOUR(ln2Low, $0x3DEA39EF35793C76)
FOUR(pade0, $665280.0)
FOUR(pade1, $332640.0)
FOUR(pade2, $75600.0)
FOUR(pade3, $10080.0)
FOUR(pade4, $840.0)
FOUR(pade5, $42.0)
FOUR(one, $1.0)
FOUR(four, $4.0)

// func spikeCurveAVX2(c *SpikeCurve, p, q, u []float64)
// It follows SpikeCurve.at; q is its g, a name that the assembler keeps for itself.
TEXT ·spikeCurveAVX2(SB), NOSPLIT, $0-80
	MOVQ         c+0(FP), AX
	MOVQ         p_base+8(FP), DI
	MOVQ         q_base+32(FP), DX
	MOVQ         u_base+56(FP), SI
	MOVQ         u_len+64(FP), CX
	VBROADCASTSD 0(AX), Y14        // Beta
	VBROADCASTSD 8(AX), Y13        // Midpoint
	VBROADCASTSD 16(AX), Y12       // Floor
	VBROADCASTSD 24(AX), Y11       // Scale
	VMULPD       Y11, Y14, Y10
	VMOVUPD      one<>(SB), Y9
	VMOVUPD      rounder<>(SB), Y8
	VXORPD       Y7, Y7, Y7

	// Two short loops overlap better than a long one. The first leaves r in p and 2ᵏ in g.
	XORQ BX, BX

reduce:
	VSUBPD  (SI)(BX*8), Y13, Y0
	VMULPD  Y14, Y0, Y0
	VMAXPD  lowest<>(SB), Y0, Y0
	VMINPD  highest<>(SB), Y0, Y0 // z
	VMULPD  log2e<>(SB), Y0, Y1
	VADDPD  Y8, Y1, Y1            // shifted
	VSUBPD  Y8, Y1, Y2            // k
	VMULPD  ln2High<>(SB), Y2, Y3
	VMULPD  ln2Low<>(SB), Y2, Y2
	VSUBPD  Y3, Y0, Y0
	VSUBPD  Y2, Y0, Y0
	VPSLLQ  $52, Y1, Y1
	VPADDQ  Y9, Y1, Y1
	VMOVUPD Y0, (DI)(BX*8)
	VMOVUPD Y1, (DX)(BX*8)
	ADDQ    $4, BX
	CMPQ    BX, CX
	JLT     reduce

	XORQ BX, BX

curve:
	VMOVUPD (DI)(BX*8), Y0
	VMULPD  Y0, Y0, Y2          // r²
	VADDPD  pade4<>(SB), Y2, Y3
	VMULPD  Y2, Y3, Y3
	VADDPD  pade2<>(SB), Y3, Y3
	VMULPD  Y2, Y3, Y3
	VADDPD  pade0<>(SB), Y3, Y3 // even
	VMULPD  pade5<>(SB), Y2, Y4
	VADDPD  pade3<>(SB), Y4, Y4
	VMULPD  Y2, Y4, Y4
	VADDPD  pade1<>(SB), Y4, Y4
	VMULPD  Y0, Y4, Y4          // odd
	VSUBPD  Y4, Y3, Y5
	VADDPD  Y4, Y3, Y3
	VMULPD  (DX)(BX*8), Y3, Y3
	VADDPD  Y5, Y3, Y3
	VDIVPD  Y3, Y5, Y0          // L
	VSUBPD  Y12, Y0, Y1
	VMULPD  Y11, Y1, Y1
	VMAXPD  Y7, Y1, Y1
	VMINPD  Y9, Y1, Y1
	VMOVUPD Y1, (DI)(BX*8)
	VSUBPD  Y0, Y9, Y2
	VMULPD  Y10, Y0, Y0
	VMULPD  Y2, Y0, Y0
	VMOVUPD Y0, (DX)(BX*8)
	ADDQ    $4, BX
	CMPQ    BX, CX
	JLT     curve
	VZEROUPPER
	RET

// func softBoundedStepAVX2(w, d []float64, size, floor, limit float64)
TEXT ·softBoundedStepAVX2(SB), NOSPLIT, $0-72
	MOVQ         w_base+0(FP), DI
	MOVQ         w_len+8(FP), CX
	MOVQ         d_base+24(FP), SI
	VBROADCASTSD size+48(FP), Y14
	VBROADCASTSD floor+56(FP), Y13
	VBROADCASTSD limit+64(FP), Y12
	VMULPD       Y12, Y12, Y11
	VMOVUPD      four<>(SB), Y10
	VXORPD       Y9, Y9, Y9
	XORQ         BX, BX

step:
	VMOVUPD (DI)(BX*8), Y0
	VMULPD  Y10, Y0, Y1
	VSUBPD  Y0, Y12, Y2
	VMULPD  Y2, Y1, Y1
	VDIVPD  Y11, Y1, Y1        // z
	VMULPD  Y1, Y1, Y1
	VADDPD  Y13, Y1, Y1
	VMULPD  Y14, Y1, Y1
	VMULPD  (SI)(BX*8), Y1, Y1
	VADDPD  Y1, Y0, Y0
	VMAXPD  Y9, Y0, Y0
	VMINPD  Y12, Y0, Y0
	VMOVUPD Y0, (DI)(BX*8)
	ADDQ    $4, BX
	CMPQ    BX, CX
	JLT     step
	VZEROUPPER
	RET
