package trip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/forks"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/internal/trip/profile"
)

// shortestTripKm is far less than any climb and descent take; it only keeps a route from having no length.
const shortestTripKm = 1

// Fly finds the trips of pairs that start at from, with one solve for each of a few levels. A pair that
// cannot be flown is a failed flight, not an error. The corridors and the origin's layers are the main cruise's.
func (p *Planner) Fly(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (findings.Origin, error) {
	if p.problem != nil {
		origin := findings.Origin{From: from, Flights: make([]findings.Flight, len(pairs))}
		for i, pair := range pairs {
			origin.Flights[i].Pair = pair
			origin.Flights[i].Fail(p.problem)
		}
		return origin, nil
	}
	fronts, err := p.fronts(ctx, from, pairs, layers)
	if err != nil {
		return findings.Origin{}, err
	}
	origin := fronts[0]
	origin.Flights = make([]findings.Flight, len(pairs))
	err = parallel.Each(ctx, len(pairs), func(i int) error {
		defer parallel.Advance(ctx)
		var cruises []findings.Flight
		for _, front := range fronts {
			cruises = append(cruises, front.Flights[i])
		}
		origin.Flights[i] = p.answer(ctx, cruises, layers)
		return ctx.Err()
	})
	return origin, err
}

// fronts flies the pairs as cruises, at each front level.
func (p *Planner) fronts(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) ([]findings.Origin, error) {
	// A cruise is only a part of a flight's work, so it reports no progress.
	ctx = parallel.WithProgress(ctx, func() {})
	fronts := make([]findings.Origin, len(p.frontLevels))
	err := parallel.Each(ctx, len(fronts), func(i int) error {
		settings, wanted := p.cruiseSettings(p.frontLevels[i]), findings.Layers{}
		if i == 0 {
			wanted = layers
		}
		// The trip's own time decides whether it outlasts the forecast.
		settings.HoldLast, wanted.Paths, wanted.Plans = !settings.Depart.IsZero(), true, false
		cruise, err := p.winds.Planner(ctx, settings)
		if err == nil {
			fronts[i], err = cruise.Avoiding(p.closed).Fly(ctx, from, pairs, wanted)
		}
		return err
	})
	return fronts, err
}

// answer turns a pair's cruises, the main one first, into its trip.
func (p *Planner) answer(ctx context.Context, cruises []findings.Flight, layers findings.Layers) findings.Flight {
	main := cruises[0]
	if cruises = slices.DeleteFunc(cruises, func(f findings.Flight) bool { return f.Failed }); len(cruises) == 0 {
		return main
	}
	f, s := findings.Flight{Pair: main.Pair, Corridors: main.Corridors}, p.newSearch(ctx, main.Pair)
	if err := cmp.Or(s.complete(&f, cruises, layers.Paths), s.air.Err()); err != nil {
		f.Fail(cmp.Or(s.air.Err(), err))
	}
	return f
}

func (s *search) complete(f *findings.Flight, cruises []findings.Flight, withPoints bool) error {
	if cruises[0].Geodesic.DistanceKm < shortestTripKm {
		return errors.New("the trip begins where it ends; give two different places")
	}
	trips, err := s.rivals(candidates(cruises))
	if err != nil {
		return err
	}
	shortest := cruises[0].Geodesic
	direct, err := s.flight.Like(s.track(forks.Points(shortest)), profile.Plan{Speeds: trips[0].Speeds})
	if err == nil {
		direct = s.flight.Improve(direct)
		trips = s.offer(trips, direct)
		err = s.checkForecastLasts(direct.TimeS)
	}
	if f.GeodesicBlocked = err != nil; f.GeodesicBlocked {
		f.Geodesic = bare(shortest, withPoints)
	} else {
		f.Geodesic = s.describe(f.Pair, direct, withPoints)
		f.StillAirTimeS, _, _ = s.flight.Retrace(direct.Track.Becalmed(), s.flight.Trace(direct).Points)
	}
	best := trips[0]
	if err := s.checkForecastLasts(best.TimeS); err != nil {
		return err
	}
	s.fill(f, trips, withPoints)
	s.judge(f, best, cruises)
	notes, err := s.checkMasses(best)
	if f.Notes = notes; s.lowered {
		f.Notes = append(f.Notes, fmt.Sprintf("the trip is too short or too heavy for %s, so it cruises lower", s.levels[0].Name))
	}
	if s.lowered && !s.settings.Avoid.IsZero() {
		f.Notes = append(f.Notes, fmt.Sprintf("it does not avoid closed areas that lie wholly below %s; allow its levels with --level to have them count", s.levels[0].Name))
	}
	if s.air.Underground {
		f.Notes = append(f.Notes, "the lowest levels have no values near an airport, so the wind there fades down from the first that has")
	}
	return err
}

// offer puts the shortest path, or the trip that it leads to, first if nothing is really cheaper.
func (s *search) offer(trips []profile.Trip, direct profile.Trip) []profile.Trip {
	const slightKg = 0.5 // the noise of the search
	if trips[0].CostKg < direct.CostKg-slightKg {
		return trips
	}
	if moved := s.finish(direct); moved.CostKg < direct.CostKg-slightKg {
		direct = moved
	}
	return s.distinct(slices.Insert(trips, 0, direct))
}

// candidates returns the best route of each cruise, and then their rivals.
func candidates(cruises []findings.Flight) (routes [][]r3.Vector) {
	for _, f := range cruises {
		routes = append(routes, forks.Points(f.Optimal))
	}
	for _, f := range cruises {
		for _, rival := range f.Alternatives {
			routes = append(routes, forks.Points(rival))
		}
	}
	return routes
}

func (s *search) fill(f *findings.Flight, trips []profile.Trip, withPoints bool) {
	best := trips[0]
	f.Aircraft, f.Level, f.Airspeed = s.aircraft.ICAO, nearest(s.allowed, best.LongestHoldFt()), machSpeed(best.Mach)
	f.Technique = &findings.Technique{Mach: best.Mach, ClimbMs: best.ClimbMs, DescentMs: best.DescentMs, ClimbThrust: best.ClimbThrust, Holds: best.Holds}
	f.Depart, f.HeldLast = s.settings.Depart, s.outlasts(best.TimeS)
	f.Optimal, f.MeanTailwindMs = s.describe(f.Pair, best, withPoints), s.meanTailwindMs(best)
	for _, t := range trips[1:] {
		rival := s.describe(f.Pair, t, withPoints)
		rival.GapS = gapS(t, best)
		rival.SeparationKm, rival.Side = forks.Separation(best.Track.Points, t.Track.Points)
		f.Alternatives = append(f.Alternatives, rival)
	}
	if withPoints {
		f.Section = s.section(best)
	}
}

// judge gives the verdict: by the rivals' costs, and by the doubts of the cruises near the trip's own levels.
func (s *search) judge(f *findings.Flight, best profile.Trip, cruises []findings.Flight) {
	// The window is the cruise's, but no trip's cost rests on the mesh, whose error round closed airspace can be many minutes.
	const tieFloorS, tieCeilingS = 60, 180
	offFt := func(c findings.Flight) float64 { return math.Abs(feet(c.Level) - feet(f.Level)) }
	slices.SortStableFunc(cruises, func(a, b findings.Flight) int { return cmp.Compare(offFt(a), offFt(b)) })
	own := cruises[0]
	f.MeshTimeS, f.MeshErrorS, f.TieWindowS = math.NaN(), math.NaN(), tieFloorS
	if 2*own.MeshErrorS > tieFloorS {
		f.TieWindowS = min(2*own.MeshErrorS, tieCeilingS)
	}
	for i, c := range cruises {
		flown := i == 0 || slices.ContainsFunc(best.Holds, func(h profile.Hold) bool { return math.Abs(h.Ft-feet(c.Level)) <= frontStepFt/2 })
		if flown && c.Verdict == findings.Unverified {
			f.Verdict, f.Reason, f.Error = c.Verdict, c.Reason, c.Error
			return
		}
	}
	f.Verdict, f.NearlyConjugate = findings.Unique, own.NearlyConjugate
	if f.NearlyConjugate || len(f.Alternatives) > 0 && f.Alternatives[0].GapS <= f.TieWindowS {
		f.Verdict, f.Reason = findings.Contested, forks.Reason(*f)
	}
}
