package cruise

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Scalars names the fields that a cruise needs beside the wind.
func Scalars(speed units.Airspeed) []field.Scalar {
	if speed.Mach > 0 {
		return []field.Scalar{field.Temperature}
	}
	return nil
}

func (p *Flyer) freeze(ctx context.Context, forecast *field.Forecast) error {
	s := &p.settings
	wind, err := forecast.At(ctx, s.Level, s.Time, Scalars(s.Airspeed)...)
	if err != nil {
		return err
	}
	p.steps = wind.Steps()
	if s.Time.IsZero() {
		s.Time = p.steps[0].Valid
	}
	p.setWeather(wind, []float64{0}, nil)
	return nil
}

func (p *Flyer) depart(ctx context.Context, forecast *field.Forecast) (err error) {
	s := p.settings
	if p.steps, err = stepsFromDeparture(forecast, s); err != nil {
		return err
	}
	first, err := forecast.At(ctx, s.Level, p.steps[0].Valid, Scalars(s.Airspeed)...)
	if err != nil {
		return err
	}
	later := func(ctx context.Context, step int) (*field.Field, error) {
		next, err := forecast.At(ctx, s.Level, p.steps[step].Valid, Scalars(s.Airspeed)...)
		if err != nil {
			return nil, err
		}
		return next, checkAlike(first, next)
	}
	timesS := make([]float64, len(p.steps))
	for i, step := range p.steps {
		timesS[i] = step.Valid.Sub(s.Depart).Seconds()
	}
	// A later step is loaded on behalf of every flight, so no one flight's context may cancel it.
	lasting := context.WithoutCancel(ctx)
	p.setWeather(first, timesS, func(step int) (*field.Field, error) { return later(lasting, step) })
	if timesS[0] < 0 && len(timesS) > 1 {
		_, err = later(ctx, 1)
	}
	return err
}

// stepsFromDeparture starts with the last step that is not after it.
func stepsFromDeparture(forecast *field.Forecast, s config.Settings) ([]grid.Step, error) {
	steps, err := forecast.Steps(s.Level)
	if err != nil {
		return nil, err
	}
	switch first, last := steps[0].Valid, steps[len(steps)-1].Valid; {
	case first.IsZero():
		return nil, errors.New("the wind files name no valid time, so there is nothing to depart into; leave out the departure to fly in frozen wind")
	case s.Depart.Before(first), s.Depart.After(last) && !s.HoldLast:
		return nil, findings.Failf(findings.OutlastsForecast, "the departure at %s is outside the forecast, which is valid from %s to %s; "+
			"depart within it, or freeze the wind with --time",
			words.Stamp(s.Depart), words.Stamp(first), words.Stamp(last))
	}
	start, exact := slices.BinarySearchFunc(steps, s.Depart, func(s grid.Step, t time.Time) int { return s.Valid.Compare(t) })
	if !exact {
		start--
	}
	return steps[start:], nil
}

// checkAlike refuses two steps that cannot be blended.
func checkAlike(a, b *field.Field) error {
	these := words.Stamp(a.Steps()[0].Valid) + " and " + words.Stamp(b.Steps()[0].Valid)
	switch {
	case !a.Grid().Same(b.Grid()):
		return fmt.Errorf("the winds of %s are on different grids; give files of one forecast product", these)
	case a.HasTemperature() != b.HasTemperature():
		return fmt.Errorf("of the steps at %s only one has a temperature; add the missing file, or give a true airspeed", these)
	}
	return nil
}

func (p *Flyer) isFrozen() bool { return p.settings.Depart.IsZero() }

// forecastEndS returns the last valid time in seconds from departure, or +Inf in frozen wind.
func (p *Flyer) forecastEndS() float64 {
	if p.isFrozen() {
		return math.Inf(1)
	}
	return p.timesS[len(p.timesS)-1]
}

// outlasts reports whether a flight of this length needs wind that the forecast does not give.
func (p *Flyer) outlasts(timeS float64) bool {
	return !p.settings.HoldLast && timeS > p.forecastEndS()
}

// loadFailure returns the error of a step that was needed before a time and could not be read.
func (p *Flyer) loadFailure(untilS float64) error {
	// This asks for each of those steps, so the answer does not hang on what other flights have needed.
	p.topSpeed(untilS)
	if goodUntilS, err := p.sky.LoadFailure(); untilS > goodUntilS {
		return err
	}
	return nil
}
