//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func recurAVX2(values []coefficient, weights []recurrence, direction int, others []coefficient)
// A register's second half is for the others, which lie R10 bytes on.
TEXT ·recurAVX2(SB), NOSPLIT, $0-80
	MOVQ  values_base+0(FP), SI
	MOVQ  values_len+8(FP), CX
	MOVQ  weights_base+24(FP), DI
	MOVQ  direction+48(FP), AX
	MOVQ  others_base+56(FP), R10
	SUBQ  SI, R10
	XORQ  BX, BX
	LEAQ  -1(CX), DX
	TESTQ AX, AX
	CMOVQLT DX, BX // the first index in this direction

	// SI and DI walk the values and the weights in steps of R8 and R9 bytes. Y1 is the near value, Y2 the far.
	IMUL3Q  $16, AX, R8
	IMUL3Q  $recurrence__size, AX, R9
	IMUL3Q  $16, BX, DX
	ADDQ    DX, SI
	IMUL3Q  $recurrence__size, BX, DX
	ADDQ    DX, DI
	VMOVUPS (SI), X2; VINSERTF128 $1, (SI)(R10*1), Y2, Y2; ADDQ R8, SI
	VMOVUPS (SI), X1; VINSERTF128 $1, (SI)(R10*1), Y1, Y1; ADDQ R8, SI
	LEAQ    (DI)(R9*2), DI
	SUBQ    $2, CX

next:
	VBROADCASTSS recurrence_own(DI), Y5
	VBROADCASTSS recurrence_far(DI), Y3
	VBROADCASTSS recurrence_near(DI), Y4
	VMOVUPS      (SI), X0
	VINSERTF128  $1, (SI)(R10*1), Y0, Y0
	VMULPS       Y5, Y0, Y0
	VFMADD231PS  Y2, Y3, Y0
	VFMADD231PS  Y1, Y4, Y0
	VMOVUPS      X0, (SI)
	VEXTRACTF128 $1, Y0, (SI)(R10*1)
	VMOVAPS      Y1, Y2
	VMOVAPS      Y0, Y1
	ADDQ         R8, SI
	ADDQ         R9, DI
	DECQ         CX
	JG           next
	VZEROUPPER
	RET

#define RECUR_COLUMNS(own, near, far, sum) \
	VMULPS      (DI)(AX*1), own, sum;  \
	VFMADD231PS (DX)(AX*1), far, sum;  \
	VFMADD231PS (SI)(AX*1), near, sum; \
	VMOVUPS     sum, (DI)(AX*1)

// func recurRowsAVX2(own, near, far []coefficient, w recurrence)
TEXT ·recurRowsAVX2(SB), NOSPLIT, $0-84
	MOVQ         own_base+0(FP), DI
	MOVQ         own_len+8(FP), CX
	MOVQ         near_base+24(FP), SI
	MOVQ         far_base+48(FP), DX
	VBROADCASTSS w_own+72(FP), Y0
	VBROADCASTSS w_near+76(FP), Y1
	VBROADCASTSS w_far+80(FP), Y2
	XORQ         AX, AX
	JMP          test

two:
	RECUR_COLUMNS(Y0, Y1, Y2, Y3)
	ADDQ $32, AX

test:
	SUBQ $2, CX
	JGE  two
	INCQ CX
	JNZ  done
	RECUR_COLUMNS(X0, X1, X2, X3)

done:
	VZEROUPPER
	RET

// FOLD leaves the largest of a register's four lanes in its first.
#define FOLD(x) \
	VPERMILPS $0x4e, x, X0; VMAXPS X0, x, x; \
	VPERMILPS $0xb1, x, X0; VMAXPS X0, x, x

