package front

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// Sample is the aircraft's state at one time.
type Sample struct {
	Time                     float64
	Point, Heading, Velocity r3.Vector
}

// Land integrates an arrival's last step to x, and returns the state there with the exact time.
func (f *Front) Land(a Arrival, x r3.Vector) Sample {
	level := f.levels[a.cell.level]
	r := ray{state: f.between(&level[a.cell.ray], &level[a.cell.ray+1], a.Launch)}
	start, derivatives := f.timeOf(a.cell.level), new(medium.AirDerivatives)
	f.start(&r, start, derivatives)
	steps := math.Ceil(float64(f.scale.Substeps) * math.Abs(a.Time-start) / f.scale.Step)
	f.fly(&r, start, a.Time-start, max(1, int(steps)), derivatives)
	// The ray misses x by very little, so the gradient makes up the rest.
	rest := x.Sub(r.x).Dot(r.heading) / r.rate.x.Dot(r.heading)
	return Sample{a.Time + rest, x, tangent(r.heading, f.surface.Normal(x)), r.rate.x}
}

// Path returns an arrival's route from the origin, one sample a level, ending with its landing.
//
// Each sample is read off its own level. Shooting from the origin instead would be ill-conditioned.
func (f *Front) Path(a Arrival, landing Sample) []Sample {
	path := make([]Sample, a.cell.level+1, a.cell.level+2)
	for c := a.cell; c.level >= 0; c = f.parentOf(c) {
		right, left := &f.levels[c.level][c.ray], &f.levels[c.level][c.ray+1]
		s, toLeft := f.between(right, left, a.Launch), share(right, left, a.Launch)
		path[c.level] = Sample{f.timeOf(c.level), s.x, s.heading, right.rate.x.Mul(1 - toLeft).Add(left.rate.x.Mul(toLeft))}
	}
	if last := len(path) - 1; last > 0 && landing.Time-path[last].Time < overlap*f.scale.Step {
		path = path[:last]
	}
	return append(path, landing)
}
