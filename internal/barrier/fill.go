package barrier

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// Filled returns the areas with their bays closed by straight edges no longer than widest, but for the
// bays that hold another area or one of some places. No shortest path between those places enters such
// a bay, and a ragged coast has most of its corners in them.
func (s *Set) Filled(places []r3.Vector, widest float64) *Set {
	if s == nil {
		return nil
	}
	f := filler{Set: s, widest: widest}
	for _, x := range places {
		if s.Meets(x, widest) {
			f.places = append(f.places, x)
		}
	}
	slices.SortFunc(f.places, func(a, b r3.Vector) int { return cmp.Compare(a.X, b.X) })
	var rings [][]r3.Vector
	for i, c := range s.corners {
		if int(c.Ring) == i {
			rings = append(rings, nil)
		}
		// As in Graham's scan, each new corner may make those before it needless.
		ring := rings[len(rings)-1]
		for len(ring) >= 2 && (len(ring) > 2 || int(c.Next) > i) && f.fills(ring[len(ring)-2], ring[len(ring)-1], c.Point) {
			ring = ring[:len(ring)-1]
		}
		rings[len(rings)-1] = append(ring, c.Point)
	}
	return New(s.surface, rings)
}

// Only returns the set of some rings, which are named as in [Corner].
func (s *Set) Only(rings []int32) *Set {
	points := make([][]r3.Vector, len(rings))
	for i, ring := range rings {
		for _, c := range s.ring(ring) {
			points[i] = append(points[i], c.Point)
		}
	}
	return New(s.surface, points)
}

func (s *Set) ring(first int32) []Corner { return s.corners[first : s.corners[first].Previous+1] }

// RingLength returns the length of a ring's edges.
func (s *Set) RingLength(ring int32) (length float64) {
	for _, c := range s.ring(ring) {
		length += c.Length
	}
	return length
}

// RingsInTheWay returns the rings that come within reach of those legs of a path that cross closed air.
func (s *Set) RingsInTheWay(path []r3.Vector, reach float64) (rings []int32) {
	var edges []int32
	for i := 1; i < len(path); i++ {
		if !s.Crosses(path[i-1], path[i]) {
			continue
		}
		edges = s.Along(path[i-1], path[i], reach, edges[:0])
		for _, edge := range edges {
			if ring := s.corners[edge].Ring; !slices.Contains(rings, ring) {
				rings = append(rings, ring)
			}
		}
	}
	return rings
}

type filler struct {
	*Set
	widest float64
	places []r3.Vector // by X
	edges  []int32
}

// fills reports whether a ring turns right at b, round a triangle that may be closed.
func (f *filler) fills(a, b, c r3.Vector) bool {
	if a.Sub(c).Norm2() > f.widest*f.widest || coincide(a, c) {
		return false
	}
	lid := LineThrough(f.surface, a, c)
	if lid.Side(b) <= Touch {
		return false
	}
	in, out := LineThrough(f.surface, a, b), LineThrough(f.surface, b, c)
	holds := func(x r3.Vector) bool { return lid.Side(x) >= -Touch && in.Side(x) <= Touch && out.Side(x) <= Touch }
	centre := a.Add(b).Add(c).Mul(1.0 / 3)
	reach := math.Sqrt(max(a.Sub(centre).Norm2(), b.Sub(centre).Norm2(), c.Sub(centre).Norm2())) + Touch
	first, _ := slices.BinarySearchFunc(f.places, centre.X-reach, func(x r3.Vector, least float64) int { return cmp.Compare(x.X, least) })
	for _, x := range f.places[first:] {
		if x.X > centre.X+reach {
			break
		} else if holds(x) {
			return false
		}
	}
	f.edges = f.Near(centre, reach, f.edges[:0])
	return !slices.ContainsFunc(f.edges, func(edge int32) bool {
		x := f.corners[edge].Point
		return holds(x) && x != a && x != b && x != c
	})
}
