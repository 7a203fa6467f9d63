package mesh

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/solve/medium"
)

// Grid returns n×n points on the closed unit square, n ≥ 2. Node j·n + i lies at (i, j)/(n − 1).
//
// Either diagonal of a cell is Delaunay. They rise in the upper half and fall in the lower, so that
// the mesh is symmetric about y = ½ and, like [Rings], fans out from the origin of the flights.
func Grid(n int) *Mesh {
	m := &Mesh{Surface: medium.Plane, Spacing: 1 / float64(n-1), layout: square(n)}
	m.reserve(n * n)
	middle, outside := (n-1)/2, int32(n*n)
	for j := range n {
		steps := [][2]int{{1, 0}}
		if j >= middle {
			steps = append(steps, [2]int{1, 1}, [2]int{0, 1}, [2]int{-1, 0})
		} else {
			steps = append(steps, [2]int{0, 1}, [2]int{-1, 1}, [2]int{-1, 0})
		}
		if j > middle {
			steps = append(steps, [2]int{-1, -1}, [2]int{0, -1})
		} else {
			steps = append(steps, [2]int{0, -1}, [2]int{1, -1})
		}
		for i := range n {
			inside := func(step [2]int) bool { return uint(i+step[0]) < uint(n) && uint(j+step[1]) < uint(n) }
			last := steps[len(steps)-1]
			for _, step := range steps {
				if inside(step) {
					m.fans = append(m.fans, int32((j+step[1])*n+i+step[0]))
				} else if inside(last) {
					m.fans = append(m.fans, outside)
				}
				last = step
			}
			m.addNode(r3.Vector{X: float64(i) / float64(n-1), Y: float64(j) / float64(n-1)})
		}
	}
	return m
}

// square is the layout of a grid with this many points a side.
type square int

func (s square) edgeNear(x r3.Vector) (a, b int32, ok bool) {
	if !(x.X > -1 && x.X < 2 && x.Y > -1 && x.Y < 2) {
		return 0, 0, false
	}
	n := int(s)
	cell := func(v float64) int { return max(0, min(n-2, int(v*float64(n-1)))) }
	a = int32(cell(x.Y)*n + cell(x.X))
	return a, a + 1, true
}
