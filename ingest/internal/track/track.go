// Package track reads the lines in GeoJSON, KML, GPX and tables of positions, and clears them of a
// tracker's faults.
package track

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"time"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/icao"
	"zermelo/internal/input"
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
}

// Line is a route as a file holds it: as points, or else as the text of a flight plan.
type Line struct {
	Name   string // often empty
	Points []Point
	Text   string
	Notes  []string

	unread int   // positions that were empty or unreadable
	cause  error // of the first of them
}

// IsText says that the line has no positions of its own.
func (l *Line) IsText() bool { return len(l.Points)+l.unread == 0 }

// add appends a point, or counts it as unreadable.
func (l *Line) add(at projection.LatLon, t time.Time, err error) {
	if err == nil {
		l.Points = append(l.Points, Point{at, t})
	} else if l.unread++; l.cause == nil {
		l.cause = err
	}
}

// Read tells a file's format by its content, and returns its routes: one or more.
func Read(path string, data []byte) ([]Line, error) {
	whole, err := readAll(path, data)
	var lines []Line
	for _, line := range whole {
		lines = append(lines, line.flights()...)
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("it %w", err)
	case len(lines) == 0:
		return nil, errors.New("it holds no route; give a line, a track, a table with the header lat,lon, or the text of a flight plan")
	case len(lines) > maxRoutes:
		return nil, fmt.Errorf("it holds %d routes, and the limit is %d; split it", len(lines), maxRoutes)
	}
	return lines, nil
}

var routeName = regexp.MustCompile(`(?i)\.(kml|gpx|geojson|json|csv|shp|gpkg)$`)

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
	var features drawing
	var err error
	switch {
	case d.Starts("{["):
		err = d.ReadGeoJSON(features.add)
	case d.Starts("<"):
		err = d.ReadXML(features.add)
	default:
		return readTableOrText(d.Text)
	}
	return features.routes(), err
}

// noted adds a note to each line.
func noted(lines []Line, note string) []Line {
	for i := range lines {
		lines[i].Notes = append(lines[i].Notes, note)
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

// touchKm is the most by which the parts of one line miss each other through rounding.
const touchKm = 0.1

// extend appends the next part of a line, with a note if that leaves a gap which no times will show.
func (l *Line) extend(part Line) {
	if len(l.Points) > 0 && len(part.Points) > 0 && part.Points[0].Time.IsZero() {
		if km := distanceKm(l.Points[len(l.Points)-1], part.Points[0]); km > touchKm && len(l.Notes) == 0 {
			l.Notes = append(l.Notes, fmt.Sprintf("its parts do not meet (%.0f km at the first gap), and are joined in the file's order by great circles", km))
		}
	}
	l.Points, l.unread = append(l.Points, part.Points...), l.unread+part.unread
	if l.cause == nil {
		l.cause = part.cause
	}
}

// joinLegs joins each line to the one before, if it has the same name and starts where that ends.
func joinLegs(lines []Line) []Line {
	var joined []Line
	for _, line := range lines {
		if n := len(joined) - 1; n >= 0 && joined[n].Name == line.Name && len(line.Points) > 0 && len(joined[n].Points) > 0 &&
			distanceKm(joined[n].Points[len(joined[n].Points)-1], line.Points[0]) <= touchKm {
			joined[n].extend(line)
		} else {
			joined = append(joined, line)
		}
	}
	return joined
}

// byFlight joins single points into a line for each name. A name that no other point has is a
// waypoint's or a slip, so that point goes with the one before, as do those with no name.
func byFlight(points []Line) []Line {
	uses := map[string]int{}
	for _, p := range points {
		uses[p.Name]++
	}
	// Where most names stand alone, the others are those of waypoints that are passed twice.
	hasFlights := 2*len(uses) <= len(points)+2 && len(uses) < len(points)
	lines, index, current := []Line{{}}, map[string]int{}, 0
	for _, p := range points {
		if hasFlights && p.Name != "" && uses[p.Name] > 1 {
			if _, seen := index[p.Name]; !seen {
				if len(index) > 0 {
					lines = append(lines, Line{})
				}
				index[p.Name] = len(lines) - 1
			}
			current = index[p.Name]
			lines[current].Name = p.Name
		}
		line := &lines[current]
		line.Points, line.unread, line.cause = append(line.Points, p.Points...), line.unread+p.unread, cmp.Or(line.cause, p.cause)
	}
	return lines[:min(len(lines), len(points))]
}

func distanceKm(a, b Point) float64 {
	return places.ApartKm(a.LatLon, b.LatLon)
}
