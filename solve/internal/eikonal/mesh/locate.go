package mesh

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	// onEdge is the negative weight that rounding may give a point on a triangle's edge.
	onEdge = 1e-9
	// longestWalk is far more triangles than lie between a point and the edge found near it.
	longestWalk = 64
	// slicesPerRing keeps the search for a ring to a step or so, but where the rings crowd in z near a pole.
	slicesPerRing = 8
)

// Place is a point of the surface, with the triangle that holds it and its barycentric weights in that.
type Place struct {
	Point   r3.Vector
	Corners [3]int32
	Weights [3]float64
	Inside  bool // if not, only the point is set
}

// Locate returns the triangle that holds x, a point of the surface, and x's barycentric weights in
// it. It takes constant time. ok is false outside the mesh.
func (m *Mesh) Locate(x r3.Vector) (nodes [3]int32, weights [3]float64, ok bool) {
	var p Place
	m.Move(&p, x)
	return p.Corners, p.Weights, p.Inside
}

// Move sets a place, which may be zero, to x. That is quickest if x lies close to where it was.
func (m *Mesh) Move(p *Place, x r3.Vector) {
	near := p.Inside && x.Sub(p.Point).Norm2() < m.Spacing*m.Spacing
	p.Point = x
	if near && m.walk(p, p.Corners[0], p.Corners[1], p.Corners[2]) {
		return
	}
	a, b, ok := m.layout.edgeNear(x)
	p.Inside = ok && m.walk(p, a, b, m.apex(a, b))
}

// walk finds the place's triangle, from the one with the corners a, b and c. c may be the outside.
func (m *Mesh) walk(p *Place, a, b, c int32) (inside bool) {
	x := p.Point
	up, outside := m.Surface.Normal(x), m.Outside()
	toA, toB := m.Points[a].Sub(x), m.Points[b].Sub(x)
	areaC := toA.Cross(toB).Dot(up)
	if c == outside || areaC < 0 {
		if other := m.apex(b, a); other != outside {
			a, b, c, toA, toB, areaC = b, a, other, toB, toA, -areaC
		}
	}
	// Step across any edge that has x on its far side. On a Delaunay mesh this cannot cycle.
	for range longestWalk {
		if c == outside {
			break
		}
		toC := m.Points[c].Sub(x)
		across := toC.Cross(up)
		areaA, areaB := toB.Dot(across), -toA.Dot(across)
		whole := areaA + areaB + areaC
		switch least := -onEdge * whole; {
		case areaC < least:
			return false // only a boundary edge is entered from the wrong side
		case areaA < least:
			a, toA, areaC = c, toC, -areaA
		case areaB < least:
			b, toB, areaC = c, toC, -areaB
		default:
			scale := 1 / whole
			p.Corners[0], p.Corners[1], p.Corners[2] = a, b, c
			p.Weights[0], p.Weights[1], p.Weights[2] = areaA*scale, areaB*scale, areaC*scale
			return true
		}
		c = m.apex(a, b)
	}
	return false
}

// ringIndex is the layout of a mesh of rings.
type ringIndex struct {
	rings []ring
	// byHeight holds the last ring above each of some equal slices of z, from the top down.
	byHeight      []int32
	slicesPerUnit float64
	lowest        float64 // no point of the mesh lies below this z
}

func newRingIndex(rings []ring) *ringIndex {
	last := rings[len(rings)-1]
	index := &ringIndex{rings: rings, byHeight: make([]int32, slicesPerRing*len(rings))}
	// Past the equator, the last ring's chords bulge outward, though by less than a ring.
	index.lowest = 2*last.cos - rings[len(rings)-2].cos
	index.slicesPerUnit = float64(len(index.byHeight)-1) / (1 - index.lowest)
	k := 0
	for i := range index.byHeight {
		k = index.ringAbove(1-float64(i)/index.slicesPerUnit, k)
		index.byHeight[i] = int32(k)
	}
	return index
}

// ringAbove returns the inner ring of the strip at height z, searching outward from ring k.
func (index *ringIndex) ringAbove(z float64, k int) int {
	for k+2 < len(index.rings) && index.rings[k+1].cos > z {
		k++
	}
	return k
}

func (index *ringIndex) edgeNear(x r3.Vector) (a, b int32, ok bool) {
	if !(x.Z >= index.lowest && math.Abs(x.X)+math.Abs(x.Y) < 2) {
		return 0, 0, false
	}
	k := index.ringAbove(x.Z, int(index.byHeight[int((1-min(x.Z, 1))*index.slicesPerUnit)]))
	inner, outer := index.rings[k], index.rings[k+1]
	around := turns(x.X, x.Y)
	if k == 0 {
		return 0, outer.node(int(around * float64(outer.count))), true
	}
	a = inner.node(int(around*float64(inner.count)+1-float64(inner.stagger)/2) - 1)
	return a, outer.node(inner.cellAtStartOf(int(a)-inner.first, outer, 0)), true
}

// turns returns the direction of (x, y) as a share of a turn, to within 2e-6.
func turns(x, y float64) float64 {
	ax, ay := math.Abs(x), math.Abs(y)
	const notZero = 1e-300 // for the pole itself
	// The tangent of the angle from the quadrant's diagonal, and an odd polynomial for its arc (Abramowitz and Stegun, 4.4.47).
	t := (ay - ax) / (ay + ax + notZero)
	tt := t * t
	share := 0.125 + t*(0.999866+tt*(-0.3302995+tt*(0.180141+tt*(-0.085133+tt*0.0208351))))*(1/(2*math.Pi))
	share = 0.25 - math.Copysign(0.25-share, x)
	return 0.5 - math.Copysign(0.5-share, y)
}
