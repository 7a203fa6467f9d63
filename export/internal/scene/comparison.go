package scene

import (
	"slices"
	"strings"

	"zermelo/export/diff"
	"zermelo/internal/places"
	"zermelo/internal/version"
	"zermelo/solve/findings"
)

// BaseRoute is the line of a comparison's base.
var BaseRoute = Style[RouteKind]{"base", Symbol{
	Label: "The base's route", Shape: Line, Colour: 0x0072b2, Opacity: 0.9, WidthPx: 1.3, DashPx: []float64{6, 3},
}}

// OfComparison frames the routes of all the folders, with no wind.
func OfComparison(c *diff.Comparison) (*Scene, error) {
	var flights []findings.Flight
	known := map[string]places.Place{}
	for _, folder := range c.All() {
		for i := range min(len(folder.Flights), MaxFlights) {
			flight := framedFlight(&folder.Flights[i], known)
			flight.Index = i
			flights = append(flights, flight)
		}
	}
	var collector Collector
	collector.Add(findings.Origin{Flights: flights})
	run := findings.Run{Version: version.String(), Closed: closedInAny(c.All())}
	run.Settings.Nautical = c.Base.Nautical
	s := collector.Scene(run)
	s.Tally.Flown.Flights /= len(c.All()) // a picture shows one scenario at a time
	return s, s.Frame(nil)
}

// framedFlight has just the ends and the line. A place that is no airport lies where the line ends.
func framedFlight(f *diff.Flight, known map[string]places.Place) findings.Flight {
	flight, path := findings.Flight{Verdict: f.Verdict, Reason: f.Reason, Failed: !f.Flown()}, f.Path()
	place := func(name string, end int) places.Place {
		if p, found := known[name]; found {
			return p
		}
		p, err := places.Parse(name)
		if path == nil && err != nil {
			flight.Problem = err.Error()
			return p
		}
		if path != nil && (err != nil || places.ApartKm(p.LatLon, path[end]) > 1) {
			p = places.At(path[end])
		}
		p.Name = name
		known[name] = p
		return p
	}
	flight.From, flight.To = place(f.From, 0), place(f.To, len(path)-1)
	for _, at := range path {
		flight.Optimal.Points = append(flight.Optimal.Points, findings.Waypoint{LatLon: at})
	}
	return flight
}

// closedInAny lists each area once. One that not all folders close has their names after its own.
func closedInAny(folders []*diff.Folder) (areas []findings.ClosedArea) {
	var closedBy [][]string
	for _, folder := range folders {
		for _, area := range folder.Closed {
			i := slices.IndexFunc(areas, func(other findings.ClosedArea) bool {
				return other.Name == area.Name && other.FloorFt == area.FloorFt && other.CeilingFt == area.CeilingFt &&
					other.From.Equal(area.From) && other.Until.Equal(area.Until) && other.Area.Equal(area.Area)
			})
			if i < 0 {
				i, areas, closedBy = len(areas), append(areas, area), append(closedBy, nil)
			}
			closedBy[i] = append(closedBy[i], folder.Label)
		}
	}
	for i, names := range closedBy {
		if len(names) < len(folders) {
			areas[i].Name += " (" + strings.Join(slices.Compact(names), ", ") + ")"
		}
	}
	return areas
}
