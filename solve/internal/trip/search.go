package trip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/internal/barrier"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/internal/costs"
	"zermelo/solve/internal/polish"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

// grain says how finely a route is laid through the air.
type grain struct{ legKm, cellKm, settledShare float64 }

var (
	// Legs this long lose under a second on the smooth curve. Over such a cell, the temperature changes too little to
	// matter to the thrust.
	fine = grain{legKm: 45, cellKm: 25, settledShare: 2e-6}
	// rough finds the valleys and the speeds, to some parts in 10,000 of the cost.
	rough = grain{legKm: 135, cellKm: 80, settledShare: 1e-5}
)

// fewestLegs keeps a hop's route free to bend.
const fewestLegs = 10

// search is the work on one pair. It is not safe for concurrent use.
type search struct {
	*Flyer
	ctx    context.Context
	pair   config.Pair
	closed *barrier.Set
	air    *aloft.Air
	flight *profile.Flight
	series series
	// allowed are the levels that the flight may cruise on; lowered says that they take in the series' lower ones.
	allowed []units.Level
	lowered bool
	apartKm float64
}

func (p *Flyer) newSearch(ctx context.Context, pair config.Pair, objective *costs.Objective) *search {
	a := p.settings.Aircraft
	s := &search{Flyer: p, ctx: ctx, pair: pair, air: p.forecast.Open(ctx, objective), series: p.seriesOf(pair)}
	geodesic, _ := projection.NewGeodesic(pair.From.LatLon, pair.To.LatLon) // antipodes fail as a cruise
	s.apartKm = geodesic.LengthM / 1000
	s.air.Clock = func(share float64) float64 { return share * geodesic.LengthM / profile.UsualGroundMs }
	// A payload's mass starts too low, from where it can only meet a limit that is real.
	lightKg := min(p.heaviestKg(), math.Round((p.aircraft.EmptyKg+p.payloadKg())*math.Exp(s.apartKm/45_000)))
	s.flight = &profile.Flight{
		Type: p.aircraft, TakeoffKg: cmp.Or(a.MassKg, lightKg), FuelFactor: cmp.Or(a.FuelFactor, 1), Mach: p.settings.Mach,
		StartFt: math.Round(pair.From.ElevationFt + airportFt), EndFt: math.Round(pair.To.ElevationFt + airportFt),
	}
	s.allow(s.series.usual)
	if s.isHop() {
		s.allowLower()
	}
	return s
}

func (s *search) isHop() bool { return s.apartKm < hopKm }

func (s *search) allow(levels []units.Level) {
	s.allowed, s.flight.LevelsFt = levels, s.aboveEnds(levels)
	s.air.SetObjective(s.air.Objective, s.flight.LevelsFt)
}

// aboveEnds returns the altitudes of those levels that lie above both ends of the trip.
func (s *search) aboveEnds(levels []units.Level) (feet []float64) {
	for _, level := range levels {
		if level.Feet() > max(s.flight.StartFt, s.flight.EndFt) {
			feet = append(feet, level.Feet())
		}
	}
	return feet
}

// allowLower adds the levels under the usual ones, and reports whether there are any. Only a hop may cruise
// below the files' lowest level, where the wind is a guess.
func (s *search) allowLower() bool {
	isGuess := func(l units.Level) bool { return !s.isHop() && l.HPa > s.forecast.Levels[0].HPa+reachHPa }
	lower := slices.DeleteFunc(slices.Clone(s.series.lower), isGuess)
	if len(lower) == 0 || s.lowered {
		return false
	}
	s.lowered = true
	s.allow(append(lower, s.series.usual...))
	return true
}

// setClock has the tolls of later tracks read at the times of a trip.
func (s *search) setClock(t profile.Trip) {
	t = s.flight.Trace(t)
	s.air.Clock = func(share float64) float64 { return t.PointAt(share * t.Track.LengthM()).TimeS }
}

func (s *search) polishing(g grain) polish.Problem {
	return polish.Problem{SpacingRad: min(g.legKm, s.apartKm/fewestLegs) * projection.RadPerKm, Closed: s.closed}
}

func (s *search) track(route []r3.Vector, g grain) *aloft.Track {
	return s.air.Track(s.polishing(g).Respace(route), 1000*g.cellKm)
}

// start returns a trip along the first route that can be flown, on lower levels if need be.
func (s *search) start(routes [][]r3.Vector, g grain) (profile.Trip, error) {
	t, err := s.firstFlown(routes, g)
	if err != nil && !errors.Is(err, profile.ErrNoFlying) && s.allowLower() {
		t, err = s.firstFlown(routes, g)
	}
	return t, err
}

func (s *search) firstFlown(routes [][]r3.Vector, g grain) (t profile.Trip, refusal error) {
	firstKg := s.flight.TakeoffKg
	for _, route := range routes {
		track := s.track(route, g)
		t, err := s.flight.First(track)
		if err == nil {
			t, err = s.load(t)
		}
		if err == nil {
			return t, nil
		}
		refusal, s.flight.TakeoffKg = cmp.Or(refusal, s.explain(err, track)), firstKg
	}
	return t, refusal
}
