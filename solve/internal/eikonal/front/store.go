package front

import (
	"slices"
	"sync"

	"zermelo/internal/bulk"
)

const (
	// looseRays are stored level by level, so that a small front takes no block.
	looseRays = 3000
	// blockRays fill about 8 MB.
	blockRays = 55_000
)

var spareBlocks = sync.Pool{New: func() any { return (*[blockRays]ray)(bulk.Make[ray](blockRays)) }}

// store holds a front's levels in large blocks, which later fronts use again. Touching fresh memory
// would take a tenth of a solve.
type store struct {
	blocks []*[blockRays]ray
	free   []ray
	kept   int
}

// keep returns a lasting copy of a level.
func (s *store) keep(rays []ray) []ray {
	s.kept += len(rays)
	if s.kept < looseRays || len(rays) > blockRays/4 {
		return slices.Clone(rays)
	}
	if len(rays) > len(s.free) {
		block := spareBlocks.Get().(*[blockRays]ray)
		s.blocks, s.free = append(s.blocks, block), block[:]
	}
	level := s.free[:len(rays):len(rays)]
	s.free = s.free[copy(level, rays):]
	return level
}

// roomFor makes room for more values by doubling. Append grows a large slice by a quarter, and so leaves
// four times its size as garbage.
func roomFor[T any](values []T, more int) []T {
	if need := len(values) + more; need > cap(values) {
		return append(make([]T, 0, 2*need), values...)
	}
	return values
}

// prefetch starts to bring a cell's first two rays into the cache. A route's cells lie far apart in memory.
func (f *Front) prefetch(c cell) { bulk.PrefetchAll(f.levels[c.level][c.ray:][:2]) }

// Release lends the front's memory to a later one. The front must not be used after it.
func (f *Front) Release() {
	for _, block := range f.store.blocks {
		spareBlocks.Put(block)
	}
	f.store, f.levels = store{}, nil
}
