package solve

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
	"zermelo/internal/medium"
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
	f := follower{medium: m, surface: m.Surface(), known: true, flyable: true}
	for i, to := range track[1:] {
		if !f.setLeg(track[i], to) {
			continue
		}
		pieces := math.Ceil(f.length / stride)
		if route == nil {
			route = make(Route, 1, int(pieces)*len(track)+1)
		}
		t := route.Time()
		start, pace := f.sample(0, t)
		route[len(route)-1] = start
		for piece := range int(pieces) {
			_, middlePace := f.sample((float64(piece)+0.5)/pieces, t+pace/(2*pieces))
			end, endPace := f.sample(float64(piece+1)/pieces, t+middlePace/pieces)
			t += (pace + 4*middlePace + endPace) / (6 * pieces)
			end.Time, pace = t, endPace
			route = append(route, end)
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
	surface        medium.Surface
	known, flyable bool
	leg            [4]r3.Vector // by rising powers
	length         float64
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

// sample returns the state at a share of the leg, and the time that the whole leg would take at its pace.
func (f *follower) sample(share, t float64) (sample front.Sample, pace float64) {
	c := &f.leg
	x := c[0].Add(c[1].Add(c[2].Add(c[3].Mul(share)).Mul(share)).Mul(share))
	along := c[1].Add(c[2].Mul(2).Add(c[3].Mul(3 * share)).Mul(share))
	if f.surface == medium.Sphere {
		shrink := 1 / x.Norm()
		x = x.Mul(shrink)
		along = along.Sub(x.Mul(along.Dot(x))).Mul(shrink)
	}
	air, known := f.medium.At(x, t)
	f.known, f.flyable = f.known && known, f.flyable && air.Flyable()
	if !f.flyable {
		return sample, 0
	}
	up := f.surface.Normal(x)
	wind := air.Wind.Sub(up.Mul(air.Wind.Dot(up)))
	drift, spare := wind.Dot(along), air.Airspeed*air.Airspeed-wind.Norm2()
	pace = (math.Sqrt(drift*drift+spare*along.Norm2()) - drift) / spare
	velocity := along.Mul(1 / pace)
	return front.Sample{Time: t, Point: x, Heading: velocity.Sub(wind).Mul(1 / air.Airspeed), Velocity: velocity}, pace
}
