package trip

import (
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/trip/profile"
)

// sameRivalKm thins out the rivals, of which islands or a fine grid give dozens: one stands for all this near it.
const sameRivalKm = forks.SameRivalKm

// rivals returns the best trip and those within the slack of it, cheapest first. Each carries the same payload, or has the mass given.
func (s *search) rivals(first profile.Trip, seeds [][]r3.Vector, slackS float64) ([]profile.Trip, error) {
	s.setClock(first)
	found := s.valleys(first, seeds, slackS)
	if s.hasKinks() {
		for i, t := range found {
			if gapS(t, found[0]) < 2*tuningS {
				found[i] = s.narrow(t, rough, 0.3)
			}
		}
		slices.SortStableFunc(found, byCost)
	}
	best, err := s.load(s.flight.Improve(found[0]))
	if err == nil {
		s.setClock(best)
		best, err = s.finish(best)
	}
	if err == nil {
		best, err = s.load(best)
	}
	if err != nil {
		return nil, s.explain(err, first.Track)
	}
	best = s.settled(best)
	trips := []profile.Trip{best}
	forksOff := func(t profile.Trip) bool { return apartKm(best.Track.Points, t.Track.Points) > findings.ForkKm }
	for _, t := range found[1:] {
		behindS := gapS(t, found[0])
		if behindS > slackS+tuningS/2 {
			break
		}
		// A variant does not stand for a fork.
		if slices.ContainsFunc(trips[1:], func(k profile.Trip) bool {
			return apartKm(k.Track.Points, t.Track.Points) < sameRivalKm && forksOff(k) == forksOff(t)
		}) {
			continue
		}
		if t, err := s.rival(t, best, behindS); err == nil {
			trips = s.addLoaded(trips, t)
		}
	}
	return s.distinct(trips), nil
}

// addLoaded adds a trip, settled, at the mass with which it carries the first one's payload. One that cannot is left out.
// Where a limit has cut that payload, the mass stays as it is.
func (s *search) addLoaded(trips []profile.Trip, t profile.Trip) []profile.Trip {
	defer func() { s.flight.TakeoffKg = trips[0].TakeoffKg }()
	if !s.isLimited(trips[0]) {
		var err error
		if t, err = s.load(t); err != nil || s.settings.Aircraft.MassKg == 0 && s.isLimited(t) {
			return trips
		}
	}
	return append(trips, s.settled(t))
}

// rival finishes a rough trip at the best one's mass. Only one that could come near the tie window is worth the search
// of its own speeds, and a second polish.
func (s *search) rival(t, best profile.Trip, behindS float64) (profile.Trip, error) {
	plan := profile.Plan{Speeds: best.Speeds, Holds: t.Holds}
	if behindS > 2*tuningS {
		return s.flight.Like(s.track(t.Track.Points, fine), plan)
	}
	t, err := s.flight.Like(t.Track, plan)
	if err != nil {
		return t, err
	}
	return s.finish(s.flight.Improve(t))
}

// finish lays a rough trip finely, and moves its route and its steps to their best places.
func (s *search) finish(t profile.Trip) (profile.Trip, error) {
	t, err := s.flight.Like(s.track(t.Track.Points, fine), t.Plan)
	if err != nil {
		return t, err
	}
	if s.air.Objective.HasCharges() || t.Track.PassesVolumes() { // whose borders are sharp
		t = s.narrow(t, fine, 0.1)
	}
	t, _ = s.refine(t, nil, fine)
	return s.flight.Tune(t), nil
}

// settled returns a finished trip, traced, with the cost that its exported line is billed.
func (s *search) settled(t profile.Trip) profile.Trip {
	t = s.flight.Trace(t)
	t.CostKg = s.describe(t, false).CostKg
	return t
}

// distinct sorts settled trips, and drops each that is a cheaper one's route over again. One that lies near the best only
// because its steps fall elsewhere is no other route: under the best's levels it slides onto that.
func (s *search) distinct(trips []profile.Trip) []profile.Trip {
	slices.SortStableFunc(trips, byCost)
	kept, best := trips[:1], trips[0]
	s.flight.TakeoffKg = best.TakeoffKg
	// The best's own route can slide a little too, where a limit has held it back.
	bottom := sync.OnceValue(func() []r3.Vector { return s.moved(best, best.Track.Points, rough) })
	for _, t := range trips[1:] {
		route := t.Track.Points
		if apartKm(best.Track.Points, route) <= findings.ForkKm {
			route = s.moved(best, route, rough)
			if apartKm(bottom(), route) < sameRouteKm {
				continue
			}
		}
		if gapS(t, best) <= findings.RivalSlackS && !follows(route, kept, sameRouteKm) {
			kept = append(kept, t)
		}
	}
	return kept
}
