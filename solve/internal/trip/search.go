package trip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/internal/polish"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

const (
	// legKm is the length of a route's legs, which then lose under a second on the smooth curve. A hop has fewestLegs.
	legKm, fewestLegs = 45, 10
	// hopKm is longer than any trip that cannot reach its cruise for want of room.
	hopKm = 600
)

// search is the work on one pair. It is not safe for concurrent use.
type search struct {
	*Flyer
	ctx    context.Context
	air    *aloft.Air
	flight profile.Flight
	// allowed are the levels that the flight may cruise on; lowered says that they take in the planner's lowerLevels.
	allowed []units.Level
	lowered bool
	apartKm float64
	spacing float64 // of a route's points, in radians
}

func (p *Flyer) newSearch(ctx context.Context, pair config.Pair) *search {
	a, apartRad := p.settings.Aircraft, pair.From.Point().Angle(pair.To.Point()).Radians()
	s := &search{Flyer: p, ctx: ctx, air: p.forecast.Open(ctx), apartKm: apartRad * projection.KmPerRad, spacing: min(legKm*projection.RadPerKm, apartRad/fewestLegs)}
	// A payload's mass starts too low, from where it can only meet a limit that is real.
	lightKg := min(p.aircraft.MaxTakeoffKg, math.Round((p.aircraft.EmptyKg+p.payloadKg())*math.Exp(s.apartKm/45_000)))
	s.flight = profile.Flight{
		Type: p.aircraft, TakeoffKg: cmp.Or(a.MassKg, lightKg), FuelFactor: cmp.Or(a.FuelFactor, 1), Mach: p.settings.Mach,
		Objective: profile.Objective{TimeKgPerS: a.CostIndex / 60},
		StartFt:   math.Round(pair.From.ElevationFt + airportFt), EndFt: math.Round(pair.To.ElevationFt + airportFt),
	}
	s.allow(p.levels)
	return s
}

// allow sets the levels, of which it takes those that lie above both ends.
func (s *search) allow(levels []units.Level) {
	s.allowed, s.flight.LevelsFt = levels, nil
	for _, level := range levels {
		if level.Feet() > max(s.flight.StartFt, s.flight.EndFt) {
			s.flight.LevelsFt = append(s.flight.LevelsFt, level.Feet())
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
