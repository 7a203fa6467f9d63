package trip

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

// Follow implements [flying.Flyer]. Geodesic legs get their own best levels and speeds.
func (p *Flyer) Follow(ctx context.Context, flight findings.Flight, line flying.Line, withPoints bool) (findings.Route, error) {
	s, err := p.searchLike(ctx, flight)
	if err != nil {
		return findings.Route{}, err
	}
	path := line.Path()
	if !line.Flown {
		// Legs this short are great circles too.
		if path, err = projection.Divide(path, 1000*fine.legKm); err != nil {
			return findings.Route{}, err
		}
	}
	s.air.Volumes = line.Volumes
	track := s.air.Track(projection.Points(path), 1000*fine.cellKm)
	if track.LengthM() < 1000*shortestTripKm {
		return findings.Route{}, errors.New("the route has no length; give two different places")
	}
	if line.Flown {
		return s.retrace(track, line.Points)
	}
	t, err := s.flight.Like(track, profile.Plan{Speeds: *flight.Technique})
	if err != nil && !errors.Is(err, profile.ErrNoFlying) && s.allowLower() {
		track = s.air.Track(track.Points, 1000*fine.cellKm)
		t, err = s.flight.First(track)
	}
	switch {
	case s.air.Err() != nil:
		return findings.Route{}, s.air.Err()
	case err != nil:
		return findings.Route{}, s.explain(err, track)
	}
	t = s.flight.Tune(s.flight.Improve(t))
	if t.TakeoffKg-t.FuelKg < p.aircraft.EmptyKg {
		return findings.Route{}, errors.New("on the given route the aircraft would run out of fuel; give a larger mass with --mass")
	}
	route := s.describe(s.alike(t, flight), withPoints)
	return route, cmp.Or(s.air.Err(), s.air.Objective.Err(), p.checkForecastLasts(t.TimeS))
}

// alike returns a trip's track flown as another was, unless that is really dearer. The cost is nearly flat
// in the speeds, so the time between two like routes would otherwise be mostly the noise of two searches.
func (s *search) alike(t profile.Trip, other findings.Flight) profile.Trip {
	const slightShare = 2e-4 // of the cost
	plan := profile.Plan{Speeds: *other.Technique}
	// A step that was taken as early as could be may need a little longer on this track.
	for _, laterM := range []float64{0, 1000, 5000, 25_000} {
		plan.Holds = nil
		for i, hold := range other.Optimal.Holds {
			plan.Holds = append(plan.Holds, profile.Hold{Ft: hold.Level.Feet(), FromM: 1000*hold.FromKm + laterM*(1+float64(i)/10)})
		}
		plan.Holds[0].FromM = 0
		if same, err := s.flight.Fly(t.Track, plan); err == nil && same.CostKg < (1+slightShare)*t.CostKg {
			return same
		}
	}
	if same, err := s.flight.LevelsNear(t.Track, plan); err == nil {
		same = s.flight.Tune(same)
		if same.CostKg < (1+slightShare)*t.CostKg {
			return same
		}
	}
	return t
}

// retrace keeps a trip's heights and Mach numbers, whatever the limits.
func (s *search) retrace(track *aloft.Track, waypoints []findings.Waypoint) (route findings.Route, err error) {
	scale := track.LengthM() / waypoints[len(waypoints)-1].DistanceKm
	var points []profile.Point
	for _, w := range waypoints {
		points = append(points, profile.NewPoint(scale*w.DistanceKm, w.AltitudeFt, w.Mach))
	}
	if points, err = s.flight.Retrace(track, points); err != nil {
		return route, cmp.Or(s.air.Err(), err)
	}
	route.Points = slices.Clone(waypoints)
	for i, p := range points {
		route.Points[i].Elapsed, route.Points[i].MassKg = units.Seconds(p.TimeS), p.MassKg
		route.TimeS, route.FuelKg = p.TimeS, s.flight.TakeoffKg-p.MassKg
	}
	s.air.Objective.Bill(&route)
	return route, cmp.Or(s.air.Err(), s.air.Objective.Err(), s.checkForecastLasts(route.TimeS))
}

// searchLike returns a search with a finished flight's mass and levels.
func (p *Flyer) searchLike(ctx context.Context, flight findings.Flight) (*search, error) {
	if p.problem != nil {
		return nil, p.problem
	}
	if flight.Failed {
		return nil, &findings.Failure{Cause: flight.Cause, Text: flight.Error}
	}
	objective, err := p.objective(ctx)
	if err != nil {
		return nil, err
	}
	s := p.newSearch(ctx, flight.Pair, objective)
	s.air.Clock = func(share float64) float64 { return share * flight.Optimal.TimeS }
	s.flight.TakeoffKg = flight.Optimal.TakeoffKg
	if p.settings.Aircraft.MassKg == 0 {
		s.weighReserve(flight.Optimal.FuelKg, flight.Optimal.TakeoffKg)
	}
	if slices.ContainsFunc(flight.Optimal.Holds, func(h findings.Hold) bool { return h.Level.HPa > s.series.usual[0].HPa }) {
		s.allowLower()
	}
	return s, nil
}
