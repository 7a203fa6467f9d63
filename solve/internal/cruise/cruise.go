// Package cruise flies pairs through real wind, at one level and speed. It turns places and forecasts
// into the solver's sphere and medium, and the solver's answers into flights.
package cruise

import (
	"context"
	"slices"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/airspace"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/costs"
)

const (
	// DefaultSpacingKm is the mesh's spacing unless the settings give another.
	DefaultSpacingKm = 50
	// MaxRangeKm is the farthest that a reach goes: to the antipode.
	MaxRangeKm = 20_004
	// longestPairKm keeps pairs from the antipode, near which every direction is nearly as fast.
	longestPairKm = 18_000
)

// Shared is what all the flyers of a run have in common, in any forecast. The zero value is ready.
type Shared struct {
	meshes meshes
	Book   costs.Book
}

// Flyer is one wind, level, speed and departure. It is a [flying.Flyer].
type Flyer struct {
	settings config.Settings
	steps    []grid.Step
	notes    []string
	forecast *field.Forecast
	shared   *Shared
	closed   *airspace.Closed // of the request in hand
	mostRays int              // in a front; zero for its own limit
	weather
}

// New loads and fits the first wind that the settings need, unless the forecast has it. Later steps
// are loaded as flights reach them.
func New(ctx context.Context, forecast *field.Forecast, shared *Shared, settings config.Settings) (*Flyer, error) {
	complete(&settings)
	p := &Flyer{settings: settings, forecast: forecast, shared: shared}
	begin := p.depart
	if p.isFrozen() {
		begin = p.freeze
	}
	if err := begin(ctx, forecast); err != nil {
		return nil, err
	}
	return p, p.count(ctx) // so that a fault in the contrails' files shows at once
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

func (p *Flyer) Settings() config.Settings { return p.settings }
func (p *Flyer) Levels() []units.Level     { return []units.Level{p.settings.Level} }
func (p *Flyer) Steps() []grid.Step        { return slices.Clone(p.steps) }
func (p *Flyer) Notes() []string           { return slices.Clone(p.notes) }

func (p *Flyer) Wind() findings.WindFunc {
	return func(at projection.LatLon) (eastMs, northMs float64, known bool) {
		frame := at.Frame()
		air, known := p.sky.At(frame.Point, 0)
		wind := frame.Local(air.Wind)
		return wind.X / frame.RadPerM, wind.Y / frame.RadPerM, known
	}
}
