package front

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// Extremal is one route with its Jacobi field, to be flown on by itself. A copy is independent.
type Extremal struct {
	front *Front
	ray   ray
	time  float64
}

// Extremal returns an arrival's route, at its time of arrival.
func (f *Front) Extremal(a Arrival) Extremal {
	level := f.levels[a.cell.level]
	e := Extremal{f, ray{state: f.between(&level[a.cell.ray], &level[a.cell.ray+1], a.launch)}, f.startOf(a.cell)}
	f.start(&e.ray, e.time, new(medium.AirDerivatives))
	e.Fly(a.Time - e.time)
	return e
}

// Fly moves on by a span of time, or back if that is negative.
func (e *Extremal) Fly(span float64) {
	e.front.fly(&e.ray, e.time, span, e.front.substepsFor(span), new(medium.AirDerivatives))
	e.time += span
}

// Sample returns the present state.
func (e *Extremal) Sample() Sample { return Sample{e.time, e.ray.x, e.ray.heading, e.ray.rate.x} }

// Jacobi returns the derivatives of the point and of the heading by the angle of launch.
func (e *Extremal) Jacobi() (point, heading r3.Vector) {
	left := e.front.surface.Normal(e.ray.x).Cross(e.ray.heading)
	return left.Mul(e.ray.jacobiOffset), left.Mul(e.ray.jacobiAngle)
}

// Conjugate reports whether the route has passed a conjugate point.
func (e *Extremal) Conjugate() bool { return e.ray.has(conjugate) }
