//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A register holds the four channels of one coefficient, widened, or four of a basis's six weights.
// Weights go through the stack, from where each is broadcast. AX is the stencil, SI and DI are
// rows of coefficients, and DX is the row length in bytes.

// HORNER takes one power into the weights (Y0, Y1), their slopes (Y2, Y3) and half their bends (Y4, Y5).
#define HORNER(power) \
	VFMADD213PD Y2, Y15, Y4;        VFMADD213PD Y3, Y15, Y5; \
	VFMADD213PD Y0, Y15, Y2;        VFMADD213PD Y1, Y15, Y3; \
	VFMADD213PD power(BX), Y15, Y0; VFMADD213PD (power+32)(BX), Y15, Y1

// DERIVATIVES stores the weights, slopes and half bends of the basis in BX, 64 bytes apart.
#define DERIVATIVES(to) \
	VMOVUPD     320(BX), Y4;      VMOVUPD     352(BX), Y5; \
	VMOVAPD     Y4, Y0;           VMOVAPD     Y5, Y1; \
	VMOVAPD     Y4, Y2;           VMOVAPD     Y5, Y3; \
	VFMADD213PD 256(BX), Y15, Y0; VFMADD213PD 288(BX), Y15, Y1; \
	VFMADD213PD Y0, Y15, Y2;      VFMADD213PD Y1, Y15, Y3; \
	VFMADD213PD 192(BX), Y15, Y0; VFMADD213PD 224(BX), Y15, Y1; \
	HORNER(128); HORNER(64); HORNER(0); \
	VMOVUPD Y0, to(SP);       VMOVUPD Y1, (to+32)(SP); \
	VMOVUPD Y2, (to+64)(SP);  VMOVUPD Y3, (to+96)(SP); \
	VMOVUPD Y4, (to+128)(SP); VMOVUPD Y5, (to+160)(SP)

// COLUMN takes column i of two rows into their sums, slopes and half bends (Y0–Y2 and Y3–Y5).
#define COLUMN(op, i) \
	VCVTPS2PD    (16*i)(SI), Y6;    VCVTPS2PD (16*i)(DI), Y7; \
	VBROADCASTSD (8*i)(SP), Y8;     op Y6, Y8, Y0; op Y7, Y8, Y3; \
	VBROADCASTSD (8*i+64)(SP), Y9;  op Y6, Y9, Y1; op Y7, Y9, Y4; \
	VBROADCASTSD (8*i+128)(SP), Y8; op Y6, Y8, Y2; op Y7, Y8, Y5

// ROW takes row j's sums into the value (Y10), ∂x (Y11), ∂y (Y12), ½∂xx (Y13), ∂xy (Y14) and ½∂yy (Y15).
#define ROW(op, j, sum, slope, bend) \
	VBROADCASTSD (8*j+192)(SP), Y6; op sum, Y6, Y10; op slope, Y6, Y11; op bend, Y6, Y13; \
	VBROADCASTSD (8*j+256)(SP), Y7; op sum, Y7, Y12; op slope, Y7, Y14; \
	VBROADCASTSD (8*j+320)(SP), Y8; op sum, Y8, Y15

#define TWO_ROWS \
	LEAQ (SI)(DX*1), DI; \
	COLUMN(VMULPD, 0);      COLUMN(VFMADD231PD, 1); COLUMN(VFMADD231PD, 2); \
	COLUMN(VFMADD231PD, 3); COLUMN(VFMADD231PD, 4); COLUMN(VFMADD231PD, 5); \
	LEAQ (DI)(DX*1), SI

// func addJetAVX2(s *stencil, out *jet)
TEXT ·addJetAVX2(SB), NOSPLIT, $384-16
	MOVQ s+0(FP), AX
	MOVQ out+8(FP), CX
	MOVQ stencil_first(AX), SI
	MOVQ stencil_stride(AX), DX
	SHLQ $4, DX

	MOVQ         stencil_basisX(AX), BX
	VBROADCASTSD stencil_offsetX(AX), Y15
	DERIVATIVES(0)
	MOVQ         stencil_basisY(AX), BX
	VBROADCASTSD stencil_offsetY(AX), Y15
	DERIVATIVES(192)

	TWO_ROWS
	ROW(VMULPD, 0, Y0, Y1, Y2)
	ROW(VFMADD231PD, 1, Y3, Y4, Y5)
	TWO_ROWS
	ROW(VFMADD231PD, 2, Y0, Y1, Y2)
	ROW(VFMADD231PD, 3, Y3, Y4, Y5)
	TWO_ROWS
	ROW(VFMADD231PD, 4, Y0, Y1, Y2)
	ROW(VFMADD231PD, 5, Y3, Y4, Y5)

	// The chain rule: ahead in Y0, left in Y1, and twice left in Y2.
	VBROADCASTSD stencil_aheadX(AX), Y4
	VBROADCASTSD stencil_aheadY(AX), Y5
	VMULPD       Y11, Y4, Y0
	VFMADD231PD  Y12, Y5, Y0
	VBROADCASTSD stencil_leftX(AX), Y4
	VBROADCASTSD stencil_leftY(AX), Y5
	VMULPD       Y11, Y4, Y1
	VFMADD231PD  Y12, Y5, Y1
	VMULPD       Y13, Y4, Y2
	VFMADD231PD  Y14, Y5, Y2
	VMULPD       Y4, Y2, Y2
	VMULPD       Y5, Y5, Y5
	VFMADD231PD  Y15, Y5, Y2
	VADDPD       Y2, Y2, Y2
	VBROADCASTSD stencil_bendX(AX), Y4
	VBROADCASTSD stencil_bendY(AX), Y5
	VFMADD231PD  Y11, Y4, Y2
	VFMADD231PD  Y12, Y5, Y2

	VBROADCASTSD stencil_weight(AX), Y9
	VFMADD213PD  jet_value(CX), Y9, Y10
	VFMADD213PD  jet_ahead(CX), Y9, Y0
	VFMADD213PD  jet_left(CX), Y9, Y1
	VFMADD213PD  jet_leftLeft(CX), Y9, Y2
	VMOVUPD      Y10, jet_value(CX)
	VMOVUPD      Y0, jet_ahead(CX)
	VMOVUPD      Y1, jet_left(CX)
	VMOVUPD      Y2, jet_leftLeft(CX)
	VZEROUPPER
	RET
