package track

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
	"zermelo/projection"
)

// drawing gathers the features of GeoJSON, KML or GPX by what they can say of a flight.
type drawing struct {
	optimal, tracks, lines []Line
	timed, marks           []Line // single points, with a time and without
}

func (d *drawing) add(f mapfile.Feature) error {
	name := property(f, "id flightid flight callsign name title")
	for _, p := range f.Points {
		point := Line{Name: name}
		when := property(f, timeNames)
		point.addPoint(p, when)
		if when != "" {
			d.timed = append(d.timed, point)
		} else {
			d.marks = append(d.marks, point)
		}
	}
	line := lineOf(f)
	line.Name = cmp.Or(name, f.ID)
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
func (d *drawing) routes() []Line {
	// A few timed points beside a line are its events; many are a track, of which the lines are pieces.
	outnumbersTimed := func(l Line) bool { return len(l.Points) > len(d.timed) }
	switch {
	case len(d.optimal) > 0:
		return d.optimal
	case len(d.tracks) > 0:
		return d.tracks
	case len(d.timed) >= 2 && !slices.ContainsFunc(d.lines, outnumbersTimed):
		return byFlight(d.timed)
	case len(d.lines) > 0:
		return joinLegs(d.lines)
	}
	return noted(byFlight(d.marks), "it has no line, so its points are joined in the file's order")
}

// property returns the first that a feature has of some names, which are as [table.Key] writes them.
func property(f mapfile.Feature, names string) string {
	titles := slices.Sorted(maps.Keys(f.Properties))
	column := table.Column(table.Row{Cells: titles}.Keys(), names)
	if column == table.Absent {
		return ""
	}
	return f.Properties[titles[column]]
}

func lineOf(f mapfile.Feature) (line Line) {
	times := f.Times
	if count := len(slices.Concat(f.Lines...)); len(times) != count {
		times = make([]string, count)
	}
	for _, positions := range f.Lines {
		var part Line
		for i, p := range positions {
			part.addPoint(p, times[i])
		}
		times = times[len(positions):]
		line.extend(part)
	}
	return line
}

func (l *Line) addPoint(p orb.Point, when string) {
	at, err := position(p)
	t, _ := spell.Dates{}.ParseStamp(strings.TrimSpace(when))
	l.add(at, t.Time, err)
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
