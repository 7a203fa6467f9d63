package overlay

import (
	"cmp"
	"slices"
)

// link chains edges into simple rings.
func link(edges []Edge) []Ring {
	const none = -1
	// The edges that leave a corner form a list, from first through sibling.
	first, sibling := make(map[Point]int, len(edges)), make([]int, len(edges))
	for i, e := range edges {
		sibling[i] = none
		if j, ok := first[e.From]; ok {
			sibling[i] = j
		}
		first[e.From] = i
	}
	var rings []Ring
	used := make([]bool, len(edges))
	for start := range edges {
		var ring Ring
		touches := false
		for i := start; !used[i]; {
			e := edges[i]
			used[i], ring = true, append(ring, e.From)
			// The sharpest left turn keeps to one piece of the inside.
			i = first[e.To]
			for j := sibling[i]; j != none; j = sibling[j] {
				if touches = true; furtherLeft(e, edges[j].To, edges[i].To) {
					i = j
				}
			}
		}
		if touches {
			rings = append(rings, loops(ring)...)
		} else if ring != nil {
			rings = append(rings, ring)
		}
	}
	return rings
}

// furtherLeft reports whether going on from e to a is more of a left turn than going to b.
func furtherLeft(e Edge, a, b Point) bool {
	if leftA, leftB := Cross(e.From, e.To, a) > 0, Cross(e.From, e.To, b) > 0; leftA != leftB {
		return leftA
	}
	return Cross(e.To, b, a) > 0
}

// loops parts a ring wherever it comes back to a corner.
func loops(ring Ring) (parts []Ring) {
	var path Ring
	place := map[Point]int{}
	for _, p := range ring {
		if i, ok := place[p]; ok {
			parts = append(parts, slices.Clone(path[i:]))
			for _, q := range path[i:] {
				delete(place, q)
			}
			path = path[:i]
		}
		place[p], path = len(path), append(path, p)
	}
	return append(parts, path)
}

// Polygons groups the rings of an outline: each exterior ring, and then its holes.
func Polygons(outline []Ring) [][]Ring {
	var polygons [][]Ring
	var holes []Ring
	for _, ring := range outline {
		if ring.Area() > 0 {
			polygons = append(polygons, []Ring{ring})
		} else {
			holes = append(holes, ring)
		}
	}
	if len(holes) == 0 {
		return polygons
	}
	slices.SortStableFunc(polygons, func(a, b []Ring) int { return cmp.Compare(a[0].Area(), b[0].Area()) })
	for i := range polygons { // a hole belongs to the smallest ring round it
		exterior := NewIndex(polygons[i])
		holes = slices.DeleteFunc(holes, func(hole Ring) bool {
			within := exterior.windingAt(hole[0], hole[1]) > 0
			if within {
				polygons[i] = append(polygons[i], hole)
			}
			return within
		})
	}
	return polygons
}
