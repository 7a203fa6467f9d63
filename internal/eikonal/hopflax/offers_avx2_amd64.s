#include "go_asm.h"
#include "textflag.h"

// A lane is one neighbour of the node that passes its time on, four at a time. The operations and
// their order are those of metric.flight and metric.across, with none fused.

#define TOX     Y0 // from the node to the neighbour
#define TOY     Y1
#define TOZ     Y2
#define DRIFTX  Y3
#define DRIFTY  Y4
#define DRIFTZ  Y5
#define STRETCH Y6
#define OFFER   Y7 // less the node's own time

// On the stack: vectors, then the offsets of the fan's records, with the last before them and the first after.
#define OWNX    0(SP)
#define OWNY    32(SP)
#define OWNZ    64(SP)
#define OWNTIME 96(SP)
#define DRIFTD  128(SP)
#define DD      160(SP)
#define TOBEAT  192(SP)
#define RING    224

// COLUMNS reads the 16 bytes at a field of the four records at AX, BX, CX and DX.
#define COLUMNS(field, first, second) \
	VMOVUPD     (field)(SI)(AX*1), X14          \
	VMOVUPD     (field)(SI)(BX*1), X15          \
	VINSERTF128 $1, (field)(SI)(CX*1), Y14, Y14 \
	VINSERTF128 $1, (field)(SI)(DX*1), Y15, Y15 \
	VUNPCKLPD   Y15, Y14, first                 \
	VUNPCKHPD   Y15, Y14, second

// PLACES reads the points of four records, relative to the node's, from an entry of the ring on.
#define PLACES(entry, x, y, z, time) \
	MOVQ   (8*entry+0)(R8), AX      \
	MOVQ   (8*entry+8)(R8), BX      \
	MOVQ   (8*entry+16)(R8), CX     \
	MOVQ   (8*entry+24)(R8), DX     \
	COLUMNS(node_point, x, y)       \
	COLUMNS(node_point+16, z, time) \
	VSUBPD OWNX, x, x               \
	VSUBPD OWNY, y, y               \
	VSUBPD OWNZ, z, z

// WIDEN splits four pairs of single-precision numbers.
#define WIDEN(pairs, first, second) \
	VPERMILPS    $0xd8, pairs, Y14 \
	VPERMPD      $0xd8, Y14, Y14   \
	VEXTRACTF128 $1, Y14, X15      \
	VCVTPS2PD    X14, first        \
	VCVTPS2PD    X15, second

#define DOT(ax, ay, az, bx, by, bz, sum) \
	VMULPD ax, bx, sum   \
	VMULPD ay, by, Y15   \
	VADDPD Y15, sum, sum \
	VMULPD az, bz, Y15   \
	VADDPD Y15, sum, sum

// INNER turns a dot product into the metric's inner product, given the two drifts.
#define INNER(dot, driftA, driftB) \
	VMULPD STRETCH, dot, dot   \
	VMULPD driftA, driftB, Y15 \
	VADDPD Y15, dot, dot

// ACROSS lowers OFFER by way of the edges from the node to the neighbours from an entry of the ring on.
#define ACROSS(entry) \
	PLACES(entry, Y8, Y9, Y10, Y11)               \
	DOT(DRIFTX, DRIFTY, DRIFTZ, Y8, Y9, Y10, Y13) \ // driftE
	DOT(TOX, TOY, TOZ, Y8, Y9, Y10, Y14)          \
	DOT(Y8, Y9, Y10, Y8, Y9, Y10, Y12)            \
	INNER(Y14, DRIFTD, Y13)                       \ // de
	INNER(Y12, Y13, Y13)                          \ // ee
	VSUBPD    OWNTIME, Y11, Y11                   \
	VADDPD    Y13, Y11, Y11                       \ // rise
	VMULPD    Y11, Y11, Y8                        \
	VSUBPD    Y8, Y12, Y8                         \ // room
	VMULPD    DD, Y12, Y9                         \
	VMULPD    Y14, Y14, Y10                       \
	VSUBPD    Y10, Y9, Y9                         \
	VMULPD    Y8, Y9, Y9                          \
	VSQRTPD   Y9, Y9                              \ // root
	VMULPD    Y8, Y14, Y10                        \
	VMULPD    Y9, Y11, Y13                        \
	VSUBPD    Y13, Y10, Y10                       \ // part
	VMULPD    Y8, Y12, Y8                         \ // whole
	VXORPD    Y13, Y13, Y13                       \
	VCMPPD    $1, Y10, Y13, Y13                   \
	VCMPPD    $1, Y8, Y10, Y8                     \
	VANDPD    Y13, Y8, Y8                         \
	VMULPD    Y11, Y14, Y14                       \
	VADDPD    Y9, Y14, Y14                        \
	VDIVPD    Y12, Y14, Y14                       \
	VSUBPD    DRIFTD, Y14, Y14                    \
	VMINPD    OFFER, Y14, Y14                     \
	VBLENDVPD Y8, Y14, OFFER, OFFER

