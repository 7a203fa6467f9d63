//go:build !purego

package spline

import (
	"golang.org/x/sys/cpu"

	"zermelo/internal/medium"
)

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func addValueAVX2(s *stencil, out *channels)

//go:noescape
func addJetAVX2(s *stencil, out *jet)

// valueAVX2 returns the index of the stencil's first coefficient, or −1 if (x, y, z) is beyond its part of the grid. later may be nil.
//
//go:noescape
func valueAVX2(even *evenGrid, x, y, z float64, earlier, later *Field, laterShare float64, out *channels) (index int)

func addValue(s *stencil, out *channels) {
	if hasAVX2 {
		addValueAVX2(s, out)
	} else {
		addValueGo(s, out)
	}
}

func addJet(s *stencil, out *jet) {
	if hasAVX2 {
		addJetAVX2(s, out)
	} else {
		addJetGo(s, out)
	}
}

//go:noescape
func recurAVX2(values []coefficient, weights []recurrence, direction int, others []coefficient)

//go:noescape
func recurRowsAVX2(own, near, far []coefficient, w recurrence)

//go:noescape
func fillParallelAVX2(p *parallel, count int)

func recurRows(own, near, far []coefficient, w recurrence) {
	if hasAVX2 {
		recurRowsAVX2(own, near[:len(own)], far[:len(own)], w)
	} else {
		recurRowsGo(own, near, far, w)
	}
}

func fillParallel(p *parallel) {
	done := 0
	if hasAVX2 && len(p.row) >= 4 {
		done = len(p.row) &^ 3
		fillParallelAVX2(p, done)
	}
	fillParallelGo(p, done)
}

//go:noescape
func largestAVX2(values []coefficient, top *coefficient)

//go:noescape
func packAVX2(out []packedCoefficient, values []coefficient, perUnit *coefficient)

func largest(values []coefficient) (top coefficient) {
	if !hasAVX2 {
		return largestGo(values)
	}
	largestAVX2(values, &top)
	return top
}

func pack(out []packedCoefficient, values []coefficient, perUnit *coefficient) {
	if hasAVX2 {
		packAVX2(out[:len(values)], values, perUnit)
	} else {
		packGo(out, values, perUnit)
	}
}

// group lets the assembly name the fields of a group.
//
//lint:ignore U1000 The assembly reads it.
type group medium.Group

//go:noescape
func locateAVX2(groups []medium.Group, stencils *wideStencil, even *wideGrid, n *numbers)

//go:noescape
func weighAVX2(stencils []wideStencil, n *numbers)

//go:noescape
func sumAVX2(stencils []wideStencil, m *wideMix)

//go:noescape
func chainAVX2(groups []medium.Group, stencils *wideStencil, m *wideMix, n *numbers)

func deriveAbreast(groups []medium.Group, stencils []wideStencil, even *wideGrid, m *wideMix) {
	locateAVX2(groups, &stencils[0], even, wideNumbers)
	weighAVX2(stencils, wideNumbers)
	sumAVX2(stencils, m)
	chainAVX2(groups, &stencils[0], m, wideNumbers)
}
