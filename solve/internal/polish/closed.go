package polish

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
)

const (
	// touchingRad, about 6 cm, is well above the barrier's own tolerance.
	touchingRad = 10 * barrier.Touch
	// nudgeRad, about 6 m, tries whether a point is free to move.
	nudgeRad = 1e-6
	// deepestCutRad, about 1 km, is how far the chords of a curved route may cut a corner.
	deepestCutRad = 1.6e-4
)

func (p Problem) touches(x r3.Vector) bool {
	var edges [4]int32
	if len(p.Closed.Near(x, touchingRad, edges[:0])) == 0 {
		return false
	}
	_, clearance := p.Closed.Nearest(x)
	return clearance < touchingRad
}

// presses reports whether closed or unflyable air stops a point from moving in the sense of leftwards.
func (p Problem) presses(q *quadratic, i int, leftwards float64) bool {
	x := q.shifted(i, math.Copysign(nudgeRad, leftwards))
	return q.brinks[i]*leftwards > 0 || p.Closed.Crosses(q.points[i], x) || p.Closed.Crosses(q.points[i-1], x) || p.Closed.Crosses(x, q.points[i+1])
}

// clear lifts a route out of the closed air that it just cuts into.
func (p Problem) clear(route []r3.Vector) []r3.Vector {
	if p.Closed == nil {
		return route
	}
	cleared := []r3.Vector{route[0]}
	for i, x := range route[1:] {
		if edge, clearance := p.Closed.Nearest(x); clearance < -barrier.Touch && i < len(route)-2 {
			x = edge
		}
		from := cleared[len(cleared)-1]
		cleared, _ = p.wrap(cleared, from, x, from, x, deepestCutRad)
	}
	return p.respace(cleared)
}

// peg is a corner that a leg has swept over, and must keep on one side: 1 for the left, −1 for the right.
type peg struct {
	point r3.Vector
	side  float64
}

// wrap appends the leg from a to b, without a, as a string that catches on the corners that it has swept
// over on its way from the old leg, or that lie within slackRad of that. It reports whether the string is clear.
func (p Problem) wrap(route []r3.Vector, a, b, oldA, oldB r3.Vector, slackRad float64) ([]r3.Vector, bool) {
	if !p.Closed.Crosses(a, b) {
		return append(route, b), true
	}
	old, now := barrier.LineThrough(medium.Sphere, oldA, oldB), barrier.LineThrough(medium.Sphere, a, b)
	centre, corners := a.Add(b).Normalize(), p.Closed.Corners()
	var pegs []peg
	for _, edge := range p.Closed.Near(centre, slackRad+max(centre.Distance(a), centre.Distance(oldA), centre.Distance(oldB)), nil) {
		c := &corners[edge]
		side := old.Side(c.Point)
		if math.Abs(side) <= slackRad {
			side = c.Edge.Left.Add(corners[c.Previous].Edge.Left).Dot(old.Left) // where its area lies
		}
		if c.TurnRad > 0 && side*now.Side(c.Point) < 0 {
			pegs = append(pegs, peg{c.Point, math.Copysign(1, side)})
		}
	}
	return p.pullTaut(route, a, b, pegs)
}

// pullTaut bends the leg at the peg that is farthest on its wrong side, as Quickhull does.
func (p Problem) pullTaut(route []r3.Vector, a, b r3.Vector, pegs []peg) ([]r3.Vector, bool) {
	if !p.Closed.Crosses(a, b) {
		return append(route, b), true
	}
	line, ahead := barrier.LineThrough(medium.Sphere, a, b), b.Sub(a)
	worst, depth := -1, barrier.Touch
	for i, g := range pegs {
		if d := -g.side * line.Side(g.point); d > depth && g.point.Sub(a).Dot(ahead) > 0 && b.Sub(g.point).Dot(ahead) > 0 {
			worst, depth = i, d
		}
	}
	if worst < 0 {
		return append(route, b), false
	}
	bend, others := pegs[worst].point, slices.Delete(slices.Clone(pegs), worst, worst+1)
	route, clearBefore := p.pullTaut(route, a, bend, others)
	route, clearAfter := p.pullTaut(route, bend, b, others)
	return route, clearBefore && clearAfter
}
