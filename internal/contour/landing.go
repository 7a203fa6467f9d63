package contour

import (
	"math"

	"github.com/paulmach/orb"
)

// landing is the row or column on which a leap ends.
type landing struct {
	straight orb.Point // where it is met by going straight on
	outward  orb.Point // the move along it that goes a step north's length to the boundary's right
	isColumn bool
	line     int32
}

func (l *landing) at(swerve float64) orb.Point {
	return orb.Point{math.Round(l.straight.X() + swerve*l.outward.X()), math.Round(l.straight.Y() + swerve*l.outward.Y())}
}

func (l *landing) holds(e edge) bool {
	if l.isColumn {
		return e.outward.i == 0 && e.inner.i == l.line
	}
	return e.outward.j == 0 && e.inner.j == l.line
}

// aim chooses the line that is most nearly across the way, at a multiple of the last stretch ahead.
func (t *tracer) aim(from, behind orb.Point, multiple, eastScale float64) (l landing, ok bool) {
	east, north := from.X()-behind.X(), from.Y()-behind.Y()
	length := groundLength(behind, from, eastScale)
	if l.isColumn = math.Abs(east)*eastScale >= math.Abs(north); l.isColumn {
		l.line = t.lons.nearest(from.X() + multiple*east)
		multiple = (t.lons[l.line] - from.X()) / east
		l.straight, l.outward = orb.Point{t.lons[l.line], from.Y() + multiple*north}, orb.Point{0, -length / (east * eastScale)}
	} else {
		l.line = t.lats.nearest(from.Y() + multiple*north)
		multiple = (t.lats[l.line] - from.Y()) / north
		l.straight, l.outward = orb.Point{from.X() + multiple*east, t.lats[l.line]}, orb.Point{length / (north * eastScale), 0}
	}
	return l, multiple > 0
}

// land finds how far to the right of straight ahead the boundary is. A sighting may be enough. Otherwise
// a smooth function takes three evaluations, and one that jumps at least four.
func (t *tracer) land(l *landing, guess float64) (swerve float64, ok bool) {
	tolerance, swing := t.toleranceSteps, t.swing()
	excess := func(swerve float64) float64 {
		p := l.at(swerve)
		if !inWorld(p) {
			return math.NaN()
		}
		return t.evaluate(p) - t.level
	}
	look := func(swerve float64) sample { return sample{swerve, excess(swerve)} }
	guess = max(-swing, min(swing, guess))
	seen, hasLooked := t.sightFrom(l, guess)
	// The nodes that the chord settles lie up to a cell from it, so no other boundary may be that near.
	if swerve = guess + seen.Cells*t.cellSteps; !math.IsNaN(swerve) {
		return swerve, math.Abs(swerve) < swing && (seen.Clear || excess(swerve+t.cellSteps) > 0)
	}
	out := look(guess + t.cellSteps)
	if !(out.value > 0) {
		return 0, false
	}
	in := look(guess - t.cellSteps)
	if !(in.value <= 0) {
		return 0, false
	}
	near, way := sample{guess, seen.Value - t.level}, -1.0
	if !hasLooked {
		near = look(guess)
	}
	if a, b := secant(near, in), secant(near, out); math.Abs(a-b) < tolerance {
		return (a + b) / 2, math.Abs(a+b) < 2*swing
	}
	if near.value <= 0 {
		way = 1
	}
	for _, at := range [2]float64{guess + way*tolerance, way * swing} {
		switch far := look(at); {
		case math.IsNaN(near.value) || math.IsNaN(far.value):
			return 0, false
		case near.value <= 0 && far.value > 0:
			return findRoot(excess, near, far, tolerance*(1+roundingShare)), true
		case near.value > 0 && far.value <= 0:
			return findRoot(excess, far, near, tolerance*(1+roundingShare)), true
		case at*way >= swing:
			return 0, false
		default:
			near = far
		}
	}
	return 0, false
}

// sightFrom looks along a landing from a swerve, unless a fence or the world's edge is within a cell.
func (t *tracer) sightFrom(l *landing, swerve float64) (seen Sighting, hasLooked bool) {
	if inner, outer := l.at(swerve-t.cellSteps), l.at(swerve+t.cellSteps); t.sight != nil && inWorld(inner) && inWorld(outer) {
		x := toPlace(l.at(swerve)).Point()
		if outward := toPlace(outer).Point().Sub(x); t.fenced == nil || !t.fenced(x.Sub(outward), x.Add(outward)) {
			return t.sight(x, outward, t.level), true
		}
	}
	return Sighting{Cells: math.NaN()}, false
}

func inWorld(p orb.Point) bool { return math.Abs(p.X()) < eastEnd && math.Abs(p.Y()) < northEnd }

// roundingShare keeps a bracket of just the tolerance from passing for a wider one.
const roundingShare = 1e-9
