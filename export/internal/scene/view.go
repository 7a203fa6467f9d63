package scene

import (
	"math"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"zermelo/projection"
)

// View is an azimuthal equidistant map and the part of it to show. Such a map has no seam and no
// singular pole: it tears only at the antipode of its centre. Its unit is a degree of arc.
type View struct {
	Centre orb.Point
	Bounds orb.Bound
	// NearsTear says that routes come close to the antipode, as they may if the user has set the centre.
	NearsTear bool

	up, east, north r3.Vector
}

func viewFrom(centre orb.Point) View {
	sin, cos := math.Sincos(centre.Lon() * projection.RadPerDeg)
	v := View{Centre: centre, up: onSphere(centre), east: r3.Vector{X: -sin, Y: cos}}
	v.north = v.up.Cross(v.east)
	return v
}

// Project returns where a position lies on the map.
func (v View) Project(p orb.Point) orb.Point { return v.project(onSphere(p)) }

func (v View) project(p r3.Vector) orb.Point {
	x, y := p.Dot(v.east), p.Dot(v.north)
	sin := math.Hypot(x, y)
	if sin == 0 {
		return orb.Point{}
	}
	scale := math.Atan2(sin, p.Dot(v.up)) / sin / projection.RadPerDeg
	return orb.Point{x * scale, y * scale}
}

// Unproject returns the position at a place on the map.
func (v View) Unproject(p orb.Point) orb.Point {
	sin, cos := math.Sincos(math.Hypot(p[0], p[1]) * projection.RadPerDeg)
	outward := v.east.Mul(p[0]).Add(v.north.Mul(p[1])).Normalize()
	return offSphere(v.up.Mul(cos).Add(outward.Mul(sin)))
}

// Antipode returns where the map tears.
func (v View) Antipode() orb.Point { return offSphere(v.up.Mul(-1)) }

// cornerDeg returns how far the view reaches from the centre.
func (v View) cornerDeg() float64 {
	b := v.Bounds
	return math.Hypot(max(-b.Left(), b.Right()), max(-b.Bottom(), b.Top()))
}

// farthestDeg returns how far some points reach from the centre.
func (v View) farthestDeg(points []r3.Vector) float64 {
	leastCos := 1.0
	for _, p := range points {
		leastCos = min(leastCos, p.Dot(v.up))
	}
	return math.Acos(max(leastCos, -1)) / projection.RadPerDeg
}

// WidthDeg returns how wide the view is.
func (v View) WidthDeg() float64 { return v.Bounds.Right() - v.Bounds.Left() }

// samples covers a box of the map evenly.
func samples(box orb.Bound) []orb.Point {
	const across = 24
	points := make([]orb.Point, across*across)
	for i := range points {
		x, y := (float64(i%across)+0.5)/across, (float64(i/across)+0.5)/across
		points[i] = orb.Point{box.Left() + x*(box.Right()-box.Left()), box.Bottom() + y*(box.Top()-box.Bottom())}
	}
	return points
}

// Point returns a position with longitude first.
func Point(p projection.LatLon) orb.Point { return orb.Point{p.LonDeg, p.LatDeg} }

func latLon(p orb.Point) projection.LatLon {
	return projection.LatLon{LatDeg: p.Lat(), LonDeg: p.Lon()}
}

func onSphere(p orb.Point) r3.Vector {
	return s2.PointFromLatLng(s2.LatLngFromDegrees(p.Lat(), p.Lon())).Vector
}

func offSphere(v r3.Vector) orb.Point {
	at := s2.LatLngFromPoint(s2.Point{Vector: v})
	return orb.Point{at.Lng.Degrees(), at.Lat.Degrees()}
}
