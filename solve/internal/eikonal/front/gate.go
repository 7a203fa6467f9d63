package front

import (
	"math"

	"github.com/golang/geo/r3"
)

// nearGate is how far from the middle of its step, in half steps, a ray of an oblique cell may pass a place in it.
const nearGate = 2.5

// gate is the line through a place, across a cell's heading.
type gate struct{ x, ahead, toLeft r3.Vector }

func (g *gate) vector(ahead, toLeft float64) r3.Vector {
	return g.ahead.Mul(ahead).Add(g.toLeft.Mul(toLeft))
}

// crossing is where a ray passes a gate. Its rates are per radian of launch.
type crossing struct {
	when, whenRate float64 // from −1 at the cell's start to 1 at its end
	side, sideRate float64
	cos, sin       float64 // of the heading, from ahead to the left
	speed, drift   float64 // ahead and to the left, per half step
}

func (c *crossing) maxMeshLag(start, end *ray) float64 {
	return float64(start.maxMeshLag) + float64(end.maxMeshLag-start.maxMeshLag)*max(0, min(1, (c.when+1)/2))
}

// gateAt returns the gate through x of a cell with these corners.
func (f *Front) gateAt(x r3.Vector, right, left, nextRight, nextLeft *ray) gate {
	early, late := right.heading.Add(left.heading), nextRight.heading.Add(nextLeft.heading)
	past := x.Sub(right.x.Add(left.x).Mul(0.5)).Dot(early)
	short := nextRight.x.Add(nextLeft.x).Mul(0.5).Sub(x).Dot(late)
	lateShare := 0.5
	if past+short > 0 {
		lateShare = max(0, min(1, past/(past+short)))
	}
	up := f.surface.Normal(x)
	ahead := tangent(early.Mul(1-lateShare).Add(late.Mul(lateShare)), up)
	return gate{x, ahead, up.Cross(ahead)}
}

// appendArrivals finds the rays of a cell that pass x. The side on which rays pass it is a cubic
// across the cell; where that rises through zero, a ray that is not conjugate hits.
func (f *Front) appendArrivals(found []Arrival, c cell, x r3.Vector) []Arrival {
	right, left, nextRight, nextLeft := f.corners(c)
	start, halfStep := f.startOf(c), f.durationOf(c)/2
	g := f.gateAt(x, right, left, nextRight, nextLeft)
	var a, b crossing
	if !a.set(&g, right, nextRight, halfStep) || !b.set(&g, left, nextLeft, halfStep) {
		return found
	}

	width := left.launch - right.launch
	halfRad := width.Radians() / 2
	side := hermite(a.side, b.side, a.sideRate*halfRad, b.sideRate*halfRad)
	when := hermite(a.when, b.when, a.whenRate*halfRad, b.whenRate*halfRad)
	add := func(s float64, grazes bool) {
		at, toLeft := when.at(s), max(0, (s+1)/2)
		if !(math.Abs(at) <= 1+overlap) || right.has(apex) && at < -1 {
			return
		}
		mix := func(onRight, onLeft float64) float64 { return onRight*(1-toLeft) + onLeft*toLeft }
		cos, sin, speed, drift := mix(a.cos, b.cos), mix(a.sin, b.sin), mix(a.speed, b.speed), mix(a.drift, b.drift)
		// The gradient points along the heading, and its product with the velocity is one.
		slowness, miss := halfStep/(speed*cos+drift*sin), side.at(s)
		found = append(found, Arrival{
			Time:     start + (at+1)*halfStep - miss*sin*slowness,
			launch:   right.launch + min(width-1, Launch(toLeft*float64(width))),
			Gradient: g.vector(cos*slowness, sin*slowness), Velocity: g.vector(speed/halfStep, drift/halfStep),
			MaxMeshLag: mix(a.maxMeshLag(right, nextRight), b.maxMeshLag(left, nextLeft)), Grazes: grazes, cell: c,
		})
		if grazes {
			found[len(found)-1].GrazeEnd = miss - math.Copysign(f.grazeAt(c.level), miss)
		}
	}
	turns, count := side.turns()
	from, fromSide := -1.0, a.side
	for i := 0; i <= count; i++ {
		to, toSide := 1.0, b.side
		if i < count {
			to, toSide = turns[i], side.at(turns[i])
			if bend := side.c2 + 3*side.c3*to; toSide*bend > 0 && math.Abs(toSide) < f.grazeAt(c.level) && !right.has(apex) {
				add(to, true)
			}
		}
		if fromSide <= 0 && toSide > 0 {
			add(side.rootBetween(from, to), false)
		} else if i == 0 && fromSide > 0 && fromSide < min(toSide, sideOverlap*f.scale.Width) {
			add(-1, false)
		}
		from, fromSide = to, toSide
	}
	if !(right.flags | left.flags).has(rim) {
		return found
	}
	for end, r := range [2]*ray{right, left} {
		s, count := float64(2*end-1), len(found)
		age := start + (when.at(s)+1)*halfStep - f.fans[r.fan()].landing.Time
		if miss := -s * side.at(s); r.has(rim) && miss >= 0 && miss < f.lee(age*r.rate.x.Norm()) && side.slope(s) > 0 {
			add(s, false)
			if len(found) > count {
				found[count].inFringe = true
			}
		}
	}
	return found
}

// set reports false if the ray passes the gate far from its step.
func (c *crossing) set(g *gate, start, end *ray, halfStep float64) bool {
	fromStart, fromEnd := start.x.Sub(g.x), end.x.Sub(g.x)
	forward := hermite(fromStart.Dot(g.ahead), fromEnd.Dot(g.ahead), start.rate.x.Dot(g.ahead)*halfStep, end.rate.x.Dot(g.ahead)*halfStep)
	s := -(forward.c0 + forward.c2) / (forward.c1 + forward.c3)
	side := hermite(fromStart.Dot(g.toLeft), fromEnd.Dot(g.toLeft), start.rate.x.Dot(g.toLeft)*halfStep, end.rate.x.Dot(g.toLeft)*halfStep)
	if !(math.Abs(s) < nearGate) {
		return false
	}
	// The cubic is nearly straight, so one step of Halley's method and one of Newton's leave only rounding.
	miss, speed := forward.at(s), forward.slope(s)
	s -= miss * speed / (speed*speed - miss*(forward.c2+3*forward.c3*s))
	facing := hermite(start.heading.Dot(g.toLeft), end.heading.Dot(g.toLeft), start.rate.heading.Dot(g.toLeft)*halfStep, end.rate.heading.Dot(g.toLeft)*halfStep)
	speed = forward.slope(s)
	perSpeed := 1 / speed
	s -= forward.at(s) * perSpeed
	jacobi := hermite(start.jacobiOffset, end.jacobiOffset, start.rate.jacobiOffset*halfStep, end.rate.jacobiOffset*halfStep)
	if !(math.Abs(s) < nearGate && speed > 0) {
		return false
	}
	sin, jacobiOffset := facing.at(s), jacobi.at(s)
	cos := math.Sqrt(1 - sin*sin)
	drift := side.slope(s)
	c.when, c.whenRate = s, jacobiOffset*sin*perSpeed
	c.side, c.sideRate = side.at(s), jacobiOffset*cos+drift*c.whenRate
	c.cos, c.sin, c.speed, c.drift = cos, sin, speed, drift
	return true
}
