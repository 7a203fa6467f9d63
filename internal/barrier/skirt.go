package barrier

import (
	"math"

	"github.com/golang/geo/r3"
)

// Skirt mends a leg that clips closed air. It returns the corners by which to fly from a to b instead,
// and false if that takes a swerve of more than deepest. Neither end may be inside.
func (s *Set) Skirt(a, b r3.Vector, deepest float64) (via []r3.Vector, ok bool) {
	// Each corner parts the leg in two, mostly near the middle of the corners that are in its way.
	const deepestNesting = 64
	var skirt func(a, b r3.Vector, nesting int) bool
	skirt = func(a, b r3.Vector, nesting int) bool {
		hit, crosses := s.FirstHit(a, b)
		if !crosses {
			return true
		}
		l := leg{a, b, LineThrough(s.surface, a, b)}
		corner, depth := s.tip(&l, hit.Point, s.corners[hit.Edge].Next, 1, deepest)
		if other, otherDepth := s.tip(&l, hit.Point, hit.Edge, -1, deepest); otherDepth < depth {
			corner, depth = other, otherDepth
		}
		if depth > deepest || nesting == deepestNesting || !skirt(a, corner, nesting+1) {
			return false
		}
		via = append(via, corner)
		return skirt(corner, b, nesting+1)
	}
	ok = skirt(a, b, 0)
	return via, ok
}

// tip follows a ring from a corner beside a leg's entry, in its own sense (1) or against it (−1), until it
// comes back to the leg further on. It returns the corner that juts out farthest, and how far: +Inf if
// the ring strays too far, or comes back before the entry, round a bay.
func (s *Set) tip(l *leg, entry r3.Vector, corner int32, sense int, deepest float64) (tip r3.Vector, depth float64) {
	onward := func() {
		if sense > 0 {
			corner = s.corners[corner].Next
		} else {
			corner = s.corners[corner].Previous
		}
	}
	if math.Abs(l.Side(s.corners[corner].Point)) <= Touch {
		onward()
	}
	side, ahead := math.Copysign(1, l.Side(s.corners[corner].Point)), l.b.Sub(l.a).Normalize()
	last, lastOut := entry, 0.0
	for range s.corners {
		x := s.corners[corner].Point
		out := side * l.Side(x)
		if out <= Touch && depth > 0 && last.Add(x.Sub(last).Mul(lastOut/(lastOut-out))).Sub(entry).Dot(ahead) > 0 {
			return tip, depth
		}
		if out <= Touch || out > deepest || x.Sub(l.a).Dot(ahead) < -deepest || x.Sub(l.b).Dot(ahead) > deepest {
			break
		}
		if last, lastOut = x, out; out > depth {
			tip, depth = x, out
		}
		onward()
	}
	return tip, math.Inf(1)
}
