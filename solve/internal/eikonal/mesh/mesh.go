// Package mesh builds the Delaunay triangulations on which arrival times are solved: a grid on the
// unit square, and concentric rings on the unit sphere. Their points lie in rows, so the triangles
// follow in closed form and no general triangulator is needed.
package mesh

import (
	"iter"

	"github.com/golang/geo/r3"

	"zermelo/internal/bulk"
	"zermelo/internal/medium"
)

// LargestFan is the most entries that a fan has.
const LargestFan = 8

// Mesh is a triangulation. It is read-only once built, so any number of solves may share it.
type Mesh struct {
	Surface medium.Surface
	Points  []r3.Vector
	// Spacing is the usual distance between neighbours.
	Spacing float64

	fanStart []int32 // node i's fan is fans[fanStart[i]:fanStart[i+1]]
	fans     []int32
	layout   layout
}

// layout knows where a mesh's nodes lie.
type layout interface {
	// edgeNear returns an edge close to x, or false if x is well outside the mesh.
	edgeNear(x r3.Vector) (a, b int32, ok bool)
}

// Outside is the number, one past the last node, that stands in a fan for all beyond the boundary.
func (m *Mesh) Outside() int32 { return int32(len(m.Points)) }

// Fan returns a node's neighbours, counter-clockwise. Each makes a triangle with the node and the
// next one, cyclically, unless either is [Mesh.Outside]. The caller must not change the slice.
func (m *Mesh) Fan(node int32) []int32 { return m.fans[m.fanStart[node]:m.fanStart[node+1]] }

// Fans returns all fans at once, for vector code: node i's is nodes[starts[i]:starts[i+1]]. Reading
// LargestFan entries from any start is safe, and gives nodes or Outside.
func (m *Mesh) Fans() (starts, nodes []int32) { return m.fanStart, m.fans[:len(m.fans)+LargestFan] }

// Triangles lists each triangle once, counter-clockwise from its lowest node.
func (m *Mesh) Triangles() iter.Seq[[3]int32] {
	return func(yield func([3]int32) bool) {
		outside := m.Outside()
		for a := range outside {
			fan := m.Fan(a)
			b := fan[len(fan)-1]
			for _, c := range fan {
				if a < min(b, c) && max(b, c) < outside && !yield([3]int32{a, b, c}) {
					return
				}
				b = c
			}
		}
	}
}

// apex returns the third corner of the triangle to the left of the edge from a to b, or Outside.
func (m *Mesh) apex(a, b int32) int32 {
	fan := m.Fan(a)
	for i, node := range fan[:len(fan)-1] {
		if node == b {
			return fan[i+1]
		}
	}
	return fan[0]
}

// Shape returns the longest edge and the least altitude of any triangle.
func (m *Mesh) Shape() (diameter, altitude float64) {
	altitude = m.Spacing
	for t := range m.Triangles() {
		a, b, c := m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]
		longest := max(a.Distance(b), b.Distance(c), c.Distance(a))
		diameter = max(diameter, longest)
		altitude = min(altitude, b.Sub(a).Cross(c.Sub(a)).Norm()/longest)
	}
	return diameter, altitude
}

func (m *Mesh) reserve(nodes int) {
	m.Points = bulk.Make[r3.Vector](nodes)[:0]
	m.fanStart = bulk.Make[int32](nodes + 1)[:1]
	m.fans = bulk.Make[int32](6*nodes + LargestFan)[:0] // by Euler's formula, 6 a node are enough
}

// addNode adds a node whose fan has just been appended.
func (m *Mesh) addNode(x r3.Vector) {
	m.Points = append(m.Points, x)
	m.fanStart = append(m.fanStart, int32(len(m.fans)))
}
