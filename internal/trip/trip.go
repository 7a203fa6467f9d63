// Package trip flies pairs with a real aircraft. It takes candidate routes from the cruise planner's fronts
// at a few levels, and for each finds route, levels and speeds of least cost together.
package trip

import (
	"context"
	"fmt"
	"math"
	"slices"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
	"zermelo/internal/planner"
	"zermelo/internal/trip/aloft"
	"zermelo/internal/units"
	"zermelo/solve/aircraft"
)

// Source says which levels and times the wind has.
type Source interface {
	Describe() ingest.Description
	Steps(level units.Level) ([]grid.Step, error)
}

// Planner is one wind, aircraft, load and departure. It is safe for concurrent use.
type Planner struct {
	settings config.Settings
	winds    *planner.Winds
	notes    []string
	// problem fails every pair. The fields below it are then of no use, but for main.
	problem error

	aircraft *aircraft.Type
	// levels are allowed for the cruise, and lowerLevels too where none of those can be flown.
	levels, lowerLevels []units.Level
	// frontLevels are those whose cruises give the candidates. The first is main's.
	frontLevels []units.Level
	main        *planner.Planner
	forecast    aloft.Forecast
	closed      *airspace.Closed // nil for open air
}

// New reads the wind of one level, unless winds has it. The allowed levels are settings.Aircraft.Levels.
// A type, load, speed or level that cannot be used is no error: it fails each pair, and [Planner.Problem] tells it.
func New(ctx context.Context, winds *planner.Winds, source Source, settings config.Settings) (*Planner, error) {
	fleet, err := aircraft.Load(string(settings.Aircraft.Table))
	if err != nil {
		return nil, err
	}
	p := &Planner{settings: settings, winds: winds}
	held, err := p.heldLevels(source)
	if err != nil {
		return nil, err
	}
	if p.aircraft, p.problem = fleet.Find(settings.Aircraft.Type); p.problem == nil {
		p.problem = p.checkLoadAndSpeed()
	}
	if p.problem == nil {
		p.problem = p.chooseLevels(held)
	}
	if p.frontLevels = []units.Level{nearest(held.levels, usualFt)}; p.problem == nil {
		p.frontLevels = p.chooseFrontLevels(held.levels)
	}
	if p.main, err = winds.Planner(ctx, p.cruiseSettings(p.frontLevels[0])); err != nil {
		return nil, err
	}
	if p.problem == nil {
		err = p.setForecast(ctx, held)
	}
	return p, err
}

func (p *Planner) checkLoadAndSpeed() error {
	t, a := p.aircraft, p.settings.Aircraft
	switch {
	case p.settings.TrueMs > 0:
		return fmt.Errorf("the %s cruises at a Mach number, not at %s; give a Mach number, or no speed to have the best one found", t.ICAO, p.settings.Airspeed.Name)
	case p.settings.Mach > t.MaxMach:
		return fmt.Errorf("%s is above the %s's limit of Mach %g; fly slower, or give no speed to have the best one found", p.settings.Airspeed.Name, t.ICAO, t.MaxMach)
	case !(a.CostIndex >= 0 && a.FuelFactor >= 0 && a.MassKg >= 0) || math.IsInf(a.CostIndex+a.FuelFactor, 0):
		return fmt.Errorf("the mass, the cost index and the fuel factor cannot be negative; they are %g kg, %g and %g", a.MassKg, a.CostIndex, a.FuelFactor)
	}
	return p.checkLoad()
}

// cruiseSettings are those of the cruise whose fronts give a level's candidates.
func (p *Planner) cruiseSettings(level units.Level) config.Settings {
	s := p.settings
	s.Level, s.Aircraft, s.FuelFlowKgPerH = level, config.Aircraft{}, 0
	switch {
	case p.problem != nil:
		s.Airspeed = machSpeed(0.8)
	case s.Mach == 0:
		s.Airspeed = machSpeed(math.Round(100*min(1.03*p.aircraft.Engine.DesignMach, p.aircraft.TopMach(aircraft.AtFeet(feet(level))))) / 100)
	}
	return s
}

func machSpeed(mach float64) units.Airspeed {
	return units.Airspeed{Name: fmt.Sprintf("Mach %g", mach), Mach: mach}
}

// Avoiding returns a planner that stays out of closed airspace at every height, or flies anywhere if that is nil.
func (p *Planner) Avoiding(closed *airspace.Closed) *Planner {
	next := *p
	next.closed = closed
	return &next
}

// Problem returns why no pair can be flown, or nil.
func (p *Planner) Problem() error { return p.problem }

// Settings returns the settings, with their defaults filled in. Their level is that of [Planner.Wind] and of the layers.
func (p *Planner) Settings() config.Settings {
	s := p.main.Settings()
	s.Airspeed, s.Aircraft, s.FuelFlowKgPerH = p.settings.Airspeed, p.settings.Aircraft, p.settings.FuelFlowKgPerH
	if p.aircraft != nil {
		s.Aircraft.Type = p.aircraft.ICAO
	}
	return s
}

// Steps returns the steps that the frozen wind blends, or those on offer from departure on.
func (p *Planner) Steps() []grid.Step { return p.main.Steps() }

// Notes returns what the user should know about the choices made.
func (p *Planner) Notes() []string { return slices.Clone(p.notes) }

// Wind returns the wind at the frozen time or at departure, at a level in the midst of the cruise.
func (p *Planner) Wind() findings.WindFunc { return p.main.Wind() }

func (p *Planner) note(format string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(format, args...))
}

// Levels returns the levels allowed for the cruise, from the lowest up. A hop may fly below them unless they were given.
func (p *Planner) Levels() []units.Level { return slices.Clone(p.levels) }
