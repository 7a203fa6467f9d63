// Each function is one short loop over the groups, so that the processor overlaps their work.
// AX is the group, BX its stencil and CX the count of groups left.

#define NEXT_GROUP(label) \
	ADDQ $group__size, AX;       \
	ADDQ $wideStencil__size, BX; \
	DECQ CX;                     \
	JG   label

#define NUMBER(name) (name)(DX)
