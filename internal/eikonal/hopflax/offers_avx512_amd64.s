#include "go_asm.h"
#include "textflag.h"

// A lane is one neighbour of the node that passes its time on. The operations and their order are
// those of metric.flight and metric.across, with none fused, so every processor gives the same bits.

#define TOX      Z0  // from the node to the neighbour
#define TOY      Z1
#define TOZ      Z2
#define TIME    Z3  // the neighbour's
#define BEST    Z4
#define DRIFTX  Z5
#define DRIFTY  Z6
#define DRIFTZ  Z7
#define STRETCH Z8
#define NORM2   Z16
#define DRIFTD  Z17
#define DD      Z18
#define OFFER   Z19 // less the node's own time
#define SIDE    Z20 // each lane's index of the lane beside it
#define OWNTIME Z21
#define SIZE    Z22 // of the fan
#define LANES   Z27
#define ONE     Z28
#define ZERO    Z29
#define FREE    Z30
#define MARGIN  Z31

#define LOAD(k, record) \
	MOVL    (4*k)(R12), AX \
	SHLQ    $6, AX         \
	VMOVUPD (SI)(AX*1), record

// EVENODD deals out the 128-bit quarters of a and b.
#define EVENODD(a, b, even, odd) \
	VSHUFF64X2 $0x88, b, a, even \
	VSHUFF64X2 $0xdd, b, a, odd

#define DOT(ax, ay, az, bx, by, bz, sum) \
	VMULPD ax, bx, sum   \
	VMULPD ay, by, Z15   \
	VADDPD Z15, sum, sum \
	VMULPD az, bz, Z15   \
	VADDPD Z15, sum, sum

// INNER turns a dot product into the metric's inner product, given the two drifts.
#define INNER(dot, driftA, driftB, sum) \
	VMULPD STRETCH, dot, sum   \
	VMULPD driftA, driftB, Z15 \
	VADDPD Z15, sum, sum

// ACROSS lowers OFFER by way of the edge from the node to the neighbour in lane SIDE.
#define ACROSS \
	VPERMPD TOX, SIDE, Z9                            \
	VPERMPD TOY, SIDE, Z10                           \
	VPERMPD TOZ, SIDE, Z11                           \
	VPERMPD NORM2, SIDE, Z12                        \
	VPERMPD TIME, SIDE, Z23                         \
	DOT(DRIFTX, DRIFTY, DRIFTZ, Z9, Z10, Z11, Z13)  \ // driftE
	DOT(TOX, TOY, TOZ, Z9, Z10, Z11, Z14)              \
	INNER(Z14, DRIFTD, Z13, Z14)                    \ // de
	INNER(Z12, Z13, Z13, Z12)                       \ // ee
	VADDPD  Z13, Z23, Z23                           \ // rise
	VMULPD  Z23, Z23, Z9                            \
	VSUBPD  Z9, Z12, Z9                             \ // room
	VMULPD  DD, Z12, Z10                            \
	VMULPD  Z14, Z14, Z11                           \
	VSUBPD  Z11, Z10, Z10                           \
	VMULPD  Z9, Z10, Z10                            \
	VSQRTPD Z10, Z10                                \ // root
	VMULPD  Z9, Z14, Z11                            \
	VMULPD  Z10, Z23, Z13                           \
	VSUBPD  Z13, Z11, Z11                           \ // part
	VMULPD  Z9, Z12, Z9                             \ // whole
	VCMPPD  $1, Z11, ZERO, K2                       \
	VCMPPD  $1, Z9, Z11, K2, K2                     \
	VMULPD  Z23, Z14, Z14                           \
	VADDPD  Z10, Z14, Z14                           \
	VDIVPD  Z12, Z14, Z14                           \
	VSUBPD  DRIFTD, Z14, Z14                        \
	VMINPD  OFFER, Z14, K2, OFFER

DATA lanes<>+0(SB)/8, $0x0706050403020100
GLOBL lanes<>(SB), RODATA|NOPTR, $8

// The frame holds how many offers each of the batchSize nodes makes.
//
// func offerAVX512(o *offers, nodes *node, fans *int32, batch []int32, negligible float64) int
TEXT ·offerAVX512(SB), 0, $512-64
	MOVQ         o+0(FP), DI
	MOVQ         nodes+8(FP), SI
	MOVQ         fans+16(FP), R9
	MOVQ         batch_base+24(FP), R10
	MOVQ         batch_len+32(FP), R11
	VBROADCASTSD negligible+48(FP), MARGIN
	VPMOVZXBQ    lanes<>(SB), LANES
	VPXORQ       ZERO, ZERO, ZERO
	MOVQ         $1, AX
	VPBROADCASTQ AX, ONE
	MOVQ         $const_free, AX
	VPBROADCASTQ AX, FREE
	XORQ         R13, R13
	JMP          test

