package config

import (
	"cmp"
	"fmt"
	"time"

	"zermelo/config/internal/clock"
	"zermelo/config/internal/columns"
	"zermelo/internal/places"
	"zermelo/internal/table"
	"zermelo/projection"
)

// Row is what a row of a schedule sets for itself. A zero field is left to the run's settings.
type Row struct {
	Depart time.Time
	// Clock is a departure given as a time of day, which a forecast's model run dates. See [Settings.Departure].
	Clock *time.Duration
	Zone  string `json:",omitzero"` // of Clock, such as Europe/London; empty for UTC
	// localTo is the origin, where the departure names no zone. It is then in UTC but for [Settings.LocalTimes].
	localTo    *places.Place
	Levels     []Level // several only for an aircraft
	Airspeed   Airspeed
	Aircraft   string
	MassKg     float64
	ZeroFuelKg float64 `json:",omitzero"`
	PayloadKg  *float64
	CostIndex  *float64
	Route      string   // the text of a filed route
	Carried    []string // the cells of the columns that pass into the summary
	// Given is a route to score that came from a file of its own, in place of Route.
	Given *GivenRoute
}

// GivenRoute is a filed, drawn or flown route.
type GivenRoute struct {
	Path       []projection.LatLon // from the pair's origin to its destination, joined by geodesics
	Start, End time.Time           // of a flown track; zero otherwise
	Notes      []string            // what was dropped, bridged or assumed
}

// readRow reads a row's settings. On an error, only the carried cells are kept.
func readRow(s *columns.Schedule, r table.Row, origin places.Place) (*Row, error) {
	own := Row{Aircraft: s.Aircraft(r), Route: s.Route(r), Carried: s.CarriedCells(r)}
	departure, errDepart := s.Departure(r, origin)
	own.Depart, own.Clock, own.Zone = departure.At, departure.Clock, departure.Zone
	if departure.Unzoned {
		own.localTo = &origin
	}
	load, errLoad := s.Load(r)
	own.MassKg, own.ZeroFuelKg, own.PayloadKg = load.TakeoffKg, load.ZeroFuelKg, load.PayloadKg
	var errLevel, errSpeed, errCost error
	own.Levels, errLevel = s.Levels(r)
	own.Airspeed, errSpeed = s.Airspeed(r)
	own.CostIndex, errCost = s.CostIndex(r)
	if err := cmp.Or(s.Check(r), errDepart, errLevel, errSpeed, errLoad, errCost); err != nil {
		return &Row{Carried: own.Carried}, err
	}
	return &own, nil
}

// Departure returns when a schedule's row leaves. A time of day is its first from modelRun on. It is zero
// where the row names none or nothing dates it, and where [Settings.Time] freezes the wind for all rows.
func (s Settings) Departure(row *Row, modelRun time.Time) (time.Time, error) {
	if !s.Time.IsZero() || row.Depart.IsZero() && (row.Clock == nil || modelRun.IsZero()) {
		return time.Time{}, nil
	}
	zoneName, origin := row.Zone, places.Place{}
	if s.LocalTimes && row.localTo != nil {
		zoneName, origin = clock.Local, *row.localTo
	}
	zone, err := clock.ParseZone(zoneName, origin)
	switch {
	case err != nil:
		return time.Time{}, fmt.Errorf("the departure: %w", err)
	case row.Depart.IsZero():
		return zone.Next(*row.Clock, modelRun)
	}
	return zone.Instant(row.Depart.UTC())
}
