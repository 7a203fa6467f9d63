package bulk

import "unsafe"

//go:noescape
func prefetch(base unsafe.Pointer, size uintptr, indices []int32)
