//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "batch_amd64.h"

// The strides of wideStencil.weights, in bytes.
#define DERIVATIVE 32
#define PAIR       96
#define AXIS       288
#define HALF       576

// These evaluate one polynomial at the four registers of offsets, by Horner's rule.
#define LEAD(derivative, power) \
	VMOVUPS (192*derivative+32*power)(SI), Y4; VMOVAPS Y4, Y5; VMOVAPS Y4, Y6; VMOVAPS Y4, Y7
#define TERM(derivative, power) \
	VMOVUPS (192*derivative+32*power)(SI), Y8; \
	VFMADD213PS Y8, Y0, Y4; VFMADD213PS Y8, Y1, Y5; VFMADD213PS Y8, Y2, Y6; VFMADD213PS Y8, Y3, Y7
#define FINISH(derivative) \
	TERM(derivative, 2); TERM(derivative, 1); TERM(derivative, 0);                            \
	VMOVUPS Y4, (DERIVATIVE*derivative)(DI);      VMOVUPS Y5, (DERIVATIVE*derivative+AXIS)(DI); \
	VMOVUPS Y6, (DERIVATIVE*derivative+HALF)(DI); VMOVUPS Y7, (DERIVATIVE*derivative+HALF+AXIS)(DI)

// func weighAVX2(stencils []wideStencil, n *numbers)
// This is basis.derivatives.
TEXT ·weighAVX2(SB), NOSPLIT, $0-32
	MOVQ stencils_base+0(FP), BX
	MOVQ stencils_len+8(FP), CX
	MOVQ n+24(FP), DX

next:
	VBROADCASTF128 wideStencil_offsetX(BX), Y0
	VBROADCASTF128 wideStencil_offsetY(BX), Y1
	VBROADCASTF128 (wideStencil_offsetX+16)(BX), Y2
	VBROADCASTF128 (wideStencil_offsetY+16)(BX), Y3
	LEAQ           NUMBER(numbers_basis), SI
	LEAQ           wideStencil_weights(BX), DI
	MOVQ           $3, R8

pair:
	LEAD(0, 5); TERM(0, 4); TERM(0, 3); FINISH(0)
	LEAD(1, 4); TERM(1, 3); FINISH(1)
	LEAD(2, 3); FINISH(2)
	ADDQ $(3*192), SI
	ADDQ $PAIR, DI
	DECQ R8
	JG   pair
	NEXT_GROUP(next)
	VZEROUPPER
	RET

// In sumAVX2 a register holds the four channels of two nodes, so three hold a row of the stencil. SI and DI
// are that row in the major and the minor field, R8 is the ray's first weight and R9 its first sum.

#define ONE_FIELD \
	VMOVUPS (SI), Y9; VMOVUPS 32(SI), Y10; VMOVUPS 64(SI), Y11; ADDQ DX, SI
#define TWO_FIELDS \
	ONE_FIELD; VFMADD231PS (DI), Y15, Y9; VFMADD231PS 32(DI), Y15, Y10; VFMADD231PS 64(DI), Y15, Y11; ADDQ DX, DI

#define UNPACK(from, to) VPMOVSXWD from, to; VCVTDQ2PS to, to
#define ONE_PACKED \
	UNPACK((SI), Y9); UNPACK(16(SI), Y10); UNPACK(32(SI), Y11); ADDQ DX, SI
#define TWO_PACKED \
	ONE_PACKED; UNPACK((DI), Y12); UNPACK(16(DI), Y13); UNPACK(32(DI), Y14); ADDQ DX, DI; \
	VFMADD231PS Y12, Y15, Y9; VFMADD231PS Y13, Y15, Y10; VFMADD231PS Y14, Y15, Y11

// ROW takes a row into the columns' values (Y0–Y2), their ∂y (Y3–Y5) and their ∂yy (Y6–Y8).
#define ROW(op, weight) \
	VBROADCASTSS (AXIS+weight)(R8), Y12;              op Y9, Y12, Y0; op Y10, Y12, Y1; op Y11, Y12, Y2; \
	VBROADCASTSS (AXIS+weight+DERIVATIVE)(R8), Y13;   op Y9, Y13, Y3; op Y10, Y13, Y4; op Y11, Y13, Y5; \
	VBROADCASTSS (AXIS+weight+2*DERIVATIVE)(R8), Y14; op Y9, Y14, Y6; op Y10, Y14, Y7; op Y11, Y14, Y8

#define ROWS(LOAD) \
	LOAD; ROW(VMULPS, 0);           LOAD; ROW(VFMADD231PS, 16);      \
	LOAD; ROW(VFMADD231PS, PAIR);   LOAD; ROW(VFMADD231PS, PAIR+16); \
	LOAD; ROW(VFMADD231PS, 2*PAIR); LOAD; ROW(VFMADD231PS, 2*PAIR+16)

