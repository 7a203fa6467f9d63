package contour

import (
	"math"

	"github.com/paulmach/orb"

	"zermelo/projection"
)

// Until they are handed out, points are in whole rounding steps of about a metre. Their cross
// products are then exact.
const (
	stepsPerDeg = 1e5
	stepsPerKm  = stepsPerDeg * 1000 / (projection.MeanRadiusM * projection.RadPerDeg)
	eastEnd     = 180 * stepsPerDeg
	northEnd    = 90 * stepsPerDeg
)

// toSteps does not round.
func toSteps(p projection.LatLon) orb.Point {
	return orb.Point{math.Remainder(p.LonDeg, 360) * stepsPerDeg, p.LatDeg * stepsPerDeg}
}

// toPlace gives one name to each point of the antimeridian and to each pole, so that a function
// cannot tell the sides of the cut apart.
func toPlace(p orb.Point) projection.LatLon {
	if p.X() == eastEnd || math.Abs(p.Y()) == northEnd {
		p[0] = -eastEnd
	}
	return projection.LatLon{LatDeg: p.Y() / stepsPerDeg, LonDeg: p.X() / stepsPerDeg}
}

// toDegrees converts a path in place.
func toDegrees(path orb.LineString) orb.LineString {
	for i, p := range path {
		path[i] = orb.Point{p.X() / stepsPerDeg, p.Y() / stepsPerDeg}
	}
	return path
}

// leftOf is positive if p lies to the left of the line from one point to another: (to − from) × (p − from).
func leftOf(from, to, p orb.Point) float64 {
	return (to.X()-from.X())*(p.Y()-from.Y()) - (to.Y()-from.Y())*(p.X()-from.X())
}

// border is a set of the world's edges.
type border uint8

const (
	antimeridian border = 1 << iota
	pole
)

func borderOf(p orb.Point) (b border) {
	if math.Abs(p.X()) == eastEnd {
		b |= antimeridian
	}
	if math.Abs(p.Y()) == northEnd {
		b |= pole
	}
	return b
}

// widestParallel returns the greatest ground length in a box of a step east, in steps north.
func widestParallel(box orb.Bound) float64 {
	return math.Cos(max(0, box.Bottom(), -box.Top()) / stepsPerDeg * projection.RadPerDeg)
}

// groundLength returns the distance between two near points, in steps north.
func groundLength(a, b orb.Point, eastScale float64) float64 {
	east, north := (b.X()-a.X())*eastScale, b.Y()-a.Y()
	return math.Sqrt(east*east + north*north)
}

// diagonal returns about the greatest ground length in a box, in steps north.
func diagonal(box orb.Bound) float64 {
	return groundLength(box.Min, box.Max, widestParallel(box))
}
