// Package detour decides which areas are closed to a flight, and what staying out of them costs.
package detour

import (
	"fmt"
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

// Load reads the files and the countries. It returns nil if all airspace is open.
func Load(avoid config.Avoid) (*Closures, error) {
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
	if err := c.addCountries(avoid.Countries); err != nil {
		return nil, err
	}
	for i := range c.areas {
		if avoid.MarginKm != nil {
			c.areas[i].MarginKm = *avoid.MarginKm
		}
		c.parts = append(c.parts, sync.OnceValues(func() (*airspace.Part, error) { return airspace.NewPart(c.areas[i]) }))
	}
	return c, nil
}

const mostNamed = 3

func (c *Closures) addCountries(codes []string) error {
	first := len(c.areas)
	for _, code := range codes {
		country, err := ingest.Country(code)
		if err != nil {
			return err
		}
		for _, land := range country.Areas {
			if !slices.ContainsFunc(c.areas[first:], func(a airspace.Area) bool { return a.Name == land.Name }) {
				c.areas = append(c.areas, land)
			}
		}
	}
	if len(codes) > 0 {
		c.notes = append(c.notes, "a country is its land as Natural Earth draws it, not its flight information regions, which reach much further over the sea")
	}
	return nil
}

// A choice lists some areas by their numbers, in order.
type choice []int

func (c *Closures) choose(among choice, keep func(airspace.Area) bool) choice {
	return slices.DeleteFunc(slices.Clone(among), func(i int) bool { return !keep(c.areas[i]) })
}

// atLevels returns the areas that hold the settings' level, or any that their aircraft may cruise at.
func (c *Closures) atLevels(s config.Settings) (held choice) {
	levels := levelsOf(s)
	for i, area := range c.areas {
		if slices.ContainsFunc(levels, func(l units.Level) bool { return area.Holds(100 * l.HundredsOfFeet()) }) {
			held = append(held, i)
		}
	}
	return held
}

func levelsOf(s config.Settings) []units.Level {
	const lowest, highest, step = 280, 500, 20 // an aircraft's levels, before the data and its ceiling narrow them
	switch levels := s.Aircraft.Levels; {
	case s.Aircraft.Type == "":
		return []units.Level{s.Level}
	case levels == nil:
		for level := lowest; level <= highest; level += step {
			levels = append(levels, units.FlightLevel(float64(level)))
		}
		fallthrough
	default:
		return levels
	}
}

// during returns those of the areas that are in force in a flight. In frozen wind, all are.
func (c *Closures) during(among choice, depart time.Time, flight time.Duration) choice {
	return c.choose(among, func(a airspace.Area) bool { return depart.IsZero() || a.ActiveIn(depart, depart.Add(flight)) })
}

// close joins some areas, unless that has been done.
func (c *Closures) close(chosen choice) (*airspace.Closed, error) {
	return c.joined.Get(fmt.Sprint(chosen), func() (*airspace.Closed, error) {
		areas := make([]airspace.Area, len(chosen))
		for k, i := range chosen {
			areas[k] = c.areas[i]
		}
		return airspace.Join(areas, func(k int) (*airspace.Part, error) { return c.parts[chosen[k]]() })
	})
}

// Shown returns the areas that were closed to flights under any of the settings, of which none
// took longer than the given time. Their outlines are left out unless asked for.
func (c *Closures) Shown(settings []config.Settings, longest time.Duration, outlines bool) (shown []findings.ClosedArea, err error) {
	counted := make([]bool, len(c.areas))
	for _, s := range settings {
		for _, i := range c.during(c.atLevels(s), s.Depart, max(longest, reachTime(s.RangeKm))) {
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
