package config

import "time"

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
}
