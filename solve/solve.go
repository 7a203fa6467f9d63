// Package solve finds the best flights through a fitted forecast, and says whether each is the only one. [New] gives
// a [Solver] for the Earth, and [Fastest] solves on the plane. Both use two methods: finite elements, which see
// every way, and a front of extremals, which times them exactly.
package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/detour"
	"zermelo/solve/internal/ensemble"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/given"
)

type (
	// Settings say how to fly. They need a Level and an Airspeed, or an Aircraft.
	Settings = config.Settings
	// Airspeed is a constant true airspeed or a constant Mach number.
	Airspeed = config.Airspeed
	// Place is an airport or a position, as [ingest.FindPlace] gives it.
	Place = places.Place
	// Verdict says whether the best route is the only one.
	Verdict = findings.Verdict
)

// The verdicts.
const (
	Unique     = findings.Unique
	Contested  = findings.Contested
	Unverified = findings.Unverified
)

// DefaultSpacingKm is the mesh's spacing unless the settings give another.
const DefaultSpacingKm = cruise.DefaultSpacingKm

// LongestFlight is more than any takes.
const LongestFlight = detour.Longest

// Solver flies under one set of settings. It is safe for concurrent use.
type Solver struct {
	world   *World
	asked   Settings
	flyer   flying.Flyer
	avoider *detour.Avoider
}

// New returns the solver of a world of its own. With a contrail forecast, use a [World], which can be closed.
func New(ctx context.Context, forecast *field.Forecast, s Settings) (*Solver, error) {
	world, err := NewWorld(ctx, forecast, s)
	if err != nil {
		return nil, err
	}
	return world.Solver(ctx, s)
}

// Solver loads the first wind that the settings need, so it is cheap once the forecast has that.
func (w *World) Solver(ctx context.Context, s Settings) (*Solver, error) {
	if s.HPa == 0 && s.Aircraft.Type == "" {
		return nil, errors.New("the settings have no level; give one, or an aircraft")
	}
	run := config.Run{Settings: s}
	if err := run.Check(config.AsFields); err != nil {
		return nil, err
	}
	flyer, err := w.flyer(ctx, w.forecast, s)
	if err != nil {
		return nil, err
	}
	avoider, err := w.closures.For(flyer, 0)
	return &Solver{world: w, asked: s, flyer: flyer, avoider: avoider}, err
}

// Routes finds the flights from one place to others, with their waypoints. One that cannot be flown has Failed.
func (s *Solver) Routes(ctx context.Context, from Place, to ...Place) ([]findings.Flight, error) {
	pairs := make([]config.Pair, len(to))
	for i := range to {
		pairs[i] = config.Pair{From: from, To: to[i]}
	}
	config.NumberPairs(pairs)
	origin, err := s.Fly(ctx, pairs, nil, findings.Layers{Paths: true})
	return origin.Flights, err
}

// Fly finds the flights of pairs that share their origin, and its layers. Those also reach the other pairs.
func (s *Solver) Fly(ctx context.Context, pairs, others []config.Pair, layers findings.Layers) (findings.Origin, error) {
	if len(pairs) == 0 {
		return findings.Origin{}, nil
	}
	w := s.world
	layers.Paths = layers.Paths || layers.Plans || w.members != nil || s.hasDiversions() || s.asked.Contrails.Counted()
	origin, closed, err := s.avoider.Fly(ctx, flying.Request{From: pairs[0].From, Pairs: pairs, Others: others, Layers: layers}, true)
	if err == nil && w.members != nil {
		all := ensemble.Ensemble{Members: w.members, Flyer: w.flyer, Closures: w.closures, Control: w.forecast, Settings: s.asked}
		err = all.Complete(ctx, origin)
	}
	if err != nil {
		return origin, err
	}
	return origin, parallel.Each(ctx, len(pairs), func(i int) error {
		f := &origin.Flights[i]
		scorer := given.Scorer{Flyer: s.flyer, Avoider: s.avoider, Closed: closed[i], Fixes: w.fixes}
		if err := scorer.Complete(ctx, f, layers); err != nil || f.Failed {
			return err
		}
		err := s.measure(f, &f.Optimal, "it")
		if f.Given != nil && err == nil {
			err = s.measure(f, &f.Given.Route, "the given route")
		}
		return err
	})
}

func (s *Solver) hasDiversions() bool {
	return s.asked.Aircraft.Type != "" || s.asked.Avoid.EtopsMin > 0
}

// measure adds a route's diversion, and doubts a flight whose route has contrails that are not known.
func (s *Solver) measure(f *findings.Flight, r *findings.Route, name string) error {
	if r.LeavesContrailData {
		f.Doubt(findings.Edge, name+" flies beyond the area or the times of the contrails' files, where none are counted; use files that cover more")
	}
	if !s.hasDiversions() {
		return nil
	}
	return s.world.measureDiversion(r)
}

// Reach maps all within a range of a place, and gives the verdict on each large airport there.
func (s *Solver) Reach(ctx context.Context, from Place, rangeKm float64, layers findings.Layers) (findings.Origin, error) {
	switch {
	case s.asked.Aircraft.Type != "" || s.world.members != nil:
		return findings.Origin{}, errors.New("a reach is flown at one level and speed in one wind; leave out the aircraft and the members")
	case !(rangeKm > 0):
		return findings.Origin{}, fmt.Errorf("the range is %v km; it must be above zero", rangeKm)
	}
	return s.avoider.Reach(ctx, flying.Request{From: from, RangeKm: rangeKm, Layers: layers})
}

// Settings have their defaults filled in. Their level is that of [Solver.Wind] and of an origin's layers.
func (s *Solver) Settings() Settings { return s.flyer.Settings() }

// Steps returns those that the frozen wind blends, or those on offer from departure on.
func (s *Solver) Steps() []field.Step { return s.flyer.Steps() }

// Wind returns the wind at the frozen time or at departure.
func (s *Solver) Wind() findings.WindFunc { return s.flyer.Wind() }

// Notes say what has been assumed, mended and left out so far. Show them to the user.
func (s *Solver) Notes() []string {
	return slices.Concat(s.flyer.Notes(), s.world.members.Notes(), s.avoider.Notes, s.world.shared.Book.Notes())
}
