package front

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/solve/medium"
)

const (
	// A Runge–Kutta step is halved when the heading turns by more than sharpestTurnRad in it, or the
	// turn's second difference exceeds roughestTurnRad.
	sharpestTurnRad = 0.15
	roughestTurnRad = 0.02
	mostHalvings    = 5
)

// state is a point of the Hamiltonian system with its Jacobi field, or the rate of change of one.
type state struct {
	x, heading r3.Vector
	// Per radian of launch, neighbours lie spread to the left and head splay to the left.
	spread, splay float64
}

func (s *state) setSum(a, b *state, weight float64) {
	s.x, s.heading = a.x.Add(b.x.Mul(weight)), a.heading.Add(b.heading.Mul(weight))
	s.spread, s.splay = a.spread+b.spread*weight, a.splay+b.splay*weight
}

// ray is one extremal at one level.
type ray struct {
	state
	rate   state
	launch Launch
	mark   float32
	// next is the ray's place in the next level. parent is the place, in the level before, of the
	// ray that bounds on the right the cell that this ray came through.
	next, parent int32
	flags
}

type flags uint8

const (
	conjugate    flags = 1 << iota // has passed a conjugate point, so it is not even locally fastest
	wasConjugate                   // had passed one by the level before
	tainted                        // has met blocked air
	blocked                        // is in blocked air now
	unwanted
	joined // the front goes on between this ray and the next
)

func (f flags) has(anyOf flags) bool { return f&anyOf != 0 }

// flight integrates rays through a medium.
type flight struct {
	medium  medium.Medium
	surface medium.Surface
}

// rates sets the rate of change of s, and reports whether the air there is open. jet is scratch space.
func (f flight) rates(s *state, t float64, jet *medium.Jet, rate *state) (open bool) {
	// Runge–Kutta stages lie just off the surface. One Newton step towards it keeps the order.
	x, up, curvature := s.x, r3.Vector{Z: 1}, float64(f.surface)
	if f.surface == medium.Sphere {
		x = x.Mul(1.5 - 0.5*x.Norm2())
		up = x
	}
	ahead := s.heading.Sub(up.Mul(s.heading.Dot(up)))
	ahead = ahead.Mul(1.5 - 0.5*ahead.Norm2())
	known := f.medium.Jet(x, ahead, t, jet)

	left, rising := up.Cross(ahead), jet.Air.Wind.Dot(up)
	advance := jet.Air.Airspeed + jet.Air.Wind.Dot(ahead)
	turn := -(jet.Left.Airspeed + jet.Left.Wind.Dot(ahead))
	stretch := jet.Left.Wind.Dot(left)
	focusing := jet.LeftLeft.Airspeed + jet.LeftLeft.Wind.Dot(ahead) + curvature*advance
	rate.x = ahead.Mul(jet.Air.Airspeed).Add(jet.Air.Wind).Sub(up.Mul(rising))
	rate.heading = left.Mul(turn).Sub(up.Mul(curvature * advance))
	rate.spread = jet.Air.Airspeed*s.splay + (stretch-curvature*rising)*s.spread
	rate.splay = (jet.Ahead.Airspeed+jet.Ahead.Wind.Dot(ahead)-stretch)*s.splay - focusing*s.spread
	return known && jet.Air.Flyable()
}

// start sets the rates of a ray whose state is new.
func (f flight) start(r *ray, t float64, jet *medium.Jet) {
	r.flags &^= blocked
	if !f.rates(&r.state, t, jet, &r.rate) {
		r.flags |= blocked | tainted
	}
}

// fly moves a ray on from time t by a span, in at least the given number of steps.
func (f flight) fly(r *ray, t, span float64, steps int, jet *medium.Jet) {
	dt := span / float64(steps)
	for i := range steps {
		f.step(r, t+float64(i)*dt, dt, mostHalvings, jet)
	}
}

// step is one classical Runge–Kutta step, or two halves where the air is rough.
func (f flight) step(r *ray, t, dt float64, halvings int, jet *medium.Jet) {
	var stage, k2, k3, k4 state
	k1 := &r.rate
	stage.setSum(&r.state, k1, dt/2)
	f.rates(&stage, t+dt/2, jet, &k2)
	stage.setSum(&r.state, &k2, dt/2)
	open := f.rates(&stage, t+dt/2, jet, &k3)
	stage.setSum(&r.state, &k3, dt)
	f.rates(&stage, t+dt, jet, &k4)

	k2.setSum(&k2, &k3, 1)
	k4.setSum(&k4, k1, 1)
	rough := k4.heading.Sub(k2.heading).Norm2()*dt*dt > roughestTurnRad*roughestTurnRad
	sharp := k3.heading.Norm2()*dt*dt > sharpestTurnRad*sharpestTurnRad
	if (rough || sharp) && halvings > 0 {
		f.step(r, t, dt/2, halvings-1, jet)
		f.step(r, t+dt/2, dt/2, halvings-1, jet)
		return
	}
	k4.setSum(&k4, &k2, 2)
	r.setSum(&r.state, &k4, dt/6)
	r.x = f.surface.Project(r.x)
	r.heading = tangent(r.heading, f.surface.Normal(r.x))
	f.start(r, t+dt, jet)
	if !open {
		r.flags |= tainted
	}
	if !(r.spread > 0) {
		r.flags |= conjugate
	}
}

// tangent returns the unit vector along v's part at right angles to up.
func tangent(v, up r3.Vector) r3.Vector {
	v = v.Sub(up.Mul(v.Dot(up)))
	return v.Mul(1 / math.Sqrt(v.Norm2()))
}