// COLUMNS takes two columns into the value (Y0), ∂x (Y9), ∂y (Y3), ∂xx (Y10), ∂xy (Y11) and ∂yy (Y6).
#define COLUMNS(op, weight, value, dy, dyy) \
	VPERMILPS $0, (weight+DERIVATIVE)(R8), Y13;   op value, Y13, Y9;  op dy, Y13, Y11; \
	VPERMILPS $0, (weight+2*DERIVATIVE)(R8), Y14; op value, Y14, Y10;                  \
	VPERMILPS $0, (weight)(R8), Y12;              op value, Y12, Y0;  op dy, Y12, Y3; op dyy, Y12, Y6

#define SUM(k, whole, low) VEXTRACTF128 $1, whole, X12; VADDPS X12, low, X12; VMOVUPS X12, (128*k)(R9)

// func sumAVX2(stencils []wideStencil, m *wideMix)
// This is the sums of addJetGo.
TEXT ·sumAVX2(SB), NOSPLIT, $0-32
	MOVQ           stencils_base+0(FP), BX
	MOVQ           stencils_len+8(FP), CX
	MOVQ           m+24(FP), SI
	MOVQ           wideMix_major(SI), R11
	MOVQ           wideMix_minor(SI), R12
	MOVQ           wideMix_rowBytes(SI), DX
	MOVQ           wideMix_coefficientBytes(SI), R13
	VBROADCASTF128 wideMix_ratio(SI), Y15

next:
	LEAQ wideStencil_weights(BX), R8
	LEAQ wideStencil_sums(BX), R9
	XORQ R10, R10 // the ray

ray:
	MOVL  wideStencil_index(BX)(R10*4), DI
	IMULQ R13, DI
	LEAQ  (R11)(DI*1), SI
	ADDQ  R12, DI
	CMPQ  R13, $8
	JEQ   packed
	TESTQ R12, R12
	JZ    frozen
	ROWS(TWO_FIELDS)
	JMP   columns

packed:
	TESTQ R12, R12
	JZ    frozenPacked
	ROWS(TWO_PACKED)
	JMP   columns

frozenPacked:
	ROWS(ONE_PACKED)
	JMP   columns

frozen:
	ROWS(ONE_FIELD)

columns:
	COLUMNS(VMULPS, 0, Y0, Y3, Y6)
	COLUMNS(VFMADD231PS, PAIR, Y1, Y4, Y7)
	COLUMNS(VFMADD231PS, 2*PAIR, Y2, Y5, Y8)
	SUM(0, Y0, X0); SUM(1, Y9, X9); SUM(2, Y3, X3); SUM(3, Y10, X10); SUM(4, Y11, X11); SUM(5, Y6, X6)
	ADDQ  $4, R8
	ADDQ  $32, R9
	INCQ  R10
	TESTQ $3, R10
	JNZ   ray
	ADDQ  $(HALF-16), R8
	SUBQ  $(128-16), R9
	CMPQ  R10, $8
	JLT   ray
	NEXT_GROUP(next)
	VZEROUPPER
	RET

#define SUMS(k, register) (wideStencil_sums+128*k+32*register)(BX)

// TRANSPOSE gives each channel of a sum a register of its own.
#define TRANSPOSE(k) \
	VMOVUPS   SUMS(k, 0), Y0;     VMOVUPS   SUMS(k, 2), Y1;     \
	VUNPCKLPS SUMS(k, 1), Y0, Y2; VUNPCKHPS SUMS(k, 1), Y0, Y3; \
	VUNPCKLPS SUMS(k, 3), Y1, Y4; VUNPCKHPS SUMS(k, 3), Y1, Y5; \
	VUNPCKLPD Y4, Y2, Y0; VMOVUPS Y0, SUMS(k, 0);               \
	VUNPCKHPD Y4, Y2, Y0; VMOVUPS Y0, SUMS(k, 1);               \
	VUNPCKLPD Y5, Y3, Y0; VMOVUPS Y0, SUMS(k, 2);               \
	VUNPCKHPD Y5, Y3, Y0; VMOVUPS Y0, SUMS(k, 3)

// CHAIN is the chain rule. It leaves a channel's value, and its derivatives ahead, to the left and twice
// to the left, in Y0–Y3, each times Y6. Y7–Y15 hold the factors.
#define CHAIN(channel) \
	VMOVUPS     SUMS(1, channel), Y4;      VMOVUPS     SUMS(2, channel), Y5;      \
	VMULPS      Y4, Y7, Y1;                VFMADD231PS Y5, Y8, Y1;                \
	VMULPS      Y4, Y9, Y2;                VFMADD231PS Y5, Y10, Y2;               \
	VMULPS      Y4, Y11, Y3;               VFMADD231PS Y5, Y12, Y3;               \
	VFMADD231PS SUMS(3, channel), Y13, Y3; VFMADD231PS SUMS(4, channel), Y14, Y3; \
	VFMADD231PS SUMS(5, channel), Y15, Y3;                                        \
	VMULPS      SUMS(0, channel), Y6, Y0;  VMULPS Y6, Y1, Y1; VMULPS Y6, Y2, Y2; VMULPS Y6, Y3, Y3

