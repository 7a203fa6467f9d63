//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A lane is a ray. AX is the group, BX its wing and CX the count of groups left.

#define NEXT_GROUP(label) \
	ADDQ $group__size, AX; \
	ADDQ $wing__size, BX;  \
	DECQ CX;               \
	JG   label

#define GROUP(field, part) (field+32*part)(AX)
#define WING(field, part)  (field+32*part)(BX)
#define NUMBER(name)       ·wingNumbers+name(SB)

#define DOT(ax, ay, az, bx, by, bz, sum) VMULPS ax, bx, sum; VFMADD231PS ay, by, sum; VFMADD231PS az, bz, sum
#define MARK(mask, marks)                VORPS marks, mask, mask; VMOVUPS mask, marks

// WITHIN adds one part of the rate to the sum, and leaves start + flown + lead·rate in out.
#define WITHIN(part, out) \
	VMOVUPS     WING(wing_rate, part), out;      VMOVUPS WING(wing_sum, part), Y8; \
	VFMADD231PS out, Y12, Y8;                    VMOVUPS Y8, WING(wing_sum, part); \
	VFMADD213PS WING(wing_flown, part), Y13, out; VADDPS WING(wing_start, part), out, out

// LAST ends the step for one part, and leaves start + flown in out.
#define LAST(part, out) \
	VMOVUPS WING(wing_rate, part), out; VFMADD213PS WING(wing_sum, part), Y12, out; \
	VMOVUPS out, WING(wing_sum, part);  VMOVUPS     out, WING(wing_flown, part);    \
	VADDPS  WING(wing_start, part), out, out

#define EACH_PART(DO) DO(0, Y0); DO(1, Y1); DO(2, Y2); DO(3, Y3); DO(4, Y4); DO(5, Y5); DO(6, Y6); DO(7, Y7)

// NEARLY_UNIT is nearlyUnit.
#define NEARLY_UNIT(x, y, z) \
	DOT(x, y, z, x, y, z, Y8); VFNMADD213PS Y15, Y14, Y8; VMULPS Y8, x, x; VMULPS Y8, y, y; VMULPS Y8, z, z

// func nextStage(groups []medium.Group, wings []wing, s *stage)
TEXT ·nextStage(SB), NOSPLIT, $0-56
	MOVQ         groups_base+0(FP), AX
	MOVQ         groups_len+8(FP), CX
	MOVQ         wings_base+24(FP), BX
	MOVQ         s+48(FP), SI
	VBROADCASTSS stage_roughness(SI), Y11
	VBROADCASTSS stage_weight(SI), Y12
	VBROADCASTSS stage_lead(SI), Y13
	VBROADCASTSS NUMBER(numbers_half), Y14
	VBROADCASTSS NUMBER(numbers_threeHalves), Y15

next:
	// The turn over a step at this rate, in Y0–Y2, and whether it is too sharp, in Y9.
	VMULPS       WING(wing_rate, 3), Y11, Y0
	VMULPS       WING(wing_rate, 4), Y11, Y1
	VMULPS       WING(wing_rate, 5), Y11, Y2
	DOT(Y0, Y1, Y2, Y0, Y1, Y2, Y8)
	VBROADCASTSS NUMBER(numbers_sharpest2), Y9
	VCMPPS       $6, Y9, Y8, Y9
	VADDPS       WING(wing_roughness, 0), Y0, Y0
	VADDPS       WING(wing_roughness, 1), Y1, Y1
	VADDPS       WING(wing_roughness, 2), Y2, Y2
	CMPB         stage_last(SI), $0
	JNE          last
	VMOVUPS      Y0, WING(wing_roughness, 0)
	VMOVUPS      Y1, WING(wing_roughness, 1)
	VMOVUPS      Y2, WING(wing_roughness, 2)
	EACH_PART(WITHIN)
	JMP          project

last:
	DOT(Y0, Y1, Y2, Y0, Y1, Y2, Y8)
	VBROADCASTSS NUMBER(numbers_roughest2), Y10
	VCMPPS       $6, Y10, Y8, Y10
	VORPS        Y10, Y9, Y9
	VXORPS       Y10, Y10, Y10
	VMOVUPS      Y10, WING(wing_roughness, 0)
	VMOVUPS      Y10, WING(wing_roughness, 1)
	VMOVUPS      Y10, WING(wing_roughness, 2)
	EACH_PART(LAST)
	VCMPPS       $5, Y6, Y10, Y10 // 0 is not below the Jacobi field
	MARK(Y10, wing_conjugate(BX))

