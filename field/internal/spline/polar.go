package spline

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	// capShare is the part of the last cell that is blended. On a 2.5° grid, blending all of it moves a
	// route over the pole by 3 s, and half of it by 0.3 s.
	capShare = 0.5
	// widestCapDeg keeps a coarse grid's blend from replacing much of its spline.
	widestCapDeg = 1.25
	// planeWithin is the squared share of a cap's radius within which the spline's part is below rounding,
	// and its derivatives are singular.
	planeWithin = 1e-8
)

// polarCap blends the spline into a plane within the last cell before a pole, where a
// latitude–longitude spline has a kink.
type polarCap struct {
	pole           r3.Vector
	chord2         float64 // the squared distance from the pole to the rim
	value          channels
	dx, dy, dz     channels // the plane's slope
	cosineOfRadius float64
	rimDeg         float64 // a latitude
}

func (f *Field) fitCaps(south, north end) {
	lats := f.grid.Y
	if south == pole {
		f.caps = append(f.caps, f.fitCap(-90, lats[0], lats[1]))
	}
	if north == pole {
		f.caps = append(f.caps, f.fitCap(90, lats[len(lats)-1], lats[len(lats)-2]))
	}
}

func (f *Field) fitCap(latDeg, nearestDeg, nextDeg float64) polarCap {
	if atPole(nearestDeg) {
		nearestDeg = nextDeg
	}
	rimDeg := latDeg - math.Copysign(min(widestCapDeg, capShare*math.Abs(latDeg-nearestDeg)), latDeg)
	c := polarCap{pole: f.pointAt(0, latDeg), rimDeg: rimDeg}
	c.chord2 = f.pointAt(0, rimDeg).Sub(c.pole).Norm2()
	c.cosineOfRadius = 1 - c.chord2/2

	// The plane is the mean at the pole, with the first harmonic of a ring halfway to the rim.
	const samples = 32
	valueAt := func(lon, lat float64) (value channels) {
		var s stencil
		f.place(&s, f.nearGrid(lon), lat)
		f.sumValue(&s, 1, &value)
		return value
	}
	for k := range samples {
		lon, lat := 360*float64(k)/samples, (latDeg+rimDeg)/2
		c.value = c.value.plus(valueAt(lon, latDeg), 1.0/samples)
		point := f.pointAt(lon, lat)
		outward := point.Sub(c.pole.Mul(point.Dot(c.pole)))
		weight := outward.Mul(2 / (samples * outward.Norm2()))
		value := valueAt(lon, lat).plus(valueAt(lon+180, lat), -1).times(0.5)
		c.dx, c.dy, c.dz = c.dx.plus(value, weight.X), c.dy.plus(value, weight.Y), c.dz.plus(value, weight.Z)
	}
	return c
}

func (c *polarCap) slopeAlong(v r3.Vector) channels {
	return c.dx.times(v.X).plus(c.dy, v.Y).plus(c.dz, v.Z)
}

// blend replaces the spline's jet at a point of the cap by the blended one.
func (c *polarCap) blend(x, ahead r3.Vector, j *jet) {
	left := x.Cross(ahead)
	tilt := c.slopeAlong(x)
	plane := jet{c.value.plus(tilt, 1), c.slopeAlong(ahead), c.slopeAlong(left), tilt.times(-1)}
	q := x.Sub(c.pole).Norm2() / c.chord2
	if q < planeWithin {
		*j = plane
		return
	}
	// The spline's share grows like distance⁴ from the pole, and meets 1 with three derivatives.
	share := q * q * (10 + q*(-20+q*(15-4*q)))
	slope, bend := 20*q*(1-q)*(1-q)*(1-q), 20*(1-q)*(1-q)*(1-4*q)
	qAhead, qLeft, qLeftLeft := -2*ahead.Dot(c.pole)/c.chord2, -2*left.Dot(c.pole)/c.chord2, 2*x.Dot(c.pole)/c.chord2

	excess := *j
	excess.add(&plane, -1)
	*j = plane
	j.add(&excess, share)
	j.ahead = j.ahead.plus(excess.value, slope*qAhead)
	j.left = j.left.plus(excess.value, slope*qLeft)
	j.leftLeft = j.leftLeft.plus(excess.left, 2*slope*qLeft).plus(excess.value, bend*qLeft*qLeft+slope*qLeftLeft)
}

// capAt returns the cap that holds x, if any.
func (f *Field) capAt(x r3.Vector) *polarCap {
	for i := range f.caps {
		if c := &f.caps[i]; x.Dot(c.pole) > c.cosineOfRadius {
			return c
		}
	}
	return nil
}
