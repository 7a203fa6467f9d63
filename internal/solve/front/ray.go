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
	// abreast rays take each stage together. One ray's stages wait on each other, and these overlap.
	abreast = 4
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
	alone := [1]ray{*r}
	f.flyAll(alone[:], t, span, steps, jet)
	*r = alone[0]
}

func (f flight) flyAll(rays []ray, t, span float64, steps int, jet *medium.Jet) {
	dt := span / float64(steps)
	for first := 0; first < len(rays); first += abreast {
		for i := range steps {
			f.step(rays[first:min(first+abreast, len(rays))], t+float64(i)*dt, dt, mostHalvings, jet)
		}
	}
}

// step is one classical Runge–Kutta step for a few rays, or two halves for those in rough air.
func (f flight) step(rays []ray, t, dt float64, halvings int, jet *medium.Jet) {
	var stage, k2, k3, k4 [abreast]state
	var open, halved [abreast]bool
	for i := range rays {
		stage[i].setSum(&rays[i].state, &rays[i].rate, dt/2)
	}
	for i := range rays {
		f.rates(&stage[i], t+dt/2, jet, &k2[i])
		stage[i].setSum(&rays[i].state, &k2[i], dt/2)
	}
	for i := range rays {
		open[i] = f.rates(&stage[i], t+dt/2, jet, &k3[i])
		stage[i].setSum(&rays[i].state, &k3[i], dt)
	}
	for i := range rays {
		f.rates(&stage[i], t+dt, jet, &k4[i])
	}
	for i := range rays {
		r, middle, ends := &rays[i], &k2[i], &k4[i]
		middle.setSum(middle, &k3[i], 1)
		ends.setSum(ends, &r.rate, 1)
		rough := ends.heading.Sub(middle.heading).Norm2()*dt*dt > roughestTurnRad*roughestTurnRad
		sharp := k3[i].heading.Norm2()*dt*dt > sharpestTurnRad*sharpestTurnRad
		if halved[i] = (rough || sharp) && halvings > 0; halved[i] {
			f.step(rays[i:i+1], t, dt/2, halvings-1, jet)
			f.step(rays[i:i+1], t+dt/2, dt/2, halvings-1, jet)
			continue
		}
		ends.setSum(ends, middle, 2)
		r.setSum(&r.state, ends, dt/6)
		r.x = f.surface.Project(r.x)
		r.heading = tangent(r.heading, f.surface.Normal(r.x))
		if !open[i] {
			r.flags |= tainted
		}
		if !(r.spread > 0) {
			r.flags |= conjugate
		}
	}
	for i := range rays {
		if !halved[i] {
			f.start(&rays[i], t+dt, jet)
		}
	}
}

// tangent returns the unit vector along v's part at right angles to up.
func tangent(v, up r3.Vector) r3.Vector {
	v = v.Sub(up.Mul(v.Dot(up)))
	return v.Mul(1 / math.Sqrt(v.Norm2()))
}
