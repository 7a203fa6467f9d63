// Package barrier is closed air as the solvers see it: rings of geodesic edges on a surface. A route
// may touch an edge or a corner, and may not enter.
package barrier

import (
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// Touch is the distance within which a point lies on an edge: 6 mm on the Earth, which is far above
// the rounding of a coordinate and far below what any map states.
const Touch = 1e-9

// Corner is a vertex of a ring, with the edge that leads from it to the next.
type Corner struct {
	Point          r3.Vector
	Previous, Next int32
	Ring           int32 // the number of the ring's first corner
	// TurnRad is how far the ring turns left here. Only where it is positive does the area jut out,
	// so that a fastest route may bend round it.
	TurnRad float64
	Edge    Line
	Length  float64 // of the edge
}

// Set is some closed areas. A nil Set is open air. It is safe for concurrent use.
type Set struct {
	surface medium.Surface
	corners []Corner
	tree    []branch
	divided sync.Map // of func() *Set, by the longest edge
}

// New indexes rings that have the closed side on their left, and neither cross nor touch. A ring may
// enclose a pole, and one that runs clockwise is a hole. The last point may repeat the first. With no
// ring of three points or more, the set is nil.
func New(surface medium.Surface, rings [][]r3.Vector) *Set {
	s := &Set{surface: surface}
	for _, ring := range rings {
		s.add(ring)
	}
	if len(s.corners) == 0 {
		return nil
	}
	s.index()
	return s
}

func (s *Set) add(ring []r3.Vector) {
	var points []r3.Vector
	for _, x := range ring {
		if len(points) == 0 || !coincide(x, points[len(points)-1]) {
			points = append(points, x)
		}
	}
	for len(points) > 1 && coincide(points[0], points[len(points)-1]) {
		points = points[:len(points)-1]
	}
	count, first := len(points), len(s.corners)
	if count < 3 {
		return
	}
	for i, x := range points {
		previous, next := (i+count-1)%count, (i+1)%count
		before, edge := LineThrough(s.surface, points[previous], x), LineThrough(s.surface, x, points[next])
		arriving := before.Direction(s.surface, x)
		s.corners = append(s.corners, Corner{
			Point: x, Previous: int32(first + previous), Next: int32(first + next), Ring: int32(first),
			TurnRad: math.Atan2(-arriving.Dot(edge.Left), arriving.Dot(edge.Direction(s.surface, x))),
			Edge:    edge, Length: s.surface.Distance(x, points[next]),
		})
	}
}

// coincide allows a few touches, so that no edge lies wholly within a touch of its own corners.
func coincide(a, b r3.Vector) bool { return a.Sub(b).Norm2() <= 16*Touch*Touch }

// Corners returns all corners, ring by ring. An edge has the number of the corner that it leaves.
// The caller must not change them.
func (s *Set) Corners() []Corner {
	if s == nil {
		return nil
	}
	return s.corners
}

// Divided returns the same areas, with corners added along each edge that is longer than longest.
// It is made once for each length.
func (s *Set) Divided(longest float64) *Set {
	if s == nil {
		return nil
	}
	divide, _ := s.divided.LoadOrStore(longest, sync.OnceValue(func() *Set {
		var rings [][]r3.Vector
		for i, c := range s.corners {
			if int(c.Ring) == i {
				rings = append(rings, nil)
			}
			ring, pieces := &rings[len(rings)-1], math.Ceil(c.Length/longest)
			for piece := range int(pieces) {
				*ring = append(*ring, s.onEdge(&c, c.Length*float64(piece)/pieces))
			}
		}
		return New(s.surface, rings)
	}))
	return divide.(func() *Set)()
}

// onEdge returns the point at a distance along a corner's edge.
func (s *Set) onEdge(c *Corner, distance float64) r3.Vector {
	sin, cos := distance, 1.0
	if s.surface == medium.Sphere {
		sin, cos = math.Sincos(distance)
	}
	return c.Point.Mul(cos).Add(c.Edge.Direction(s.surface, c.Point).Mul(sin))
}

// Holds reports whether x is inside closed air. A point on an edge is not.
func (s *Set) Holds(x r3.Vector) bool {
	_, clearance := s.Nearest(x)
	return clearance < -Touch
}

// Touches reports whether x is on an edge.
func (s *Set) Touches(x r3.Vector) bool {
	var edges [8]int32
	return slices.ContainsFunc(s.Near(x, Touch, edges[:0]), func(edge int32) bool {
		start, end := s.corners[edge].Point, s.corners[s.corners[edge].Next].Point
		return x.Sub(start).Dot(x.Sub(end)) <= Touch*s.corners[edge].Length
	})
}

// Nearest returns the nearest point of any edge, and the length of the chord to it, which is negative
// inside closed air and +Inf for a nil set.
func (s *Set) Nearest(x r3.Vector) (point r3.Vector, clearance float64) {
	if s == nil {
		return x, math.Inf(1)
	}
	n := nearest{Set: s, x: x, distance: math.Inf(1)}
	n.search(&s.tree[0])
	if n.inside {
		return n.point, -n.distance
	}
	return n.point, n.distance
}

// OffEdge returns x, or if that is on an edge, a point of the open air that is clearly off it. Rounding
// then cannot put a flight's end on the closed side.
func (s *Set) OffEdge(x r3.Vector) r3.Vector {
	const (
		gap   = 20 * Touch
		tries = 16 // directions, which find any opening of 23° or more
	)
	_, most := s.Nearest(x)
	if math.Abs(most) >= gap/2 {
		return x
	}
	up, best := s.surface.Normal(x), x
	for i := range tries {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / tries)
		moved := s.surface.Project(x.Add(up.Ortho().Mul(gap * cos)).Add(up.Cross(up.Ortho()).Mul(gap * sin)))
		if _, clearance := s.Nearest(moved); clearance > most {
			best, most = moved, clearance
		}
	}
	return best
}

// Line is a directed geodesic, without ends.
type Line struct {
	Left   r3.Vector // the unit normal
	offset float64
}

// LineThrough returns the line from a through b, which must be neither the same point nor opposite.
func LineThrough(surface medium.Surface, a, b r3.Vector) Line {
	left := surface.Normal(a).Cross(b.Sub(a)).Normalize()
	return Line{left, left.Dot(a)}
}

// Side returns how far x lies to the left: on the sphere, the sine of that distance.
func (l *Line) Side(x r3.Vector) float64 { return l.Left.Dot(x) - l.offset }

// Direction returns the line's unit tangent at one of its points.
func (l *Line) Direction(surface medium.Surface, x r3.Vector) r3.Vector {
	return l.Left.Cross(surface.Normal(x))
}
