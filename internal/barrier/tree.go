package barrier

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

const (
	// leafEdges are tested one by one. With fewer, the tree costs more to walk than it saves.
	leafEdges = 6
	// branching balls are tested at once, with no jump for the processor to mispredict.
	branching = 16
	// deepestTree holds more leaves than an int32 can count.
	deepestTree = 8
	// rounding is ten times the share of a coordinate that single precision loses.
	rounding = 1e-6
)

// branch is a node of the tree: a ball round each of its parts. Those that it lacks have NaN for a centre.
type branch struct {
	x, y, z, radius [branching]float32
	parts           [branching]part
}

// part is the edges from first to just before end. If end is zero, it is the branch numbered first.
type part struct{ first, end int32 }

type ball struct {
	centre r3.Vector
	radius float64
	part
}

func (s *Set) index() {
	var leaves []ball
	for first := int32(0); int(first) < len(s.corners); {
		end := first + 1
		for end-first < leafEdges && s.corners[end-1].Next == end {
			end++
		}
		var edges [leafEdges]ball
		for i, c := range s.corners[first:end] {
			middle := s.surface.Project(c.Point.Add(s.corners[c.Next].Point).Mul(0.5))
			edges[i] = ball{centre: middle, radius: middle.Distance(c.Point) + 2*Touch}
		}
		leaf, _ := enclose(edges[:end-first])
		leaf.part, first = part{first, end}, end
		leaves = append(leaves, leaf)
	}
	s.grow(leaves)
}

// grow appends the tree of some leaves, with its root first.
func (s *Set) grow(leaves []ball) (root part) {
	root, s.tree = part{first: int32(len(s.tree))}, append(s.tree, branch{})
	share := 1
	for share*branching < len(leaves) {
		share *= branching
	}
	gather(leaves, share)
	for k := range branching {
		some := leaves[min(k*share, len(leaves)):min((k+1)*share, len(leaves))]
		one := ball{centre: r3.Vector{X: math.NaN()}}
		if len(some) == 1 {
			one = some[0]
		} else if len(some) > 1 {
			one, _ = enclose(some)
			one.part = s.grow(some)
		}
		b := &s.tree[root.first]
		b.x[k], b.y[k], b.z[k] = float32(one.centre.X), float32(one.centre.Y), float32(one.centre.Z)
		b.radius[k], b.parts[k] = float32(one.radius+rounding*(one.radius+one.centre.Norm())), one.part
	}
	return root
}

// gather orders balls so that each share of them lies close together, by halving along the longest extent.
func gather(balls []ball, share int) {
	if share == 1 {
		// Callers reuse their work on one edge for the next of its ring.
		slices.SortFunc(balls, func(a, b ball) int { return cmp.Compare(a.first, b.first) })
		return
	}
	if len(balls) <= share {
		return
	}
	_, longest := enclose(balls)
	slices.SortFunc(balls, func(a, b ball) int {
		return cmp.Or(cmp.Compare(a.centre.Dot(longest), b.centre.Dot(longest)), cmp.Compare(a.first, b.first))
	})
	half := (len(balls) + share - 1) / share / 2 * share
	gather(balls[:half], share)
	gather(balls[half:], share)
}

// enclose returns a ball round some others, and the axis along which their centres spread most.
func enclose(balls []ball) (all ball, longest r3.Vector) {
	low, high := balls[0].centre, balls[0].centre
	for _, b := range balls {
		low = r3.Vector{X: min(low.X, b.centre.X), Y: min(low.Y, b.centre.Y), Z: min(low.Z, b.centre.Z)}
		high = r3.Vector{X: max(high.X, b.centre.X), Y: max(high.Y, b.centre.Y), Z: max(high.Z, b.centre.Z)}
	}
	all.centre = low.Add(high).Mul(0.5)
	for _, b := range balls {
		all.radius = max(all.radius, b.centre.Distance(all.centre)+b.radius)
	}
	axes := [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}
	return all, axes[high.Sub(low).LargestComponent()]
}

func (b *branch) centre(k int) r3.Vector {
	return r3.Vector{X: float64(b.x[k]), Y: float64(b.y[k]), Z: float64(b.z[k])}
}
