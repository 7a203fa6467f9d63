#include "textflag.h"

// func prefetch(base unsafe.Pointer, size uintptr, indices []int32)
TEXT ·prefetch(SB), NOSPLIT, $0-40
	MOVQ base+0(FP), DI
	MOVQ size+8(FP), BX
	MOVQ indices_base+16(FP), SI
	MOVQ indices_len+24(FP), CX
	JMP  test

next:
	MOVL       (SI), AX
	ADDQ       $4, SI
	IMULQ      BX, AX
	PREFETCHT0 (DI)(AX*1)

test:
	DECQ CX
	JGE  next
	RET
