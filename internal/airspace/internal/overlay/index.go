package overlay

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Box is a rectangle that includes its sides.
type Box struct{ Min, Max Point }

var emptyBox = Box{Point{math.MaxInt32, math.MaxInt32}, Point{math.MinInt32, math.MinInt32}}

func (b Box) meets(o Box) bool {
	return b.Min.X <= o.Max.X && o.Min.X <= b.Max.X && b.Min.Y <= o.Max.Y && o.Min.Y <= b.Max.Y
}

func (b Box) union(o Box) Box {
	return Box{Point{min(b.Min.X, o.Min.X), min(b.Min.Y, o.Min.Y)}, Point{max(b.Max.X, o.Max.X), max(b.Max.Y, o.Max.Y)}}
}

func (e Edge) box() Box { return Box{e.From, e.From}.union(Box{e.To, e.To}) }

// Index is a binary tree of boxes over edges in the order of their rings, where neighbours lie close.
// Node n has the children 2n and 2n + 1, and edge i is the leaf leaves + i.
type Index struct {
	edges  []Edge
	boxes  []Box
	leaves int
}

// NewIndex indexes the edges of rings.
func NewIndex(rings []Ring) Index { return newIndex(edgesOf(rings)) }

func newIndex(edges []Edge) Index {
	leaves := 1
	for leaves < len(edges) {
		leaves *= 2
	}
	boxes := make([]Box, 2*leaves)
	for i := range leaves {
		boxes[leaves+i] = emptyBox
		if i < len(edges) {
			boxes[leaves+i] = edges[i].box()
		}
	}
	for n := leaves - 1; n > 0; n-- {
		boxes[n] = boxes[2*n].union(boxes[2*n+1])
	}
	return Index{edges, boxes, leaves}
}

// Edges returns all the edges, ring by ring.
func (x Index) Edges() []Edge { return x.edges }

// Search visits the number of each edge whose box meets the given one.
func (x Index) Search(box Box, visit func(i int)) {
	for n := 1; ; n++ {
		for x.boxes[n].meets(box) {
			if n >= x.leaves {
				visit(n - x.leaves)
				break
			}
			n *= 2
		}
		for n%2 == 1 {
			n /= 2
		}
		if n == 0 {
			return
		}
	}
}

// Holds reports whether the rings wind round a point. On an edge, either answer is possible.
func (x Index) Holds(p Point) bool { return x.windingAt(p, p) > 0 }

// windingAt returns the winding number just above and right of the middle of a and b.
func (x Index) windingAt(a, b Point) (winding int) {
	twiceX := a.X + b.X
	x.Search(Box{Point{twiceX >> 1, (a.Y + b.Y) >> 1}, Point{twiceX >> 1, math.MaxInt32}}, func(i int) {
		e := x.edges[i]
		side := Cross(e.From, e.To, a) + Cross(e.From, e.To, b)
		switch fromLeft, toLeft := 2*e.From.X <= twiceX, 2*e.To.X <= twiceX; {
		case toLeft && !fromLeft && side > 0:
			winding += int(e.weight)
		case fromLeft && !toLeft && side < 0:
			winding -= int(e.weight)
		}
	})
	return winding
}

// windingLeftOf needs edges that meet only at their ends.
func (x Index) windingLeftOf(e Edge) int {
	winding := x.windingAt(e.From, e.To)
	if e.To.X < e.From.X || e.To.X == e.From.X && e.To.Y > e.From.Y {
		winding += int(e.weight)
	}
	return winding
}

// inSpatialOrder sorts rings along a Z-shaped curve, so that an [Index] of many small ones has tight boxes.
func inSpatialOrder(rings []Ring) []Ring {
	// Of two points, the coordinate whose highest differing bit is higher decides.
	const offset = 1 << 30 // makes coordinates positive
	rings = slices.DeleteFunc(slices.Clone(rings), func(r Ring) bool { return len(r) == 0 })
	slices.SortStableFunc(rings, func(a, b Ring) int {
		p, q := a[0], b[0]
		if bits.Len32(uint32((p.X+offset)^(q.X+offset))) > bits.Len32(uint32((p.Y+offset)^(q.Y+offset))) {
			return cmp.Compare(p.X, q.X)
		}
		return cmp.Compare(p.Y, q.Y)
	})
	return rings
}
