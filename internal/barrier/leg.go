package barrier

import (
	"math"

	"github.com/golang/geo/r3"
)

// Hit is where a leg passes into or out of closed air.
type Hit struct {
	Point r3.Vector
	Edge  int32
}

// Crosses reports whether the geodesic from a to b passes into or out of closed air. To touch a corner
// or follow an edge is not to cross. Nor does a leg cross that lies wholly inside: ask [Set.Holds].
func (s *Set) Crosses(a, b r3.Vector) bool {
	_, crosses := s.hit(a, b, false)
	return crosses
}

// CrossedBy is [Set.Crosses] for the legs between points.
func (s *Set) CrossedBy(points []r3.Vector) bool {
	for i := 1; i < len(points); i++ {
		if s.Crosses(points[i-1], points[i]) {
			return true
		}
	}
	return false
}

// FirstHit returns the crossing that is nearest to a.
func (s *Set) FirstHit(a, b r3.Vector) (hit Hit, crosses bool) { return s.hit(a, b, true) }

func (s *Set) hit(a, b r3.Vector, first bool) (hit Hit, crosses bool) {
	if s == nil || coincide(a, b) {
		return hit, false
	}
	l := leg{a, b, LineThrough(s.surface, a, b)}
	middle := s.surface.Project(a.Add(b).Mul(0.5))
	w, least := walk{}, math.Inf(1)
	w.startAlong(s, &l.Line, middle, middle.Distance(a), 0)
	for leaf := w.next(); leaf.end > 0; leaf = w.next() {
		endSide := l.Side(s.corners[leaf.first].Point)
		for edge := leaf.first; edge < leaf.end; edge++ {
			c, startSide := &s.corners[edge], endSide
			if endSide = l.Side(s.corners[c.Next].Point); startSide*endSide > 0 && math.Abs(startSide) > Touch {
				continue
			}
			if point, ok := s.crossing(&l, c, startSide, endSide); ok && point.Distance(a) < least {
				if hit, crosses, least = (Hit{point, edge}), true, point.Distance(a); !first {
					return hit, true
				}
			}
		}
	}
	return hit, crosses
}

type leg struct {
	a, b r3.Vector
	Line
}

// crossing returns where a leg crosses at a corner, or at an inner point of its edge. The edge's ends lie so
// far to the leg's left, and not both clearly on one side.
func (s *Set) crossing(l *leg, c *Corner, startSide, endSide float64) (point r3.Vector, crosses bool) {
	if math.Abs(startSide) <= Touch {
		ahead := l.Direction(s.surface, c.Point)
		behind, before := c.Point.Sub(l.a).Dot(ahead), l.b.Sub(c.Point).Dot(ahead)
		onLeg := behind >= -Touch && before >= -Touch
		return c.Point, onLeg && (before > Touch && s.leadsIn(c, l, l.b, 1) || behind > Touch && s.leadsIn(c, l, l.a, -1))
	}
	if math.Abs(endSide) <= Touch {
		return point, false
	}
	// On the sphere two lines also meet at the opposite point, where they pass each other the other way.
	out, in := c.Edge.Side(l.a), c.Edge.Side(l.b)
	if startSide < 0 {
		out, in = in, out
	}
	if !(in > Touch && out <= Touch) {
		return point, false
	}
	return s.surface.Project(c.Point.Add(s.corners[c.Next].Point.Sub(c.Point).Mul(startSide / (startSide - endSide)))), true
}

// leadsIn reports whether a leg through a corner is in closed air on its way from there to one of its
// ends. sense is 1 if that is the way that it is flown, and −1 if not.
func (s *Set) leadsIn(c *Corner, l *leg, end r3.Vector, sense float64) bool {
	before := &s.corners[c.Previous]
	leftOfNext := c.Edge.Side(end) > Touch && sense*l.Side(s.corners[c.Next].Point) < -Touch
	leftOfPrevious := before.Edge.Side(end) > Touch && sense*l.Side(before.Point) > Touch
	if c.TurnRad > 0 {
		return leftOfNext && leftOfPrevious
	}
	return leftOfNext || leftOfPrevious
}
