package detour

import (
	"context"
	"fmt"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/parallel"
	"zermelo/internal/words"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
)

// Avoider keeps a flyer's flights out of the areas that count for each.
type Avoider struct {
	closures    *Closures
	flyer       flying.Flyer
	settings    config.Settings
	depart      time.Time
	atLevels    choice
	atDeparture choice
	Notes       []string // what was assumed, mended and left out
}

// For returns the avoider of a flyer. Nil closures leave all airspace open.
func (c *Closures) For(flyer flying.Flyer) (*Avoider, error) {
	if c == nil {
		return &Avoider{flyer: flyer}, nil
	}
	s := flyer.Settings()
	s.Aircraft.Levels = flyer.Levels()
	f := &Avoider{closures: c, flyer: flyer, settings: s, depart: s.Depart, atLevels: c.atLevels(s)}
	f.atDeparture = c.during(f.atLevels, f.depart, 0)
	closed, err := c.close(f.atDeparture)
	if err != nil {
		return nil, err
	}
	f.Notes = slices.Concat(c.notes, closed.Notes())
	if !s.Schedule {
		f.Notes = append(f.Notes, f.leftOut(s)...)
	}
	return f, nil
}

// Longest is more than any flight takes: 18,000 km and a detour, against the wind.
const Longest = 48 * time.Hour

// leftOut counts the areas that are closed to no flight.
func (f *Avoider) leftOut(s config.Settings) (notes []string) {
	c, level := f.closures, s.Level.Name
	if s.Aircraft.Type != "" {
		level = "every level allowed"
	}
	if count := len(c.areas) - len(f.atLevels); count > 0 {
		notes = append(notes, fmt.Sprintf("%s of %s left out, as lying below or above %s", words.Whole(float64(count)), words.Count(len(c.areas), "area"), level))
	}
	if count := len(f.atLevels) - len(c.during(f.atLevels, f.depart, Longest)); count > 0 {
		notes = append(notes, fmt.Sprintf("%s left out, as not in force during a flight that departs at %s", words.Count(count, "area"), words.Time(f.depart)))
	}
	if timed := c.choose(f.atLevels, func(a airspace.Area) bool { return a.Active != nil }); f.depart.IsZero() && len(timed) > 0 {
		notes = append(notes, fmt.Sprintf("the validity of %s is not looked at in frozen wind; give a departure to leave out what is not in force", words.Count(len(timed), "closed area")))
	}
	return notes
}

// met returns the areas that are in force at some time in a flight.
func (f *Avoider) met(flight findings.Flight) choice {
	return f.closures.during(f.atLevels, f.depart, time.Duration(flight.Optimal.TimeS*float64(time.Second)))
}

// Fly also returns what was closed to each flight. It flies each pair round the areas that come into force before
// it lands. A detour may last until more do, and is then flown again. A longer flight meets all that a shorter one
// does, so a count of areas stands for the areas. The origin's layers are those of its longest flight.
func (f *Avoider) Fly(ctx context.Context, r flying.Request) (origin findings.Origin, closed []*airspace.Closed, err error) {
	if f.closures == nil {
		origin, err = f.flyer.Fly(ctx, r)
		return origin, make([]*airspace.Closed, len(r.Pairs)), err
	}
	if r.RangeKm > 0 {
		if r.Closed, err = f.closures.close(f.closures.during(f.atLevels, f.depart, reachTime(r.RangeKm))); err == nil {
			origin, err = f.flyer.Fly(ctx, r)
		}
		return origin, nil, err
	}
	open, err := f.flyer.Fly(parallel.WithProgress(ctx, func() {}), flying.Request{From: r.From, Pairs: r.Pairs, Layers: findings.Layers{Paths: r.Layers.Paths}})
	if err != nil {
		return origin, nil, err
	}
	ahead := len(f.closures.during(f.atLevels, f.depart, Longest))
	flights, closed := slices.Clone(open.Flights), make([]*airspace.Closed, len(r.Pairs))
	waiting, choices := make([][]int, ahead+1), make([]choice, ahead+1) // by the count
	wait := func(i int, met choice) { waiting[len(met)], choices[len(met)] = append(waiting[len(met)], i), met }
	for i, flight := range flights {
		wait(i, f.met(flight))
	}
	for count := range waiting {
		if waiting[count] == nil {
			continue
		}
		group := flying.Request{From: r.From, Others: slices.Clone(r.Others), Layers: r.Layers}
		if group.Closed, err = f.closures.close(choices[count]); err != nil {
			return origin, nil, err
		}
		for i, pair := range r.Pairs {
			if slices.Contains(waiting[count], i) {
				group.Pairs = append(group.Pairs, pair)
			} else {
				group.Others = append(group.Others, pair)
			}
		}
		if origin, err = f.flyer.Fly(ctx, group); err != nil {
			return origin, nil, err
		}
		slices.Sort(waiting[count])
		for k, i := range waiting[count] {
			flights[i], closed[i] = origin.Flights[k], group.Closed
			if met := f.met(flights[i]); len(met) > count && len(met) <= ahead {
				wait(i, met)
			} else if !flights[i].Failed {
				f.complete(&flights[i], open.Flights[i], ahead-count)
			}
		}
	}
	origin.Flights = flights
	return origin, closed, nil
}

func (f *Avoider) complete(flight *findings.Flight, open findings.Flight, later int) {
	if !open.Failed {
		flight.Open = &open.Optimal
	}
	if later > 0 {
		flight.Notes = append(flight.Notes, words.Count(later, "area")+" left out, as coming into force only after arrival")
	}
	if f.settings.Schedule { // whose rows each have their own
		flight.Notes = append(flight.Notes, f.leftOut(f.settings)...)
	}
}

// reachTime returns how long a reach is taken to last.
func reachTime(rangeKm float64) time.Duration {
	const slowKmPerH = 600 // an airliner's ground speed against a jet stream
	return time.Duration(rangeKm / slowKmPerH * float64(time.Hour))
}
