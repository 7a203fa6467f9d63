// Package diff reads result folders back, of any release, and compares them flight by flight.
// Package export writes the comparison.
package diff

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"zermelo/internal/resultfile"
	"zermelo/internal/spell"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// Measure is a figure of the summary that adds up over flights.
type Measure int

// The measures, each in the unit of its column.
const (
	TimeS Measure = iota
	DistanceKm
	FuelKg
	Cost
	CO2Kg
	ContrailKg // of CO₂ equivalent
	Charges
	SavingS
	measureCount
)

// measureColumns name the summary's columns. A schedule may have brought along its own "cost" or "fuel_kg",
// so such a column counts only beside one that Zermelo always writes with it.
var measureColumns = [measureCount]struct{ name, beside string }{
	TimeS: {"time_s", "time_s"}, DistanceKm: {"distance_km", "time_s"}, SavingS: {"saving_s", "time_s"},
	FuelKg: {"fuel_kg", "co2_saving_kg"}, CO2Kg: {"co2_kg", "co2_saving_kg"},
	Cost: {"cost", "time_cost"}, Charges: {"charges", "unpriced_charges"}, ContrailKg: {"contrail_co2e_kg", "contrail_km"},
}

// Column returns the measure's name in the summary.
func (m Measure) Column() string { return measureColumns[m].name }

// Figures has a value for each [Measure], or NaN.
type Figures [measureCount]float64

// Has says whether a figure is known.
func (f Figures) Has(m Measure) bool { return !math.IsNaN(f[m]) }

func noFigures() (none Figures) {
	for m := range none {
		none[m] = math.NaN()
	}
	return none
}

// Flight is a row of a summary.
type Flight struct {
	ID, From, To string
	Verdict      findings.Verdict // empty if it failed
	Reason       findings.Reason
	Error        string
	Aircraft     string // empty for a cruise
	Profile      string // a trip's levels
	Depart       time.Time
	HeldLast     bool
	Figures      Figures
	// Line is the best route as the folder has it, if it does.
	Line orb.MultiLineString
}

// Standing returns the flight's outcome.
func (f *Flight) Standing() findings.Standing { return findings.StandingOf(f.Verdict, f.Reason) }

// Flown says whether there is such a flight, and it has a route.
func (f *Flight) Flown() bool { return f != nil && f.Standing() != findings.Unflown }

// Path returns the positions of the flight's line, joined again where it was cut.
func (f *Flight) Path() (path []projection.LatLon) {
	for _, part := range f.Line {
		for _, p := range part[min(len(path), 1):] {
			path = append(path, projection.LatLon{LatDeg: p.Lat(), LonDeg: p.Lon()})
		}
	}
	return path
}

// Columns say where a summary's cells stand, by their names.
type Columns map[string]int

// NewColumns reads a summary's header.
func NewColumns(header []string) Columns {
	columns := Columns{}
	for i, name := range slices.Backward(header) {
		columns[name] = i
	}
	return columns
}

func (c Columns) has(name string) bool {
	_, found := c[name]
	return found
}

// Flight reads a row of the summary. A figure that is no number is left out, and gives an error.
func (c Columns) Flight(cells []string) (f Flight, fault error) {
	cell := func(name string) string {
		if i, found := c[name]; found && i < len(cells) {
			return resultfile.UnescapeFormula(cells[i])
		}
		return ""
	}
	f = Flight{
		ID: cell("id"), From: cell("from"), To: cell("to"), Error: cell("error"), HeldLast: cell("held_last") == "true",
		Verdict: findings.Verdict(cell("verdict")), Reason: findings.Reason(cell("reason")), Figures: noFigures(),
	}
	f.Depart, _ = time.Parse(time.RFC3339, cell("depart_utc")) // there is none in frozen wind
	if c.has("cost_kg") {
		f.Aircraft, f.Profile = cell("aircraft"), cell("profile")
	}
	for m, column := range measureColumns {
		text := cell(column.name)
		if text == "" || !c.has(column.beside) {
			continue
		}
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			fault = fmt.Errorf("%s is %s, which is not a number", column.name, spell.Quote(text))
			continue
		}
		f.Figures[m] = value
	}
	return f, fault
}
