package planner

import (
	"math"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/projection"
	"zermelo/solve"
)

// legKm is the length over which a cubic follows a geodesic to within a metre or so.
const legKm = 1000

// direct is a pair's geodesic.
type direct struct {
	projection.Geodesic
	pair  config.Pair
	timeS float64 // +Inf until it has been flown, and if it cannot be
}

// newDirect reports false if the pair is too far apart.
func newDirect(pair config.Pair) (d direct, near bool) {
	geodesic, err := projection.NewGeodesic(pair.From.LatLon, pair.To.LatLon)
	return direct{geodesic, pair, math.Inf(1)}, err == nil && geodesic.LengthM <= longestPairKm*1000
}

// fly returns nil if the geodesic crosses air with no flying.
func (d *direct) fly(w *weather) solve.Route {
	legs := max(1, int(math.Ceil(d.LengthM/(legKm*1000))))
	track := make([]solve.Knot, legs+1)
	for i := range track {
		at, azimuthDeg := d.At(d.LengthM * float64(i) / float64(legs))
		frame := at.Frame()
		sin, cos := math.Sincos(azimuthDeg * projection.RadPerDeg)
		track[i] = solve.Knot{Point: frame.Point, Direction: frame.East.Mul(sin).Add(frame.North.Mul(cos))}
	}
	route, known := solve.Follow(w.sky, track, w.stride())
	if route == nil || !known {
		return nil
	}
	d.timeS = route.Time()
	return route
}

// describe is [weather.describe] with the geodesic's exact length.
func (d *direct) describe(w *weather, route solve.Route, withPoints bool) findings.Route {
	described := findings.Route{TimeS: route.Time(), HeadingDeg: d.pair.From.Frame().BearingDeg(route[0].Heading)}
	if withPoints {
		described = w.describe(d.pair, route, true)
		described.Points[len(described.Points)-1].DistanceKm = d.LengthM / 1000
	}
	described.DistanceKm = d.LengthM / 1000
	return described
}

// bare describes a geodesic that cannot be flown.
func (d *direct) bare(withPoints bool) findings.Route {
	route := findings.Route{DistanceKm: d.LengthM / 1000}
	if !withPoints {
		return route
	}
	pieces := max(1, math.Ceil(route.DistanceKm/frontStepKm))
	for i := range int(pieces) + 1 {
		distanceKm := route.DistanceKm * float64(i) / pieces
		at, azimuthDeg := d.At(1000 * distanceKm)
		route.Points = append(route.Points, findings.Waypoint{LatLon: at, DistanceKm: distanceKm, TrackDeg: azimuthDeg})
	}
	return route
}
