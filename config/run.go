// Package config describes a run: the wind, how to fly in it, and the pairs. There is one description,
// [Run], with one check. Flags, job files and the options of package pipeline only spell it.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"zermelo/internal/spell"
)

// Run describes what to fly in, and how. Its lists give several [Settings]; see [Run.Choices].
type Run struct {
	Settings
	Wind []string // files or patterns; none for the built-in sample
	// Levels, Departures and FrozenAt stand for the settings' Level, Depart and Time, where they are set.
	Levels     []Level
	Departures []Moment
	FrozenAt   *Moment
	// ModelRun is what a [Moment]'s span and a schedule's clock times count from. If zero, it is the wind's newest.
	ModelRun time.Time
	// OnlyModelRun leaves out the wind of all other runs.
	OnlyModelRun bool
	// Analyses makes the files one record of the weather, and leaves out their forecast steps.
	Analyses bool
	Workers  int // how many origins are solved at once; zero for one a core

	dir string // of the job file, which paths count from
	// A range of levels or departures, until Check spreads it out.
	levelRange  bool
	span, every time.Duration
}

// Set reads one option as the command line spells it, such as "level" and "FL340".
func (r *Run) Set(name, text string) error {
	i := slices.IndexFunc(options, func(o option) bool { return o.flag == name })
	if i < 0 {
		return fmt.Errorf("there is no option %s", spell.Quote(name))
	}
	return options[i].set(r, text)
}

// Choices returns the settings for each level at each departure, in the forecast of a model run.
func (r *Run) Choices(modelRun time.Time) []Settings {
	s := r.Settings
	if r.FrozenAt != nil {
		s.Time = r.FrozenAt.In(modelRun)
	}
	levels := r.Levels
	if levels == nil {
		levels = []Level{s.Level}
	}
	var choices []Settings
	for _, s.Level = range levels {
		for _, departure := range r.Departures {
			s.Depart = departure.In(modelRun)
			choices = append(choices, s)
		}
		if r.Departures == nil {
			choices = append(choices, s)
		}
	}
	return choices
}

// For returns the settings that a schedule's row is flown with. See [Settings.Departure] for modelRun.
func (s Settings) For(row *Row, modelRun time.Time) (Settings, error) {
	if row == nil {
		return s, nil
	}
	depart, err := s.Departure(row, modelRun)
	if err != nil {
		return s, err
	}
	s.Depart = cmp.Or(depart, s.Depart)
	s.Airspeed = cmp.Or(row.Airspeed, s.Airspeed)
	a := &s.Aircraft
	a.Type = cmp.Or(row.Aircraft, a.Type)
	if row.MassKg > 0 || row.ZeroFuelKg > 0 || row.PayloadKg != nil {
		a.MassKg, a.ZeroFuelKg, a.PayloadKg = row.MassKg, row.ZeroFuelKg, row.PayloadKg
	}
	if row.CostIndex != nil {
		a.CostIndex, s.Prices.TimePerMinute = *row.CostIndex, nil
	}
	levels := row.Levels
	if levels == nil {
		levels = a.Levels
	}
	if levels == nil && s.HPa > 0 {
		levels = []Level{s.Level}
	}
	if a.Type != "" {
		s.Level, a.Levels, s.FuelFlowKgPerH = Level{}, levels, 0
		if s.TrueMs > 0 {
			return s, fmt.Errorf("the %s cruises at a Mach number, not at %s; give this row a Mach number, or no speed at all",
				a.Type, s.Airspeed.Name)
		}
		return s, nil
	}
	switch {
	case len(levels) == 0:
		return s, errors.New("the row has no level; fill it in, or give --level for all such rows")
	case len(levels) > 1:
		return s, errors.New("a flight with no aircraft keeps one level; give this row a level or an aircraft")
	case s.Airspeed == Airspeed{}:
		return s, errors.New("the row has no speed; fill it in, or give --mach or --tas for all such rows")
	}
	s.Level, s.Aircraft = levels[0], Aircraft{}
	return s, nil
}
