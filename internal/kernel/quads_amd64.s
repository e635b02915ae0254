//go:build !noasm

#include "textflag.h"

// func mixQuadsAVX2(sum *[4]float64, quads, x *float64, n int)
TEXT ·mixQuadsAVX2(SB), NOSPLIT, $0-32
	MOVQ   sum+0(FP), DI
	MOVQ   quads+8(FP), DX
	MOVQ   x+16(FP), SI
	MOVQ   n+24(FP), CX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	SUBQ   $2, CX
	JLT    last

pair:
	VBROADCASTSD (SI), Y2
	VBROADCASTSD 8(SI), Y3
	VMULPD       (DX), Y2, Y2
	VMULPD       32(DX), Y3, Y3
	VADDPD       Y2, Y0, Y0
	VADDPD       Y3, Y1, Y1
	ADDQ         $16, SI
	ADDQ         $64, DX
	SUBQ         $2, CX
	JGE          pair

last:
	TESTQ        $1, CX
	JEQ          done
	VBROADCASTSD (SI), Y2
	VMULPD       (DX), Y2, Y2
	VADDPD       Y2, Y0, Y0

done:
	VADDPD  Y1, Y0, Y0
	VMOVUPD Y0, (DI)
	VZEROUPPER
	RET

// func spreadQuadsAVX2(quads, x *float64, row *[4]float64, n int)
TEXT ·spreadQuadsAVX2(SB), NOSPLIT, $0-32
	MOVQ    quads+0(FP), DI
	MOVQ    x+8(FP), SI
	MOVQ    row+16(FP), DX
	MOVQ    n+24(FP), CX
	VMOVUPD (DX), Y0

next:
	VBROADCASTSD (SI), Y1
	VMULPD       Y0, Y1, Y1
	VADDPD       (DI), Y1, Y1
	VMOVUPD      Y1, (DI)
	ADDQ         $8, SI
	ADDQ         $32, DI
	DECQ         CX
	JNE          next

	VZEROUPPER
	RET
