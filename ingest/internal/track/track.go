// Package track reads the routes in maps, tables and trackers' feeds, and clears them of the trackers' faults.
package track

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"time"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/icao"
	"zermelo/internal/input"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/internal/table"
	"zermelo/projection"
)

// The limits of one file, beside [table.MaxBytes]. A day's flight at two positions a second is within maxPoints.
const maxPoints, maxRoutes = 200_000, 100_000

// Point is a position of a line. Its time is zero if it has none.
type Point struct {
	projection.LatLon
	Time time.Time

	callsign string  // if it may change along the line
	pace     float64 // in km/s, as [filter] finds it
}

// Line is a route as a file holds it: as points, or else as the text of a flight plan.
type Line struct {
	Name   string // often empty
	Points []Point
	Text   string
	Notes  []string
	// Undated says that the times do not tell when in UTC it was flown.
	Undated bool
	// Problem says why it cannot be flown.
	Problem error

	unread int   // positions that were empty or unreadable
	cause  error // of the first of them
}

// IsText says that the line has no positions of its own.
func (l *Line) IsText() bool { return len(l.Points)+l.unread == 0 }

// add appends a point, or counts it as unreadable.
func (l *Line) add(p Point, err error) {
	if err != nil {
		l.unread++
		l.cause = cmp.Or(l.cause, err)
		return
	}
	l.Points = append(l.Points, p)
}

func (l *Line) note(format string, args ...any) {
	l.Notes = append(slices.Clip(l.Notes), fmt.Sprintf(format, args...))
}

// doubtDate notes why the line cannot depart when it did, if there is a reason.
func (l *Line) doubtDate(why string) {
	if why != "" && !l.Undated {
		l.Undated = true
		l.note("%s, so they give only its order; give --depart for the wind of its day", why)
	}
}

// Read tells a file's format by its content, and returns its routes: one or more.
func Read(path string, data []byte) ([]Line, error) {
	whole, err := readAll(path, data)
	switch {
	case err != nil:
		return nil, fmt.Errorf("it %w", err)
	case len(whole) == 0:
		return nil, errors.New("it holds no route; give a line, a track, a table with the header lat,lon, or the text of a flight plan")
	case len(whole) > maxRoutes:
		return nil, fmt.Errorf("it holds %d routes, and the limit is %d; split it", len(whole), maxRoutes)
	}
	flights := make([][]Line, len(whole))
	err = parallel.Each(context.Background(), len(whole), func(i int) error {
		flights[i] = whole[i].flights()
		return nil
	})
	return slices.Concat(flights...), err
}

var routeName = regexp.MustCompile(`(?i)\.(kml|gpx|geojson|json|csv|so6|shp|gpkg)$`)

func readAll(path string, data []byte) (lines []Line, err error) {
	err = mapfile.Open(path, data, routeName, table.MaxBytes, func(d mapfile.Document) error {
		more, err := read(d)
		lines = append(lines, more...)
		return err
	})
	if err == nil && len(lines) == 0 && input.Is(data, input.Zip) {
		return readWorkbook(data)
	}
	return lines, err
}

func read(d mapfile.Document) ([]Line, error) {
	head := d.Text[:min(len(d.Text), 2048)]
	var features drawing
	err := refuseSimulatorPlan(head)
	switch {
	case err != nil:
	case feedMark.MatchString(head):
		return readFeed(d)
	case so6Start.MatchString(head):
		return readSO6(d.Text)
	case d.Starts("{["):
		err = d.ReadGeoJSON(features.add)
	case d.Starts("<"):
		err = d.ReadXML(features.add)
	default:
		return readTableOrText(d.Text)
	}
	if err != nil {
		return nil, err
	}
	return features.routes()
}

// noted adds a note to each line.
func noted(lines []Line, note string) []Line {
	for i := range lines {
		lines[i].note("%s", note)
	}
	return lines
}

// readText is for what is no table.
func readText(text string) []Line {
	var lines []Line
	for _, route := range icao.Split(text) {
		lines = append(lines, Line{Name: route.Name, Text: route.Route})
	}
	return lines
}

const (
	// touchKm is the most by which the parts of one line miss each other through rounding.
	touchKm = 0.1
	// clockSlack allows for times that are rounded to the minute, or are those of reception.
	clockSlack = time.Minute
)

// extend appends the next part of a line, with a note if that leaves a gap which no times will show.
func (l *Line) extend(part Line) {
	if len(l.Points) > 0 && len(part.Points) > 0 && part.Points[0].Time.IsZero() && len(l.Notes) == 0 {
		if km := distanceKm(l.Points[len(l.Points)-1], part.Points[0]); km > touchKm {
			l.note("its parts do not meet (%.0f km at the first gap), and are joined in the file's order by great circles", km)
		}
	}
	l.Points = append(l.Points, part.Points...)
	l.unread += part.unread
	l.cause, l.Problem = cmp.Or(l.cause, part.cause), cmp.Or(l.Problem, part.Problem)
}

// joinLegs joins each line to the one before, if it goes on from there.
func joinLegs(lines []Line) []Line {
	var joined []Line
	for _, line := range lines {
		if n := len(joined) - 1; n >= 0 && line.continues(joined[n]) {
			joined[n].extend(line)
		} else {
			joined = append(joined, line)
		}
	}
	return joined
}

// continues says that a line has the name of another, and starts where that ends or, if timed, near there and later.
// Trackers draw the taxiing, and what follows a gap, as lines of their own.
func (l *Line) continues(before Line) bool {
	if l.Name != before.Name || len(l.Points) == 0 || len(before.Points) == 0 {
		return false
	}
	end, start := before.Points[len(before.Points)-1], l.Points[0]
	if end.Time.IsZero() || start.Time.IsZero() {
		return distanceKm(end, start) <= touchKm
	}
	step := start.Time.Sub(end.Time) + clockSlack
	reachKm := fastestKmPerS * step.Seconds()
	if l.Name == "" {
		reachKm = min(reachKm, airfieldKm)
	}
	return distanceKm(end, start) <= reachKm
}

func distanceKm(a, b Point) float64 {
	return places.ApartKm(a.LatLon, b.LatLon)
}
