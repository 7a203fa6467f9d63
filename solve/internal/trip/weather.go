package trip

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/spell"
	"zermelo/internal/units"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/trip/aloft"
)

// stack is the file's levels that have wind whenever the trip needs it, from the lowest up, with their steps.
type stack struct {
	levels []units.Level
	steps  [][]grid.Step
}

func (p *Flyer) heldLevels() (stack, error) {
	all, given := p.winds.Levels(), p.settings.Aircraft.Levels
	if len(all) == 0 {
		if len(given) != 1 {
			return stack{}, errors.New("the wind's one level is unlabelled; say which it is with --level")
		}
		all = given
	}
	middleFt := float64(usualFt)
	if len(given) > 0 {
		middleFt = given[len(given)/2].Feet()
	}
	wanted, err := p.winds.Steps(nearest(all, middleFt))
	if err != nil {
		return stack{}, err
	}
	var held stack
	var lacking []units.Level
	for _, level := range all {
		if steps, err := p.winds.Steps(level); err == nil && p.serves(steps, wanted) {
			held.levels, held.steps = append(held.levels, level), append(held.steps, steps)
		} else if level.Feet() < highestFt {
			lacking = append(lacking, level)
		}
	}
	if len(lacking) > 0 {
		p.note("the wind at %s is left out, since it lacks some valid times", pressures(lacking))
	}
	return held, nil
}

// serves reports whether a level's steps give all that is needed of the wanted ones.
func (p *Flyer) serves(steps, wanted []grid.Step) bool {
	moment := p.settings.Time
	if !p.settings.Depart.IsZero() {
		moment = p.settings.Depart
	}
	first := max(0, len(slices.DeleteFunc(slices.Clone(wanted), func(s grid.Step) bool { return s.Valid.After(moment) }))-1)
	switch wanted = wanted[first:]; {
	case moment.IsZero():
		return steps[0].Valid.Equal(wanted[0].Valid)
	case p.settings.Depart.IsZero() && wanted[0].Valid.Equal(moment):
		wanted = wanted[:1]
	case p.settings.Depart.IsZero():
		wanted = wanted[:min(2, len(wanted))]
	}
	return !slices.ContainsFunc(wanted, func(w grid.Step) bool { return stepAt(steps, w.Valid) < 0 })
}

func stepAt(steps []grid.Step, valid time.Time) int {
	return slices.IndexFunc(steps, func(s grid.Step) bool { return s.Valid.Equal(valid) })
}

func pressures(levels []units.Level) string {
	names := make([]string, len(levels))
	for i, level := range levels {
		names[len(levels)-1-i] = spell.FormatNumber(float64(int(10*level.HPa+0.5)) / 10)
	}
	return strings.Join(names, ", ") + " hPa"
}

func (p *Flyer) setForecast(ctx context.Context, held stack) error {
	steps, timesS := p.main.Steps(), []float64{0}
	if !p.settings.Depart.IsZero() {
		steps = slices.DeleteFunc(steps, func(s grid.Step) bool {
			return slices.ContainsFunc(held.steps, func(own []grid.Step) bool { return stepAt(own, s.Valid) < 0 })
		})
		timesS = nil
		for _, step := range steps {
			timesS = append(timesS, step.Valid.Sub(p.settings.Depart).Seconds())
		}
	}
	fitted := func(ctx context.Context, level, step int) (*field.Field, error) {
		at := p.settings.Time
		if !p.settings.Depart.IsZero() {
			at = steps[step].Valid
		}
		return p.winds.At(ctx, held.levels[level], at, field.Temperature)
	}
	first, err := fitted(ctx, slices.Index(held.levels, nearest(held.levels, p.main.Settings().Level.Feet())), 0)
	if err != nil {
		return err
	}
	p.forecast = aloft.Forecast{Levels: held.levels, TimesS: timesS, CellRad: first.CellRad(), FloorFt: p.Levels()[0].Feet(), Load: fitted}
	if !first.HasTemperature() {
		p.note("the wind files have no temperature, so the trip is flown in the standard atmosphere")
	}
	if lowest := held.levels[0]; lowest.Feet() > airportFt {
		p.note("below %s (%s), the lowest level of the files, the wind and the departure from the standard temperature fade to nothing at sea level",
			pressures(held.levels[:1]), units.NearestFlightLevel(lowest.HPa))
	}
	return nil
}

// outlasts reports whether a trip of this length needs wind that the forecast does not give.
func (p *Flyer) outlasts(timeS float64) bool {
	return !p.settings.Depart.IsZero() && timeS > p.forecast.TimesS[len(p.forecast.TimesS)-1]
}

// checkForecastLasts returns an error if a trip outlasts the forecast and may not hold its last step.
func (p *Flyer) checkForecastLasts(timeS float64) error {
	if p.settings.HoldLast || !p.outlasts(timeS) {
		return nil
	}
	return flying.Outlasting(p.settings.Depart.Add(units.Seconds(p.forecast.TimesS[len(p.forecast.TimesS)-1])))
}
