package cruise

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/internal/barrier"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
)

// legKm is the length over which a cubic follows a geodesic to within a metre or so.
const legKm = 1000

// direct is a pair's shortest path: its geodesic, unless that is barred by closed airspace.
type direct struct {
	projection.Geodesic // its length is the path's
	pair                config.Pair
	barred              bool
	round               []turn  // the way round; nil if none was found
	timeS               float64 // +Inf until it has been flown, and if it cannot be
}

// turn is a point of a way round closed airspace.
type turn struct {
	point, heading r3.Vector
	distanceKm     float64
}

// newDirect reports false if the pair is too far apart.
func newDirect(pair config.Pair) (d direct, near bool) {
	geodesic, err := projection.NewGeodesic(pair.From.LatLon, pair.To.LatLon)
	return direct{Geodesic: geodesic, pair: pair, timeS: math.Inf(1)}, err == nil && geodesic.LengthM <= longestPairKm*1000
}

// points lists evenly spaced ones of the geodesic.
func (d *direct) points(apartKm float64) (points []r3.Vector) {
	for _, mark := range d.Marks(1000 * apartKm) {
		points = append(points, mark.Point())
	}
	return points
}

func (d *direct) roundKm() float64 { return d.round[len(d.round)-1].distanceKm }

// crosses reports whether the geodesic enters closed air.
func (d *direct) crosses(closed *barrier.Set) bool {
	return closed != nil && closed.CrossedBy(d.points(chordKm))
}

// fly returns nil if the path crosses air with no flying.
func (d *direct) fly(w *weather) eikonal.Route {
	var track []eikonal.Knot
	if !d.barred {
		track = knotsOf(d.Geodesic)
	}
	for _, turn := range d.round {
		track = append(track, eikonal.Knot{Point: turn.point})
	}
	route, known := eikonal.Follow(w.sky, track, w.stride())
	if route == nil || !known {
		return nil
	}
	d.timeS = route.Time()
	return route
}

// describe is [Flyer.describe] with the path's exact length.
func (d *direct) describe(p *Flyer, route eikonal.Route, withPoints bool) findings.Route {
	described := findings.Route{TimeS: route.Time(), HeadingDeg: d.pair.From.Frame().BearingDeg(route[0].Heading)}
	if withPoints {
		described = p.describe(d.pair, route, true)
		described.Points[len(described.Points)-1].DistanceKm = d.LengthM / 1000
	}
	described.DistanceKm = d.LengthM / 1000
	return described
}

// bare describes a path that cannot be flown.
func (d *direct) bare(withPoints bool) findings.Route {
	route := findings.Route{DistanceKm: d.LengthM / 1000}
	if !withPoints {
		return route
	}
	if d.barred {
		for _, turn := range d.round {
			at := projection.Position(turn.point)
			route.Points = append(route.Points, findings.Waypoint{LatLon: at, DistanceKm: turn.distanceKm, TrackDeg: at.Frame().BearingDeg(turn.heading)})
		}
		return route
	}
	for _, mark := range d.Marks(1000 * frontStepKm) {
		route.Points = append(route.Points, findings.Waypoint{LatLon: mark.LatLon, DistanceKm: mark.DistanceM / 1000, TrackDeg: mark.AzimuthDeg})
	}
	return route
}

func knotsOf(leg projection.Geodesic) (knots []eikonal.Knot) {
	for _, mark := range leg.Marks(1000 * legKm) {
		knots = append(knots, knotAt(mark.LatLon, mark.AzimuthDeg))
	}
	return knots
}

// knotAt returns the knot of a track that passes a position, clockwise from north by an azimuth.
func knotAt(at projection.LatLon, azimuthDeg float64) eikonal.Knot {
	frame := at.Frame()
	sin, cos := math.Sincos(azimuthDeg * projection.RadPerDeg)
	return eikonal.Knot{Point: frame.Point, Direction: frame.East.Mul(sin).Add(frame.North.Mul(cos))}
}
