package front

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// span is the front between two neighbouring rays, as a curve from −1 on the right to 1 on the left.
//
// It is seen from above its middle. The sideways offset and the heading's slope are cubics, and the
// forward offset, which carries the error in time, is their integral, since a front is normal to its
// headings. That is two orders better than a cubic of its own, and holds through folds.
type span struct {
	curvature             float64
	middle, ahead, toLeft r3.Vector
	side, slope           cubic
	// The forward offset is mean − integral + defect·s/2, with the integral's even part zero at the ends.
	mean, defect float64
	integrand    [6]float64
	halfWidthRad float64 // of launch
}

func (p *span) set(surface medium.Surface, right, left *ray) {
	p.curvature, p.halfWidthRad = float64(surface), (left.launch-right.launch).Radians()/2
	p.middle = surface.Project(right.x.Add(left.x).Mul(0.5))
	up := surface.Normal(p.middle)
	p.ahead = tangent(right.heading.Add(left.heading), up)
	p.toLeft = up.Cross(p.ahead)

	var side, sideRate, slope, slopeRate, forward [2]float64
	for i, r := range [2]*ray{right, left} {
		normal := surface.Normal(r.x)
		along, offset := normal.Cross(r.heading), r.x.Sub(p.middle)
		cos := along.Dot(p.toLeft)
		sec := 1 / cos
		side[i], forward[i] = offset.Dot(p.toLeft), offset.Dot(p.ahead)
		sideRate[i], slope[i] = r.jacobiOffset*cos*p.halfWidthRad, -along.Dot(p.ahead)*sec
		slopeRate[i] = (r.jacobiAngle*normal.Dot(up) - p.curvature*r.jacobiOffset*r.heading.Dot(up)) * sec * sec * p.halfWidthRad
	}
	p.side = hermite(side[0], side[1], sideRate[0], sideRate[1])
	p.slope = hermite(slope[0], slope[1], slopeRate[0], slopeRate[1])

	q, y0, y1, y2 := p.slope, p.side.c1, 2*p.side.c2, 3*p.side.c3
	p.integrand = [6]float64{
		q.c0 * y0, (q.c0*y1 + q.c1*y0) / 2, (q.c0*y2 + q.c1*y1 + q.c2*y0) * (1.0 / 3),
		(q.c1*y2 + q.c2*y1 + q.c3*y0) / 4, (q.c2*y2 + q.c3*y1) * (1.0 / 5), q.c3 * y2 * (1.0 / 6),
	}
	g := &p.integrand
	p.mean = (forward[0]+forward[1])/2 + g[1] + g[3] + g[5]
	p.defect = forward[1] - forward[0] + 2*(g[0]+g[2]+g[4])
}

// at returns the state of the ray at s.
func (p *span) at(surface medium.Surface, s float64) state {
	g := &p.integrand
	forward := p.mean + s*(p.defect/2-(g[0]+s*(g[1]+s*(g[2]+s*(g[3]+s*(g[4]+s*g[5]))))))
	side, slope, up := p.side.at(s), p.slope.at(s), surface.Normal(p.middle)
	height := math.Sqrt(1 - p.curvature*(side*side+forward*forward))
	x := p.middle.Add(p.toLeft.Mul(side)).Add(p.ahead.Mul(forward)).Add(up.Mul(height - 1))

	along := p.toLeft.Sub(p.ahead.Mul(slope)).Sub(up.Mul(p.curvature * (side - slope*forward) / height))
	sec := along.Norm()
	heading := along.Cross(surface.Normal(x)).Mul(1 / sec)
	jacobiOffset := p.side.slope(s) * sec / p.halfWidthRad
	jacobiAngle := (p.slope.slope(s)/(sec*sec*p.halfWidthRad) + p.curvature*jacobiOffset*heading.Dot(up)) / height
	return state{x, heading, jacobiOffset, jacobiAngle}
}

// between returns the state of the ray of a launch that lies between two neighbours.
func (f integrator) between(right, left *ray, launch Launch) state {
	var p span
	p.set(f.surface, right, left)
	return p.at(f.surface, 2*share(right, left, launch)-1)
}

// share returns how far a launch lies from one ray towards the next, from 0 to 1.
func share(right, left *ray, launch Launch) float64 {
	return float64(int64(launch-right.launch)) / float64(int64(left.launch-right.launch))
}
