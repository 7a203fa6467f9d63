package trip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/findings"
	"zermelo/internal/forks"
	"zermelo/internal/trip/profile"
	"zermelo/projection"
)

// Follow flies a path of geodesic legs between a flight's ends, with its own best levels and speeds and
// the flight's take-off mass. The flight is one of this planner's.
func (p *Planner) Follow(ctx context.Context, flight findings.Flight, path []projection.LatLon, withPoints bool) (findings.Route, error) {
	s, err := p.searchLike(ctx, flight)
	if err != nil {
		return findings.Route{}, err
	}
	points, err := densify(path)
	if err != nil {
		return findings.Route{}, err
	}
	track := s.air.Track(points)
	if track.LengthM() < 1000*shortestTripKm {
		return findings.Route{}, errors.New("the route has no length; give two different places")
	}
	t, err := s.flight.Best(track)
	if err != nil && !errors.Is(err, profile.ErrNoFlying) && s.allowLower() {
		t, err = s.flight.Best(track)
	}
	switch {
	case s.air.Err() != nil:
		return findings.Route{}, s.air.Err()
	case err != nil:
		return findings.Route{}, s.explain(err, track)
	case t.TakeoffKg-t.FuelKg < p.aircraft.EmptyKg:
		return findings.Route{}, errors.New("on the given route the aircraft would run out of fuel; give a larger mass with --mass")
	}
	route := s.describe(flight.Pair, s.alike(t, flight.Technique), withPoints)
	return route, cmp.Or(s.air.Err(), p.checkForecastLasts(t.TimeS))
}

// alike returns a trip's track flown as another was, unless that is really dearer. The cost is nearly flat
// in the speeds, so the time between two like routes would otherwise be mostly the noise of two searches.
func (s *search) alike(t profile.Trip, how *findings.Technique) profile.Trip {
	const slightShare = 2e-4 // of the cost
	if how == nil {
		return t
	}
	plan := profile.Plan{Speeds: profile.Speeds{Mach: how.Mach, ClimbMs: how.ClimbMs, DescentMs: how.DescentMs, ClimbThrust: how.ClimbThrust}}
	// A step that was taken as early as could be may need a little longer on this track.
	for _, laterM := range []float64{0, 1000, 5000, 25_000} {
		plan.Holds = slices.Clone(how.Holds)
		for i := range plan.Holds {
			plan.Holds[i].FromM += laterM * (1 + float64(i)/10)
		}
		plan.Holds[0].FromM = 0
		if same, err := s.flight.Fly(t.Track, plan); err == nil && same.CostKg < (1+slightShare)*t.CostKg {
			return same
		}
	}
	if same, err := s.flight.LevelsNear(t.Track, plan); err == nil {
		if same = s.flight.Tune(same); same.CostKg < (1+slightShare)*t.CostKg {
			return same
		}
	}
	return t
}

// Refly returns the time and fuel of a flight's optimal trip in this planner's wind, which may be another
// member's. It keeps the route, the heights and the Mach numbers, so it needs the trip's points.
func (p *Planner) Refly(ctx context.Context, flight findings.Flight) (timeS, fuelKg float64, err error) {
	s, err := p.searchLike(ctx, flight)
	if err != nil {
		return 0, 0, err
	}
	if len(flight.Optimal.Points) < 2 {
		return 0, 0, errors.New("a trip without its points cannot be flown again")
	}
	track := s.air.Track(forks.Points(flight.Optimal))
	scale := track.LengthM() / flight.Optimal.DistanceKm
	var points []profile.Point
	for _, w := range flight.Optimal.Points {
		points = append(points, profile.NewPoint(scale*w.DistanceKm, w.AltitudeFt, w.Mach))
	}
	timeS, fuelKg, err = s.flight.Retrace(track, points)
	return timeS, fuelKg, cmp.Or(s.air.Err(), err, p.checkForecastLasts(timeS))
}

// searchLike returns a search with a finished flight's mass and levels.
func (p *Planner) searchLike(ctx context.Context, flight findings.Flight) (*search, error) {
	if p.problem != nil {
		return nil, p.problem
	}
	if flight.Failed {
		return nil, &findings.Failure{Cause: flight.Cause, Text: flight.Error}
	}
	s := p.newSearch(ctx, flight.Pair)
	s.flight.TakeoffKg = flight.Optimal.TakeoffKg
	if feet(flight.Level) < feet(p.levels[0]) {
		s.allowLower()
	}
	return s, nil
}

// densify cuts geodesic legs into ones so short that they are great circles too.
func densify(path []projection.LatLon) ([]r3.Vector, error) {
	if len(path) == 0 {
		return nil, errors.New("the route has no points")
	}
	points := []r3.Vector{path[0].Point()}
	for i, to := range path[1:] {
		leg, err := projection.NewGeodesic(path[i], to)
		if err != nil {
			return nil, err
		}
		pieces := math.Ceil(leg.LengthM / (1000 * legKm))
		for k := 1.0; k < pieces; k++ {
			at, _ := leg.At(leg.LengthM * k / pieces)
			points = append(points, at.Point())
		}
		points = append(points, to.Point())
	}
	return points, nil
}
