package mesh

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// bandRows is the height of the bands in which a grid is numbered, column by column. A front in any
// direction then crosses few pages of memory.
const bandRows = 32

// Grid returns n×n points on the closed unit square, n ≥ 2, numbered by [GridNode].
//
// Either diagonal of a cell is Delaunay. They rise in the upper half and fall in the lower, so that
// the mesh is symmetric about y = ½ and, like [Rings], fans out from the origin of the flights.
func Grid(n int) *Mesh {
	m := &Mesh{Surface: medium.Plane, Spacing: 1 / float64(n-1), layout: square(n)}
	m.reserve(n * n)
	for band := 0; band < n; band += bandRows {
		for i := range n {
			for j := band; j < min(n, band+bandRows); j++ {
				m.addGridNode(n, i, j)
			}
		}
	}
	return m
}

// GridNode returns the node of Grid(n) that lies at (i, j)/(n − 1).
func GridNode(n, i, j int) int32 {
	band := j - j%bandRows
	return int32(band*n + i*min(bandRows, n-band) + j - band)
}

func (m *Mesh) addGridNode(n, i, j int) {
	middle := (n - 1) / 2
	steps := [6][2]int{{1, 0}, {1, 1}, {0, 1}, {-1, 0}, {-1, -1}, {0, -1}}
	if j < middle {
		steps[1], steps[2] = [2]int{0, 1}, [2]int{-1, 1}
	}
	if j <= middle {
		steps[4], steps[5] = [2]int{0, -1}, [2]int{1, -1}
	}
	inside := func(step [2]int) bool { return uint(i+step[0]) < uint(n) && uint(j+step[1]) < uint(n) }
	last := steps[len(steps)-1]
	for _, step := range steps {
		if inside(step) {
			m.fans = append(m.fans, GridNode(n, i+step[0], j+step[1]))
		} else if inside(last) {
			m.fans = append(m.fans, int32(n*n))
		}
		last = step
	}
	m.addNode(r3.Vector{X: float64(i) / float64(n-1), Y: float64(j) / float64(n-1)})
}

// square is the layout of a grid with this many points a side.
type square int

func (s square) edgeNear(x r3.Vector) (a, b int32, ok bool) {
	if !(x.X > -1 && x.X < 2 && x.Y > -1 && x.Y < 2) {
		return 0, 0, false
	}
	n := int(s)
	cell := func(v float64) int { return max(0, min(n-2, int(v*float64(n-1)))) }
	i, j := cell(x.X), cell(x.Y)
	return GridNode(n, i, j), GridNode(n, i+1, j), true
}
