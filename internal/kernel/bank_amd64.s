//go:build !noasm

#include "textflag.h"

// In the two row kernels, SI is the bank; AX and CX are the input's next entry
// and what is left of it; BX and DX are the same for the rows to prefetch.
// Y0 to Y7 hold a value for each of the 64 neurons.

#define EACH(OP) \
	OP(0, Y0); OP(32, Y1); OP(64, Y2); OP(96, Y3); \
	OP(128, Y4); OP(160, Y5); OP(192, Y6); OP(224, Y7)

// TAKE points R8 at the next entry's row, and spreads its X over Y8.
#define TAKE \
	MOVL         (AX), R8;  \
	SHLQ         $8, R8;    \
	ADDQ         SI, R8;    \
	VBROADCASTSS 4(AX), Y8; \
	ADDQ         $8, AX

#define FETCH \
	MOVL       (BX), R9;       \
	SHLQ       $8, R9;         \
	PREFETCHT0 (SI)(R9*1);     \
	PREFETCHT0 64(SI)(R9*1);   \
	PREFETCHT0 128(SI)(R9*1);  \
	PREFETCHT0 192(SI)(R9*1);  \
	ADDQ       $8, BX

#define CLEAR(at, y) VXORPS y, y, y
#define GATHER(at, y) VMULPS at(R8), Y8, Y9; VADDPS Y9, y, y
#define STORE(at, y) VMOVUPS y, at(DI)
#define SCALE(at, y) VMULPS at(DI), Y8, y
#define SCATTER(at, y) VMULPS y, Y8, Y9; VADDPS at(R8), Y9, Y9; VMAXPS Y10, Y9, Y9; VMOVUPS Y9, at(R8)

// func bankSumAVX2(u *BankVector, bank []float32, input, next []Active)
TEXT ·bankSumAVX2(SB), NOSPLIT, $0-80
	MOVQ u+0(FP), DI
	MOVQ bank_base+8(FP), SI
	MOVQ input_base+32(FP), AX
	MOVQ input_len+40(FP), CX
	MOVQ next_base+56(FP), BX
	MOVQ next_len+64(FP), DX
	EACH(CLEAR)

row:
	DECQ CX
	JL   done
	TAKE
	EACH(GATHER)
	DECQ DX
	JL   row
	FETCH
	JMP  row

done:
	EACH(STORE)
	VZEROUPPER
	RET

// func bankAddAVX2(bank []float32, input, next []Active, v *BankVector, scale, floor float32)
TEXT ·bankAddAVX2(SB), NOSPLIT, $0-88
	MOVQ         bank_base+0(FP), SI
	MOVQ         input_base+24(FP), AX
	MOVQ         input_len+32(FP), CX
	MOVQ         next_base+48(FP), BX
	MOVQ         next_len+56(FP), DX
	MOVQ         v+72(FP), DI
	VBROADCASTSS scale+80(FP), Y8
	VBROADCASTSS floor+84(FP), Y10
	EACH(SCALE)

row:
	DECQ CX
	JL   done
	TAKE
	EACH(SCATTER)
	DECQ DX
	JL   row
	FETCH
	JMP  row

done:
	VZEROUPPER
	RET

#define CONSTANT(i, y) VBROADCASTSS ·bankExp+(4*i)(SB), y
#define HORNER(i) CONSTANT(i, Y3); VMULPS Y0, Y2, Y2; VADDPS Y3, Y2, Y2

// func bankSigmoidAVX2(v *BankVector, beta, midpoint float32)
TEXT ·bankSigmoidAVX2(SB), NOSPLIT, $0-16
	MOVQ         v+0(FP), DI
	VBROADCASTSS beta+8(FP), Y6
	VBROADCASTSS midpoint+12(FP), Y7
	CONSTANT(0, Y8)
	CONSTANT(1, Y9)
	CONSTANT(2, Y10)
	CONSTANT(3, Y11)
	CONSTANT(4, Y12)
	CONSTANT(5, Y13)
	MOVQ         $8, CX

eight:
	VSUBPS (DI), Y7, Y0
	VMULPS Y6, Y0, Y0
	VMAXPS Y8, Y0, Y0
	VMINPS Y9, Y0, Y0   // a
	VMULPS Y10, Y0, Y1
	VADDPS Y11, Y1, Y1  // n, in the low bits
	VSUBPS Y11, Y1, Y2  // n
	VMULPS Y12, Y2, Y3
	VSUBPS Y3, Y0, Y0
	VMULPS Y13, Y2, Y3
	VSUBPS Y3, Y0, Y0   // r
	CONSTANT(6, Y2)
	HORNER(7)
	HORNER(8)
	HORNER(9)
	HORNER(10)
	HORNER(11)
	HORNER(12)
	HORNER(13)          // leaves 1 in Y3
	VPSLLD  $23, Y1, Y1
	VPADDD  Y1, Y2, Y2
	VADDPS  Y3, Y2, Y2
	VDIVPS  Y2, Y3, Y2
	VMOVUPS Y2, (DI)
	ADDQ    $32, DI
	DECQ    CX
	JNZ     eight
	VZEROUPPER
	RET