project:
	MARK(Y9, group_Irregular(AX))
	NEARLY_UNIT(Y0, Y1, Y2)
	DOT(Y0, Y1, Y2, Y3, Y4, Y5, Y8)
	VFNMADD231PS Y8, Y0, Y3; VFNMADD231PS Y8, Y1, Y4; VFNMADD231PS Y8, Y2, Y5
	NEARLY_UNIT(Y3, Y4, Y5)
	VMOVUPS      Y0, GROUP(group_Point, 0);     VMOVUPS Y1, GROUP(group_Point, 1);     VMOVUPS Y2, GROUP(group_Point, 2)
	VMOVUPS      Y3, GROUP(group_Direction, 0); VMOVUPS Y4, GROUP(group_Direction, 1); VMOVUPS Y5, GROUP(group_Direction, 2)
	VMOVUPS      Y6, wing_jacobiOffset(BX);     VMOVUPS Y7, wing_jacobiAngle(BX)
	NEXT_GROUP(next)
	VZEROUPPER
	RET

#define WIND_DOT(air, x, y, z, sum) DOT(GROUP(air, 0), GROUP(air, 1), GROUP(air, 2), x, y, z, sum)

// ADVANCE is v + w·ahead, or a derivative of it.
#define ADVANCE(air, sum) WIND_DOT(air, Y3, Y4, Y5, sum); VADDPS GROUP(air, 3), sum, sum

// MOTION sets one part of the rates of the point and of the heading, and keeps that part of the frame.
#define MOTION(part, up, ahead, left) \
	VMOVUPS      up, WING(wing_up, part);           VMOVUPS      ahead, WING(wing_ahead, part); \
	VMOVUPS      left, WING(wing_left, part);                                    \
	VFMADD213PS  GROUP(group_Air, part), Y9, ahead; VFNMADD231PS up, Y10, ahead; \
	VMOVUPS      ahead, WING(wing_rate, part);                                   \
	VMULPS       Y12, left, left;                   VFNMSUB231PS up, Y11, left;  \
	VMOVUPS      left, WING(wing_rate+96, part)

// func setRates(groups []medium.Group, wings []wing)
TEXT ·setRates(SB), NOSPLIT, $0-48
	MOVQ groups_base+0(FP), AX
	MOVQ groups_len+8(FP), CX
	MOVQ wings_base+24(FP), BX

next:
	VMOVUPS GROUP(group_Air, 0), Y0; VMOVUPS GROUP(group_Air, 1), Y1; VMOVUPS GROUP(group_Air, 2), Y2
	VMOVUPS GROUP(group_Air, 3), Y9 // v
	DOT(Y0, Y1, Y2, Y0, Y1, Y2, Y10)
	VMULPS  Y9, Y9, Y11
	VCMPPS  $5, Y11, Y10, Y10       // |w| is not below v
	MARK(Y10, group_Irregular(AX))

	// up is in Y0–Y2, ahead in Y3–Y5 and left in Y6–Y8.
	VMOVUPS GROUP(group_Point, 0), Y0;     VMOVUPS GROUP(group_Point, 1), Y1;     VMOVUPS GROUP(group_Point, 2), Y2
	VMOVUPS GROUP(group_Direction, 0), Y3; VMOVUPS GROUP(group_Direction, 1), Y4; VMOVUPS GROUP(group_Direction, 2), Y5
	VMULPS  Y1, Y5, Y6; VFNMADD231PS Y2, Y4, Y6
	VMULPS  Y2, Y3, Y7; VFNMADD231PS Y0, Y5, Y7
	VMULPS  Y0, Y4, Y8; VFNMADD231PS Y1, Y3, Y8

	WIND_DOT(group_Air, Y0, Y1, Y2, Y10)  // rising
	ADVANCE(group_Air, Y11)
	WIND_DOT(group_Left, Y6, Y7, Y8, Y12) // stretch
	ADVANCE(group_LeftLeft, Y13)
	VADDPS Y11, Y13, Y13                  // focusing
	ADVANCE(group_Ahead, Y14)

	VSUBPS       Y12, Y14, Y14
	VMULPS       wing_jacobiAngle(BX), Y14, Y14
	VFNMADD231PS wing_jacobiOffset(BX), Y13, Y14
	VMOVUPS      Y14, WING(wing_rate, 7)
	VSUBPS       Y10, Y12, Y12
	VMULPS       wing_jacobiOffset(BX), Y12, Y12
	VFMADD231PS  wing_jacobiAngle(BX), Y9, Y12
	VMOVUPS      Y12, WING(wing_rate, 6)

	ADVANCE(group_Left, Y12) // −turn
	MOTION(0, Y0, Y3, Y6)
	MOTION(1, Y1, Y4, Y7)
	MOTION(2, Y2, Y5, Y8)
	NEXT_GROUP(next)
	VZEROUPPER
	RET

