//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A lane is one neighbour of a node that passes its time on, so two registers hold the whole fan. The
// work is in three short loops, so that the processor overlaps that of several nodes. DI is the node's
// fanLanes, and R11 the count of nodes left.

#define NEXT_FAN(label) ADDQ $fanLanes__size, DI; DECQ R11; JG label

// ENTRY finds the record of the fan's entry k. Past the fan's end it takes the first, which is in the cache.
#define ENTRY(k, offset) MOVL (4*(k))(R13), offset; MOVL (R12)(offset*4), offset; SHLQ $6, offset

// COLUMNS reads the 16 bytes at a field of the four records at AX, BX, CX and DX, as two halves.
#define COLUMNS(field, first, second) \
	VMOVUPD     (field)(SI)(AX*1), X8;        VMOVUPD     (field)(SI)(BX*1), X9;        \
	VINSERTF128 $1, (field)(SI)(CX*1), Y8, Y8; VINSERTF128 $1, (field)(SI)(DX*1), Y9, Y9; \
	VUNPCKLPD   Y9, Y8, first;                VUNPCKHPD   Y9, Y8, second

// METRICS stores the metrics of those records, from entry k on.
#define METRICS(k) \
	VMOVUPS   node_metric(SI)(AX*1), X0;     VMOVUPS   node_metric(SI)(CX*1), X1;     \
	VUNPCKLPS node_metric(SI)(BX*1), X0, X2; VUNPCKHPS node_metric(SI)(BX*1), X0, X3; \
	VUNPCKLPS node_metric(SI)(DX*1), X1, X4; VUNPCKHPS node_metric(SI)(DX*1), X1, X5; \
	VUNPCKLPD X4, X2, X0; VMOVUPS X0, (fanLanes_drift+4*k)(DI);                       \
	VUNPCKHPD X4, X2, X0; VMOVUPS X0, (fanLanes_drift+32+4*k)(DI);                    \
	VUNPCKLPD X5, X3, X0; VMOVUPS X0, (fanLanes_drift+64+4*k)(DI);                    \
	VUNPCKHPD X5, X3, X0; VMOVUPS X0, (fanLanes_stretch+4*k)(DI)

// RING is entry k of a ring, whose first is entry −1.
#define RING(part, k) (fanLanes_rings+const_ringBytes*part+8*(k)+8)(DI)

// GATHER reads four entries from k on. Y12–Y15 are the node's own place and time.
#define GATHER(k) \
	ENTRY(k, AX); ENTRY(k+1, BX); ENTRY(k+2, CX); ENTRY(k+3, DX);                          \
	COLUMNS(node_point, Y0, Y1); COLUMNS(node_point+16, Y2, Y3);                           \
	VSUBPD  Y12, Y0, Y0; VMOVUPD Y0, RING(0, k); VSUBPD Y13, Y1, Y1; VMOVUPD Y1, RING(1, k); \
	VSUBPD  Y14, Y2, Y2; VMOVUPD Y2, RING(2, k); VSUBPD Y15, Y3, Y3; VMOVUPD Y3, RING(3, k); \
	VMOVSD  node_best(SI)(AX*1), X0; VMOVHPD node_best(SI)(BX*1), X0, X0;                  \
	VMOVSD  node_best(SI)(CX*1), X1; VMOVHPD node_best(SI)(DX*1), X1, X1;                  \
	VMOVUPD X0, (fanLanes_best+8*k)(DI); VMOVUPD X1, (fanLanes_best+8*k+16)(DI);           \
	METRICS(k)

// CLOSE puts a ring's last entry before its first, and its first after its last. R8 is the fan's size.
#define CLOSE(part) \
	MOVQ RING(part, -1)(R8*8), AX; MOVQ RING(part, 0), BX; MOVQ AX, RING(part, -1); MOVQ BX, RING(part, 0)(R8*8)

// func gatherAVX2(lanes *fanLanes, nodes *node, fans *int32, batch []int32)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-48
	MOVQ lanes+0(FP), DI
	MOVQ nodes+8(FP), SI
	MOVQ fans+16(FP), R9
	MOVQ batch_base+24(FP), R10
	MOVQ batch_len+32(FP), R11

