package trip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/forks"
	"zermelo/internal/polish"
	"zermelo/internal/trip/aloft"
	"zermelo/internal/trip/profile"
	"zermelo/internal/units"
	"zermelo/projection"
)

const (
	// legKm is the length of a route's legs, which then lose under a second on the smooth curve. A hop has fewestLegs.
	legKm, fewestLegs = 45, 10
	// sameRouteKm is more than two searches differ by that end in the same valley.
	sameRouteKm = 20
	// settledShare of the cost is a gain too small for another round: a second in ten hours.
	settledShare = 3e-5
	mostRounds   = 4
	// hopKm is longer than any trip that cannot reach its cruise for want of room.
	hopKm = 600
	// tuningS is more than the last tuning gains on any candidate.
	tuningS = 120
)

// search is the work on one pair. It is not safe for concurrent use.
type search struct {
	*Planner
	ctx    context.Context
	air    *aloft.Air
	flight profile.Flight
	// allowed are the levels that the flight may cruise on; lowered says that they take in the planner's lowerLevels.
	allowed []units.Level
	lowered bool
	apartKm float64
	spacing float64 // of a route's points, in radians
}

func (p *Planner) newSearch(ctx context.Context, pair config.Pair) *search {
	a, apartRad := p.settings.Aircraft, pair.From.Point().Angle(pair.To.Point()).Radians()
	s := &search{Planner: p, ctx: ctx, air: p.forecast.Open(ctx), apartKm: apartRad * projection.KmPerRad, spacing: min(legKm*projection.RadPerKm, apartRad/fewestLegs)}
	// A payload's mass starts too low, from where it can only meet a limit that is real.
	lightKg := min(p.aircraft.MaxTakeoffKg, math.Round((p.aircraft.EmptyKg+p.payloadKg())*math.Exp(s.apartKm/45_000)))
	s.flight = profile.Flight{
		Type: p.aircraft, TakeoffKg: cmp.Or(a.MassKg, lightKg), FuelFactor: cmp.Or(a.FuelFactor, 1), TimeKgPerS: a.CostIndex / 60, Mach: p.settings.Mach,
		StartFt: math.Round(pair.From.ElevationFt + airportFt), EndFt: math.Round(pair.To.ElevationFt + airportFt),
	}
	s.allow(p.levels)
	return s
}

// allow sets the levels, of which it takes those that lie above both ends.
func (s *search) allow(levels []units.Level) {
	s.allowed, s.flight.LevelsFt = levels, nil
	for _, level := range levels {
		if feet(level) > max(s.flight.StartFt, s.flight.EndFt) {
			s.flight.LevelsFt = append(s.flight.LevelsFt, feet(level))
		}
	}
}

// allowLower adds the levels under the usual ones, and reports whether there are any. Only a hop may cruise
// below the files' lowest level, where the wind is a guess.
func (s *search) allowLower() bool {
	lower := slices.DeleteFunc(slices.Clone(s.lowerLevels), func(l units.Level) bool { return s.apartKm > hopKm && l.HPa > s.forecast.Levels[0].HPa+reachHPa })
	if len(lower) == 0 || s.lowered {
		return false
	}
	s.lowered = true
	s.allow(append(lower, s.levels...))
	return true
}

func (s *search) track(route []r3.Vector) *aloft.Track {
	return s.air.Track(polish.Problem{SpacingRad: s.spacing, Closed: s.closed.Barrier()}.Respace(route))
}

// best returns the best trip along a track, at the given mass or at that which carries the payload.
func (s *search) best(track *aloft.Track) (profile.Trip, error) {
	if len(s.flight.LevelsFt) == 0 {
		return profile.Trip{}, profile.ErrTooShort
	}
	t, err := s.flight.Best(track)
	if err != nil || s.settings.Aircraft.MassKg > 0 {
		return t, err
	}
	return s.carry(t, s.payloadKg())
}

// start returns the best trip along the first candidate that can be flown, on lower levels if need be.
func (s *search) start(candidates [][]r3.Vector) (profile.Trip, error) {
	t, err := s.firstFlown(candidates)
	if err != nil && !errors.Is(err, profile.ErrNoFlying) && s.allowLower() {
		t, err = s.firstFlown(candidates)
	}
	return t, err
}

func (s *search) firstFlown(candidates [][]r3.Vector) (t profile.Trip, refusal error) {
	firstKg := s.flight.TakeoffKg
	for _, route := range candidates {
		track := s.track(route)
		t, err := s.best(track)
		if err == nil {
			return t, nil
		}
		refusal, s.flight.TakeoffKg = cmp.Or(refusal, s.explain(err, track)), firstKg
	}
	return t, refusal
}

// moved returns the route polished under a trip's profile.
func (s *search) moved(t profile.Trip, route []r3.Vector) []r3.Vector {
	return polish.Problem{Cost: s.flight.LegCost(s.flight.Trace(t)), SpacingRad: s.spacing, Closed: s.closed.Barrier()}.Route(route)
}

// refine finds the route for the levels and the levels for the route, by turns. It reports false if the
// route becomes one that is known, on which it can gain nothing.
func (s *search) refine(t profile.Trip, known []profile.Trip) (profile.Trip, bool) {
	for range mostRounds {
		route := s.moved(t, t.Track.Points)
		if slices.ContainsFunc(known, func(k profile.Trip) bool { return apartKm(k.Track.Points, route) < sameRouteKm }) {
			return t, false
		}
		next, err := s.flight.LevelsNear(s.air.Track(route), t.Plan)
		if err != nil || next.CostKg >= t.CostKg {
			break
		}
		settled := t.CostKg-next.CostKg < settledShare*t.CostKg
		if t = next; settled {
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
	for _, route := range candidates {
		if s.ctx.Err() != nil {
			break
		}
		if slices.ContainsFunc(found, func(k profile.Trip) bool { return apartKm(k.Track.Points, route) < sameRouteKm }) {
			continue
		}
		if t, err := s.flight.Levels(s.track(route), first.Speeds); err == nil {
			if t, isNew := s.refine(t, found); isNew {
				found = append(found, t)
			}
		}
	}
	slices.SortStableFunc(found, byCost)
	return found
}

func byCost(a, b profile.Trip) int { return cmp.Compare(a.CostKg, b.CostKg) }

// gapS returns how much dearer a trip is than the best, in seconds at the best's mean rate.
func gapS(t, best profile.Trip) float64 { return (t.CostKg - best.CostKg) * best.TimeS / best.CostKg }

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
	for _, t := range found[1:] {
		if gapS(t, found[0]) > findings.RivalSlackS+tuningS {
			break
		}
		if t, err = s.flight.Like(t.Track, profile.Plan{Speeds: best.Speeds, Holds: t.Holds}); err == nil {
			// Only one that could come near the tie window is worth the search of its own speeds.
			if t = s.flight.Tune(t); gapS(t, best) < 2*tuningS {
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
	for _, t := range trips[1:] {
		route := t.Track.Points
		if apartKm(best.Track.Points, route) <= findings.ForkKm {
			route = s.moved(best, route)
		}
		if gapS(t, best) <= findings.RivalSlackS && !slices.ContainsFunc(kept, func(k profile.Trip) bool { return apartKm(k.Track.Points, route) < sameRouteKm }) {
			kept = append(kept, t)
		}
	}
	return kept
}
