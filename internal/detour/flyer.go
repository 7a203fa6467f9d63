package detour

import (
	"context"
	"fmt"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/findings"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/internal/planner"
	"zermelo/internal/units"
	"zermelo/internal/words"
)

// Avoiding returns a flyer that stays out of some airspace, or with nil of none.
type Avoiding func(context.Context, *airspace.Closed) (planner.Flyer, error)

// Flyer stays out of the areas that count for each flight, and flies it in open air too.
type Flyer struct {
	planner.Flyer // that stays out of what is closed at departure
	closures      *Closures
	open          planner.Flyer
	avoiding      Avoiding
	allowed       config.Settings
	depart        time.Time
	atLevels      choice
	atDeparture   choice
	notes         []string
}

// Flyer adds closed airspace to the settings of a flyer in open air.
func (c *Closures) Flyer(ctx context.Context, open planner.Flyer, avoiding Avoiding) (*Flyer, error) {
	s := open.Settings()
	if trip, ok := open.(interface{ Levels() []units.Level }); ok {
		s.Aircraft.Levels = trip.Levels()
	}
	f := &Flyer{closures: c, open: open, avoiding: avoiding, allowed: s, depart: s.Depart, atLevels: c.atLevels(s)}
	f.atDeparture = c.during(f.atLevels, f.depart, 0)
	closed, err := c.close(f.atDeparture)
	if err != nil {
		return nil, err
	}
	if f.notes = slices.Concat(c.notes, closed.Notes()); !s.Schedule {
		f.notes = append(f.notes, f.leftOut(s)...)
	}
	f.Flyer, err = avoiding(ctx, closed)
	return f, err
}

// Longest is more than any flight takes: 18,000 km and a detour, against the wind.
const Longest = 48 * time.Hour

// leftOut counts the areas that are closed to no flight.
func (f *Flyer) leftOut(s config.Settings) (notes []string) {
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

// Allowed returns the settings that choose the areas: for an aircraft, with the levels that it may cruise at.
func (f *Flyer) Allowed() config.Settings { return f.allowed }

// Notes adds what was assumed, mended and left out.
func (f *Flyer) Notes() []string { return slices.Concat(f.Flyer.Notes(), f.notes) }

// among returns the flyer that stays out of some areas, which include those closed at departure.
func (f *Flyer) among(ctx context.Context, chosen choice) (planner.Flyer, error) {
	if len(chosen) == len(f.atDeparture) {
		return f.Flyer, nil
	}
	closed, err := f.closures.close(chosen)
	if err != nil {
		return nil, err
	}
	return f.avoiding(ctx, closed)
}

// met returns the areas that are in force at some time in a flight.
func (f *Flyer) met(flight findings.Flight) choice {
	return f.closures.during(f.atLevels, f.depart, time.Duration(flight.Optimal.TimeS*float64(time.Second)))
}

// Fly implements [planner.Flyer].
func (f *Flyer) Fly(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (origin findings.Origin, err error) {
	open, err := f.open.Fly(parallel.WithProgress(ctx, func() {}), from, pairs, findings.Layers{Paths: layers.Paths})
	if err != nil {
		return origin, err
	}
	ahead := f.closures.during(f.atLevels, f.depart, Longest)
	if len(ahead) == len(f.atDeparture) {
		origin, err = f.Flyer.Fly(ctx, from, pairs, layers)
	} else {
		origin, err = f.flyAsAreasClose(ctx, open, len(ahead), layers)
	}
	for i := range origin.Flights {
		if flight := &origin.Flights[i]; !flight.Failed && !open.Flights[i].Failed {
			flight.Open = new(open.Flights[i].Optimal)
		}
		if flight := &origin.Flights[i]; f.allowed.Schedule && !flight.Failed { // whose rows each have their own
			flight.Notes = append(flight.Notes, f.leftOut(f.allowed)...)
		}
	}
	return origin, err
}

// flyAsAreasClose flies each pair round the areas that come into force before it lands. A detour may last
// until more do, and is then flown again. A longer flight meets all that a shorter one does, so a
// count of areas stands for the areas.
func (f *Flyer) flyAsAreasClose(ctx context.Context, open findings.Origin, ahead int, layers findings.Layers) (origin findings.Origin, err error) {
	flights := slices.Clone(open.Flights)
	waiting, choices := make([][]int, ahead+1), make([]choice, ahead+1) // by the count
	wait := func(i int, met choice) { waiting[len(met)], choices[len(met)] = append(waiting[len(met)], i), met }
	pairs := make([]config.Pair, len(flights))
	for i, flight := range flights {
		pairs[i] = flight.Pair
		wait(i, f.met(flight))
	}
	ofFlights, ofOrigin := layers.Split()
	flyer := f.Flyer
	for count := range waiting {
		if waiting[count] == nil {
			continue
		}
		if flyer, err = f.among(ctx, choices[count]); err != nil {
			return origin, err
		}
		group := make([]config.Pair, len(waiting[count]))
		for k, i := range waiting[count] {
			group[k] = pairs[i]
		}
		flown, err := flyer.Fly(ctx, open.From, group, ofFlights)
		if err != nil {
			return origin, err
		}
		for k, i := range waiting[count] {
			flights[i] = flown.Flights[k]
			if met := f.met(flights[i]); len(met) > count && len(met) <= ahead {
				wait(i, met)
			} else if !flights[i].Failed && count < ahead {
				flights[i].Notes = append(flights[i].Notes, words.Count(ahead-count, "area")+" left out, as coming into force only after arrival")
			}
		}
	}
	// The origin's layers are those of its longest flight.
	if layers != ofFlights {
		origin, err = flyer.Fly(ctx, open.From, pairs, ofOrigin)
	}
	origin.From, origin.Flights = open.From, flights
	return origin, err
}

// Reaching returns the flyer for a reach, which stays out of all that is in force until its last arrival.
func (f *Flyer) Reaching(ctx context.Context, rangeKm float64) (planner.Flyer, error) {
	return f.among(ctx, f.closures.during(f.atLevels, f.depart, ReachTime(rangeKm)))
}

// ReachTime returns how long a reach is taken to last.
func ReachTime(rangeKm float64) time.Duration {
	const slowKmPerH = 600 // an airliner's ground speed against a jet stream
	return time.Duration(rangeKm / slowKmPerH * float64(time.Hour))
}
