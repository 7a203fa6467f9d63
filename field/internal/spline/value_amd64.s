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

// These read coefficient i of the row.
#define PLAIN(i, x, y)  VCVTPS2PD (16*i)(SI), y
#define PACKED(i, x, y) VPMOVSXWD (8*i)(SI), x; VCVTDQ2PD x, y

// VALUE_ROW sums a row by the x weights in Y2–Y7, and adds it to sum by its y weight.
#define VALUE_ROW(READ, weight, sum) \
	READ(0, X0, Y0); VMULPD      Y0, Y2, Y8; READ(1, X1, Y1); VMULPD      Y1, Y3, Y9; \
	READ(2, X0, Y0); VFMADD231PD Y0, Y4, Y8; READ(3, X1, Y1); VFMADD231PD Y1, Y5, Y9; \
	READ(4, X0, Y0); VFMADD231PD Y0, Y6, Y8; READ(5, X1, Y1); VFMADD231PD Y1, Y7, Y9; \
	VADDPD       Y8, Y9, Y8; \
	VBROADCASTSD weight(SP), Y9; \
	VFMADD231PD  Y8, Y9, sum; \
	ADDQ         DX, SI

// STENCIL adds the sum over the stencil at SI, times the weight in Y15, to Y14.
#define STENCIL(READ) \
	VXORPD Y10, Y10, Y10; VXORPD Y11, Y11, Y11;                                    \
	VALUE_ROW(READ, 64, Y10); VALUE_ROW(READ, 72, Y11); VALUE_ROW(READ, 80, Y10);  \
	VALUE_ROW(READ, 88, Y11); VALUE_ROW(READ, 96, Y10); VALUE_ROW(READ, 104, Y11); \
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
	STENCIL(PLAIN)
	VMOVUPD      Y14, (CX)
	VZEROUPPER
	RET

#define NUMBER(name) ·valueNumbers+name(SB)

// TAYLOR reads a coefficient of the arctangent for each half, from the table's rows at R8 and R9.
#define TAYLOR(k, out) VMOVSD (8*k)(R8), out; VMOVHPD (8*k)(R9), out, out

// func valueAVX2(even *evenGrid, x, y, z float64, earlier, later *Field, laterShare float64, out *channels) (index int)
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

	// projection.LatitudeShift, in the second half of X13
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
	MOVQ         earlier+32(FP), BX
	MOVQ         later+40(FP), CX
	MOVQ         DX, R9
	LEAQ         (DI*8), R8

	// BX is a field, Y15 its share and CX the next field.
field:
	MOVQ   Field_packed(BX), SI
	TESTQ  SI, SI
	JNZ    packed
	MOVQ   Field_coefficients(BX), SI
	LEAQ   (SI)(R8*2), SI
	IMUL3Q $16, R9, DX
	STENCIL(PLAIN)
	JMP    next

packed:
	ADDQ   R8, SI
	IMUL3Q $8, R9, DX
	VMULPD Field_unit(BX), Y15, Y15
	STENCIL(PACKED)

next:
	MOVQ    CX, BX
	XORQ    CX, CX
	VMOVAPD Y13, Y15
	TESTQ   BX, BX
	JNZ     field
	MOVQ    out+56(FP), CX
	VMOVUPD Y14, (CX)

done:
	MOVQ DI, index+64(FP)
	VZEROUPPER
	RET
