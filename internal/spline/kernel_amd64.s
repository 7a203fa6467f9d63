//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A register holds the four channels of one coefficient, widened, or four of a basis's six weights.
// Weights go through the stack, from where each is broadcast. AX is the stencil, SI and DI are
// rows of coefficients, and DX is the row length in bytes.

// VALUES stores the six weights of the basis in BX at the offset in Y15.
#define VALUES(to) \
	VMOVUPD     320(BX), Y0;      VMOVUPD     352(BX), Y1; \
	VFMADD213PD 256(BX), Y15, Y0; VFMADD213PD 288(BX), Y15, Y1; \
	VFMADD213PD 192(BX), Y15, Y0; VFMADD213PD 224(BX), Y15, Y1; \
	VFMADD213PD 128(BX), Y15, Y0; VFMADD213PD 160(BX), Y15, Y1; \
	VFMADD213PD 64(BX), Y15, Y0;  VFMADD213PD 96(BX), Y15, Y1; \
	VFMADD213PD (BX), Y15, Y0;    VFMADD213PD 32(BX), Y15, Y1; \
	VMOVUPD     Y0, to(SP);       VMOVUPD     Y1, (to+32)(SP)

// VALUE_ROW sums a row by the x weights in Y2–Y7, and adds it to sum by its y weight.
#define VALUE_ROW(weight, sum) \
	VCVTPS2PD    (SI), Y0;   VMULPD      Y0, Y2, Y8; VCVTPS2PD 16(SI), Y1; VMULPD      Y1, Y3, Y9; \
	VCVTPS2PD    32(SI), Y0; VFMADD231PD Y0, Y4, Y8; VCVTPS2PD 48(SI), Y1; VFMADD231PD Y1, Y5, Y9; \
	VCVTPS2PD    64(SI), Y0; VFMADD231PD Y0, Y6, Y8; VCVTPS2PD 80(SI), Y1; VFMADD231PD Y1, Y7, Y9; \
	VADDPD       Y8, Y9, Y8; \
	VBROADCASTSD weight(SP), Y9; \
	VFMADD231PD  Y8, Y9, sum; \
	ADDQ         DX, SI

// STENCIL adds the sum over the stencil at SI, times the weight in Y15, to Y14.
#define STENCIL \
	VXORPD Y10, Y10, Y10; VXORPD Y11, Y11, Y11;                      \
	VALUE_ROW(64, Y10); VALUE_ROW(72, Y11); VALUE_ROW(80, Y10);      \
	VALUE_ROW(88, Y11); VALUE_ROW(96, Y10); VALUE_ROW(104, Y11);     \
	VADDPD Y10, Y11, Y10; VFMADD231PD Y10, Y15, Y14

#define X_WEIGHTS \
	VBROADCASTSD 0(SP), Y2;  VBROADCASTSD 8(SP), Y3;  VBROADCASTSD 16(SP), Y4; \
	VBROADCASTSD 24(SP), Y5; VBROADCASTSD 32(SP), Y6; VBROADCASTSD 40(SP), Y7

// func addValueAVX2(s *stencil, out *channels)
TEXT ·addValueAVX2(SB), NOSPLIT, $128-16
	MOVQ s+0(FP), AX
	MOVQ out+8(FP), CX
	MOVQ stencil_first(AX), SI
	MOVQ stencil_stride(AX), DX
	SHLQ $4, DX

	MOVQ         stencil_basisX(AX), BX
	VBROADCASTSD stencil_offsetX(AX), Y15
	VALUES(0)
	MOVQ         stencil_basisY(AX), BX
	VBROADCASTSD stencil_offsetY(AX), Y15
	VALUES(64)
	X_WEIGHTS
	VMOVUPD      (CX), Y14
	VBROADCASTSD stencil_weight(AX), Y15
	STENCIL
	VMOVUPD      Y14, (CX)
	VZEROUPPER
	RET

#define NUMBER(name) ·valueNumbers+name(SB)

// TAYLOR reads a coefficient of the arctangent for each half, from the table's rows at R8 and R9.
#define TAYLOR(k, out) VMOVSD (8*k)(R8), out; VMOVHPD (8*k)(R9), out, out

