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
// route that has merged into another, the time is that one's, and [Front.Path] adds the delay.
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

// Path returns an arrival's route from the origin, one sample a level, ending with its landing. A corner
// that it rounds has two samples of one time: as it arrives, and as it leaves. Between two corners it
// may be some tens of metres inside closed air.
//
// Each sample is read off its own level. Shooting from the origin instead would be ill-conditioned.
func (f *Front) Path(a Arrival, landing Sample) []Sample {
	samples := int(a.cell.level) + 2
	for id := f.fanOf(a.cell); id > 0; id = f.fanOf(f.fans[id].from.cell) {
		samples += 2
	}
	path := append(make([]Sample, 0, samples), landing)
	for t := (trail{a.cell, a.launch, a.via}); ; {
		right, left := &f.levels[t.cell.level][t.cell.ray], &f.levels[t.cell.level][t.cell.ray+1]
		if !right.has(apex) {
			f.prefetch(f.parentOf(t.cell))
		}
		s, toLeft := f.between(right, left, t.launch), share(right, left, t.launch)
		sample := Sample{f.startOf(t.cell), s.x, s.heading, right.rate.x.Mul(1 - toLeft).Add(left.rate.x.Mul(toLeft))}
		if !right.has(apex) {
			if t.cell = f.parentOf(t.cell); path[len(path)-1].Time-sample.Time >= overlap*f.scale.Step {
				path = append(path, sample)
			}
			continue
		}
		// The airspeed is the same across a fan's point, so the velocity there follows from the heading.
		airspeed := left.rate.x.Distance(right.rate.x) / left.heading.Distance(right.heading)
		sample.Point, sample.Velocity = right.x, right.rate.x.Add(s.heading.Sub(right.heading).Mul(airspeed))
		if path = append(path, sample); right.fan() == 0 {
			slices.Reverse(path)
			return path
		}
		way := f.leaveFan(&t, right.fan())
		if way != &f.fans[right.fan()] {
			f.postpone(path, way.landing.Time)
		}
		path = append(path, way.landing)
	}
}

// postpone flies a track, which is given backwards, from a later start. If the wind changes meanwhile, the
// track is no longer quite the fastest, but only by the square of that change.
func (f *Front) postpone(backwards []Sample, start float64) {
	var was, is, slowing float64 // of the sample before
	for i := range slices.Backward(backwards) {
		s := &backwards[i]
		guess := is + (s.Time-was)*slowing
		if i == len(backwards)-1 {
			guess, was, is = start, s.Time, start
		}
		up, direction := f.surface.Normal(s.Point), s.Velocity.Normalize()
		velocityAt := func(t float64) (throughAir, overGround r3.Vector) {
			air, _ := f.medium.At(s.Point, t)
			wind := air.Wind.Sub(up.Mul(air.Wind.Dot(up)))
			throughAir = headingAlong(direction, wind, air.Airspeed)
			return throughAir, throughAir.Add(wind)
		}
		_, before := velocityAt(s.Time)
		throughAir, after := velocityAt(guess)
		now := before.Norm() / after.Norm()
		was, is, slowing = s.Time, is+(s.Time-was)*(slowing+now)/2, now
		s.Time, s.Heading, s.Velocity = is, throughAir.Normalize(), after
	}
}
