package trip

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"zermelo/internal/findings"
	"zermelo/internal/grid"
	"zermelo/internal/planner"
	"zermelo/internal/spell"
	"zermelo/internal/spline"
	"zermelo/internal/trip/aloft"
	"zermelo/internal/units"
)

// stack is the file's levels that have wind whenever the trip needs it, from the lowest up, with their steps.
type stack struct {
	levels []units.Level
	steps  [][]grid.Step
}

func (p *Planner) heldLevels(source Source) (stack, error) {
	var all []units.Level
	for _, hPa := range slices.Backward(source.Describe().WindHPa) {
		all = append(all, units.Pressure(hPa))
	}
	given := p.settings.Aircraft.Levels
	if len(all) == 0 {
		if all = given; len(given) != 1 {
			return stack{}, errors.New("the wind's one level is unlabelled; say which it is with --level")
		}
	}
	middleFt := float64(usualFt)
	if len(given) > 0 {
		middleFt = feet(given[len(given)/2])
	}
	wanted, err := source.Steps(nearest(all, middleFt))
	if err != nil {
		return stack{}, err
	}
	var held stack
	var lacking []units.Level
	for _, level := range all {
		if steps, err := source.Steps(level); err == nil && p.serves(steps, wanted) {
			held.levels, held.steps = append(held.levels, level), append(held.steps, steps)
		} else if feet(level) < highestFt {
			lacking = append(lacking, level)
		}
	}
	if len(lacking) > 0 {
		p.note("the wind at %s is left out, since it lacks some valid times", pressures(lacking))
	}
	return held, nil
}

// serves reports whether a level's steps give all that is needed of the wanted ones.
func (p *Planner) serves(steps, wanted []grid.Step) bool {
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

func (p *Planner) setForecast(ctx context.Context, held stack) error {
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
	fitted := func(ctx context.Context, level, step int) (planner.Fitted, error) {
		if p.settings.Depart.IsZero() {
			return p.winds.At(ctx, held.levels[level], p.settings.Time, true)
		}
		return p.winds.Step(ctx, held.levels[level], held.steps[level][stepAt(held.steps[level], steps[step].Valid)], true)
	}
	first, err := fitted(ctx, slices.Index(held.levels, nearest(held.levels, feet(p.frontLevels[0]))), 0)
	if err != nil {
		return err
	}
	p.forecast = aloft.Forecast{
		Levels: held.levels, TimesS: timesS, CellRad: first.CellRad(), FloorFt: feet(p.levels[0]),
		Load: func(ctx context.Context, level, step int) (*spline.Field, bool, error) {
			f, err := fitted(ctx, level, step)
			return f.Field, f.HasTemperature, err
		},
	}
	if !first.HasTemperature {
		p.note("the wind files have no temperature, so the trip is flown in the standard atmosphere")
	}
	if lowest := held.levels[0]; feet(lowest) > airportFt {
		p.note("below %s (%s), the lowest level of the files, the wind and the departure from the standard temperature fade to nothing at sea level",
			pressures(held.levels[:1]), units.NearestFlightLevel(lowest.HPa))
	}
	return nil
}

// outlasts reports whether a trip of this length needs wind that the forecast does not give.
func (p *Planner) outlasts(timeS float64) bool {
	return !p.settings.Depart.IsZero() && timeS > p.forecast.TimesS[len(p.forecast.TimesS)-1]
}

// checkForecastLasts returns an error if a trip outlasts the forecast and may not hold its last step.
func (p *Planner) checkForecastLasts(timeS float64) error {
	if p.settings.HoldLast || !p.outlasts(timeS) {
		return nil
	}
	last := p.settings.Depart.Add(time.Duration(p.forecast.TimesS[len(p.forecast.TimesS)-1] * float64(time.Second)))
	return &findings.Failure{Cause: findings.OutlastsForecast, Text: fmt.Sprintf(
		"the flight would outlast the forecast, whose last valid time is %s; add later steps, depart earlier, or hold the last step with --hold-last",
		last.UTC().Format("2006-01-02T15:04Z"))}
}
