package cruise

import (
	"cmp"
	"context"
	"fmt"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/flying"
)

// Follow implements [flying.Flyer].
func (p *Flyer) Follow(ctx context.Context, _ findings.Flight, line flying.Line, withPoints bool) (findings.Route, error) {
	track, lengthKm, err := trackOf(line)
	if err != nil {
		return findings.Route{}, err
	}
	air, startS := medium.Medium(p.sky), line.Points[0].Elapsed.Seconds()
	if startS > 0 {
		air = later{p.sky, startS}
	}
	flown, known := eikonal.Follow(air, track, p.stride())
	if flown == nil || !known {
		return findings.Route{}, cmp.Or(p.loadFailure(lengthKm*projection.RadPerKm/p.airspeedRadPerS), p.whyNotFollowed(line.Path()))
	}
	if err := p.loadFailure(startS + flown.Time()); err != nil {
		return findings.Route{}, err
	}
	if p.outlasts(startS + flown.Time()) {
		return findings.Route{}, p.whyOutlasting()
	}
	route := findings.Route{TimeS: flown.Time(), DistanceKm: lengthKm, HeadingDeg: line.Points[0].Frame().BearingDeg(flown[0].Heading)}
	if withPoints {
		route.Points = p.pointsAlong(flown, line.Path(), lengthKm)
		err = p.count(ctx, &route)
	}
	return route, err
}

// later is a medium whose clock starts some time after another's.
type later struct {
	medium.Medium
	byS float64
}

func (l later) At(x r3.Vector, t float64) (medium.Air, bool) { return l.Medium.At(x, t+l.byS) }

// trackOf returns a line's knots. Between geodesic legs each corner stands twice: as one ends, and as the next starts.
func trackOf(line flying.Line) (track []eikonal.Knot, lengthKm float64, err error) {
	points := line.Points
	if line.Flown {
		return curveThrough(points), points[len(points)-1].DistanceKm, nil
	}
	for i, to := range points[1:] {
		leg, err := projection.NewGeodesic(points[i].LatLon, to.LatLon)
		if err != nil {
			return nil, 0, fmt.Errorf("the leg from %s to %s spans half the Earth; add a point between them",
				grid.Spell(points[i].LatLon), grid.Spell(to.LatLon))
		}
		knots := knotsOf(leg)
		knots[0].Point, knots[len(knots)-1].Point = points[i].Point(), to.Point() // with no rounding
		track = append(track, knots...)
		lengthKm += leg.LengthM / 1000
	}
	return track, lengthKm, nil
}

// curveThrough takes a route as smooth, but for its corners.
func curveThrough(points []findings.Waypoint) []eikonal.Knot {
	// kinkRad is more than a smooth route's turns from a chord differ at its two ends.
	const kinkRad = 0.02
	track := make([]eikonal.Knot, len(points))
	for i, p := range points {
		track[i] = knotAt(p.LatLon, p.TrackDeg)
	}
	// On an arc the mean of the ends' directions is the chord's. A leg where it is not has a corner, and is flown straight.
	var straight []int
	for i := 1; i < len(track); i++ {
		a, b := track[i-1], track[i]
		if a.Direction.Add(b.Direction).Normalize().Distance(b.Point.Sub(a.Point).Normalize()) > kinkRad {
			straight = append(straight, i-1, i)
		}
	}
	for _, i := range straight {
		track[i].Direction = r3.Vector{}
	}
	return track
}

// pointsAlong keeps a path's corners among its waypoints, but thins out those of a dense track.
func (p *Flyer) pointsAlong(flown eikonal.Route, path []projection.LatLon, lengthKm float64) []findings.Waypoint {
	const closestCornersKm, sameRad = 1, 1e-12
	points := []findings.Waypoint{p.waypoint(path[0], flown[0], 0)}
	distanceKm, corner := 0.0, 0
	for i := 1; i < len(flown)-1; i++ {
		a, b := flown[i-1].Point, flown[i].Point
		distanceKm += a.Angle(b).Radians() / (500 * (projection.RadPerM(a) + projection.RadPerM(b)))
		for corner < len(path)-1 && path[corner].Point().Distance(a) < sameRad {
			corner++
		}
		sinceKm := distanceKm - points[len(points)-1].DistanceKm
		if sinceKm >= closestWaypointsKm || sinceKm >= closestCornersKm && path[corner].Point().Distance(b) < sameRad {
			points = append(points, p.waypoint(projection.Position(b), flown[i], distanceKm))
		}
	}
	return append(points, p.waypoint(path[len(path)-1], flown[len(flown)-1], lengthKm))
}

// whyNotFollowed names the first place on a path where there is no flying.
func (p *Flyer) whyNotFollowed(path []projection.LatLon) error {
	calmS := 0.0                                                          // the time there is unknown, so take the calm flight's
	path, _ = projection.Divide(path, 500*p.stride()*projection.KmPerRad) // its legs have been flown
	for i, at := range path[1:] {
		calmS += path[i].Point().Distance(at.Point()) / p.airspeedRadPerS
		if problem := p.whyBlocked(grid.Spell(at), at.Point(), calmS); problem != nil {
			return problem
		}
	}
	return &findings.Failure{Cause: findings.OutsideData, Text: "it crosses missing wind data, or wind that reaches the airspeed; use a file that covers more, or fly faster"}
}
