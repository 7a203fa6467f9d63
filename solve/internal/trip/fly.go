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
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/trip/profile"
)

// shortestTripKm is far less than any climb and descent take; it only keeps a route from having no length.
const shortestTripKm = 1

// Fly implements [flying.Flyer], with one solve at the main level. The corridors and the origin's layers are that cruise's.
func (p *Flyer) Fly(ctx context.Context, r flying.Request) (findings.Origin, error) {
	if p.problem != nil {
		flights := findings.Unanswered(r.Pairs)
		for i := range flights {
			flights[i].Fail(p.problem)
		}
		return findings.Origin{From: r.From, Flights: flights}, nil
	}
	origin, err := p.cruises(ctx, r)
	if err != nil {
		return origin, err
	}
	err = parallel.Each(ctx, len(origin.Flights), func(i int) error {
		defer parallel.Advance(ctx)
		if !origin.Flights[i].Failed {
			origin.Flights[i] = p.answer(ctx, origin.Flights[i], r)
		}
		return ctx.Err()
	})
	return origin, err
}

func (p *Flyer) cruises(ctx context.Context, r flying.Request) (findings.Origin, error) {
	settings := p.cruiseSettings(p.main.Settings().Level)
	// The trip's own time decides whether it outlasts the forecast.
	settings.HoldLast, r.Layers.Paths = !settings.Depart.IsZero(), true
	flyer, err := cruise.New(ctx, p.winds, p.shared, settings)
	if err != nil {
		return findings.Origin{}, err
	}
	// A cruise is only a part of a flight's work, so it reports no progress.
	return flyer.Fly(parallel.WithProgress(ctx, func() {}), r)
}

// answer turns a pair's cruise into its trip.
func (p *Flyer) answer(ctx context.Context, cruise findings.Flight, r flying.Request) findings.Flight {
	f := findings.Flight{Pair: cruise.Pair, Corridors: cruise.Corridors}
	objective, err := p.objective(ctx)
	if err == nil {
		s := p.newSearch(ctx, f.Pair, objective)
		s.closed, s.air.Volumes = r.Closed.Barrier(), r.Volumes
		err = s.complete(&f, cruise, r)
		err = cmp.Or(s.air.Err(), objective.Err(), err)
	}
	if err != nil {
		f.Fail(err)
	}
	return f
}

func (s *search) complete(f *findings.Flight, cruise findings.Flight, r flying.Request) error {
	if cruise.Geodesic.DistanceKm < shortestTripKm {
		return errors.New("the trip begins where it ends; give two different places")
	}
	seeds := [][]r3.Vector{forks.Points(cruise.Optimal)}
	for _, rival := range cruise.Alternatives {
		seeds = append(seeds, forks.Points(rival))
	}
	trips, unpriced, err := s.search(seeds, r.BestOnly)
	if err != nil {
		return err
	}
	if !r.BestOnly {
		trips = s.flyShortest(f, cruise.Geodesic, trips, r.Layers.Paths)
	}
	best := trips[0]
	if err := s.checkForecastLasts(best.TimeS); err != nil {
		return err
	}
	s.fill(f, trips, r.Layers.Paths)
	if s.settings.Prices.HasTolls() {
		f.Unpriced = cmp.Or(unpriced, new(f.Optimal))
	}
	if apartKm(best.Track.Points, seeds[0]) > findings.ForkKm {
		cruise.NearlyConjugate = false // its focus says nothing of a trip that goes another way
	}
	judge(f, cruise)
	f.Notes, err = s.checkMasses(best)
	s.noteLevels(f, best)
	return err
}

// search returns the best trip and its rivals. Where tolls are paid, it starts from the trip that ignores them, and returns that too.
func (s *search) search(seeds [][]r3.Vector, bestOnly bool) (trips []profile.Trip, unpriced *findings.Route, err error) {
	slackS := float64(findings.RivalSlackS)
	if bestOnly {
		slackS = 0
	}
	objective := s.air.Objective
	if bestOnly || !objective.HasTolls() && !objective.HasCharges() {
		first, err := s.start(seeds, rough)
		if err != nil {
			return nil, nil, err
		}
		trips, err = s.rivals(s.flight.SearchMach(first, 0.016, 0.016), seeds, slackS)
		return trips, nil, err
	}
	s.air.SetObjective(objective.Unpriced(), s.flight.LevelsFt)
	trips, _, err = s.search(seeds, true)
	s.air.SetObjective(objective, s.flight.LevelsFt)
	if err != nil {
		return nil, nil, err
	}
	blind := trips[0]
	unpriced = new(s.describe(blind, true))
	first, err := s.flight.Like(s.track(blind.Track.Points, rough), profile.Plan{Speeds: blind.Speeds})
	if err != nil {
		return nil, nil, s.explain(err, blind.Track)
	}
	if trips, err = s.rivals(first, seeds, slackS); err != nil {
		return nil, nil, err
	}
	// Where the tolls are slight, the search among them may end a little above the trip that ignores them.
	blind.CostKg = unpriced.CostKg
	if blind.CostKg < trips[0].CostKg {
		trips = s.distinct(append(trips, blind))
	}
	return trips, unpriced, nil
}