next:
	MOVL         (R10), BX
	ADDQ         $4, R10
	SHLQ         $6, BX
	ADDQ         SI, BX // the node's record
	VBROADCASTSD (node_point+0)(BX), Y12
	VBROADCASTSD (node_point+8)(BX), Y13
	VBROADCASTSD (node_point+16)(BX), Y14
	VBROADCASTSD node_time(BX), Y15
	VMOVSD       X15, fanLanes_time(DI)
	MOVL         node_fanStart(BX), AX
	LEAQ         (R9)(AX*4), R12
	VMOVDQU      (R12), Y0
	VMOVDQU      Y0, fanLanes_nodes(DI)
	MOVWQZX      node_fanSize(BX), R8
	MOVQ         R8, fanLanes_size(DI)
	IMUL3Q       $32, R8, AX
	LEAQ         ·fanEntries(SB), R13
	ADDQ         AX, R13
	GATHER(0)
	GATHER(4)
	CLOSE(0); CLOSE(1); CLOSE(2); CLOSE(3)
	NEXT_FAN(next)
	VZEROUPPER
	RET

// The names are those of metric.minimiseOverEdge.
#define DRIFTX  Y0
#define DRIFTY  Y1
#define DRIFTZ  Y2
#define STRETCH Y3
#define DRIFTD  Y4
#define DD      Y5
#define OFFER   Y6

// ACROSS lowers OFFER, of the four entries from k on, by way of the edges e to the four from side on.
#define ACROSS(k, side) \
	VMOVUPD     RING(0, side), Y10; VMULPD      DRIFTX, Y10, Y11; VMULPD      RING(0, k), Y10, Y12; VMULPD      Y10, Y10, Y13; \
	VMOVUPD     RING(1, side), Y10; VFMADD231PD DRIFTY, Y10, Y11; VFMADD231PD RING(1, k), Y10, Y12; VFMADD231PD Y10, Y10, Y13; \
	VMOVUPD     RING(2, side), Y10; VFMADD231PD DRIFTZ, Y10, Y11; VFMADD231PD RING(2, k), Y10, Y12; VFMADD231PD Y10, Y10, Y13; \
	VMULPD      STRETCH, Y12, Y12;  VFMADD231PD  DRIFTD, Y11, Y12;                      \ // de
	VMULPD      STRETCH, Y13, Y13;  VFMADD231PD  Y11, Y11, Y13;                         \ // ee
	VADDPD      RING(3, side), Y11, Y11;                                                \ // rise
	VMOVAPD     Y13, Y9;            VFNMADD231PD Y11, Y11, Y9;                          \ // room
	VMULPD      DD, Y13, Y10;       VFNMADD231PD Y12, Y12, Y10;                         \
	VMULPD      Y9, Y10, Y10;       VSQRTPD      Y10, Y10;                              \ // root
	VMULPD      Y9, Y12, Y14;       VFNMADD231PD Y10, Y11, Y14;                         \ // part
	VMULPD      Y9, Y13, Y9;                                                            \ // whole
	VCMPPD      $1, Y9, Y14, Y9;    VCMPPD $1, Y14, Y15, Y14; VANDPD Y14, Y9, Y9;       \
	VFMADD231PD Y11, Y12, Y10;      VDIVPD Y13, Y10, Y10;     VSUBPD DRIFTD, Y10, Y10;  \
	VMINPD      OFFER, Y10, Y10;    VBLENDVPD Y9, Y10, OFFER, OFFER

// MINIMISE finds the offers to the four entries from k on. It begins with metric.flight.
#define MINIMISE(k) \
	VCVTPS2PD (fanLanes_drift+4*k)(DI), DRIFTX;    VCVTPS2PD (fanLanes_drift+32+4*k)(DI), DRIFTY; \
	VCVTPS2PD (fanLanes_drift+64+4*k)(DI), DRIFTZ; VCVTPS2PD (fanLanes_stretch+4*k)(DI), STRETCH; \
	VMOVUPD   RING(0, k), Y10; VMULPD      DRIFTX, Y10, DRIFTD; VMULPD      Y10, Y10, DD;         \
	VMOVUPD   RING(1, k), Y10; VFMADD231PD DRIFTY, Y10, DRIFTD; VFMADD231PD Y10, Y10, DD;         \
	VMOVUPD   RING(2, k), Y10; VFMADD231PD DRIFTZ, Y10, DRIFTD; VFMADD231PD Y10, Y10, DD;         \
	VMULPD    STRETCH, DD, DD; VFMADD231PD DRIFTD, DRIFTD, DD;                                    \
	VSQRTPD   DD, OFFER;       VSUBPD      DRIFTD, OFFER, OFFER;                                  \
	ACROSS(k, k-1); ACROSS(k, k+1);                                                               \
	VMOVUPD   OFFER, (fanLanes_offer+8*k)(DI)