// func fillParallelAVX2(p *parallel, count int)
// A lane is a node. count is a positive multiple of 4.
TEXT ·fillParallelAVX2(SB), NOSPLIT, $0-16
	MOVQ         p+0(FP), BX
	MOVQ         parallel_row(BX), DI
	MOVQ         parallel_easts(BX), R8
	MOVQ         parallel_norths(BX), R9
	MOVQ         parallel_temperatures(BX), R10
	MOVQ         parallel_sinLon(BX), R11
	MOVQ         parallel_cosLon(BX), R12
	VBROADCASTSS parallel_scale(BX), X8
	VBROADCASTSS parallel_sinLat(BX), X9
	VBROADCASTSS parallel_cosLat(BX), X10
	VBROADCASTSS parallel_scale2(BX), X11
	VBROADCASTSS parallel_baseK(BX), X12
	VXORPS       X13, X13, X13 // topWind2
	VXORPS       X14, X14, X14 // topK
	VXORPS       X7, X7, X7    // flawed
	XORQ         AX, AX

next:
	VMOVUPS     (R8)(AX*4), X0
	VMOVUPS     (R9)(AX*4), X1
	VMOVUPS     (R10)(AX*4), X3
	VMULPS      X0, X0, X4
	VFMADD231PS X1, X1, X4
	VMAXPS      X4, X13, X13
	VMAXPS      X3, X14, X14
	VADDPS      X3, X4, X4
	VSUBPS      X4, X4, X4     // 0 if all is finite, and else NaN
	VCMPPS      $5, X3, X4, X4 // not below the temperature
	VORPS       X4, X7, X7

	VMULPS       X10, X1, X2 // z
	VSUBPS       X12, X3, X3
	VMULPS       X11, X3, X3 // square
	VMULPS       X8, X0, X4  // along
	VMULPS       X9, X1, X5  // inward
	VMULPS       (R11)(AX*4), X4, X0
	VFNMSUB231PS (R12)(AX*4), X5, X0 // x
	VMULPS       (R12)(AX*4), X4, X1
	VFNMADD231PS (R11)(AX*4), X5, X1 // y

	VUNPCKLPS X1, X0, X4; VUNPCKHPS X1, X0, X5
	VUNPCKLPS X3, X2, X0; VUNPCKHPS X3, X2, X1
	VUNPCKLPD X0, X4, X2; VMOVUPS X2, (DI)
	VUNPCKHPD X0, X4, X2; VMOVUPS X2, 16(DI)
	VUNPCKLPD X1, X5, X2; VMOVUPS X2, 32(DI)
	VUNPCKHPD X1, X5, X2; VMOVUPS X2, 48(DI)
	ADDQ      $64, DI
	ADDQ      $4, AX
	CMPQ      AX, count+8(FP)
	JLT       next

	FOLD(X13)
	FOLD(X14)
	VMOVSS X13, parallel_topWind2(BX)
	VMOVSS X14, parallel_topK(BX)
	VPTEST X7, X7
	SETNE  parallel_flawed(BX)
	RET

// func largestAVX2(values []coefficient, top *coefficient)
// Without its sign, a number sorts as its bits do. There is at least one value.
TEXT ·largestAVX2(SB), NOSPLIT, $0-32
	MOVQ     values_base+0(FP), SI
	MOVQ     values_len+8(FP), CX
	VPCMPEQD X2, X2, X2
	VPSRLD   $1, X2, X2
	VPXOR    X0, X0, X0

next:
	VPAND   (SI), X2, X1
	VPMAXUD X1, X0, X0
	ADDQ    $16, SI
	DECQ    CX
	JG      next
	MOVQ    top+24(FP), DI
	VMOVUPS X0, (DI)
	RET

// func packAVX2(out []packedCoefficient, values []coefficient, perUnit *coefficient)
TEXT ·packAVX2(SB), NOSPLIT, $0-56
	MOVQ    out_base+0(FP), DI
	MOVQ    values_base+24(FP), SI
	MOVQ    values_len+32(FP), CX
	MOVQ    perUnit+48(FP), AX
	VMOVUPS (AX), X1

next:
	VMULPS    (SI), X1, X0
	VCVTPS2DQ X0, X0
	VPACKSSDW X0, X0, X0
	VMOVQ     X0, (DI)
	ADDQ      $16, SI
	ADDQ      $8, DI
	DECQ      CX
	JG        next
	RET
