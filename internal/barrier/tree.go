package barrier

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// leafEdges are tested one by one. With fewer, the tree costs more to walk than it saves.
const leafEdges = 4

// node is a ball round some edges. The nodes lie in preorder, so a walk needs no stack.
type node struct {
	centre r3.Vector
	radius float64
	after  int32 // the first node that is not below this one
	// A leaf has the edges from first to just before end. Other nodes have none.
	first, end int32
}

func (s *Set) index() {
	var leaves []node
	for first := int32(0); int(first) < len(s.corners); {
		end := first + 1
		for end-first < leafEdges && s.corners[end-1].Next == end {
			end++
		}
		var edges []node
		for _, c := range s.corners[first:end] {
			middle := s.surface.Project(c.Point.Add(s.corners[c.Next].Point).Mul(0.5))
			edges = append(edges, node{centre: middle, radius: middle.Distance(c.Point) + 2*Touch})
		}
		leaf, _ := enclose(edges)
		leaf.first, leaf.end, first = first, end, end
		leaves = append(leaves, leaf)
	}
	s.grow(leaves)
}

// grow appends the tree of some leaves, halved along their longest extent.
func (s *Set) grow(leaves []node) {
	root := len(s.tree)
	if len(leaves) == 1 {
		s.tree = append(s.tree, leaves[0])
	} else {
		ball, longest := enclose(leaves)
		s.tree = append(s.tree, ball)
		slices.SortFunc(leaves, func(a, b node) int {
			return cmp.Or(cmp.Compare(a.centre.Dot(longest), b.centre.Dot(longest)), cmp.Compare(a.first, b.first))
		})
		s.grow(leaves[:len(leaves)/2])
		s.grow(leaves[len(leaves)/2:])
	}
	s.tree[root].after = int32(len(s.tree))
}

// enclose returns a ball round some others, and the axis along which their centres spread most.
func enclose(balls []node) (ball node, longest r3.Vector) {
	low, high := balls[0].centre, balls[0].centre
	for _, b := range balls {
		low = r3.Vector{X: min(low.X, b.centre.X), Y: min(low.Y, b.centre.Y), Z: min(low.Z, b.centre.Z)}
		high = r3.Vector{X: max(high.X, b.centre.X), Y: max(high.Y, b.centre.Y), Z: max(high.Z, b.centre.Z)}
	}
	ball.centre = low.Add(high).Mul(0.5)
	for _, b := range balls {
		ball.radius = max(ball.radius, b.centre.Distance(ball.centre)+b.radius)
	}
	axes := [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}
	return ball, axes[high.Sub(low).LargestComponent()]
}

func (n *node) meets(x r3.Vector, reach float64) bool {
	return n.centre.Sub(x).Norm2() <= (n.radius+reach)*(n.radius+reach)
}

// Near appends the edges that come within a chord's reach of x, and some that nearly do.
func (s *Set) Near(x r3.Vector, reach float64, edges []int32) []int32 {
	if s == nil {
		return edges
	}
	for i := int32(0); int(i) < len(s.tree); {
		n := &s.tree[i]
		if !n.meets(x, reach) {
			i = n.after
			continue
		}
		for edge := n.first; edge < n.end; edge++ {
			if math.Abs(s.corners[edge].Edge.Side(x)) <= reach {
				edges = append(edges, edge)
			}
		}
		i++
	}
	return edges
}

// Meets reports whether an edge comes within a chord's reach of x, or nearly does.
func (s *Set) Meets(x r3.Vector, reach float64) bool {
	for i := int32(0); s != nil && int(i) < len(s.tree); i++ {
		n := &s.tree[i]
		if !n.meets(x, reach) {
			i = n.after - 1
			continue
		}
		for edge := n.first; edge < n.end; edge++ {
			if math.Abs(s.corners[edge].Edge.Side(x)) <= reach {
				return true
			}
		}
	}
	return false
}

// Along appends the edges that come within reach of the leg from a to b, and some that nearly do.
func (s *Set) Along(a, b r3.Vector, reach float64, edges []int32) []int32 {
	if s == nil || coincide(a, b) {
		return s.Near(a, reach, edges)
	}
	line, middle := LineThrough(s.surface, a, b), s.surface.Project(a.Add(b).Mul(0.5))
	ahead, length := line.Direction(s.surface, middle), middle.Distance(a)+reach
	apart := func(start, end, limit float64) bool { return min(start, end) > limit || max(start, end) < -limit }
	for i := int32(0); int(i) < len(s.tree); {
		n := &s.tree[i]
		if !n.meets(middle, length) || math.Abs(line.Side(n.centre)) > n.radius+reach {
			i = n.after
			continue
		}
		for edge := n.first; edge < n.end; edge++ {
			start, end := s.corners[edge].Point, s.corners[s.corners[edge].Next].Point
			if !apart(line.Side(start), line.Side(end), reach) && !apart(start.Sub(middle).Dot(ahead), end.Sub(middle).Dot(ahead), length) {
				edges = append(edges, edge)
			}
		}
		i++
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

func (n *nearest) search(i int32) {
	at := &n.tree[i]
	if !at.meets(n.x, n.distance) {
		return
	}
	for edge := at.first; edge < at.end; edge++ {
		n.try(&n.corners[edge])
	}
	if at.end > 0 {
		return
	}
	near, far := i+1, n.tree[i+1].after
	if n.tree[far].centre.Sub(n.x).Norm2() < n.tree[near].centre.Sub(n.x).Norm2() {
		near, far = far, near
	}
	n.search(near)
	n.search(far)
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