// NUDGE moves one channel f of the air by α ahead (Y0) and β to the left (Y1), and turns its frame by φ (Y2):
// f += α·fₐ + β·fₙ, fₐ += β·fₐₙ + φ·fₙ, fₙ += α·fₐₙ + β·fₙₙ − φ·fₐ, and fₙₙ −= 2φ·fₐₙ.
#define NUDGE(channel) \
	VMOVUPS      GROUP(group_Air, channel), Y4;       VMOVUPS GROUP(group_Ahead, channel), Y5;    \
	VMOVUPS      GROUP(group_Left, channel), Y6;      VMOVUPS GROUP(group_LeftLeft, channel), Y7; \
	VMOVUPS      GROUP(group_AheadLeft, channel), Y8; VMOVAPS Y6, Y9;                             \
	VFMADD231PS  Y0, Y5, Y4; VFMADD231PS Y1, Y6, Y4;                                              \
	VFMADD231PS  Y0, Y8, Y9; VFMADD231PS Y1, Y7, Y9; VFNMADD231PS Y2, Y5, Y9;                     \
	VFMADD231PS  Y1, Y8, Y5; VFMADD231PS Y2, Y6, Y5;                                              \
	VFNMADD231PS Y3, Y8, Y7;                                                                      \
	VMOVUPS      Y4, GROUP(group_Air, channel);       VMOVUPS Y5, GROUP(group_Ahead, channel);    \
	VMOVUPS      Y9, GROUP(group_Left, channel);      VMOVUPS Y7, GROUP(group_LeftLeft, channel)

#define ALONG(axis, sum) DOT(WING(axis, 0), WING(axis, 1), WING(axis, 2), Y4, Y5, Y6, sum)

// func nudge(groups []medium.Group, wings []wing, within float32) (ok bool)
TEXT ·nudge(SB), NOSPLIT, $0-57
	MOVQ         groups_base+0(FP), AX
	MOVQ         groups_len+8(FP), CX
	MOVQ         wings_base+24(FP), BX
	VBROADCASTSS within+48(FP), Y14
	VXORPS       Y15, Y15, Y15 // the rays that are too far

next:
	VMOVUPS GROUP(group_Direction, 0), Y4; VMOVUPS GROUP(group_Direction, 1), Y5; VMOVUPS GROUP(group_Direction, 2), Y6
	ALONG(wing_left, Y2)
	VADDPS  Y2, Y2, Y3
	VMOVUPS GROUP(group_Point, 0), Y4; VMOVUPS GROUP(group_Point, 1), Y5; VMOVUPS GROUP(group_Point, 2), Y6
	VSUBPS  WING(wing_up, 0), Y4, Y4;  VSUBPS  WING(wing_up, 1), Y5, Y5;  VSUBPS  WING(wing_up, 2), Y6, Y6
	ALONG(wing_ahead, Y0)
	ALONG(wing_left, Y1)

	VMULPS Y0, Y0, Y4; VFMADD231PS Y1, Y1, Y4
	VMULPS GROUP(group_Air, 3), Y14, Y5; VMULPS Y5, Y5, Y5
	VCMPPS $1, Y4, Y5, Y4
	VORPS  Y4, Y15, Y15
	NUDGE(0); NUDGE(1); NUDGE(2); NUDGE(3)
	NEXT_GROUP(next)
	VPTEST Y15, Y15
	SETEQ  ok+56(FP)
	VZEROUPPER
	RET
