// Package flying is what a cruise and a trip have in common: one way to ask for flights, and one to fly a fixed line.
package flying

import (
	"context"
	"time"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// Flyer flies in one forecast under one [config.Settings]. It is safe for concurrent use.
type Flyer interface {
	// Fly finds the best routes. A pair that cannot be flown is a failed flight, not an error.
	Fly(ctx context.Context, r Request) (findings.Origin, error)
	// Follow flies a fixed line, with the aircraft and load of one of its flights.
	Follow(ctx context.Context, flight findings.Flight, line Line, withPoints bool) (findings.Route, error)
	// Settings have their defaults filled in. Their level is that of Wind and of the origin's layers.
	Settings() config.Settings
	// Levels are those that it may cruise on, from the lowest up.
	Levels() []units.Level
	// Steps are those that the frozen wind blends, or those on offer from departure on.
	Steps() []grid.Step
	// Wind is that at the frozen time or at departure.
	Wind() findings.WindFunc
	// Notes say what the user should know about the choices made.
	Notes() []string
}

// Request asks for flights from one place.
type Request struct {
	From  places.Place
	Pairs []config.Pair
	// Others are pairs that get no flight now, but that the origin's layers must reach.
	Others []config.Pair
	// RangeKm, if above zero, asks for all within it in place of pairs.
	RangeKm float64
	Layers  findings.Layers
	// BestOnly says that nothing but the optimal route will be looked at.
	BestOnly bool
	// Closed is closed at every height and time, and nil for open air. A trip also keeps out of the Volumes.
	Closed  *airspace.Closed
	Volumes []airspace.Volume
}

// Line is a fixed route, which begins its first point's Elapsed after departure.
type Line struct {
	Points []findings.Waypoint
	// Flown says that some flyer found it. Its curve, heights and speeds are then kept. Otherwise only the
	// positions count, as the ends of geodesic legs.
	Flown bool
	// Volumes are those that a trip chooses its levels to keep out of.
	Volumes []airspace.Volume
}

// Legs returns the line of geodesic legs between positions.
func Legs(path ...projection.LatLon) Line {
	line := Line{Points: make([]findings.Waypoint, len(path))}
	for i, at := range path {
		line.Points[i].LatLon = at
	}
	return line
}

// AsFlown returns the line of a route, to be flown again in another wind.
func AsFlown(r findings.Route) Line { return Line{Points: r.Points, Flown: true} }

// Path returns the line's positions.
func (l Line) Path() []projection.LatLon { return findings.Route{Points: l.Points}.Path() }

// Outlasting is the failure of a flight that needs wind after the forecast's last valid time.
func Outlasting(last time.Time) *findings.Failure {
	return findings.Failf(findings.OutlastsForecast,
		"the flight would outlast the forecast, whose last valid time is %s; add later steps, depart earlier, or hold the last step with --hold-last",
		words.Stamp(last))
}
