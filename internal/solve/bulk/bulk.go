// Package bulk makes the memory system keep up with the solvers' large arrays.
package bulk

import "unsafe"

// worthHugePages is the size in bytes from which an array holds a whole 2 MiB page wherever it starts.
const worthHugePages = 4 << 20

// Make returns n zero values, on huge pages where the system grants them on request. With small
// pages, a march spends a third of its time on page faults and address translation.
func Make[T any](n int) []T {
	values := make([]T, n)
	var zero T
	if size := n * int(unsafe.Sizeof(zero)); size >= worthHugePages {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	}
	return values
}

// Prefetch starts to bring the values at the indices into the cache, and does not wait for them.
func Prefetch[T any](values []T, indices []int32) {
	var zero T
	prefetch(unsafe.Pointer(unsafe.SliceData(values)), unsafe.Sizeof(zero), indices)
}
