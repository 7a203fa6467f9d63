package contour

import (
	"math"

	"github.com/paulmach/orb"
)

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
