package planner

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
)

// Follow flies a path of geodesic legs between a flight's ends.
func (p *Planner) Follow(_ context.Context, _ findings.Flight, path []projection.LatLon, withPoints bool) (findings.Route, error) {
	track, lengthKm, err := legKnots(path)
	if err != nil {
		return findings.Route{}, err
	}
	flown, known := eikonal.Follow(p.sky, track, p.stride())
	if flown == nil || !known {
		return findings.Route{}, cmp.Or(p.loadFailure(lengthKm*projection.RadPerKm/p.airspeedRadPerS), p.whyNotFollowed(path))
	}
	if err := p.loadFailure(flown.Time()); err != nil {
		return findings.Route{}, err
	} else if p.outlasts(flown.Time()) {
		return findings.Route{}, p.whyOutlasting()
	}
	route := findings.Route{TimeS: flown.Time(), DistanceKm: lengthKm, HeadingDeg: path[0].Frame().BearingDeg(flown[0].Heading)}
	if withPoints {
		route.Points = p.pointsAlong(flown, path, lengthKm)
	}
	return route, nil
}

// LegTimeS returns the time of one geodesic leg that starts startS after departure, or +Inf if it cannot be flown.
func (p *Planner) LegTimeS(from, to projection.LatLon, startS float64) float64 {
	track, _, err := legKnots([]projection.LatLon{from, to})
	if err != nil {
		return math.Inf(1)
	}
	flown, known := eikonal.Follow(later{p.sky, startS}, track, p.stride())
	if flown == nil || !known {
		return math.Inf(1)
	}
	return flown.Time()
}

// later is a medium whose clock starts some time after another's.
type later struct {
	medium.Medium
	byS float64
}

func (l later) At(x r3.Vector, t float64) (medium.Air, bool) { return l.Medium.At(x, t+l.byS) }

// legKnots returns the track of a path. Each corner stands twice: as one leg ends, and as the next starts.
func legKnots(path []projection.LatLon) (track []eikonal.Knot, lengthKm float64, err error) {
	for i, to := range path[1:] {
		leg, err := projection.NewGeodesic(path[i], to)
		if err != nil {
			return nil, 0, fmt.Errorf("the leg from %s to %s spans half the Earth; add a point between them", grid.Spell(path[i]), grid.Spell(to))
		}
		pieces := max(1, math.Ceil(leg.LengthM/(legKm*1000)))
		for k := 0.0; k <= pieces; k++ {
			knot := knotAt(leg.At(leg.LengthM * k / pieces))
			if k == 0 {
				knot.Point = path[i].Point()
			} else if k == pieces {
				knot.Point = to.Point()
			}
			track = append(track, knot)
		}
		lengthKm += leg.LengthM / 1000
	}
	return track, lengthKm, nil
}

// pointsAlong keeps a path's corners among its waypoints, but thins out those of a dense track.
func (p *Planner) pointsAlong(flown eikonal.Route, path []projection.LatLon, lengthKm float64) []findings.Waypoint {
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
func (p *Planner) whyNotFollowed(path []projection.LatLon) error {
	calmS := 0.0 // the time there is unknown, so take the calm flight's
	for i, to := range path[1:] {
		leg, _ := projection.NewGeodesic(path[i], to) // legKnots has made each
		pieces := max(1, math.Ceil(leg.LengthM/(500*p.stride()*projection.KmPerRad)))
		for k := 1.0; k <= pieces; k++ {
			at, _ := leg.At(leg.LengthM * k / pieces)
			calmS += leg.LengthM / pieces / projection.MeanRadiusM / p.airspeedRadPerS
			if problem := p.whyBlocked(grid.Spell(at), at.Point(), calmS); problem != nil {
				return problem
			}
		}
	}
	return &findings.Failure{Cause: findings.OutsideData, Text: "it crosses missing wind data, or wind that reaches the airspeed; use a file that covers more, or fly faster"}
}
