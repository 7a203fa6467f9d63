package front

import (
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// Sample is the aircraft's state at one time.
type Sample struct {
	Time                     float64
	Point, Heading, Velocity r3.Vector
}

// Land integrates an arrival's last step to x, and returns the state there with the exact time. For a
// route that has merged into another, the time is that one's, and [Front.Route] adds the delay.
func (f *Front) Land(a Arrival, x r3.Vector) Sample {
	a.Time -= a.via.delayOf()
	return f.land(&a, x, new(medium.AirDerivatives))
}

func (f *Front) land(a *Arrival, x r3.Vector, derivatives *medium.AirDerivatives) Sample {
	level, start := f.levels[a.cell.level], f.startOf(a.cell)
	r := ray{state: f.between(&level[a.cell.ray], &level[a.cell.ray+1], a.launch)}
	f.start(&r, start, derivatives)
	f.fly(&r, start, a.Time-start, f.substepsFor(a.Time-start), derivatives)
	// The ray misses x by very little, so the gradient makes up the rest.
	rest := x.Sub(r.x).Dot(r.heading) / r.rate.x.Dot(r.heading)
	return Sample{a.Time + rest, x, tangent(r.heading, f.surface.Normal(x)), r.rate.x}
}

// Route returns an arrival's route from the origin to x, one sample a level. A corner that it rounds has
// two samples of one time: as it arrives, and as it leaves. The straight legs between samples keep out
// of closed air. The route is nil if they cannot be made to, which is a fault of the front.
func (f *Front) Route(a Arrival, x r3.Vector) []Sample {
	last := f.arcTo(a.cell, a.launch, f.Land(a, x))
	if f.fanOf(a.cell) == 0 {
		return last
	}
	arcs, samples := [][]Sample{last}, len(last)
	for t := (trail{a.cell, a.launch, a.via}); f.fanOf(t.cell) > 0; {
		arc := f.arcOfWay(f.leaveFan(&t, f.fanOf(t.cell)))
		arcs, samples = append(arcs, arc), samples+len(arc)
	}
	route, now := make([]Sample, 0, samples), 0.0
	for _, arc := range slices.Backward(arcs) {
		if arc == nil {
			return nil
		}
		// After a merge, the arcs are those of an earlier way.
		route = append(route, arc...)
		if arc[0].Time != now {
			f.postpone(route[len(route)-len(arc):], now)
		}
		now = route[len(route)-1].Time
	}
	return route
}

// arcOfWay returns the arc by which a way comes to its post. Many routes share it, and must not change it.
func (f *Front) arcOfWay(id int32) []Sample {
	if known := f.arcs[id].Load(); known != nil {
		return *known
	}
	way := &f.fans[id]
	arc := f.arcTo(way.from.cell, way.from.launch, way.landing)
	f.arcs[id].Store(&arc)
	return arc
}

// arcTo returns the samples of one ray, from its fan's point to its landing in a cell.
//
// Each sample is read off its own level. Shooting from the fan's point instead would be ill-conditioned.
func (f *Front) arcTo(c cell, launch Launch, landing Sample) []Sample {
	levels := (landing.Time - f.fans[f.fanOf(c)].landing.Time) / f.scale.Step
	arc := append(make([]Sample, 0, int(max(0, levels))+3), landing)
	for ; ; c = f.parentOf(c) {
		right, left := &f.levels[c.level][c.ray], &f.levels[c.level][c.ray+1]
		if !right.has(apex) {
			f.prefetch(f.parentOf(c))
		}
		s, toLeft := f.between(right, left, launch), share(right, left, launch)
		sample := Sample{f.startOf(c), s.x, s.heading, right.rate.x.Mul(1 - toLeft).Add(left.rate.x.Mul(toLeft))}
		if right.has(apex) {
			// The airspeed is the same across a fan's point, so the velocity there follows from the heading.
			airspeed := left.rate.x.Distance(right.rate.x) / left.heading.Distance(right.heading)
			sample.Point, sample.Velocity = right.x, right.rate.x.Add(s.heading.Sub(right.heading).Mul(airspeed))
			arc = append(arc, sample)
			slices.Reverse(arc)
			return f.keepOut(arc)
		}
		if arc[len(arc)-1].Time-sample.Time >= overlap*f.scale.Step {
			arc = append(arc, sample)
		}
	}
}

// postpone flies a track from a later start. If the wind changes meanwhile, the track is no longer
// quite the fastest, but only by the square of that change.
func (f *Front) postpone(track []Sample, start float64) {
	was, is, slowing := track[0].Time, start, 0.0 // of the sample before
	steady := medium.AsSteady(f.medium) != nil
	for i := range track {
		s := &track[i]
		if steady {
			s.Time = start + (s.Time - was)
			continue
		}
		up, direction := f.surface.Normal(s.Point), s.Velocity.Normalize()
		velocityAt := func(t float64) (throughAir, overGround r3.Vector) {
			air, _ := f.medium.At(s.Point, t)
			wind := air.Wind.Sub(up.Mul(air.Wind.Dot(up)))
			throughAir = headingAlong(direction, wind, air.Airspeed)
			return throughAir, throughAir.Add(wind)
		}
		_, before := velocityAt(s.Time)
		throughAir, after := velocityAt(is + (s.Time-was)*slowing)
		now := before.Norm() / after.Norm()
		was, is, slowing = s.Time, is+(s.Time-was)*(slowing+now)/2, now
		s.Time, s.Heading, s.Velocity = is, throughAir.Normalize(), after
	}
}
