//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "batch_amd64.h"

#define GRID(name) (name)(SI)

#define ARCTAN_TERM(k, out) VFMADD213PS NUMBER(numbers_arctan+32*k), Y13, out

// ARCTAN sets out to the angle of (x, y) in turns, from the arctangent of the smaller over the larger.
#define ARCTAN(y, x, out) \
	VANDNPS   y, Y15, Y11;     VANDNPS x, Y15, Y12;                                    \
	VCMPPS    $1, Y11, Y12, Y14; /* steep */                                           \
	VMINPS    Y11, Y12, Y13;   VMAXPS Y11, Y12, Y12;                                   \
	VDIVPS    Y12, Y13, Y12;   VMULPS Y12, Y12, Y13;                                   \
	VMOVUPS   NUMBER(numbers_arctan+32*8), out;                                        \
	ARCTAN_TERM(7, out); ARCTAN_TERM(6, out); ARCTAN_TERM(5, out); ARCTAN_TERM(4, out); \
	ARCTAN_TERM(3, out); ARCTAN_TERM(2, out); ARCTAN_TERM(1, out); ARCTAN_TERM(0, out); \
	VMULPS    Y12, out, out;                                                           \
	VMOVUPS   NUMBER(numbers_quarter), Y11; VSUBPS out, Y11, Y11; VBLENDVPS Y14, Y11, out, out; \
	VMOVUPS   NUMBER(numbers_half), Y11;    VSUBPS out, Y11, Y11; VBLENDVPS x, Y11, out, out;   \
	VANDPS    y, Y15, Y11;     VXORPS Y11, out, out

// PLACE turns a place in cells into the cell's number, and stores the offset into it. A place
// beyond low or high, or NaN, is moved within them and its ray is marked.
#define PLACE(place, low, high, offset) \
	VMAXPS     GRID(low), place, Y11;        VMINPS  GRID(high), Y11, Y11;     \
	VCMPPS     $4, place, Y11, Y12;          VORPS   group_Irregular(AX), Y12, Y12; \
	VMOVUPS    Y12, group_Irregular(AX);                                       \
	VROUNDPS   $1, Y11, place;               VSUBPS  place, Y11, Y11;          \
	VCVTTPS2DQ place, place;                 VMOVUPS Y11, offset(BX)

// func locateAVX2(groups []medium.Group, stencils *wideStencil, even *wideGrid, n *numbers)
// This is Field.locateJet.
TEXT ·locateAVX2(SB), NOSPLIT, $0-48
	MOVQ    groups_base+0(FP), AX
	MOVQ    groups_len+8(FP), CX
	MOVQ    stencils+24(FP), BX
	MOVQ    even+32(FP), SI
	MOVQ    n+40(FP), DX
	VMOVUPS NUMBER(numbers_sign), Y15

