package spline

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

// Position is [projection.Position], and quicker.
func Position(x r3.Vector) projection.LatLon {
	radius := math.Sqrt(x.X*x.X + x.Y*x.Y)
	shift, _, _ := projection.LatitudeShift(x.Z, radius)
	return projection.LatLon{LatDeg: (atan2(x.Z, radius) + shift) * degPerRad, LonDeg: atan2(x.Y, x.X) * degPerRad}
}
