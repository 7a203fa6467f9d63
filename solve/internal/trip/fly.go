package trip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/parallel"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/trip/profile"
)

// shortestTripKm is far less than any climb and descent take; it only keeps a route from having no length.
const shortestTripKm = 1

// Fly implements [flying.Flyer], with one solve for each of a few levels. The corridors and the origin's layers are
// the main cruise's.
func (p Flyer) Fly(ctx context.Context, r flying.Request) (findings.Origin, error) {
	p.closed = r.Closed
	flights := findings.Unanswered(r.Pairs)
	if p.problem != nil {
		for i := range flights {
			flights[i].Fail(p.problem)
		}
		return findings.Origin{From: r.From, Flights: flights}, nil
	}
	fronts, err := p.fronts(ctx, r)
	if err != nil {
		return findings.Origin{}, err
	}
	origin := fronts[0]
	origin.Flights = flights
	err = parallel.Each(ctx, len(flights), func(i int) error {
		defer parallel.Advance(ctx)
		var cruises []findings.Flight
		for _, front := range fronts {
			cruises = append(cruises, front.Flights[i])
		}
		origin.Flights[i] = p.answer(ctx, cruises, r.Layers)
		return ctx.Err()
	})
	return origin, err
}

// fronts flies the pairs as cruises, at each front level.
func (p *Flyer) fronts(ctx context.Context, r flying.Request) ([]findings.Origin, error) {
	// A cruise is only a part of a flight's work, so it reports no progress.
	ctx = parallel.WithProgress(ctx, func() {})
	fronts := make([]findings.Origin, len(p.frontLevels))
	err := parallel.Each(ctx, len(fronts), func(i int) error {
		settings, request := p.cruiseSettings(p.frontLevels[i]), r
		if i > 0 {
			request.Layers, request.Others = findings.Layers{}, nil
		}
		request.Layers.Paths = true
		// The trip's own time decides whether it outlasts the forecast.
		settings.HoldLast = !settings.Depart.IsZero()
		flyer, err := cruise.New(ctx, p.winds, p.meshes, settings)
		if err == nil {
			fronts[i], err = flyer.Fly(ctx, request)
		}
		return err
	})
	return fronts, err
}

// answer turns a pair's cruises, the main one first, into its trip.
func (p *Flyer) answer(ctx context.Context, cruises []findings.Flight, layers findings.Layers) findings.Flight {
	main := cruises[0]
	cruises = slices.DeleteFunc(cruises, func(f findings.Flight) bool { return f.Failed })
	if len(cruises) == 0 {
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
	f.GeodesicBlocked = err != nil
	if f.GeodesicBlocked {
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
	f.Notes = notes
	if s.lowered {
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
	f.Technique = &best.Speeds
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
	const tieCeilingS = 180
	offFt := func(c findings.Flight) float64 { return math.Abs(c.Level.Feet() - f.Level.Feet()) }
	slices.SortStableFunc(cruises, func(a, b findings.Flight) int { return cmp.Compare(offFt(a), offFt(b)) })
	own := cruises[0]
	f.MeshTimeS, f.MeshErrorS, f.TieWindowS = math.NaN(), math.NaN(), findings.TieFloorS
	if 2*own.MeshErrorS > findings.TieFloorS {
		f.TieWindowS = min(2*own.MeshErrorS, tieCeilingS)
	}
	for i, c := range cruises {
		flown := i == 0 || slices.ContainsFunc(best.Holds, func(h profile.Hold) bool { return math.Abs(h.Ft-c.Level.Feet()) <= frontStepFt/2 })
		if flown && c.Verdict == findings.Unverified {
			f.Doubt(c.Reason, c.Error)
			return
		}
	}
	f.NearlyConjugate = own.NearlyConjugate
	f.Judge()
}
