package barrier

import (
	"math"
	"math/bits"

	"github.com/golang/geo/r3"

	"zermelo/internal/bulk"
)

// Near appends the edges that come within a chord's reach of x, and some that nearly do.
func (s *Set) Near(x r3.Vector, reach float64, edges []int32) []int32 {
	return s.near(x, reach, edges, true)
}

// Meets reports whether an edge comes within a chord's reach of x, or nearly does.
func (s *Set) Meets(x r3.Vector, reach float64) bool {
	var one [1]int32
	return len(s.near(x, reach, one[:0], false)) > 0
}

// near stops at the first edge, unless all are wanted.
func (s *Set) near(x r3.Vector, reach float64, edges []int32, all bool) []int32 {
	if s == nil {
		return edges
	}
	var w walk
	w.start(s, x, reach)
	for leaf := w.next(); leaf.end > 0; leaf = w.next() {
		for edge := leaf.first; edge < leaf.end; edge++ {
			if math.Abs(s.corners[edge].Edge.Side(x)) <= reach {
				if edges = append(edges, edge); !all {
					return edges
				}
			}
		}
	}
	return edges
}

// Along appends the edges that come within reach of the leg from a to b, and some that nearly do.
func (s *Set) Along(a, b r3.Vector, reach float64, edges []int32) []int32 {
	if s == nil || coincide(a, b) {
		return s.Near(a, reach, edges)
	}
	line, middle := LineThrough(s.surface, a, b), s.surface.Project(a.Add(b).Mul(0.5))
	ahead, length := line.Direction(s.surface, middle), middle.Distance(a)+reach
	// beyond has a bit for each side of the leg's box that a point is past.
	beyond := func(x r3.Vector) int {
		side, along := line.Side(x), x.Sub(middle).Dot(ahead)
		return bulk.OneIf(side > reach) | bulk.OneIf(side < -reach)<<1 | bulk.OneIf(along > length)<<2 | bulk.OneIf(along < -length)<<3
	}
	var w walk
	w.startAlong(s, &line, middle, length, reach)
	for leaf := w.next(); leaf.end > 0; leaf = w.next() {
		end := beyond(s.corners[leaf.first].Point)
		for edge := leaf.first; edge < leaf.end; edge++ {
			start := end
			if end = beyond(s.corners[s.corners[edge].Next].Point); start&end == 0 {
				edges = append(edges, edge)
			}
		}
	}
	return edges
}

// nearest is a search for the point of the rings that is nearest to x.
type nearest struct {
	*Set
	x, point r3.Vector
	distance float64
	inside   bool
}

// search looks into a branch's balls, the nearest first.
func (n *nearest) search(b *branch) {
	var gaps [branching]float64
	var within probe
	within.setBall(n.x, n.distance)
	left := b.meeting(&within)
	for balls := left; balls != 0; balls &= balls - 1 {
		k := bits.TrailingZeros32(balls) % branching
		gaps[k] = b.centre(k).Distance(n.x) - float64(b.radius[k])
	}
	for {
		first, least := -1, n.distance
		for balls := left; balls != 0; balls &= balls - 1 {
			if k := bits.TrailingZeros32(balls) % branching; gaps[k] < least {
				first, least = k, gaps[k]
			}
		}
		if first < 0 {
			return
		}
		p := b.parts[first]
		if left &^= 1 << first; p.end == 0 {
			n.search(&n.tree[p.first])
		}
		for edge := p.first; edge < p.end; edge++ {
			n.try(&n.corners[edge])
		}
	}
}

// try looks at a corner and at the inner points of its edge. Whatever is nearest to a corner that
// juts out is outside, and whatever is nearest to any other is inside.
func (n *nearest) try(c *Corner) {
	side, end := c.Edge.Side(n.x), n.corners[c.Next].Point
	if math.Abs(side) >= n.distance {
		return
	}
	point, inside := c.Point, c.TurnRad < 0
	if n.x.Sub(c.Point).Dot(c.Edge.Direction(n.surface, c.Point)) > 0 {
		if n.x.Sub(end).Dot(c.Edge.Direction(n.surface, end)) >= 0 {
			return
		}
		point, inside = n.surface.Project(n.x.Sub(c.Edge.Left.Mul(side))), side > 0
	} else if math.Abs(c.TurnRad) < math.Pi/4 {
		inside = side > 0 // the turn's sign may be mere rounding
	}
	if distance := point.Distance(n.x); distance < n.distance {
		n.point, n.distance, n.inside = point, distance, inside
	}
}
