package projection

import (
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
)

// Chart is the exact conformal chart of the ellipsoid about an origin: the conformal sphere, seen
// stereographically. Its x runs east and its y north, in metres that are true at the origin.
// The antipode has no image.
type Chart struct{ origin Frame }

// NewChart returns the chart about origin.
func NewChart(origin LatLon) Chart { return Chart{origin.Frame()} }

// Forward returns a position's place on the chart.
func (c Chart) Forward(p LatLon) r2.Point {
	x := c.origin.Local(p.Point())
	return r2.Point{X: x.X, Y: x.Y}.Mul(2 / ((1 + x.Z) * c.origin.RadPerM))
}

// Inverse returns the position at a place on the chart.
func (c Chart) Inverse(p r2.Point) LatLon {
	p = p.Mul(c.origin.RadPerM / 2)
	norm2 := p.Dot(p)
	return Position(c.origin.Global(r3.Vector{X: 2 * p.X, Y: 2 * p.Y, Z: 1 - norm2}.Mul(1 / (1 + norm2))))
}

// Scale returns chart metres per ground metre at a position, which is the same in every direction.
func (c Chart) Scale(p LatLon) float64 {
	f := p.Frame()
	return 2 * f.RadPerM / ((1 + f.Point.Dot(c.origin.Point)) * c.origin.RadPerM)
}
