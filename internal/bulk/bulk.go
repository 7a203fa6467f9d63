// Package bulk makes the memory system keep up with the solvers' large arrays.
package bulk

import "unsafe"

const (
	cacheLineBytes = 64
	smallPageBytes = 4 << 10
	hugePageBytes  = 2 << 20
	// worthHugePages is the size in bytes from which clearing a huge page beats faulting in small ones.
	worthHugePages = 512 << 10
)

// Make returns n zero values, on huge pages where the system grants them on request. With small
// pages, a march spends a third of its time on page faults and address translation.
func Make[T any](n int) []T {
	var zero T
	size := int(unsafe.Sizeof(zero))
	if n*size < worthHugePages {
		return make([]T, n)
	}
	if n*size >= 4*hugePageBytes {
		// Most of it lies on whole pages anyway, and there may be hundreds of these.
		values := make([]T, n)
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), n*size))
		return values
	}
	// Only whole, aligned pages are granted, so there is a page to spare at each end.
	values := make([]T, n+2*(hugePageBytes/size+1))
	memory := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), len(values)*size)
	skipped := int(-uintptr(unsafe.Pointer(&values[0])) % hugePageBytes)
	adviseHugePages(memory[skipped:][:(n*size+hugePageBytes-1)/hugePageBytes*hugePageBytes])
	return values[(skipped+size-1)/size:][:n:n]
}

// Touch has the system grant the pages of values that are still zero.
func Touch[T any](values []T) {
	var zero T
	for i := 0; i < len(values); i += max(1, smallPageBytes/int(unsafe.Sizeof(zero))) {
		values[i] = zero
	}
}

// Prefetch starts to bring the values at the indices into the cache, and does not wait for them.
func Prefetch[T any](values []T, indices []int32) {
	var zero T
	prefetch(unsafe.Pointer(unsafe.SliceData(values)), unsafe.Sizeof(zero), indices)
}

// PrefetchAll does the same for all of a few values.
func PrefetchAll[T any](values []T) {
	var zero T
	count := min(len(cacheLines), (len(values)*int(unsafe.Sizeof(zero))+2*cacheLineBytes-1)/cacheLineBytes)
	prefetch(unsafe.Pointer(unsafe.SliceData(values)), cacheLineBytes, cacheLines[:count])
}

var cacheLines = [...]int32{0, 1, 2, 3, 4, 5, 6, 7}

// OneIf lets a loop count where it would otherwise take a branch that the processor cannot predict.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
