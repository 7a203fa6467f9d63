package mesh

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

const (
	// In spacings, rings lie rowHeight apart, and their nodes rowStep. A node then has the area that it
	// would among equilateral triangles. Routes mostly cross the rings, and the error comes from
	// interpolating along them, so tall triangles halve it.
	rowHeight, rowStep = tallness * 0.8660254037844386, 1 / tallness
	tallness           = 1.3
	// Fronts are most curved near the origin, so the spacing starts at a fraction of its full value
	// and grows linearly over some spacings.
	originFineness = 0.4
	gradedSpacings = 16
	// coarsestSpacing keeps enough rings for their triangles to be Delaunay.
	coarsestSpacing = 0.4
	fewestInRing    = 6
)

// ring is a circle of evenly spaced nodes about the z axis; a pole is a ring of one. Node i lies
// (2i + stagger + 1)/(2·count) of a turn round, and its Voronoi cell begins half a step before that.
type ring struct {
	first, count, stagger int
	sin, cos              float64 // of the angle from +z
}

// Rings returns a mesh on the unit sphere, in rings about +z (node 0), that covers all within the
// angle reach of that pole; π closes the sphere. The spacing is a positive angle; see [RingNodes]
// for what it costs. A smaller reach gives the same leading nodes.
func Rings(spacing, reach float64) *Mesh {
	spacing = min(spacing, coarsestSpacing)
	rings := layRings(spacing, reach)
	m := &Mesh{Surface: medium.Sphere, Spacing: spacing, layout: newRingIndex(rings)}
	last := rings[len(rings)-1]
	outside := last.first + last.count
	m.reserve(outside)
	for k, r := range rings {
		switch {
		case k == 0:
			m.fans = rings[1].appendRun(m.fans, 0, rings[1].count-1, 1)
			m.addNode(r3.Vector{Z: 1})
		case r.count == 1:
			m.fans = rings[k-1].appendRun(m.fans, rings[k-1].count-1, 0, -1)
			m.addNode(r3.Vector{Z: -1})
		case k == len(rings)-1:
			m.addRing(rings[k-1], r, ring{first: outside, count: 1})
		default:
			m.addRing(rings[k-1], r, rings[k+1])
		}
	}
	return m
}

// RingNodes estimates the number of nodes in Rings(spacing, reach), at no cost in time or memory.
func RingNodes(spacing, reach float64) float64 {
	spacing = min(spacing, coarsestSpacing)
	const addedByGrading = 750
	halfChord := math.Sin(min(reach+spacing, math.Pi) / 2)
	return 4*math.Pi*halfChord*halfChord/(rowHeight*rowStep*spacing*spacing) + addedByGrading
}

func layRings(spacing, reach float64) []ring {
	local := func(angle float64) float64 {
		return spacing * min(1, originFineness+(1-originFineness)*angle/(gradedSpacings*spacing))
	}
	angles := []float64{0}
	for angle := 0.0; angle+rowHeight*local(angle)/2 < math.Pi; {
		angle += rowHeight * local(angle)
		angles = append(angles, angle)
	}
	stretch := math.Pi / angles[len(angles)-1] // the last ring is the antipode, whatever the reach
	rings, nodes := []ring{{count: 1, cos: 1}}, 1
	for k := 1; k < len(angles); k++ {
		r := ring{first: nodes, count: 1, stagger: k % 2, cos: -1}
		if k < len(angles)-1 {
			r.sin, r.cos = math.Sincos(angles[k] * stretch)
			r.count = max(fewestInRing, int(math.Round(2*math.Pi*r.sin/(rowStep*local(angles[k])))))
			if k == 1 || k == len(angles)-2 {
				r.count = min(r.count, LargestFan) // it is a pole's fan
			}
		}
		rings, nodes = append(rings, r), nodes+r.count
		if angles[k]*stretch >= reach+spacing/2 { // the margin exceeds the sag of the ring's chords
			break
		}
	}
	return rings
}

// addRing adds the nodes of r. Within a ring, Voronoi cells are divided by meridians, so two nodes
// of adjacent rings are Delaunay neighbours just when their cells overlap in longitude. That is the
// in-circle test, in whole numbers; ties go as if the inner ring were turned slightly forward.
func (m *Mesh) addRing(inner, r, outer ring) {
	sinStep, cosStep := math.Sincos(2 * math.Pi / float64(r.count))
	y, x := math.Sincos(math.Pi * float64(r.stagger+1) / float64(r.count))
	x, y = x*r.sin, y*r.sin
	in, out := r.cellsOf(inner, 1), r.cellsOf(outer, 0)
	fans := m.fans
	for i := range r.count {
		firstIn, firstOut := in.cell, out.cell
		fans = append(outer.appendRun(fans, firstOut, out.next(), 1), r.node(i+1))
		fans = append(inner.appendRun(fans, in.next(), firstIn, -1), r.node(i-1))
		m.Points, m.fanStart = append(m.Points, r3.Vector{X: x, Y: y, Z: r.cos}), append(m.fanStart, int32(len(fans)))
		x, y = x*cosStep-y*sinStep, x*sinStep+y*cosStep
	}
	m.fans = fans
}

// cells gives [ring.cellAtStartOf] for one i after another, by carrying the remainder of its division.
type cells struct{ cell, remainder, step, divisor int }

func (r ring) cellsOf(other ring, early int) cells {
	if other.count == 1 {
		return cells{divisor: 1}
	}
	dividend := r.stagger*other.count + (2-other.stagger)*r.count - early
	return cells{r.cellAtStartOf(0, other, early), dividend % (2 * r.count), 2 * other.count, 2 * r.count}
}

func (c *cells) next() int {
	for c.remainder += c.step; c.remainder >= c.divisor; c.remainder -= c.divisor {
		c.cell++
	}
	return c.cell
}

// cellAtStartOf returns the cell of another ring, from −1 to its count, in which cell i of r
// begins. On a tie it is the later cell if early is 0, and the earlier if it is 1.
func (r ring) cellAtStartOf(i int, other ring, early int) int {
	if other.count == 1 {
		return 0
	}
	return ((2*i+r.stagger)*other.count+(2-other.stagger)*r.count-early)/(2*r.count) - 1
}

// node returns the ring's i-th node, for i less than one turn out of range.
func (r ring) node(i int) int32 {
	if i < 0 {
		i += r.count
	} else if i >= r.count {
		i -= r.count
	}
	return int32(r.first + i)
}

func (r ring) appendRun(nodes []int32, from, to, step int) []int32 {
	for i := from; i != to+step; i += step {
		nodes = append(nodes, r.node(i))
	}
	return nodes
}