#define ENTRY(k) \
	MOVL (4*k)(R12), AX \
	SHLQ $6, AX         \
	MOVQ AX, (RING+8+8*k)(SP)

#define OWN(field, slot) \
	VBROADCASTSD (field)(SI)(BX*1), Y8 \
	VMOVUPD      Y8, slot

// func offerAVX2(times *float64, gains *uint8, nodes *node, fans *int32, batch []int32, negligible float64)
TEXT ·offerAVX2(SB), NOSPLIT, $304-64
	MOVQ times+0(FP), DI
	MOVQ gains+8(FP), R13
	MOVQ nodes+16(FP), SI
	MOVQ batch_base+32(FP), R10
	MOVQ batch_len+40(FP), R11
	JMP  test

next:
	MOVL    (R10), BX
	ADDQ    $4, R10
	SHLQ    $6, BX
	OWN(node_point, OWNX)
	OWN(node_point+8, OWNY)
	OWN(node_point+16, OWNZ)
	OWN(node_time, OWNTIME)
	MOVL    node_fanStart(SI)(BX*1), AX
	MOVWQZX node_fanSize(SI)(BX*1), CX
	MOVQ    fans+24(FP), R12
	LEAQ    (R12)(AX*4), R12
	ENTRY(0)
	ENTRY(1)
	ENTRY(2)
	ENTRY(3)
	ENTRY(4)
	ENTRY(5)
	ENTRY(6)
	ENTRY(7)
	MOVQ    AX, (RING+72)(SP)
	LEAQ    RING(SP), R8
	MOVQ    (R8)(CX*8), AX
	MOVQ    AX, (R8)
	MOVQ    8(R8), AX
	MOVQ    AX, 8(R8)(CX*8)
	MOVQ    $2, R9

half:
	PLACES(1, TOX, TOY, TOZ, Y8)
	COLUMNS(node_best, Y8, Y9)
	COLUMNS(node_best+16, Y10, Y11)
	VBROADCASTSD negligible+56(FP), Y12
	VSUBPD       Y12, Y8, Y8
	VMOVUPD      Y8, TOBEAT
	VPSLLQ       $63, Y11, Y11
	VMOVMSKPD    Y11, R12 // the free neighbours
	WIDEN(Y9, DRIFTX, DRIFTY)
	WIDEN(Y10, DRIFTZ, STRETCH)

	DOT(TOX, TOY, TOZ, TOX, TOY, TOZ, Y8)
	DOT(DRIFTX, DRIFTY, DRIFTZ, TOX, TOY, TOZ, Y9)
	INNER(Y8, Y9, Y9)
	VMOVUPD Y8, DD
	VMOVUPD Y9, DRIFTD
	VSQRTPD Y8, OFFER
	VSUBPD  Y9, OFFER, OFFER
	ACROSS(0)
	ACROSS(2)

	VADDPD    OWNTIME, OFFER, OFFER
	VMOVUPD   OFFER, (DI)
	VCMPPD    $1, TOBEAT, OFFER, Y8
	VMOVMSKPD Y8, AX
	ANDL      R12, AX
	MOVB      AX, (R13)
	ADDQ      $32, DI
	INCQ      R13
	ADDQ      $32, R8
	DECQ      R9
	JNZ       half

test:
	DECQ R11
	JGE  next
	VZEROUPPER
	RET
