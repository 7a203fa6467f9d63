package result

import (
	"time"

	"zermelo/internal/projection"
	"zermelo/internal/units"
)

// Settings are the choices that decide a result.
type Settings struct {
	Level    units.Level
	Airspeed units.Airspeed
	// Time freezes the wind; Depart flies through it. At most one is set. With neither, the wind
	// is frozen at the first valid time.
	Time, Depart    time.Time
	HoldLast        bool
	Member          *int      // nil for the control
	SpacingKm       float64   // zero for the default
	FuelFlowKgPerH  float64   // zero for no fuel figures
	CorridorSlacksS []float64 // nil for the default
}

// Input describes one wind file.
type Input struct {
	Name       string // the base name
	SHA256     string
	Producer   string      // such as "NCEP", where the file says
	Runs       []time.Time // model runs, where the file names any
	ValidTimes []time.Time
}

// Step is a valid time of the wind, with the model run that it was taken from. Either is zero
// where the file names none.
type Step struct{ Valid, Run time.Time }

// Run describes what a result folder was computed from.
type Run struct {
	Version string
	// Settings has its defaults filled in.
	Settings Settings
	Inputs   []Input
	Steps    []Step // the steps on offer from the frozen time's, or from departure on
	Sample   bool   // the wind is the embedded sample
	Notes    []string
	// RangeKm is above zero for a reach.
	RangeKm float64
	// Ranking lists the levels and departures tried for one pair, fastest first. Settings are the first's.
	Ranking []Option
}

// Option is one level and departure of a ranking.
type Option struct {
	Level  units.Level
	Depart time.Time
	Flight Flight
}

// WindFunc gives the wind at the frozen time or at departure, and is safe for concurrent use.
type WindFunc func(projection.LatLon) (eastMs, northMs float64, known bool)