// flyShortest gives a flight its geodesic. It puts that, or the trip that it leads to, first if nothing is really cheaper.
func (s *search) flyShortest(f *findings.Flight, shortest findings.Route, trips []profile.Trip, withPoints bool) []profile.Trip {
	const slightKg = 0.5 // the noise of the search
	route := forks.Points(shortest)
	direct, err := s.flight.Like(s.track(route, rough), profile.Plan{Speeds: trips[0].Speeds})
	if err == nil {
		direct, err = s.flight.Like(s.track(route, fine), s.flight.Improve(direct).Plan)
	}
	f.GeodesicBlocked = err != nil || s.checkForecastLasts(direct.TimeS) != nil
	if f.GeodesicBlocked {
		f.Geodesic = bare(shortest, withPoints)
		return trips
	}
	direct = s.settled(s.flight.Tune(direct))
	f.Geodesic = s.describe(direct, withPoints)
	if becalmed, err := s.flight.Retrace(direct.Track.Becalmed(), direct.Points); err == nil {
		f.StillAirTimeS = becalmed[len(becalmed)-1].TimeS
	}
	if trips[0].CostKg < direct.CostKg-slightKg {
		return trips
	}
	// It may need another reserve, so it must be as cheap at its own mass too.
	offered := s.addLoaded(trips[:1:1], direct)
	if len(offered) == 1 {
		return trips
	}
	direct = offered[1]
	f.Geodesic = s.describe(direct, withPoints)
	if trips[0].CostKg < direct.CostKg-slightKg {
		return trips
	}
	s.flight.TakeoffKg = direct.TakeoffKg
	if moved, err := s.finish(direct); err == nil && s.settled(moved).CostKg < direct.CostKg-slightKg {
		direct = s.settled(moved)
	}
	return s.distinct(slices.DeleteFunc(append(trips, direct), func(t profile.Trip) bool {
		return t.CostKg < direct.CostKg && follows(t.Track.Points, []profile.Trip{direct}, sameRouteKm)
	}))
}

func (s *search) noteLevels(f *findings.Flight, best profile.Trip) {
	note := func(format string, args ...any) { f.Notes = append(f.Notes, fmt.Sprintf(format, args...)) }
	if s.lowered && !s.isHop() {
		note("the trip cannot reach %s, for its mass or for closed airspace, so it cruises lower", s.series.usual[0].Name)
	}
	if !s.series.isLegal && f.Level == s.series.usual[0] {
		note("the wind covers no legal level for this direction, so the cruise is at %s (%s)", pressures(s.series.usual), units.NearestFlightLevel(f.Level.HPa))
	}
	f.HeldBackKg = s.heldBackKg(best)
	if f.HeldBackKg > 0 {
		note("the wind files lack %s, which would save about %s kg; download more levels", names(s.series.unheld), words.Whole(f.HeldBackKg))
	}
	if s.air.Underground {
		note("the lowest levels have no values near an airport, so the wind there fades down from the first that has")
	}
}

func (s *search) fill(f *findings.Flight, trips []profile.Trip, withPoints bool) {
	best := trips[0]
	f.Aircraft, f.Level, f.Airspeed = s.aircraft.ICAO, nearest(s.allowed, best.LongestHoldFt()), machSpeed(best.Mach)
	f.LTOFuelKg = s.aircraft.LTOFuelKg()
	f.Technique = new(best.Speeds) // a pointer into best would keep its track, and all the wind that it met
	f.Depart, f.HeldLast = s.settings.Depart, s.outlasts(best.TimeS)
	f.Optimal, f.MeanTailwindMs = s.describe(best, withPoints), s.meanTailwindMs(best)
	for _, t := range trips[1:] {
		rival := s.describe(t, withPoints)
		rival.GapS = gapS(t, best)
		rival.SeparationKm, rival.Side = forks.Separation(best.Track.Points, t.Track.Points)
		f.Alternatives = append(f.Alternatives, rival)
	}
	if withPoints {
		f.Section = s.section(best)
	}
}

// judge gives the verdict: by the rivals' costs, and by the doubts of the main cruise.
func judge(f *findings.Flight, cruise findings.Flight) {
	// The window is the cruise's, but no trip's cost rests on the mesh, whose error round closed airspace can be many minutes.
	const tieCeilingS = 180
	f.MeshTimeS, f.MeshErrorS, f.TieWindowS = math.NaN(), math.NaN(), findings.TieFloorS
	if 2*cruise.MeshErrorS > findings.TieFloorS {
		f.TieWindowS = min(2*cruise.MeshErrorS, tieCeilingS)
	}
	if cruise.Verdict == findings.Unverified {
		f.Doubt(cruise.Reason, cruise.Error)
	}
	f.NearlyConjugate = cruise.NearlyConjugate
	f.Judge()
}
