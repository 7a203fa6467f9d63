//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// OFFSET sets d to the squares of eight balls' offsets along one axis, and side to the offsets times the normal's part.
#define OFFSET(centres, at, normal, d, side) \
	VMOVUPS centres(DI), d  \
	VSUBPS  at, d, d        \
	VMULPS  normal, d, side \
	VMULPS  d, d, d

// WITHIN turns squares into a mask of those that are within a distance of the balls.
#define WITHIN(distance, squares) \
	VADDPS branch_radius(DI), distance, Y6 \
	VMULPS Y6, Y6, Y6                      \
	VCMPPS $2, Y6, squares, squares

// EIGHT sets a bit for each of eight balls that meets the probe.
#define EIGHT(balls) \
	OFFSET(branch_x, Y8, Y12, Y0, Y3)  \
	OFFSET(branch_y, Y9, Y13, Y1, Y4)  \
	OFFSET(branch_z, Y10, Y14, Y2, Y5) \
	VADDPS    Y1, Y0, Y0               \
	VADDPS    Y2, Y0, Y0               \
	VADDPS    Y4, Y3, Y3               \
	VADDPS    Y5, Y3, Y3               \
	VMULPS    Y3, Y3, Y3               \
	WITHIN(Y11, Y0)                    \
	WITHIN(Y7, Y3)                     \
	VANDPS    Y3, Y0, Y0               \
	VMOVMSKPS Y0, balls

// func meetingAVX2(b *branch, p *probe) (balls uint32)
TEXT ·meetingAVX2(SB), NOSPLIT, $0-20
	MOVQ         b+0(FP), DI
	MOVQ         p+8(FP), SI
	VBROADCASTSS probe_x(SI), Y8
	VBROADCASTSS probe_y(SI), Y9
	VBROADCASTSS probe_z(SI), Y10
	VBROADCASTSS probe_reach(SI), Y11
	VBROADCASTSS probe_normalX(SI), Y12
	VBROADCASTSS probe_normalY(SI), Y13
	VBROADCASTSS probe_normalZ(SI), Y14
	VBROADCASTSS probe_aside(SI), Y7
	EIGHT(AX)
	ADDQ         $32, DI
	EIGHT(BX)
	VZEROUPPER
	SHLL         $8, BX
	ORL          BX, AX
	MOVL         AX, balls+16(FP)
	RET
