package eikonal

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
)

// Knot is a point of a given track. Its direction is a unit tangent, or zero at a corner.
type Knot struct{ Point, Direction r3.Vector }

// Follow flies a given track from time zero, by Simpson's rule on pieces no longer than stride, and
// returns a sample for the ends of each. The route is nil if the wind is too strong somewhere. known
// says that there are data all along it.
func Follow(m medium.Medium, track []Knot, stride float64) (route Route, known bool) {
	if len(track) == 0 {
		return nil, false
	}
	f := follower{medium: m, steady: medium.AsSteady(m), surface: m.Surface(), known: true, flyable: true}
	for i, to := range track[1:] {
		if !f.setLeg(track[i], to) {
			continue
		}
		pieces := math.Ceil(f.length / stride)
		if route == nil {
			route = make(Route, 1, int(pieces)*len(track)+1)
		}
		t := route.Time()
		f.divide(2 * int(pieces))
		pace := f.paceAt(0, t)
		f.describe(0, t, pace, &route[len(route)-1])
		for piece := range int(pieces) {
			middlePace := f.paceAt(2*piece+1, t+pace/(2*pieces))
			endPace := f.paceAt(2*piece+2, t+middlePace/pieces)
			t += (pace + 4*middlePace + endPace) / (6 * pieces)
			route, pace = append(route, front.Sample{}), endPace
			f.describe(2*piece+2, t, pace, &route[len(route)-1])
		}
		if !f.flyable {
			return nil, f.known
		}
	}
	if route == nil {
		route = Route{{Point: track[0].Point}}
	}
	return route, f.known
}

// follower flies one leg at a time: a cubic in space, laid onto the surface.
type follower struct {
	medium         medium.Medium
	steady         medium.Steady // may be nil
	surface        medium.Surface
	known, flyable bool
	leg            [4]r3.Vector // by rising powers
	length         float64
	// At even shares of the leg: the point, its derivative by the share, and the air.
	points, alongs []r3.Vector
	airs           []medium.Air
	airKnown       []bool
}

// setLeg reports false if the leg has no length.
func (f *follower) setLeg(from, to Knot) bool {
	chord := to.Point.Sub(from.Point)
	f.length = f.surface.Distance(from.Point, to.Point)
	slope := func(k Knot) r3.Vector {
		if k.Direction == (r3.Vector{}) {
			return chord
		}
		return k.Direction.Mul(f.length)
	}
	first, last := slope(from), slope(to)
	f.leg = [4]r3.Vector{from.Point, first, chord.Mul(3).Sub(first.Mul(2)).Sub(last), first.Add(last).Sub(chord.Mul(2))}
	return f.length > 0
}

// divide finds the ends of some equal parts of the leg, and their air if that does not depend on the time.
func (f *follower) divide(parts int) {
	if count := parts + 1; count > cap(f.points) {
		f.points, f.alongs, f.airs, f.airKnown = make([]r3.Vector, count), make([]r3.Vector, count), make([]medium.Air, count), make([]bool, count)
	}
	f.points = f.points[:parts+1]
	c := &f.leg
	for k := range f.points {
		share := float64(k) / float64(parts)
		x := c[0].Add(c[1].Add(c[2].Add(c[3].Mul(share)).Mul(share)).Mul(share))
		along := c[1].Add(c[2].Mul(2).Add(c[3].Mul(3 * share)).Mul(share))
		if f.surface == medium.Sphere {
			shrink := 1 / x.Norm()
			x = x.Mul(shrink)
			along = along.Sub(x.Mul(along.Dot(x))).Mul(shrink)
		}
		f.points[k], f.alongs[k] = x, along
	}
	if f.steady != nil {
		f.steady.AtAll(f.points, f.airs, f.airKnown)
	}
}

// paceAt returns the time that the whole leg would take at the pace of its k-th point. With wind w, airspeed v and
// L = v² − |w|², a displacement d takes (√((w·d)² + L·|d|²) − w·d)/L.
func (f *follower) paceAt(k int, t float64) float64 {
	air, along := &f.airs[k], f.alongs[k]
	if f.steady == nil {
		*air, f.airKnown[k] = f.medium.At(f.points[k], t)
	}
	f.known, f.flyable = f.known && f.airKnown[k], f.flyable && air.Flyable()
	if !f.flyable {
		return 0
	}
	up := f.surface.Normal(f.points[k])
	air.Wind = air.Wind.Sub(up.Mul(air.Wind.Dot(up)))
	drift, spare := air.Wind.Dot(along), air.Airspeed*air.Airspeed-air.Wind.Norm2()
	return (math.Sqrt(drift*drift+spare*along.Norm2()) - drift) / spare
}

// describe sets the state at a point whose pace has been found.
func (f *follower) describe(k int, t, pace float64, s *front.Sample) {
	air, velocity := &f.airs[k], f.alongs[k].Mul(1/pace)
	s.Time, s.Point, s.Heading, s.Velocity = t, f.points[k], velocity.Sub(air.Wind).Mul(1/air.Airspeed), velocity
}
