// Package diversion knows the airports to which a flight may divert: how far a route gets from them,
// and the air that is too far from all of them. Distances are geodesics on WGS-84.
package diversion

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

// A radian of the conformal sphere is longest on the ground at the equator, and shortest at a pole.
// So an angle bounds a distance from both sides, at a small part of a geodesic's cost.
const (
	mostMPerRad  = 6378137
	leastMPerRad = 6356752
)

// Alternates are one or more airports. They are safe for concurrent use.
type Alternates struct {
	source string // for people
	all    []*site
}

// site is a position, with its point on the conformal sphere.
type site struct {
	projection.LatLon
	point r3.Vector
}

func newSite(at projection.LatLon) *site { return &site{at, at.Point()} }

func newAlternates(source string, positions []projection.LatLon) *Alternates {
	a := &Alternates{source: source, all: make([]*site, len(positions))}
	for i, at := range positions {
		a.all[i] = newSite(at)
	}
	return a
}

// closest returns the site at the least angle from a point, and that angle.
func closest(among []*site, x r3.Vector) (found *site, angleRad float64) {
	most := math.Inf(-1)
	for _, s := range among {
		if cos := s.point.Dot(x); cos > most {
			found, most = s, cos
		}
	}
	return found, found.point.Angle(x).Radians()
}

// within returns the sites that may lie within a distance of a point. It holds all that do.
func within(among []*site, x r3.Vector, distanceM float64) []*site {
	const roundingM = 1 // a cosine cannot tell apart less
	angleRad := (distanceM + roundingM) / leastMPerRad
	if angleRad >= math.Pi {
		return among
	}
	var found []*site
	leastCos := math.Cos(angleRad)
	for _, s := range among {
		if s.point.Dot(x) >= leastCos {
			found = append(found, s)
		}
	}
	return found
}

// apartM is exact but within 100 km of the antipode, where it is good to 0.2 %.
func apartM(a, b *site) float64 {
	line, err := projection.NewGeodesic(a.LatLon, b.LatLon)
	if err != nil {
		return a.point.Angle(b.point).Radians() * projection.MeanRadiusM
	}
	return line.LengthM
}
