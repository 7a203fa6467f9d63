package contour

import (
	"math"

	"github.com/paulmach/orb"
)

// smoothCells is the longest piece of a boundary that is taken for smooth if its middle is on its chord.
const smoothCells = 6

// vertices returns where a boundary crosses each of its edges. It locates only as many as its bends
// need, and puts the rest on chords.
func (m *Map) vertices(edges []edge, level float64) orb.LineString {
	path, last := make(orb.LineString, len(edges)), len(edges)-1
	path[0], path[last] = m.crossing(edges[0], level), m.crossing(edges[last], level)
	m.fill(path, edges, level, false)
	return path
}

// fill sets the vertices between a path's ends.
func (m *Map) fill(path orb.LineString, edges []edge, level float64, smooth bool) {
	if len(path) < 3 || smooth && m.fillOnChord(path, edges) {
		return
	}
	middle, last := len(path)/2, len(path)-1
	path[middle] = m.crossing(edges[middle], level)
	bend := orb.LineString{path[0], path[middle], path[last]}
	box := bend.Bound()
	_, strays := farthest(bend, widestParallel(box))
	smooth = strays <= m.toleranceSteps && diagonal(box) <= smoothCells*m.cellSteps
	m.fill(path[:middle+1], edges[:middle+1], level, smooth)
	m.fill(path[middle:], edges[middle:], level, smooth)
}

// fillOnChord reports false unless the chord crosses every edge strictly between its nodes.
func (m *Map) fillOnChord(path orb.LineString, edges []edge) bool {
	from, to := path[0], path[len(path)-1]
	for k := 1; k < len(path)-1; k++ {
		e := edges[k]
		if !m.holds(e.outer()) {
			path[k] = m.point(e.inner)
			continue
		}
		inner, outer, along, across := m.point(e.inner), m.point(e.outer()), 0, 1
		if e.outward.i == 0 {
			along, across = 1, 0
		}
		at := math.Round(from[along] + (to[along]-from[along])*(inner[across]-from[across])/(to[across]-from[across]))
		if !((at-inner[along])*(outer[along]-at) > 0) {
			return false
		}
		path[k] = inner
		path[k][along] = at
	}
	return true
}

// crossing returns where a boundary crosses an edge: strictly between its nodes, or on the inner
// one if the edge leaves the world.
func (m *Map) crossing(e edge, level float64) orb.Point {
	from := m.point(e.inner)
	if !m.holds(e.outer()) {
		return from
	}
	to := m.point(e.outer())
	length, tolerance := math.Abs(to.X()-from.X())+math.Abs(to.Y()-from.Y()), m.toleranceSteps
	if e.outward.j == 0 {
		tolerance /= widestParallel(from.Bound())
	}
	along := func(steps float64) orb.Point {
		return orb.Point{from.X() + steps*float64(e.outward.i), from.Y() + steps*float64(e.outward.j)}
	}
	root := findRoot(func(steps float64) float64 { return m.evaluate(along(steps)) - level },
		sample{0, m.value(e.inner) - level}, sample{length, m.value(e.outer()) - level}, max(1, tolerance))
	return along(max(1, min(length-1, math.Round(root))))
}

type sample struct{ at, value float64 }

// secant returns the zero of the line through two samples. It is NaN or infinite if there is none.
func secant(a, b sample) float64 {
	if math.IsInf(a.value, 0) || math.IsInf(b.value, 0) {
		return math.NaN()
	}
	return a.at + (b.at-a.at)*a.value/(a.value-b.value)
}

// findRoot returns where f turns positive between in and the later out, within tolerance. A smooth f
// takes one evaluation, and one that jumps about as many as bisection.
func findRoot(f func(float64) float64, in, out sample, tolerance float64) float64 {
	guess := secant(in, out)
	for tries := 0; out.at-in.at > tolerance; tries++ {
		if !(guess >= in.at && guess <= out.at) || tries > 2 {
			guess = (in.at + out.at) / 2
		}
		at := max(in.at+tolerance/2, min(out.at-tolerance/2, guess))
		next, replaced := sample{at, f(at)}, &out
		if next.value <= 0 {
			replaced = &in
		}
		// Two samples on one side give the true slope, even if f jumps further on.
		guess, *replaced = secant(next, *replaced), next
		if math.Abs(guess-at) < tolerance/2 && guess >= in.at && guess <= out.at {
			return guess
		}
	}
	if guess >= in.at && guess <= out.at {
		return guess
	}
	return (in.at + out.at) / 2
}
