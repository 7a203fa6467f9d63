// Package detour decides which areas are closed to a flight, and what staying out of them costs.
package detour

import (
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/parallel"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

// Closures are the areas that a run asks to avoid, at any level and time. They are safe for concurrent use.
type Closures struct {
	areas  []airspace.Area
	parts  []func() (*airspace.Part, error) // by area; most of a national file is never mended
	notes  []string
	joined parallel.Memo[string, *airspace.Closed] // by the list of areas
}

// Load reads the files and the countries, and adds more areas, which get no margin. It returns nil if all airspace is open.
func Load(avoid config.Avoid, more ...airspace.Area) (*Closures, error) {
	if avoid.IsZero() {
		return nil, nil
	}
	c := &Closures{}
	var doubts []airspace.Doubt
	var read []string
	for _, path := range avoid.Files {
		file, err := ingest.ReadAirspace(string(path))
		if err != nil {
			return nil, err
		}
		c.areas, doubts, read = append(c.areas, file.Areas...), append(doubts, file.Skipped...), append(read, file.Name)
	}
	var err error
	var whole []string
	if c.areas, whole, err = airspace.Choose(c.areas, avoid.Where); err != nil {
		return nil, err
	}
	c.notes = airspace.Notes(c.areas, doubts)
	if whole != nil {
		c.notes = append(c.notes, fmt.Sprintf("all of %s is closed, since it has no property that the choice of areas names", airspace.List(whole, mostNamed)))
	}
	for _, name := range read {
		if !slices.ContainsFunc(c.areas, func(a airspace.Area) bool { return a.Source == name }) {
			c.notes = append(c.notes, fmt.Sprintf("all of %s stays open, since none of its areas meets the choice of areas", name))
		}
	}
	if err := c.addCountries(avoid); err != nil {
		return nil, err
	}
	for i := range c.areas {
		if avoid.MarginKm != nil {
			c.areas[i].MarginKm = *avoid.MarginKm
		}
	}
	c.areas = append(c.areas, more...)
	for i := range c.areas {
		c.parts = append(c.parts, sync.OnceValues(func() (*airspace.Part, error) { return airspace.NewPart(c.areas[i]) }))
	}
	return c, nil
}

const mostNamed = 3

// within lists, by their numbers, the areas that a flight could meet at its heights, if it lasts so long.
func (c *Closures) within(feet airspace.Interval, depart time.Time, lasts time.Duration) (numbers []int) {
	for i, a := range c.areas {
		if a.Reaches(feet) && (depart.IsZero() || a.ActiveIn(depart, depart.Add(lasts))) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// heightsOf returns those between which a flight keeps: a cruise's level, or a trip's from the ground up to its highest.
func heightsOf(s config.Settings) airspace.Interval {
	const highestFt = 45_000 // of the legal levels
	switch levels := s.Aircraft.Levels; {
	case s.Aircraft.Type == "":
		return airspace.Interval{From: s.Level.Feet(), To: s.Level.Feet()}
	case levels != nil:
		return airspace.Interval{To: levels[len(levels)-1].Feet()}
	}
	return airspace.Interval{To: highestFt}
}

// join closes some areas, each whole or only within its shadow. What is whole is joined once for all flights.
func (c *Closures) join(w walls) (*airspace.Closed, error) {
	if len(w) == 0 {
		return nil, nil
	}
	numbers := slices.Sorted(maps.Keys(w))
	join := func() (*airspace.Closed, error) {
		areas := make([]airspace.Area, len(numbers))
		for k, i := range numbers {
			areas[k] = c.areas[i]
		}
		return airspace.Join(areas, func(k int) (*airspace.Part, error) {
			part, err := c.parts[numbers[k]]()
			if regions := w[numbers[k]]; err == nil && !regions.isWhole() {
				return part.Clip(regions)
			}
			return part, err
		})
	}
	if slices.ContainsFunc(numbers, func(i int) bool { return !w[i].isWhole() }) {
		return join()
	}
	return c.joined.Get(w.key(), join)
}

// Shown returns the areas that were closed to flights under any of the settings, of which none
// took longer than the given time. Their outlines are left out unless asked for.
func (c *Closures) Shown(settings []config.Settings, longest time.Duration, outlines bool) (shown []findings.ClosedArea, err error) {
	counted := make([]bool, len(c.areas))
	for _, s := range settings {
		for _, i := range c.within(heightsOf(s), s.Depart, max(longest, units.Seconds(1000*s.RangeKm/slowestMs))) {
			counted[i] = true
		}
	}
	for i, a := range c.areas {
		if !counted[i] {
			continue
		}
		area := findings.ClosedArea{
			Name: a.Name, Source: a.Source, FloorFt: a.FloorFt, CeilingFt: a.CeilingFt,
			From: a.Validity().From, Until: a.Validity().Until, MarginKm: a.MarginKm,
		}
		if outlines {
			part, err := c.parts[i]()
			if err != nil {
				return nil, err
			}
			area.Area = part.Outline()
		}
		shown = append(shown, area)
	}
	return shown, nil
}
