//go:build !amd64 || purego

package spline

import "zermelo/internal/medium"

const hasAVX2 = false

func addValue(s *stencil, out *channels) { addValueGo(s, out) }

func addJet(s *stencil, out *jet) { addJetGo(s, out) }

func recurRows(own, near, far []coefficient, w recurrence) { recurRowsGo(own, near, far, w) }

func fillParallel(p *parallel) { fillParallelGo(p, 0) }

func largest(values []coefficient) coefficient { return largestGo(values) }

func pack(out []packedCoefficient, values []coefficient, perUnit *coefficient) {
	packGo(out, values, perUnit)
}

// Without vector code there is no evenGrid, so these are never called.

func recurAVX2([]coefficient, []recurrence, int, []coefficient) { panic("no vector code") }

func valueAVX2(_ *evenGrid, _, _, _ float64, _, _ *Field, _ float64, _ *channels) int {
	panic("no vector code")
}

func deriveAbreast([]medium.Group, []wideStencil, *wideGrid, *wideMix) {
	panic("no vector code")
}