next:
	VMOVUPS     (group_Point+0)(AX), Y0
	VMOVUPS     (group_Point+32)(AX), Y1
	VMOVUPS     (group_Point+64)(AX), Y2 // sin χ
	VMOVUPS     NUMBER(numbers_tiny), Y4
	VFMADD231PS Y0, Y0, Y4
	VFMADD231PS Y1, Y1, Y4
	VSQRTPS     Y4, Y3                   // cos χ
	ARCTAN(Y1, Y0, Y9)                   // longitude
	ARCTAN(Y2, Y3, Y10)                  // χ

	// projection.LatitudeShift, to single precision
	VFNMADD231PS Y2, Y2, Y4                  // c
	VADDPS       Y2, Y2, Y5
	VMULPS       Y3, Y5, Y5                  // s
	VMULPS       NUMBER(numbers_p2), Y4, Y7
	VADDPS       NUMBER(numbers_p1), Y7, Y6
	VADDPS       Y6, Y7, Y7                  // dp
	VFMADD213PS  NUMBER(numbers_p0), Y4, Y6  // p
	VMULPS       Y5, Y6, Y8                  // shift
	VFMADD231PS  NUMBER(numbers_perRad), Y8, Y10
	VMULPS       Y5, Y7, Y7                  // s·dp
	VMULPS       Y4, Y6, Y6
	VFNMADD231PS Y5, Y7, Y6                  // slope/2
	VMULPS       Y4, Y7, Y7
	VFMADD231PS  NUMBER(numbers_three), Y7, Y8 // −bend/4

	VSUBPS      GRID(wideGrid_middleTurns), Y9, Y9
	VROUNDPS    $0, Y9, Y11
	VSUBPS      Y11, Y9, Y9
	VMOVUPS     GRID(wideGrid_perTurnX), Y11
	VFMADD213PS GRID(wideGrid_middleX), Y11, Y9
	VMOVUPS     GRID(wideGrid_perTurnY), Y11
	VFMADD213PS GRID(wideGrid_equatorY), Y11, Y10
	PLACE(Y9, wideGrid_west, wideGrid_east, wideStencil_offsetX)
	PLACE(Y10, wideGrid_south, wideGrid_north, wideStencil_offsetY)
	VPMULLD     GRID(wideGrid_stride), Y10, Y10
	VPSUBD      GRID(wideGrid_corner), Y9, Y9
	VPADDD      Y9, Y10, Y10
	VMOVDQU     Y10, wideStencil_index(BX)

	VMOVUPS      NUMBER(numbers_one), Y11
	VDIVPS       Y3, Y11, Y4 // 1/cos χ
	VMULPS       Y2, Y4, Y5  // tan χ
	VMULPS       (group_Direction+32)(AX), Y0, Y9
	VFNMADD231PS (group_Direction+0)(AX), Y1, Y9
	VMULPS       Y4, Y9, Y9  // east
	VMULPS       (group_Direction+0)(AX), Y0, Y0
	VFMADD231PS  (group_Direction+32)(AX), Y1, Y0
	VMULPS       (group_Direction+64)(AX), Y3, Y10
	VFNMADD231PS Y0, Y5, Y10 // north
	VMULPS       GRID(wideGrid_perRadX), Y4, Y4 // perEast
	VFMADD132PS  NUMBER(numbers_two), Y11, Y6
	VMULPS       GRID(wideGrid_perRadY), Y6, Y6 // perNorth

	VMULPS       Y9, Y4, Y0;   VMOVUPS Y0, wideStencil_aheadX(BX)
	VMULPS       Y10, Y6, Y1;  VMOVUPS Y1, wideStencil_aheadY(BX)
	VMULPS       Y9, Y6, Y2;   VMOVUPS Y2, wideStencil_leftY(BX)
	VMULPS       Y10, Y4, Y3
	VXORPS       Y15, Y3, Y3;  VMOVUPS Y3, wideStencil_leftX(BX)

	// With b = bend·perRadY: bendX = 2·tan·east·leftX, twistX = tan·(east·aheadX + north·leftX),
	// bendY = b·east² − tan·north·aheadY, and twistY = (b·north + tan·aheadY)·east.
	VMULPS       Y5, Y9, Y11;  VMULPS Y5, Y10, Y12
	VMULPS       Y11, Y3, Y13; VADDPS Y13, Y13, Y13;      VMOVUPS Y13, wideStencil_bendX(BX)
	VMULPS       Y11, Y0, Y13; VFMADD231PS Y12, Y3, Y13;  VMOVUPS Y13, wideStencil_twistX(BX)
	VMULPS       GRID(wideGrid_perRadY), Y8, Y8
	VADDPS       Y9, Y9, Y13;  VADDPS Y13, Y13, Y13;      VMULPS  Y13, Y8, Y8 // −b·east
	VMULPS       Y9, Y8, Y13;  VFNMSUB231PS Y12, Y1, Y13; VMOVUPS Y13, wideStencil_bendY(BX)
	VMULPS       Y10, Y8, Y13; VFMSUB231PS Y11, Y1, Y13;  VMOVUPS Y13, wideStencil_twistY(BX)
	NEXT_GROUP(next)
	VZEROUPPER
	RET
