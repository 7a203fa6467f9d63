package ingest

import (
	"context"
	"fmt"
	"slices"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid"
	"zermelo/internal/units"
)

// Load returns the wind at a level and time, with the scalar fields named. It is linear in ln p between the levels
// held, and in time between valid times. The zero time stands for the first valid time. The temperature is nil if
// no step has any at this level.
func (s *Source) Load(ctx context.Context, level Level, t time.Time, with ...Scalar) (*Wind, error) {
	if slices.ContainsFunc(with, func(name Scalar) bool { return name != Temperature }) {
		return nil, fmt.Errorf("only the temperature can be loaded with the wind, not %v; the others lie in layers of their own", with)
	}
	best, err := s.bestOffer(level)
	if err != nil {
		return nil, err
	}
	s.noteSteps(best, level)
	steps, err := s.stepsAround(best.covered, t)
	if err != nil {
		return nil, err
	}
	wind, err := s.loadStep(ctx, best, level, steps[0], with)
	if err != nil {
		return nil, err
	}
	wind.Steps = steps
	if len(steps) == 1 {
		s.noteLoaded(best.covered, steps[0].Valid)
		return wind, nil
	}
	later, err := s.loadStep(ctx, best, level, steps[1], with)
	if err != nil {
		return nil, err
	}
	gap := steps[1].Valid.Sub(steps[0].Valid)
	if gap > farApart {
		s.note("The wind for %s is interpolated between valid times %s apart.", stamp(t), length(gap))
	}
	blend(wind, later, t.Sub(steps[0].Valid).Seconds()/gap.Seconds())
	return wind, nil
}

func (s *Source) loadStep(ctx context.Context, best offer, level Level, step Step, with []Scalar) (*Wind, error) {
	slots := best.slots[Step{Valid: step.Valid.UTC(), Run: step.Run.UTC()}]
	around, ok := enclose(slots, level.HPa, (*slot).hasWind)
	if !ok {
		return nil, s.refuse("has no wind at %s for %s", level.Name, stamp(step.Valid))
	}
	s.noteBracket(around, level, slots)
	wind, err := around.interpolate(func(slot *slot) (*Wind, error) { return s.readWind(ctx, slot) })
	if err != nil {
		return nil, err
	}
	wind.Grid = best.layout.Grid
	if slices.Contains(with, Temperature) {
		if wind.TemperatureK, err = s.loadTemperature(ctx, best, level, step); err != nil {
			return nil, err
		}
	}
	return wind, nil
}

// LoadAt is [Source.Load] for the wind alone or with its temperature. It also returns the wind's Steps.
func (s *Source) LoadAt(ctx context.Context, level Level, t time.Time, withTemperature bool) (*Wind, []Step, error) {
	var with []Scalar
	if withTemperature {
		with = append(with, Temperature)
	}
	wind, err := s.Load(ctx, level, t, with...)
	if err != nil {
		return nil, nil, err
	}
	return wind, wind.Steps, nil
}

func (s *Source) stepsAround(steps []Step, t time.Time) ([]Step, error) {
	first, last := steps[0].Valid, steps[len(steps)-1].Valid
	i, found := searchSteps(steps, t)
	switch {
	case t.IsZero():
		if len(steps) > 1 {
			s.note("The wind has %d valid times, from %s to %s. With no time chosen, the first is used.", len(steps), stamp(first), stamp(last))
		}
		return steps[:1], nil
	case found:
		return steps[i : i+1], nil
	case first.IsZero():
		return nil, s.refuse("names no valid time, so none can be chosen. Leave the time out")
	case len(steps) == 1:
		return nil, s.refuse("has no wind for %s: its only valid time is %s. Choose that, or leave the time out", stamp(t), stamp(first))
	case i == 0 || i == len(steps):
		return nil, s.refuse("has no wind for %s: its valid times run from %s to %s. Choose a time between them", stamp(t), stamp(first), stamp(last))
	}
	return steps[i-1 : i+1], nil
}

func (b bracket) interpolate(read func(*slot) (*Wind, error)) (*Wind, error) {
	above, err := read(b.above)
	if err != nil || b.above == b.below {
		return above, err
	}
	below, err := read(b.below)
	if err != nil {
		return nil, err
	}
	blend(above, below, b.belowWeight)
	return above, nil
}

// blend moves a wind towards another by a share, and uses that one up. What is missing in either stays missing.
func blend(wind, other *Wind, share float64) {
	for _, pair := range [][2][]float32{{wind.EastMs, other.EastMs}, {wind.NorthMs, other.NorthMs}, {wind.TemperatureK, other.TemperatureK}} {
		values, toward := pair[0], pair[1][:len(pair[0])]
		for i, value := range values {
			values[i] = float32(float64(value) + share*(float64(toward[i])-float64(value)))
		}
	}
	grid.Recycle(other)
}

// temperatureAround returns the temperature's bracket for a step: of its own run, or else of the newest.
func (k *stack) temperatureAround(step Step, hPa float64) (bracket, bool) {
	if b, ok := enclose(k.slots[step], hPa, (*slot).hasTemperature); ok {
		return b, true
	}
	end, _ := searchSteps(k.steps, step.Valid.Add(time.Second))
	for i := end - 1; i >= 0 && k.steps[i].Valid.Equal(step.Valid); i-- {
		if b, ok := enclose(k.slots[k.steps[i]], hPa, (*slot).hasTemperature); ok {
			return b, true
		}
	}
	return bracket{}, false
}

func (s *Source) loadTemperature(ctx context.Context, best offer, level Level, step Step) ([]float32, error) {
	around, ok := best.temperatureAround(step, level.HPa)
	if !ok {
		return nil, s.withoutTemperature(best, level, step)
	}
	air, err := around.interpolate(func(slot *slot) (*Wind, error) {
		kelvin, err := s.readTemperature(ctx, slot, level)
		return &Wind{TemperatureK: kelvin}, err
	})
	if err != nil {
		return nil, err
	}
	return air.TemperatureK, nil
}

// readTemperature returns a slot's temperature in kelvin. The level stands in if the slot names none.
func (s *Source) readTemperature(ctx context.Context, slot *slot, level Level) ([]float32, error) {
	if slot.hPa != catalog.Unlabelled {
		level = units.Pressure(slot.hPa)
	}
	kelvin, err := s.read(ctx, slot.fields[catalog.Temperature], func(f field, values *sheet) error {
		return s.checkTemperature(f, values, level.StandardTemperatureK())
	})
	return kelvin.values, err
}

// withoutTemperature returns nil if the standard atmosphere may stand in for a step's temperature.
// It may not where the files have one that the user would expect to be used.
func (s *Source) withoutTemperature(best offer, level Level, step Step) error {
	for _, other := range best.covered {
		if _, ok := best.temperatureAround(other, level.HPa); ok {
			return s.refuse("has a temperature at %s for %s, but none for %s. Give it for every time, or fly at a true airspeed (--tas)", level.Name, stamp(other.Valid), stamp(step.Valid))
		}
	}
	for _, k := range s.stacks {
		if _, ok := k.temperatureAround(step, level.HPa); ok {
			return s.refuse("has its temperature on another grid (%v) than its wind (%v). Fly at a true airspeed (--tas), or put it on the wind's grid: cdo remapbil,WIND_FILE IN OUT", k.layout, best.layout)
		}
	}
	if held := s.levels((*slot).hasTemperature); len(held) > 0 {
		s.note("The temperature in the files (at %s hPa) does not cover %s at the wind's valid times.", listOf(held, number), level.Name)
		return nil
	}
	return s.unusable(catalog.Temperature)
}