// func valueAVX2(even *evenGrid, x, y, z float64, earlier, later *coefficient, laterShare float64, out *channels) (index int)
// Until the place is found, a register's first half is for the longitude and its second for the latitude.
TEXT ·valueAVX2(SB), NOSPLIT, $128-72
	MOVQ        even+0(FP), AX
	VMOVSD      x+8(FP), X1
	VMOVSD      y+16(FP), X0
	VMOVSD      z+24(FP), X2
	VMULSD      X1, X1, X3
	VFMADD231SD X0, X0, X3
	VSQRTSD     X3, X3, X4 // cos χ
	VUNPCKLPD   X2, X0, X0
	VUNPCKLPD   X4, X1, X1

	// conformal.LatitudeShift, in the second half of X13
	VFNMADD231SD X2, X2, X3 // c
	VADDSD       X2, X2, X2
	VMULSD       X4, X2, X2 // s
	VMOVSD       NUMBER(pairNumbers_shift+24), X4
	VFMADD213SD  NUMBER(pairNumbers_shift+16), X3, X4
	VFMADD213SD  NUMBER(pairNumbers_shift+8), X3, X4
	VFMADD213SD  NUMBER(pairNumbers_shift), X3, X4
	VMULSD       X2, X4, X4
	VPSLLDQ      $8, X4, X13

	// atan2(X0, X1)
	VMOVUPD      NUMBER(pairNumbers_sign), X15
	VANDNPD      X0, X15, X2
	VANDNPD      X1, X15, X3
	VCMPPD       $1, X2, X3, X14 // steep
	VMINPD       X2, X3, X4
	VMAXPD       X2, X3, X3
	VDIVPD       X3, X4, X2
	VMINPD       NUMBER(pairNumbers_one), X2, X2 // also for NaN
	VMULPD       NUMBER(pairNumbers_pieces), X2, X3
	VCVTPD2DQX   X3, X4
	VROUNDPD     $0, X3, X3
	VFNMADD231PD NUMBER(pairNumbers_perPiece), X3, X2
	VMOVD        X4, R8
	VPEXTRD      $1, X4, R9
	LEAQ         ·atanTaylor(SB), BX
	IMUL3Q       $48, R8, R8; ADDQ BX, R8
	IMUL3Q       $48, R9, R9; ADDQ BX, R9
	TAYLOR(0, X4); TAYLOR(1, X5); VFMADD231PD X2, X5, X4
	TAYLOR(2, X6); TAYLOR(3, X5); VFMADD231PD X2, X5, X6
	TAYLOR(4, X7); TAYLOR(5, X5); VFMADD231PD X2, X5, X7
	VMULPD       X2, X2, X2
	VFMADD231PD  X2, X7, X6
	VFMADD231PD  X2, X6, X4
	VMOVUPD      NUMBER(pairNumbers_quarterTurn), X5; VSUBPD X4, X5, X5; VBLENDVPD X14, X5, X4, X4
	VMOVUPD      NUMBER(pairNumbers_halfTurn), X5;    VSUBPD X4, X5, X5; VBLENDVPD X1, X5, X4, X4
	VANDPD       X15, X0, X0
	VXORPD       X0, X4, X4
	VADDPD       X13, X4, X4

	VMOVUPD     NUMBER(pairNumbers_perRad), X5
	VFMSUB213PD evenGrid_middleTurns(AX), X5, X4
	VROUNDPD    $0, X4, X5
	VSUBPD      X5, X4, X4
	VMOVUPD     evenGrid_perTurn(AX), X5
	VFMADD213PD evenGrid_middle(AX), X5, X4 // in cells
	VCMPPD      $13, evenGrid_low(AX), X4, X5
	VCMPPD      $2, evenGrid_high(AX), X4, X6
	VANDPD      X5, X6, X5
	VMOVMSKPD   X5, BX
	MOVQ        $-1, DI
	CMPL        BX, $3
	JNE         done

	VCVTTPD2DQX X4, X6
	VROUNDPD    $1, X4, X5
	VSUBPD      X5, X4, X13 // the offsets
	VMOVD       X6, R8
	VPEXTRD     $1, X6, DI
	MOVQ        evenGrid_stride(AX), DX
	SUBQ        $2, DI
	IMULQ       DX, DI
	LEAQ        -2(DI)(R8*1), DI // the index
	SHLQ        $4, DX
	IMUL3Q      $16, DI, R8

	LEAQ         ·unitBasis(SB), BX
	VBROADCASTSD X13, Y15
	VALUES(0)
	VPERMPD      $0x55, Y13, Y15
	VALUES(64)
	X_WEIGHTS
	VXORPD       Y14, Y14, Y14
	VBROADCASTSD NUMBER(pairNumbers_one), Y12
	VBROADCASTSD laterShare+48(FP), Y13
	VSUBPD       Y13, Y12, Y15
	MOVQ         earlier+32(FP), SI
	ADDQ         R8, SI
	STENCIL
	MOVQ         later+40(FP), SI
	TESTQ        SI, SI
	JZ           store
	ADDQ         R8, SI
	VMOVAPD      Y13, Y15
	STENCIL

store:
	MOVQ    out+56(FP), CX
	VMOVUPD Y14, (CX)

done:
	MOVQ DI, index+64(FP)
	VZEROUPPER
	RET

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
