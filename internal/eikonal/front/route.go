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

// Land integrates an arrival's last step to x, and returns the state there with the exact time.
func (f *Front) Land(a Arrival, x r3.Vector) Sample { return f.land(&a, x, new(medium.AirDerivatives)) }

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
	path := append(make([]Sample, 0, a.cell.level+2), landing)
	for c, launch := a.cell, a.launch; ; {
		right, left := &f.levels[c.level][c.ray], &f.levels[c.level][c.ray+1]
		s, toLeft := f.between(right, left, launch), share(right, left, launch)
		sample := Sample{f.startOf(c), s.x, s.heading, right.rate.x.Mul(1 - toLeft).Add(left.rate.x.Mul(toLeft))}
		if !right.has(apex) {
			if c = f.parentOf(c); path[len(path)-1].Time-sample.Time >= overlap*f.scale.Step {
				path = append(path, sample)
			}
			continue
		}
		fan := &f.fans[right.fan()]
		// The airspeed is the same across a fan's point, so the velocity there follows from the heading.
		airspeed := left.rate.x.Distance(right.rate.x) / left.heading.Distance(right.heading)
		sample.Point, sample.Velocity = right.x, right.rate.x.Add(s.heading.Sub(right.heading).Mul(airspeed))
		if path = append(path, sample); fan.post == noPost {
			slices.Reverse(path)
			return path
		}
		path, c, launch = append(path, fan.landing), fan.from.cell, fan.from.launch
	}
}