// func minimiseAVX2(lanes []fanLanes)
TEXT ·minimiseAVX2(SB), NOSPLIT, $0-24
	MOVQ   lanes_base+0(FP), DI
	MOVQ   lanes_len+8(FP), R11
	VXORPD Y15, Y15, Y15

next:
	MINIMISE(0)
	MINIMISE(4)
	NEXT_FAN(next)
	VZEROUPPER
	RET

// KEEP writes the offers to the four entries from k on, with those that gain in front, and counts those.
// The low four bits of DX say which entries are in the fan.
#define KEEP(k) \
	VADDPD    (fanLanes_offer+8*k)(DI), Y15, Y0;                           \
	VCMPPD    $1, (fanLanes_best+8*k)(DI), Y0, Y1;                         \
	VMOVMSKPD Y1, AX; ANDL DX, AX; POPCNTL AX, CX; SHLL $6, AX;            \
	VMOVDQU   packing_doubles(BX)(AX*1), Y1; VPERMPS Y0, Y1, Y0;           \
	VMOVUPD   Y0, offers_times(SI)(R9*8);                                  \
	VMOVDQU   (fanLanes_nodes+4*k)(DI), X0;                                \
	VPERMILPS packing_singles(BX)(AX*1), X0, X0;                           \
	VMOVDQU   X0, offers_nodes(SI)(R9*4);                                  \
	ADDQ      CX, R9

// func keepGainsAVX2(o *offers, count int, lanes []fanLanes) int
TEXT ·keepGainsAVX2(SB), NOSPLIT, $0-48
	MOVQ o+0(FP), SI
	MOVQ count+8(FP), R9
	MOVQ lanes_base+16(FP), DI
	MOVQ lanes_len+24(FP), R11
	LEAQ ·packings(SB), BX

next:
	VBROADCASTSD fanLanes_time(DI), Y15
	MOVQ         fanLanes_size(DI), CX
	MOVL         $1, DX
	SHLL         CX, DX
	DECL         DX
	KEEP(0)
	SHRL         $4, DX
	KEEP(4)
	NEXT_FAN(next)
	MOVQ         R9, ret+40(FP)
	VZEROUPPER
	RET

// MEET lists entry k if it is untouched, and starts to fetch its record for gatherAVX2.
#define MEET(k) \
	MOVL    (4*k)(R13), AX;                MOVL       (R12)(AX*4), AX;               \
	MOVL    AX, newcomers_nodes(DI)(CX*4); MOVL       R8, newcomers_from(DI)(CX*4);  \
	MOVBLZX (DX)(AX*1), BX;                MOVB       $1, (DX)(AX*1);                \
	SHLQ    $6, AX;                        PREFETCHT0 (SI)(AX*1);                    \
	XORL    $1, BX;                        ADDQ       BX, CX

// func meetAMD64(fresh *newcomers, nodes *node, fans *int32, touched *bool, batch []int32) (count int)
TEXT ·meetAMD64(SB), NOSPLIT, $0-64
	MOVQ fresh+0(FP), DI
	MOVQ nodes+8(FP), SI
	MOVQ fans+16(FP), R9
	MOVQ touched+24(FP), DX
	MOVQ batch_base+32(FP), R10
	MOVQ batch_len+40(FP), R11
	XORQ CX, CX

next:
	MOVL    (R10), R8
	ADDQ    $4, R10
	IMUL3Q  $node__size, R8, BX
	MOVL    node_fanStart(SI)(BX*1), AX
	LEAQ    (R9)(AX*4), R12
	MOVWQZX node_fanSize(SI)(BX*1), AX
	SHLQ    $5, AX
	LEAQ    ·fanEntries(SB), R13
	ADDQ    AX, R13
	MEET(0); MEET(1); MEET(2); MEET(3); MEET(4); MEET(5)
	CMPL    (4*6)(R13), $0
	JEQ     done
	MEET(6); MEET(7)

done:
	DECQ R11
	JG   next
	MOVQ CX, count+56(FP)
	RET
