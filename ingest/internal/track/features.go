package track

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/places"
	"zermelo/internal/table"
	"zermelo/projection"
)

// drawing gathers the features of GeoJSON, KML or GPX by what they can say of a flight.
type drawing struct {
	optimal, tracks, lines []Line
	points                 []mapfile.Feature // of one point each
}

func (d *drawing) add(f mapfile.Feature) error {
	if len(f.Lines) == 0 {
		for _, p := range f.Points {
			d.points = append(d.points, mapfile.Feature{Properties: f.Properties, Points: []orb.Point{p}})
		}
		return nil
	}
	line := lineOf(f)
	switch {
	case len(line.Points)+line.unread < 2:
	case f.Properties["kind"] == "optimal": // a result also holds each route's rivals and its great circle
		d.optimal = append(d.optimal, line)
	case f.IsTrack:
		d.tracks = append(d.tracks, line)
	default:
		d.lines = append(d.lines, line)
	}
	return nil
}

// routes takes the best that the drawing has.
func (d *drawing) routes() ([]Line, error) {
	if len(d.optimal) > 0 {
		return d.optimal, nil
	}
	if len(d.tracks) > 0 {
		return joinLegs(d.tracks), nil
	}
	joined, err := d.joinPoints()
	isTimed := len(d.points) >= 2 && err == nil && joined[0].isTimed()
	// A few timed points beside a line are its events; many are a track, of which the lines are pieces.
	outnumbersPoints := func(l Line) bool { return len(l.Points) > len(d.points) }
	switch {
	case isTimed && !slices.ContainsFunc(d.lines, outnumbersPoints):
		return joined, nil
	case len(d.lines) > 0:
		return joinLegs(d.lines), nil
	}
	return noted(joined, "it has no line, so its points are joined in the file's order"), err
}

// joinPoints reads the points as a table, whose columns are the properties of the first few.
func (d *drawing) joinPoints() ([]Line, error) {
	const examined, widest = 100, 200
	names := map[string]string{}
	for _, f := range d.points[:min(len(d.points), examined)] {
		maps.Copy(names, f.Properties)
	}
	titles := slices.Sorted(maps.Keys(names))
	header := table.Row{Cells: titles[:min(len(titles), widest)]}
	rows, fixes := make([]table.Row, len(d.points)), make([]fix, len(d.points))
	for i, f := range d.points {
		for _, title := range header.Cells {
			rows[i].Cells = append(rows[i].Cells, f.Properties[title])
		}
		fixes[i].LatLon, fixes[i].err = position(f.Points[0])
	}
	return linesOf(header, rows, fixes)
}

func nameOf(f mapfile.Feature) string {
	titles := slices.Sorted(maps.Keys(f.Properties))
	column := table.Column(table.Row{Cells: titles}.Keys(), "id flightid flight callsign name title")
	if column == table.Absent {
		return f.ID
	}
	return cmp.Or(f.Properties[titles[column]], f.ID)
}

func lineOf(f mapfile.Feature) Line {
	line := Line{Name: nameOf(f)}
	cells := make([]string, len(slices.Concat(f.Lines...)))
	if len(f.Times) == len(cells) {
		for i, text := range f.Times {
			cells[i] = strings.TrimSpace(text)
		}
	}
	timing, err := readTimes(cells, "")
	if err != nil {
		line.Problem, timing.times = fmt.Errorf("it has %w", err), make([]time.Time, len(cells))
	}
	for _, positions := range f.Lines {
		var part Line
		for i, p := range positions {
			at, err := position(p)
			part.add(Point{LatLon: at, Time: timing.times[i]}, err)
		}
		timing.times = timing.times[len(positions):]
		line.extend(part)
	}
	line.doubtDate(timing.doubt)
	return line
}

// position checks degrees from a file. Web maps write longitudes beyond 180° either way.
func position(p orb.Point) (projection.LatLon, error) {
	if math.IsNaN(p.Lat() + p.Lon()) {
		return projection.LatLon{}, errors.New("a position is not a longitude and a latitude in numbers")
	}
	if p.Lon() < -180 && p.Lon() >= -360 {
		p[0] += 360
	}
	at, err := places.Position(p.Lat(), p.Lon())
	if err != nil {
		const mend = "give degrees on WGS-84, in the order that the format asks"
		return at, fmt.Errorf("latitude %v, longitude %v is off the Earth; %s", p.Lat(), p.Lon(), mend)
	}
	return at, nil
}
