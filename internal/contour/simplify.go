package contour

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"
)

// longestSegment keeps a straight line in longitude and latitude within a kilometre of the great
// circle, so that shapes look right in any projection.
const longestSegment = 1.5 * stepsPerDeg

// simplifiedShare of the tolerance is how far simplifying may move a path, whose chords stray already.
const simplifiedShare = 0.5

func tooLong(from, to orb.Point) bool {
	return max(math.Abs(to.X()-from.X()), math.Abs(to.Y()-from.Y())) > longestSegment
}

// simplifier is Douglas and Peucker's method, but takes a short cut only if it sweeps over no other
// vertex and no pin. Paths that were simple and apart then stay so.
type simplifier struct {
	tolerance float64
	obstacles *quadtree.Quadtree
	nearby    []orb.Pointer
}

// obstacle is a point of a path, or a pin if path is nil.
type obstacle struct {
	at    orb.Point
	path  *orb.LineString
	index int
}

func (v *obstacle) Point() orb.Point { return v.at }

func simplify(paths []orb.LineString, pins []orb.Point, tolerance float64) []orb.LineString {
	var vertices []obstacle
	for _, pin := range pins {
		// With its rounded place too, a short cut cannot run through a pin that only floating point puts beside it.
		vertices = append(vertices, obstacle{at: pin}, obstacle{at: orb.Point{math.Round(pin.X()), math.Round(pin.Y())}})
	}
	for k, path := range paths {
		for i, p := range path {
			vertices = append(vertices, obstacle{p, &paths[k], i})
		}
	}
	world := orb.Bound{Min: orb.Point{-eastEnd, -northEnd}, Max: orb.Point{eastEnd, northEnd}}
	s := simplifier{tolerance: tolerance, obstacles: quadtree.New(world)}
	for i := range vertices {
		_ = s.obstacles.Add(&vertices[i]) // only a pin beyond a pole is refused, and it is in no path's way
	}
	simple := make([]orb.LineString, len(paths))
	for k, path := range paths {
		simple[k] = orb.LineString{path[0]}
		first := 0
		for i := 1; i < len(path); i++ {
			if isAnchor(path, i) {
				simple[k], first = s.appendChain(simple[k], &paths[k], first, i), i
			}
		}
	}
	return simple
}

// isAnchor keeps a path's end, three vertices of a ring, and the places where it meets the world's edge.
func isAnchor(path orb.LineString, i int) bool {
	last := len(path) - 1
	if i == last || path[0] == path[last] && (i == last/3 || i == 2*last/3) {
		return true
	}
	b := borderOf(path[i])
	return b != 0 && (borderOf(path[i-1]) != b || borderOf(path[i+1]) != b)
}

// appendChain appends what is kept of the vertices after first, up to last.
func (s *simplifier) appendChain(kept orb.LineString, path *orb.LineString, first, last int) orb.LineString {
	chain := (*path)[first : last+1]
	if len(chain) == 2 {
		return append(kept, chain[1])
	}
	box := chain.Bound()
	split, strays := farthest(chain, widestParallel(box))
	if strays <= s.tolerance {
		if !tooLong(box.Min, box.Max) && s.isClear(path, first, last, box) {
			return append(kept, (*path)[last])
		}
		split = len(chain) / 2
	}
	return s.appendChain(s.appendChain(kept, path, first, first+split), path, first+split, last)
}

// farthest returns the inner vertex that is farthest on the ground from a chain's short cut.
func farthest(chain orb.LineString, eastScale float64) (index int, distance float64) {
	from, to := chain[0], chain[len(chain)-1]
	dx, dy := (to.X()-from.X())*eastScale, to.Y()-from.Y()
	index = 1
	for i := 1; i < len(chain)-1; i++ {
		x, y := (chain[i].X()-from.X())*eastScale, chain[i].Y()-from.Y()
		share := max(0, min(1, (x*dx+y*dy)/(dx*dx+dy*dy)))
		x, y = x-share*dx, y-share*dy
		if squared := x*x + y*y; squared > distance {
			index, distance = i, squared
		}
	}
	return index, math.Sqrt(distance)
}

// isClear says whether the part of box that is a strip along the short cut, just wide enough for the
// chain, holds no obstacle. It includes the chain's convex hull.
func (s *simplifier) isClear(path *orb.LineString, first, last int, box orb.Bound) bool {
	from, to := (*path)[first], (*path)[last]
	offset := func(p orb.Point) float64 { return leftOf(from, to, p) }
	var right, left float64
	for _, p := range (*path)[first:last] {
		right, left = min(right, offset(p)), max(left, offset(p))
	}
	s.nearby = s.obstacles.InBound(s.nearby, box)
	for _, found := range s.nearby {
		v := found.(*obstacle)
		isOwn := v.path == path && (v.index >= first && v.index <= last || v.at == from || v.at == to)
		if !isOwn && offset(v.at) >= right && offset(v.at) <= left {
			return false
		}
	}
	return true
}
