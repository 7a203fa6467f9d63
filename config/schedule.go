package config

import (
	"cmp"
	"time"

	"zermelo/config/internal/columns"
	"zermelo/internal/table"
	"zermelo/projection"
)

// Row is what a row of a schedule sets for itself. A zero field is left to the run's settings.
type Row struct {
	Depart time.Time
	// Clock is a departure given as a time of day, in UTC, which a forecast's model run dates.
	Clock     *time.Duration
	Levels    []Level // several only for an aircraft
	Airspeed  Airspeed
	Aircraft  string
	MassKg    float64
	PayloadKg *float64
	CostIndex *float64
	Route     string   // the text of a filed route
	Carried   []string // the cells of the columns that pass into the summary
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
func readRow(s *columns.Schedule, r table.Row) (*Row, error) {
	own := Row{Aircraft: s.Aircraft(r), Route: s.Route(r), Carried: s.CarriedCells(r)}
	var errDepart, errLevel, errSpeed, errLoad, errCost error
	own.Depart, own.Clock, errDepart = s.Departure(r)
	own.Levels, errLevel = s.Levels(r)
	own.Airspeed, errSpeed = s.Airspeed(r)
	own.MassKg, own.PayloadKg, errLoad = s.Load(r)
	own.CostIndex, errCost = s.CostIndex(r)
	if err := cmp.Or(s.Check(r), errDepart, errLevel, errSpeed, errLoad, errCost); err != nil {
		return &Row{Carried: own.Carried}, err
	}
	return &own, nil
}
