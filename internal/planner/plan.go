// Package planner flies pairs through real wind. It turns places and forecasts into the solver's sphere
// and medium, and the solver's answers into flights.
package planner

import (
	"context"
	"slices"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
	"zermelo/projection"
)

const (
	// DefaultSpacingKm is the mesh's spacing unless the settings give another.
	DefaultSpacingKm = 50
	// MaxRangeKm is the farthest that a reach goes: to the antipode.
	MaxRangeKm = 20_004
	// longestPairKm keeps pairs from the antipode, near which every direction is nearly as fast.
	longestPairKm = 18_000
)

// Planner is one wind, level, speed and departure. It is safe for concurrent use.
type Planner struct {
	settings config.Settings
	steps    []grid.Step
	notes    []string
	meshes   *meshes
	forecast *forecast        // nil in frozen wind
	closed   *airspace.Closed // nil in open air
	mostRays int              // in a front; zero for its own limit
	weather
}

// New returns a planner that shares its wind with no other.
func New(ctx context.Context, source Source, settings config.Settings) (*Planner, error) {
	return NewWinds(source).Planner(ctx, settings)
}

// Planner loads and fits the first wind that the settings need, unless another planner has. Later steps
// are loaded as flights reach them.
func (w *Winds) Planner(ctx context.Context, settings config.Settings) (*Planner, error) {
	complete(&settings)
	p := &Planner{settings: settings, meshes: w.meshesOf(settings.SpacingKm)}
	if settings.Depart.IsZero() {
		if err := p.freeze(ctx, w); err != nil {
			return nil, err
		}
		return p, nil
	}
	var err error
	if p.forecast, err = newForecast(w, settings); err != nil {
		return nil, err
	}
	return p.Departing(ctx, settings.Depart)
}

// complete fills in the defaults of settings that [config.Run.Check] has passed.
func complete(s *config.Settings) {
	if s.SpacingKm == 0 {
		s.SpacingKm = DefaultSpacingKm
	}
	if s.CorridorSlacksS == nil {
		s.CorridorSlacksS = []float64{60, 300}
	}
}

// Settings returns the settings, with their defaults filled in.
func (p *Planner) Settings() config.Settings { return p.settings }

// Steps returns the steps that the frozen wind blends, or those on offer from departure on.
func (p *Planner) Steps() []grid.Step { return slices.Clone(p.steps) }

// Notes returns what the user should know about the choices made.
func (p *Planner) Notes() []string { return slices.Clone(p.notes) }

// Wind returns the wind at the frozen time or at departure.
func (p *Planner) Wind() findings.WindFunc {
	return func(at projection.LatLon) (eastMs, northMs float64, known bool) {
		frame := at.Frame()
		air, known := p.sky.At(frame.Point, 0)
		wind := frame.Local(air.Wind)
		return wind.X / frame.RadPerM, wind.Y / frame.RadPerM, known
	}
}

func (p *Planner) freeze(ctx context.Context, winds *Winds) error {
	s := &p.settings
	wind, err := winds.At(ctx, s.Level, s.Time, s.Mach > 0)
	if err != nil {
		return err
	}
	if p.steps = wind.Steps; s.Time.IsZero() {
		s.Time = wind.Steps[0].Valid
	}
	p.setWeather(wind, []float64{0}, nil)
	return nil
}