next:
	MOVL         (R10), BX
	ADDQ         $4, R10
	SHLQ         $6, BX
	ADDQ         SI, BX
	MOVL         node_fanStart(BX), AX
	MOVWQZX      node_fanSize(BX), CX
	VPBROADCASTQ CX, SIZE
	LEAQ         (R9)(AX*4), R12

	// Load eight records and transpose them. Lanes past the fan's end are masked out below.
	LOAD(0, Z0)
	LOAD(1, Z1)
	LOAD(2, Z2)
	LOAD(3, Z3)
	LOAD(4, Z4)
	LOAD(5, Z5)
	VMOVAPD Z5, Z6
	VMOVAPD Z5, Z7
	CMPL    CX, $6
	JLE     transpose
	LOAD(6, Z6)
	LOAD(7, Z7)

transpose:
	VUNPCKLPD Z1, Z0, Z8
	VUNPCKHPD Z1, Z0, Z9
	VUNPCKLPD Z3, Z2, Z10
	VUNPCKHPD Z3, Z2, Z11
	VUNPCKLPD Z5, Z4, Z12
	VUNPCKHPD Z5, Z4, Z13
	VUNPCKLPD Z7, Z6, Z14
	VUNPCKHPD Z7, Z6, Z15
	EVENODD(Z8, Z10, Z16, Z17)
	EVENODD(Z12, Z14, Z18, Z19)
	EVENODD(Z9, Z11, Z23, Z24)
	EVENODD(Z13, Z15, Z25, Z26)
	EVENODD(Z16, Z18, TOX, BEST)
	EVENODD(Z23, Z25, TOY, Z9)    // Z9 holds driftX and driftY
	EVENODD(Z17, Z19, TOZ, Z10)   // Z10 holds driftZ and stretch
	EVENODD(Z24, Z26, TIME, Z11) // Z11 holds the state

	VPCMPQ    $1, SIZE, LANES, K1
	VPTESTMQ  FREE, Z11, K1, K1
	VPMOVQD   Z9, Y12
	VCVTPS2PD Y12, DRIFTX
	VPSRLQ    $32, Z9, Z9
	VPMOVQD   Z9, Y12
	VCVTPS2PD Y12, DRIFTY
	VPMOVQD   Z10, Y12
	VCVTPS2PD Y12, DRIFTZ
	VPSRLQ    $32, Z10, Z10
	VPMOVQD   Z10, Y12
	VCVTPS2PD Y12, STRETCH

	VSUBPD.BCST  (node_point+0)(BX), TOX, TOX
	VSUBPD.BCST  (node_point+8)(BX), TOY, TOY
	VSUBPD.BCST  (node_point+16)(BX), TOZ, TOZ
	VBROADCASTSD node_time(BX), OWNTIME
	VSUBPD       OWNTIME, TIME, TIME
	DOT(TOX, TOY, TOZ, TOX, TOY, TOZ, NORM2)
	DOT(DRIFTX, DRIFTY, DRIFTZ, TOX, TOY, TOZ, DRIFTD)
	INNER(NORM2, DRIFTD, DRIFTD, DD)
	VSQRTPD      DD, OFFER
	VSUBPD       DRIFTD, OFFER, OFFER

	VPSUBQ  ONE, LANES, SIDE
	VPSUBQ  ONE, SIZE, Z9
	VPMINUQ Z9, SIDE, SIDE   // lane 0 follows the last
	ACROSS
	VPADDQ  ONE, LANES, SIDE
	VPSUBQ  SIZE, SIDE, Z9
	VPMINUQ Z9, SIDE, SIDE
	ACROSS

	VADDPD        OWNTIME, OFFER, OFFER
	VSUBPD        MARGIN, BEST, BEST
	VCMPPD        $1, BEST, OFFER, K1, K1
	VCOMPRESSPD.Z OFFER, K1, Z9
	VMOVUPD       Z9, offers_times(DI)(R13*8)
	VMOVDQU       (R12), Y10
	VPCOMPRESSD.Z Y10, K1, Y10
	VMOVDQU       Y10, offers_nodes(DI)(R13*4)
	KMOVW         K1, AX
	POPCNTL       AX, AX
	MOVQ          AX, (SP)(R13*1)
	ADDQ          $8, R13

test:
	DECQ R11
	JGE  next

	// Close the gaps. In the loop above, stores to addresses that depend on the offers would hold up
	// the next node's loads.
	XORQ BX, BX
	XORQ CX, CX
	JMP  more

close:
	MOVQ    (SP)(BX*1), AX
	VMOVUPD offers_times(DI)(BX*8), Z9
	VMOVDQU offers_nodes(DI)(BX*4), Y10
	VMOVUPD Z9, offers_times(DI)(CX*8)
	VMOVDQU Y10, offers_nodes(DI)(CX*4)
	ADDQ    AX, CX
	ADDQ    $8, BX

more:
	CMPQ BX, R13
	JLT  close
	MOVQ CX, ret+56(FP)
	VZEROUPPER
	RET
