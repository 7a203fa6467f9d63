package trip

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/polish"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

const (
	// sameRouteKm is more than two searches differ by that end in the same valley.
	sameRouteKm = 20
	// sameRivalKm thins out the rivals, of which islands or a fine grid give dozens: one stands for all this near it.
	sameRivalKm = 150
	// settledShare of the cost is a gain too small for another round: a second in ten hours.
	settledShare = 3e-5
	mostRounds   = 8
	// tuningS is more than the last tuning gains on any candidate.
	tuningS = 120
)

// moved returns the route polished under a trip's profile.
func (s *search) moved(t profile.Trip, route []r3.Vector) []r3.Vector {
	return polish.Problem{Cost: s.flight.LegCost(s.flight.Trace(t)), SpacingRad: s.spacing, Closed: s.closed.Barrier()}.Route(route)
}

// refine finds the route for the levels and the levels for the route, by turns. It reports false if the
// route becomes one that is known, on which it can gain nothing.
func (s *search) refine(t profile.Trip, known []profile.Trip) (profile.Trip, bool) {
	for range mostRounds {
		route := s.moved(t, t.Track.Points)
		if follows(route, known) {
			return t, false
		}
		next, err := s.flight.LevelsNear(s.air.Track(route), t.Plan)
		if err != nil || next.CostKg >= t.CostKg {
			break
		}
		settled := t.CostKg-next.CostKg < settledShare*t.CostKg
		// One that is far behind after a whole round stays so.
		settled = settled || len(known) > 0 && gapS(next, slices.MinFunc(known, byCost)) > findings.RivalSlackS+2*tuningS
		t = next
		if settled {
			break
		}
	}
	return t, true
}

func apartKm(a, b []r3.Vector) float64 {
	km, _ := forks.Separation(a, b)
	return km
}

// valleys returns the locally best trips that the candidates lead to, cheapest first, at the speeds of a first trip.
func (s *search) valleys(first profile.Trip, candidates [][]r3.Vector) []profile.Trip {
	first, _ = s.refine(first, nil)
	found := []profile.Trip{first}
	try := func(routes [][]r3.Vector) {
		for _, route := range routes {
			if s.ctx.Err() != nil || follows(route, found) || isAlsoRan(route, found) {
				continue
			}
			if t, err := s.flight.Levels(s.track(route), first.Speeds); err == nil {
				if t, isNew := s.refine(t, found); isNew {
					found = append(found, t)
				}
			}
		}
		slices.SortStableFunc(found, byCost)
	}
	try(candidates)
	try(s.bows(found[0].Track))
	return found
}

// isAlsoRan reports whether a route is a mere variant of a trip that is too far behind for one to tie.
func isAlsoRan(route []r3.Vector, found []profile.Trip) bool {
	best := slices.MinFunc(found, byCost)
	return apartKm(best.Track.Points, route) > findings.ForkKm && slices.ContainsFunc(found, func(t profile.Trip) bool {
		return gapS(t, best) > 2*tuningS && apartKm(t.Track.Points, route) < sameRivalKm
	})
}

// bows returns a track bent out to either side. A route that dives for a part of its way can be
// locally best, and close in cost, though it is so at no one level.
func (s *search) bows(track *aloft.Track) (routes [][]r3.Vector) {
	points, lengthM := track.Points, track.LengthM()
	if lengthM < 4*profile.HoldM || len(s.flight.LevelsFt) < 2 {
		return nil
	}
	left := points[0].Cross(points[len(points)-1]).Normalize()
	for _, share := range []float64{-0.07, -0.03, 0.03, 0.07} {
		route, open := slices.Clone(points), true
		for i := 1; i < len(route); i++ {
			if i < len(route)-1 {
				route[i] = route[i].Add(left.Mul(share * lengthM / projection.MeanRadiusM * math.Sin(math.Pi*track.PointsM[i]/lengthM))).Normalize()
			}
			open = open && !s.closed.Barrier().Crosses(route[i-1], route[i])
		}
		if open {
			routes = append(routes, route)
		}
	}
	return routes
}

// follows reports whether a route is that of a known trip.
func follows(route []r3.Vector, known []profile.Trip) bool {
	return slices.ContainsFunc(known, func(k profile.Trip) bool { return apartKm(k.Track.Points, route) < sameRouteKm })
}

func byCost(a, b profile.Trip) int { return cmp.Compare(a.CostKg, b.CostKg) }

// gapS returns how much dearer a trip is than the best, in seconds at the best's mean rate.
func gapS(t, best profile.Trip) float64 {
	return max(0, t.CostKg-best.CostKg) * best.TimeS / best.CostKg
}

// finish searches all of a trip's speeds, and then its route once more.
func (s *search) finish(t profile.Trip) profile.Trip {
	t = s.flight.Improve(t)
	if moved, _ := s.refine(t, nil); moved.CostKg < t.CostKg {
		return s.flight.Tune(moved)
	}
	return t
}

// rivals returns the best trip and those within the slack of it, cheapest first, all at one take-off mass.
func (s *search) rivals(candidates [][]r3.Vector) ([]profile.Trip, error) {
	first, err := s.start(candidates)
	if err != nil {
		return nil, err
	}
	found := s.valleys(first, candidates)
	best := s.finish(found[0])
	if s.settings.Aircraft.MassKg == 0 {
		if best, err = s.carry(best, s.payloadKg()); err != nil {
			return nil, s.explain(err, first.Track)
		}
	}
	trips := []profile.Trip{best}
	forksOff := func(t profile.Trip) bool { return apartKm(best.Track.Points, t.Track.Points) > findings.ForkKm }
	for _, t := range found[1:] {
		if gapS(t, found[0]) > findings.RivalSlackS+tuningS {
			break
		}
		// A variant does not stand for a fork.
		if slices.ContainsFunc(trips[1:], func(k profile.Trip) bool {
			return apartKm(k.Track.Points, t.Track.Points) < sameRivalKm && forksOff(k) == forksOff(t)
		}) {
			continue
		}
		if t, err = s.flight.Like(t.Track, profile.Plan{Speeds: best.Speeds, Holds: t.Holds}); err == nil {
			// Only one that could come near the tie window is worth the search of its own speeds.
			t = s.flight.Tune(t)
			if gapS(t, best) < 2*tuningS {
				t = s.flight.Improve(t)
			}
			trips = append(trips, t)
		}
	}
	slices.SortStableFunc(trips, byCost)
	return s.distinct(trips), nil
}

// distinct drops each trip that is a cheaper one's route over again. One that lies near the best only
// because its steps fall elsewhere is no other route: under the best's levels it slides onto that.
func (s *search) distinct(trips []profile.Trip) []profile.Trip {
	kept, best := trips[:1], trips[0]
	// The best's own route can slide a little too, where a limit has held it back.
	bottom := sync.OnceValue(func() []r3.Vector { return s.moved(best, best.Track.Points) })
	for _, t := range trips[1:] {
		route := t.Track.Points
		if apartKm(best.Track.Points, route) <= findings.ForkKm {
			route = s.moved(best, route)
			if apartKm(bottom(), route) < sameRouteKm {
				continue
			}
		}
		if gapS(t, best) <= findings.RivalSlackS && !follows(route, kept) {
			kept = append(kept, t)
		}
	}
	return kept
}
