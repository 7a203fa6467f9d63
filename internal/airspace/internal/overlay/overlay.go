// Package overlay finds the outline of what a set of rings winds round. With that one operation,
// rings are mended, joined and grown.
//
// Corners lie on an integer grid, so every test is exact. simplefeatures, which checks the results in
// the tests, cannot do this job: it neither mends nor grows a polygon, and its union can lose area.
package overlay

import "slices"

// Point is a corner. Coordinates must be within ±2²⁸, so that products fit.
type Point struct{ X, Y int32 }

// Ring is a closed chain of corners, without the first repeated.
type Ring []Point

// Rule says which winding numbers are inside.
type Rule func(winding int) bool

// NonZero holds all that a ring goes round, in either direction.
func NonZero(winding int) bool { return winding != 0 }

// Positive holds the union of outlines.
func Positive(winding int) bool { return winding > 0 }

// Outline returns the boundary of the points whose winding number obeys the rule, and whether any
// edges crossed. Its rings have the inside on their left, are simple, and meet only at corners.
func Outline(rings []Ring, inside Rule) (outline []Ring, crossed bool, err error) {
	edges, crossed, err := node(merge(edgesOf(inSpatialOrder(rings))))
	if err != nil {
		return nil, false, err
	}
	index := newIndex(edges)
	degree := make(map[Point]int32, len(edges))
	for _, e := range edges {
		degree[e.From]++
		degree[e.To]++
	}
	var kept []Edge
	var left int
	for i, e := range edges {
		// Winding numbers change only where edges meet.
		if i == 0 || edges[i-1].To != e.From || degree[e.From] != 2 {
			left = index.windingLeftOf(e)
		}
		switch onLeft, onRight := inside(left), inside(left-int(e.weight)); {
		case onLeft && !onRight:
			kept = append(kept, Edge{From: e.From, To: e.To})
		case onRight && !onLeft:
			kept = append(kept, Edge{From: e.To, To: e.From})
		}
	}
	return link(kept), crossed, nil
}

// Edge is a side of a ring.
type Edge struct {
	From, To Point
	weight   int32 // how many more rings run along it than against it
	settled  bool  // it crosses no other settled edge
}

func edgesOf(rings []Ring) []Edge {
	count := 0
	for _, ring := range rings {
		count += len(ring)
	}
	edges := make([]Edge, 0, count)
	for _, ring := range rings {
		for i, p := range ring {
			if next := ring[(i+1)%len(ring)]; next != p {
				edges = append(edges, Edge{From: p, To: next, weight: 1})
			}
		}
	}
	return edges
}

// merge adds up edges with the same ends, and drops those that cancel. It keeps the order.
func merge(edges []Edge) []Edge {
	first := make(map[[2]Point]int32, len(edges))
	for i, e := range edges {
		key := [2]Point{e.From, e.To}
		if e.To.X < e.From.X || e.To.X == e.From.X && e.To.Y < e.From.Y {
			key = [2]Point{e.To, e.From}
		}
		j, seen := first[key]
		switch {
		case !seen:
			first[key] = int32(i)
			continue
		case edges[j].From == e.From:
			edges[j].weight += e.weight
		default:
			edges[j].weight -= e.weight
		}
		edges[i].weight = 0
	}
	for i, e := range edges {
		if e.weight < 0 {
			edges[i] = Edge{e.To, e.From, -e.weight, e.settled}
		}
	}
	return slices.DeleteFunc(edges, func(e Edge) bool { return e.weight == 0 })
}

// Cross returns (b − a) × (c − a), which is above zero if c is to the left of the line from a to b.
func Cross(a, b, c Point) int64 {
	return int64(b.X-a.X)*int64(c.Y-a.Y) - int64(b.Y-a.Y)*int64(c.X-a.X)
}

// dot returns (b − a) · (c − a).
func dot(a, b, c Point) int64 {
	return int64(b.X-a.X)*int64(c.X-a.X) + int64(b.Y-a.Y)*int64(c.Y-a.Y)
}

// Area returns the area within the ring, which is negative if it runs clockwise.
func (r Ring) Area() float64 {
	var twice int64 // a sum that overflows on the way still ends right
	for i := 2; i < len(r); i++ {
		twice += Cross(r[0], r[i-1], r[i])
	}
	return float64(twice) / 2
}
