package planner

import (
	"iter"
	"math"
	"slices"

	"zermelo/config"
	"zermelo/internal/barrier"
	"zermelo/internal/eikonal"
	"zermelo/internal/findings"
	"zermelo/projection"
)

// legKm is the length over which a cubic follows a geodesic to within a metre or so.
const legKm = 1000

// direct is a pair's shortest path: its geodesic, unless that is barred by closed airspace.
type direct struct {
	projection.Geodesic // its length is the path's
	pair                config.Pair
	barred              bool
	round               eikonal.Route // the way round, with kilometres for times; nil if none was found
	timeS               float64       // +Inf until it has been flown, and if it cannot be
}

// newDirect reports false if the pair is too far apart.
func newDirect(pair config.Pair) (d direct, near bool) {
	geodesic, err := projection.NewGeodesic(pair.From.LatLon, pair.To.LatLon)
	return direct{Geodesic: geodesic, pair: pair, timeS: math.Inf(1)}, err == nil && geodesic.LengthM <= longestPairKm*1000
}

// knots lists evenly spaced points of the geodesic.
func (d *direct) knots(apartKm float64) iter.Seq[eikonal.Knot] {
	return func(yield func(eikonal.Knot) bool) {
		legs := max(1, int(math.Ceil(d.LengthM/(apartKm*1000))))
		for i := range legs + 1 {
			if !yield(knotAt(d.At(d.LengthM * float64(i) / float64(legs)))) {
				return
			}
		}
	}
}

// crosses reports whether the geodesic enters closed air.
func (d *direct) crosses(closed *barrier.Set) bool {
	if closed == nil {
		return false
	}
	from := d.pair.From.Point()
	for to := range d.knots(chordKm) {
		if closed.Crosses(from, to.Point) {
			return true
		}
		from = to.Point
	}
	return false
}

// fly returns nil if the path crosses air with no flying.
func (d *direct) fly(w *weather) eikonal.Route {
	var track []eikonal.Knot
	if !d.barred {
		track = slices.Collect(d.knots(legKm))
	}
	for _, sample := range d.round {
		track = append(track, eikonal.Knot{Point: sample.Point})
	}
	route, known := eikonal.Follow(w.sky, track, w.stride())
	if route == nil || !known {
		return nil
	}
	d.timeS = route.Time()
	return route
}

// describe is [Planner.describe] with the path's exact length.
func (d *direct) describe(p *Planner, route eikonal.Route, withPoints bool) findings.Route {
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
		for _, sample := range d.round {
			at := projection.Position(sample.Point)
			route.Points = append(route.Points, findings.Waypoint{LatLon: at, DistanceKm: sample.Time, TrackDeg: at.Frame().BearingDeg(sample.Heading)})
		}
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

// knotAt returns the knot of a track that passes a position, clockwise from north by an azimuth.
func knotAt(at projection.LatLon, azimuthDeg float64) eikonal.Knot {
	frame := at.Frame()
	sin, cos := math.Sincos(azimuthDeg * projection.RadPerDeg)
	return eikonal.Knot{Point: frame.Point, Direction: frame.East.Mul(sin).Add(frame.North.Mul(cos))}
}
