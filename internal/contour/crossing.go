package contour

import (
	"math"

	"github.com/paulmach/orb"
)

// vertex is where a boundary crosses an edge.
type vertex struct {
	at   orb.Point
	open bool // the function has no value beyond it
}

// appendVertices takes a ring from the first of some edges, where it is now, to the last. It locates
// only as many vertices as the bends need.
func (t *tracer) appendVertices(path []vertex, edges []edge) []vertex {
	return t.appendUpTo(path, edges, t.crossing(edges[len(edges)-1]), false)
}

func (t *tracer) appendUpTo(path []vertex, edges []edge, to vertex, smooth bool) []vertex {
	from := path[len(path)-1]
	if len(edges) < 3 || smooth && !tooLong(from.at, to.at) && t.chordCrosses(from.at, to.at, edges[1:len(edges)-1]) {
		return append(path, to)
	}
	half := len(edges) / 2
	middle := t.crossing(edges[half])
	bend := orb.LineString{from.at, middle.at, to.at}
	_, strays := farthest(bend, widestParallel(bend.Bound()))
	smooth = strays <= t.toleranceSteps && from.open == middle.open && middle.open == to.open
	return t.appendUpTo(t.appendUpTo(path, edges[:half+1], middle, smooth), edges[half:], to, smooth)
}

// chordCrosses reports whether a chord passes between the nodes of every edge.
func (t *tracer) chordCrosses(from, to orb.Point, edges []edge) bool {
	for _, e := range edges {
		if !t.holds(e.outer()) || leftOf(from, to, t.point(e.inner)) <= 0 || leftOf(from, to, t.point(e.outer())) >= 0 {
			return false
		}
	}
	return true
}

// crossing returns where a boundary crosses an edge: strictly between its nodes, or on the inner
// one if the edge leaves the world, or ends a line.
func (t *tracer) crossing(e edge) vertex {
	from := t.point(e.inner)
	if !t.holds(e.outer()) || t.forLines && math.IsNaN(t.value(e.outer())) {
		return vertex{from, true}
	}
	to := t.point(e.outer())
	length, tolerance := math.Abs(to.X()-from.X())+math.Abs(to.Y()-from.Y()), t.toleranceSteps
	if e.outward.j == 0 {
		tolerance /= widestParallel(from.Bound())
	}
	along := func(steps float64) orb.Point {
		return orb.Point{from.X() + steps*float64(e.outward.i), from.Y() + steps*float64(e.outward.j)}
	}
	root := findRoot(func(steps float64) float64 { return t.evaluate(along(steps)) - t.level },
		sample{0, t.value(e.inner) - t.level}, sample{length, t.value(e.outer()) - t.level}, max(1, tolerance))
	return vertex{along(max(1, min(length-1, math.Round(root)))), math.IsNaN(t.value(e.outer()))}
}

// secantTries are enough for a smooth function. After them it is taken to jump.
const secantTries = 3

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
		if !(guess >= in.at && guess <= out.at) || tries >= secantTries {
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
