package planner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
	"zermelo/internal/spline"
)

// forecast is the steps of one level.
type forecast struct {
	winds    *Winds
	settings config.Settings
	steps    []grid.Step
}

func newForecast(winds *Winds, settings config.Settings) (*forecast, error) {
	steps, err := winds.source.Steps(settings.Level)
	if err != nil {
		return nil, err
	}
	if steps[0].Valid.IsZero() {
		return nil, errors.New("the wind files name no valid time, so there is nothing to depart into; leave out the departure to fly in frozen wind")
	}
	return &forecast{winds, settings, steps}, nil
}

func (f *forecast) step(ctx context.Context, i int) (Fitted, error) {
	return f.winds.Step(ctx, f.settings.Level, f.steps[i], f.settings.Mach > 0)
}

// stepLike returns a step that can be blended with another.
func (f *forecast) stepLike(ctx context.Context, i, other int) (*spline.Field, error) {
	first, err := f.step(ctx, other)
	if err != nil {
		return nil, err
	}
	step, err := f.step(ctx, i)
	these := clock(f.steps[other].Valid) + " and " + clock(f.steps[i].Valid)
	switch {
	case err != nil:
		return nil, err
	case !step.Grid.Same(first.Grid):
		return nil, fmt.Errorf("the winds of %s are on different grids; give files of one forecast product", these)
	case step.HasTemperature != first.HasTemperature:
		return nil, fmt.Errorf("of the steps at %s only one has a temperature; add the missing file, or give a true airspeed", these)
	}
	return step.Field, nil
}

func (f *forecast) last() time.Time { return f.steps[len(f.steps)-1].Valid }

// Departing returns the planner for another departure into the same changing wind, with which it shares the fitted steps.
func (p *Planner) Departing(ctx context.Context, depart time.Time) (*Planner, error) {
	f := p.forecast
	switch {
	case f == nil:
		return nil, errors.New("frozen wind has no departure time")
	case depart.Before(f.steps[0].Valid), depart.After(f.last()) && !p.settings.HoldLast:
		return nil, &findings.Failure{Cause: findings.OutlastsForecast, Text: fmt.Sprintf(
			"the departure at %s is outside the forecast, which is valid from %s to %s; depart within it", clock(depart), clock(f.steps[0].Valid), clock(f.last()))}
	}
	start, exact := slices.BinarySearchFunc(f.steps, depart, func(s grid.Step, t time.Time) int { return s.Valid.Compare(t) })
	if !exact {
		start--
	}
	next := &Planner{settings: p.settings, steps: f.steps[start:], meshes: p.meshes, forecast: f, closed: p.closed}
	next.settings.Depart = depart
	first, err := f.step(ctx, start)
	if err != nil {
		return nil, err
	}
	timesS := make([]float64, len(next.steps))
	for i, step := range next.steps {
		timesS[i] = step.Valid.Sub(depart).Seconds()
	}
	// A later step is loaded on behalf of every flight, so no one flight's context may cancel it.
	lasting := context.WithoutCancel(ctx)
	next.setWeather(first, timesS, func(step int) (*spline.Field, error) { return f.stepLike(lasting, start+step, start) })
	if !exact && len(timesS) > 1 {
		if _, err := f.stepLike(ctx, start+1, start); err != nil {
			return nil, err
		}
	}
	return next, nil
}

// forecastEndS returns the last valid time in seconds from departure, or +Inf in frozen wind.
func (p *Planner) forecastEndS() float64 {
	if p.forecast == nil {
		return math.Inf(1)
	}
	return p.timesS[len(p.timesS)-1]
}

// outlasts reports whether a flight of this length needs wind that the forecast does not give.
func (p *Planner) outlasts(timeS float64) bool {
	return !p.settings.HoldLast && timeS > p.forecastEndS()
}

// loadFailure returns the error of a step that was needed before a time and could not be read.
func (p *Planner) loadFailure(untilS float64) error {
	// This asks for each of those steps, so the answer does not hang on what other flights have needed.
	p.topSpeed(untilS)
	if goodUntilS, err := p.sky.LoadFailure(); untilS > goodUntilS {
		return err
	}
	return nil
}

func clock(t time.Time) string { return t.UTC().Format("2006-01-02T15:04Z") }
