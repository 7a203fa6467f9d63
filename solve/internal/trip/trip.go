// Package trip flies pairs with a real aircraft. A cruise's front gives the ways round closed airspace, and a lattice
// about the best trip gives the other valleys. In each it finds route, levels and speeds of least cost together.
package trip

import (
	"context"
	"fmt"
	"math"
	"slices"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/solve/aircraft"
	"zermelo/solve/findings"
	"zermelo/solve/internal/costs"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/trip/aloft"
)

// Flyer is one wind, aircraft, load and departure. It is a [flying.Flyer].
type Flyer struct {
	settings config.Settings
	winds    *field.Forecast
	shared   *cruise.Shared
	notes    []string
	// problem fails every pair. The fields below it are then of no use, but for main.
	problem error

	aircraft           *aircraft.Type
	eastward, westward series
	main               *cruise.Flyer // in the midst of the cruise
	forecast           aloft.Forecast
}

// New reads the wind of one level, unless winds has it. The allowed levels are settings.Aircraft.Levels.
// A type, load, speed or level that cannot be used is no error: it fails each pair.
func New(ctx context.Context, winds *field.Forecast, shared *cruise.Shared, settings config.Settings) (*Flyer, error) {
	fleet, err := aircraft.Load(string(settings.Aircraft.Table))
	if err != nil {
		return nil, err
	}
	p := &Flyer{settings: settings, winds: winds.Packed(), shared: shared}
	held, err := p.heldLevels()
	if err != nil {
		return nil, err
	}
	p.problem = p.equip(fleet, held)
	if p.main, err = cruise.New(ctx, p.winds, shared, p.cruiseSettings(p.mainLevel(held.levels))); err != nil {
		return nil, err
	}
	if p.problem != nil {
		return p, nil
	}
	objective, err := p.objective(ctx) // so that a fault in the contrails' files shows at once
	if err != nil {
		return nil, err
	}
	p.notes = append(p.notes, objective.Notes()...)
	return p, p.setForecast(ctx, held)
}

// objective returns one flight's.
func (p *Flyer) objective(ctx context.Context) (*costs.Objective, error) {
	return p.shared.Book.Objective(ctx, p.winds, p.Settings(), p.aircraft.MaxTakeoffKg)
}

// equip chooses the aircraft and its levels.
func (p *Flyer) equip(fleet aircraft.Fleet, held stack) (err error) {
	if p.aircraft, err = fleet.Find(p.settings.Aircraft.Type); err != nil {
		return err
	}
	if t := p.aircraft; t.StandsFor != "" {
		p.note("the %s (%s) has no model of its own, so it is flown as the %s", t.StandsFor, t.Name, t.ICAO)
	}
	if err := p.checkLoadAndSpeed(); err != nil {
		return err
	}
	return p.chooseLevels(held)
}

func (p *Flyer) checkLoadAndSpeed() error {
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

// cruiseSettings are those of the cruise whose front gives the first candidates.
func (p *Flyer) cruiseSettings(level units.Level) config.Settings {
	s := p.settings
	s.Level, s.Aircraft, s.FuelFlowKgPerH = level, config.Aircraft{}, 0
	s.Prices, s.Contrails = config.Prices{}, config.Contrails{}
	switch {
	case p.problem != nil:
		s.Airspeed = machSpeed(0.8)
	case s.Mach == 0:
		s.Airspeed = machSpeed(math.Round(100*min(1.03*p.aircraft.Engine.DesignMach, p.aircraft.TopMach(aircraft.AtFeet(level.Feet())))) / 100)
	}
	return s
}

func machSpeed(mach float64) units.Airspeed {
	return units.Airspeed{Name: fmt.Sprintf("Mach %g", mach), Mach: mach}
}

func (p *Flyer) Steps() []grid.Step      { return p.main.Steps() }
func (p *Flyer) Notes() []string         { return slices.Clone(p.notes) }
func (p *Flyer) Wind() findings.WindFunc { return p.main.Wind() }

func (p *Flyer) Settings() config.Settings {
	s := p.main.Settings()
	s.Airspeed, s.Aircraft, s.FuelFlowKgPerH = p.settings.Airspeed, p.settings.Aircraft, p.settings.FuelFlowKgPerH
	s.Prices, s.Contrails = p.settings.Prices, p.settings.Contrails
	if p.aircraft != nil {
		s.Aircraft.Type = p.aircraft.Designator()
	}
	return s
}

func (p *Flyer) note(format string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(format, args...))
}
