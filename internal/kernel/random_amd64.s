//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// NEXT is pcg.next, on the state in BX (hi) and DX (lo).
#define NEXT \
	MOVQ  DX, SI;     \
	IMULQ R9, SI;     \
	MULXQ R8, DX, AX; \
	IMULQ R8, BX;     \
	ADDQ  R10, DX;    \
	ADCQ  R11, SI;    \
	ADDQ  AX, SI;     \
	ADDQ  SI, BX

// TWO_STATES puts the next two states into the lanes of hi and lo.
#define TWO_STATES(hi, lo) \
	NEXT;                   \
	VMOVQ   BX, hi;         \
	VMOVQ   DX, lo;         \
	NEXT;                   \
	VPINSRQ $1, BX, hi, hi; \
	VPINSRQ $1, DX, lo, lo

// MULTIPLY sets a to a × b modulo 2⁶⁴ in each lane. AVX2 multiplies only 32-bit halves.
#define MULTIPLY(a, b) \
	VPSRLQ   $32, a, Y2;  \
	VPSRLQ   $32, b, Y3;  \
	VPMULUDQ b, Y2, Y2;   \
	VPMULUDQ a, Y3, Y3;   \
	VPMULUDQ b, a, a;     \
	VPADDQ   Y3, Y2, Y2;  \
	VPSLLQ   $32, Y2, Y2; \
	VPADDQ   Y2, a, a

#define BROADCAST(value, x, y) \
	MOVQ         value, AX; \
	VMOVQ        AX, x;     \
	VPBROADCASTQ x, y

// func uniformsAVX2(state *pcg, u *float64, n int)
// n is a positive multiple of 4. The integer multiplier is the bottleneck, so it only
// advances the state, and the vector unit scrambles four states at a time.
TEXT ·uniformsAVX2(SB), NOSPLIT, $0-24
	MOVQ   state+0(FP), R12
	MOVQ   u+8(FP), DI
	MOVQ   n+16(FP), CX
	MOVQ   pcg_hi(R12), BX
	MOVQ   pcg_lo(R12), DX
	MOVQ   $const_pcgFactorLo, R8
	MOVQ   $const_pcgFactorHi, R9
	MOVQ   $const_pcgAddendLo, R10
	MOVQ   $const_pcgAddendHi, R11
	BROADCAST($const_pcgScrambler, X8, Y8)
	BROADCAST($1, X9, Y9)
	BROADCAST($0x3fe0000000000000, X10, Y10) // ½, whose last bit is worth 2⁻⁵³
	BROADCAST($0x41e0000000000000, X11, Y11) // 2³¹, whose last bit is worth 2⁻²¹
	VADDPD Y10, Y11, Y12

next:
	TWO_STATES(X0, X1)
	TWO_STATES(X4, X5)
	VINSERTI128 $1, X4, Y0, Y0
	VINSERTI128 $1, X5, Y1, Y1

	// pcg.output
	VPSRLQ $32, Y0, Y2
	VPXOR  Y2, Y0, Y0
	MULTIPLY(Y0, Y8)
	VPSRLQ $48, Y0, Y2
	VPXOR  Y2, Y0, Y0
	VPOR   Y9, Y1, Y1
	MULTIPLY(Y0, Y1)

	// AVX2 cannot convert 64-bit integers. So bits 0 to 31 are written into the mantissa
	// of ½, and bits 32 to 52 into that of 2³¹. Their sum less ½ + 2³¹ is exact.
	VPBLENDD $0xaa, Y10, Y0, Y1
	VPSLLQ   $11, Y0, Y0
	VPSRLQ   $43, Y0, Y0
	VPOR     Y11, Y0, Y0
	VSUBPD   Y12, Y0, Y0
	VADDPD   Y1, Y0, Y0
	VMOVUPD  Y0, (DI)
	ADDQ     $32, DI
	SUBQ     $4, CX
	JNZ      next

	MOVQ BX, pcg_hi(R12)
	MOVQ DX, pcg_lo(R12)
	VZEROUPPER
	RET
