package front

import (
	"math"
	"math/bits"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

const (
	// A Runge–Kutta step is halved when the heading turns by more than sharpestTurnRad in it, or the
	// turn's second difference exceeds roughestTurnRad. Airliners in real wind stay well below both; slow
	// aircraft in a jet's shear, and the paper's small vortices, do not.
	sharpestTurnRad = 0.15
	roughestTurnRad = 0.02
	// mostHalvings bounds the cost of a ray that runs wild outside the data to 32 steps for one.
	mostHalvings = 5
	// interleaved rays take each stage together. One ray's stages wait on each other, and these overlap.
	interleaved = 4
)

func (s *state) setSum(a, b *state, weight float64) {
	s.x, s.heading = a.x.Add(b.x.Mul(weight)), a.heading.Add(b.heading.Mul(weight))
	s.jacobiOffset, s.jacobiAngle = a.jacobiOffset+b.jacobiOffset*weight, a.jacobiAngle+b.jacobiAngle*weight
}

// integrator flies rays through a medium.
type integrator struct {
	medium  medium.Medium
	surface medium.Surface
}

// rates sets the rate of change of s, and reports whether the air there is open. derivatives is scratch space.
//
// This is the paper's Hamiltonian system, y′ = H_p and p′ = −H_x, for H(x, p) = v|p| + w·p − 1. Only the
// direction of p matters, the heading a. With n to its left, u up, κ the surface's curvature, and the
// advance c = v + w·a differentiated with a held fixed, it is Zermelo's rule:
//
//	x′ = v·a + w,    a′ = −∂ₙc·n − κc·u.
//
// The paper's system for the Jacobians y_ξ and p_ξ (the Jacobi system) keeps only their parts along n,
// the offset J and the angle θ:
//
//	J′ = v·θ + (∂ₙw·n)·J,    θ′ = (∂ₐc − ∂ₙw·n)·θ − (∂ₙₙc + κc)·J.
//
// A conjugate point, where the paper's det y_ξ,t vanishes, is a zero of J. The terms in rising take out
// the slight upward part of a splined wind.
func (f integrator) rates(s *state, t float64, derivatives *medium.AirDerivatives, rate *state) (open bool) {
	// Runge–Kutta stages lie just off the surface. One Newton step towards it keeps the order.
	x, up, curvature := s.x, r3.Vector{Z: 1}, float64(f.surface)
	if f.surface == medium.Sphere {
		x = nearlyUnit(x)
		up = x
	}
	ahead := nearlyUnit(s.heading.Sub(up.Mul(s.heading.Dot(up))))
	known := f.medium.Derivatives(x, ahead, t, derivatives)

	left, rising := up.Cross(ahead), derivatives.Air.Wind.Dot(up)
	advance := derivatives.Air.Airspeed + derivatives.Air.Wind.Dot(ahead)
	turn := -(derivatives.Left.Airspeed + derivatives.Left.Wind.Dot(ahead))
	stretch := derivatives.Left.Wind.Dot(left)
	focusing := derivatives.LeftLeft.Airspeed + derivatives.LeftLeft.Wind.Dot(ahead) + curvature*advance
	rate.x = ahead.Mul(derivatives.Air.Airspeed).Add(derivatives.Air.Wind).Sub(up.Mul(rising))
	rate.heading = left.Mul(turn).Sub(up.Mul(curvature * advance))
	rate.jacobiOffset = derivatives.Air.Airspeed*s.jacobiAngle + (stretch-curvature*rising)*s.jacobiOffset
	rate.jacobiAngle = (derivatives.Ahead.Airspeed+derivatives.Ahead.Wind.Dot(ahead)-stretch)*s.jacobiAngle - focusing*s.jacobiOffset
	return known && derivatives.Air.Flyable()
}

// start sets the rates of a ray whose state is new.
func (f integrator) start(r *ray, t float64, derivatives *medium.AirDerivatives) {
	r.flags &^= blocked
	if !f.rates(&r.state, t, derivatives, &r.rate) {
		r.flags |= blocked | crossedBlocked
	}
}

// fly moves a ray on from time t by a span, in at least the given number of steps.
func (f integrator) fly(r *ray, t, span float64, steps int, derivatives *medium.AirDerivatives) {
	alone := [1]ray{*r}
	f.flyPortably(alone[:], t, span/float64(steps), steps, derivatives)
	*r = alone[0]
}

// flyAll is fly for many rays.
func (f integrator) flyAll(rays []ray, t, span float64, steps int, derivatives *medium.AirDerivatives) {
	dt, air := span/float64(steps), f.batch()
	if air == nil || len(rays) < fewestAbreast {
		f.flyPortably(rays, t, dt, steps, derivatives)
		return
	}
	formation := spareFormations.Get().(*formation)
	for some := range slices.Chunk(rays, mostAbreast) {
		for left := formation.fly(air, some, t, dt, steps); left != 0; left &= left - 1 {
			f.flyPortably(some[bits.TrailingZeros32(left):][:1], t, dt, steps, derivatives)
		}
	}
	spareFormations.Put(formation)
}

func (f integrator) flyPortably(rays []ray, t, dt float64, steps int, derivatives *medium.AirDerivatives) {
	for few := range slices.Chunk(rays, interleaved) {
		for i := range steps {
			f.step(few, t+float64(i)*dt, dt, mostHalvings, derivatives)
		}
	}
}

// step is one classical Runge–Kutta step for a few rays, or two halves for those in rough air.
func (f integrator) step(rays []ray, t, dt float64, halvings int, derivatives *medium.AirDerivatives) {
	var stage, k2, k3, k4 [interleaved]state
	var open, halved [interleaved]bool
	for i := range rays {
		stage[i].setSum(&rays[i].state, &rays[i].rate, dt/2)
	}
	for i := range rays {
		f.rates(&stage[i], t+dt/2, derivatives, &k2[i])
		stage[i].setSum(&rays[i].state, &k2[i], dt/2)
	}
	for i := range rays {
		open[i] = f.rates(&stage[i], t+dt/2, derivatives, &k3[i])
		stage[i].setSum(&rays[i].state, &k3[i], dt)
	}
	for i := range rays {
		f.rates(&stage[i], t+dt, derivatives, &k4[i])
	}
	for i := range rays {
		r, middle, ends := &rays[i], &k2[i], &k4[i]
		middle.setSum(middle, &k3[i], 1)
		ends.setSum(ends, &r.rate, 1)
		rough := ends.heading.Sub(middle.heading).Norm2()*dt*dt > roughestTurnRad*roughestTurnRad
		sharp := k3[i].heading.Norm2()*dt*dt > sharpestTurnRad*sharpestTurnRad
		halved[i] = (rough || sharp) && halvings > 0
		if halved[i] {
			f.step(rays[i:i+1], t, dt/2, halvings-1, derivatives)
			f.step(rays[i:i+1], t+dt/2, dt/2, halvings-1, derivatives)
			continue
		}
		ends.setSum(ends, middle, 2)
		r.setSum(&r.state, ends, dt/6)
		r.x = f.surface.Project(r.x)
		r.heading = tangent(r.heading, f.surface.Normal(r.x))
		if !open[i] {
			r.flags |= crossedBlocked
		}
		if !(r.jacobiOffset > 0) {
			r.flags |= conjugate
		}
	}
	for i := range rays {
		if !halved[i] {
			f.start(&rays[i], t+dt, derivatives)
		}
	}
}

// nearlyUnit takes one Newton step towards length 1, which squares the error of a length close to it.
func nearlyUnit(v r3.Vector) r3.Vector { return v.Mul(1.5 - 0.5*v.Norm2()) }

// tangent returns the unit vector along v's part at right angles to up.
func tangent(v, up r3.Vector) r3.Vector {
	v = v.Sub(up.Mul(v.Dot(up)))
	return v.Mul(1 / math.Sqrt(v.Norm2()))
}