// MIXED is the chain rule for a channel's mixed derivative, times share. Y7–Y11 hold the factors.
#define MIXED(channel, share, out) \
	VMULPS      SUMS(1, channel), Y7, out; VFMADD231PS SUMS(2, channel), Y8, out;  \
	VFMADD231PS SUMS(3, channel), Y9, out; VFMADD231PS SUMS(4, channel), Y10, out; \
	VFMADD231PS SUMS(5, channel), Y11, out; VMULPS     share, out, out

#define STORE(channel) \
	VMOVUPS Y0, (group_Air+32*channel)(AX);  VMOVUPS Y1, (group_Ahead+32*channel)(AX); \
	VMOVUPS Y2, (group_Left+32*channel)(AX); VMOVUPS Y3, (group_LeftLeft+32*channel)(AX)

// func chainAVX2(groups []medium.Group, stencils *wideStencil, m *wideMix, n *numbers)
// This is the end of addJetGo, and of Sky.Derivatives.
TEXT ·chainAVX2(SB), NOSPLIT, $0-48
	MOVQ groups_base+0(FP), AX
	MOVQ groups_len+8(FP), CX
	MOVQ stencils+24(FP), BX
	MOVQ m+32(FP), SI
	MOVQ n+40(FP), DX

next:
	TRANSPOSE(0); TRANSPOSE(1); TRANSPOSE(2); TRANSPOSE(3); TRANSPOSE(4); TRANSPOSE(5)
	VMOVUPS wideStencil_aheadX(BX), Y7; VMOVUPS wideStencil_aheadY(BX), Y8
	VMOVUPS wideStencil_leftX(BX), Y9;  VMOVUPS wideStencil_leftY(BX), Y10
	VMOVUPS wideStencil_bendX(BX), Y11; VMOVUPS wideStencil_bendY(BX), Y12
	VMULPS  Y9, Y9, Y13
	VADDPS  Y9, Y9, Y14; VMULPS Y10, Y14, Y14
	VMULPS  Y10, Y10, Y15

	VBROADCASTSS wideMix_windShare(SI), Y6
	CHAIN(0); STORE(0)
	CHAIN(1); STORE(1)
	CHAIN(2); STORE(2)

	// With q the last channel, v = factor·√q, v′ = v·q′/2q and v″ = v·(q″/2q − (q′/2q)²).
	VBROADCASTSS wideMix_share(SI), Y6
	CHAIN(3)
	VBROADCASTSS wideMix_baseSquare(SI), Y4
	VADDPS       Y4, Y0, Y0
	VMOVUPS      NUMBER(numbers_half), Y4
	VDIVPS       Y0, Y4, Y4
	VSQRTPS      Y0, Y0
	VBROADCASTSS wideMix_speedFactor(SI), Y5
	VMULPS       Y5, Y0, Y0
	VMULPS       Y4, Y1, Y1; VMULPS Y4, Y2, Y2; VMULPS Y4, Y3, Y3
	VFNMADD231PS Y2, Y2, Y3
	VMULPS       Y1, Y2, Y5
	VMULPS       Y0, Y1, Y1; VMULPS Y0, Y2, Y2; VMULPS Y0, Y3, Y3
	STORE(3)

	VMULPS       Y8, Y10, Y11
	VMULPS       Y7, Y10, Y10; VFMADD231PS Y8, Y9, Y10
	VMULPS       Y7, Y9, Y9
	VMOVUPS      wideStencil_twistX(BX), Y7; VMOVUPS wideStencil_twistY(BX), Y8
	MIXED(3, Y6, Y3)
	VFMSUB213PS  Y5, Y4, Y3
	VMULPS       Y0, Y3, Y3
	VBROADCASTSS wideMix_windShare(SI), Y6
	MIXED(0, Y6, Y0); MIXED(1, Y6, Y1); MIXED(2, Y6, Y2)
	VMOVUPS      Y0, (group_AheadLeft+0)(AX);  VMOVUPS Y1, (group_AheadLeft+32)(AX)
	VMOVUPS      Y2, (group_AheadLeft+64)(AX); VMOVUPS Y3, (group_AheadLeft+96)(AX)
	NEXT_GROUP(next)
	VZEROUPPER
	RET
