package track

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"zermelo/internal/table"
)

// object is any object of GeoJSON.
type object struct {
	Type                 string
	Features, Geometries []object
	Geometry             *object
	Coordinates          json.RawMessage
	ID                   json.RawMessage
	Properties           map[string]json.RawMessage
	CRS                  json.RawMessage
}

// features are a file's lines and points.
type features struct {
	lines, points []Line
	kinds         []string // of the lines, in a result's routes.geojson
}

func readGeoJSON(text string) ([]Line, error) {
	var root object
	if err := json.Unmarshal([]byte(text), &root); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("line %d: it is not valid JSON (%w)", 1+strings.Count(text[:min(int(syntax.Offset), len(text))], "\n"), err)
		}
		return nil, errors.New("it is JSON, but not GeoJSON; give a LineString, or features that hold lines or points")
	}
	if crs := string(root.CRS); crs != "" && crs != "null" && !slices.ContainsFunc([]string{"CRS84", "4326", "4979", "4258", "4269"}, func(code string) bool { return strings.Contains(crs, code) }) {
		return nil, errors.New("its crs is not longitude and latitude; save it in EPSG:4326")
	}
	var f features
	if err := f.collect(root, object{}); err != nil {
		return nil, err
	}
	if len(f.lines) == 0 {
		return byFlight(f.points), nil
	}
	if !slices.Contains(f.kinds, "optimal") {
		return joinLegs(f.lines), nil
	}
	// A result also holds each route's rivals and its great circle.
	var best []Line
	for i, line := range f.lines {
		if f.kinds[i] == "optimal" {
			best = append(best, line)
		}
	}
	return best, nil
}

// collect gathers the geometry of o, which is part of feature.
func (f *features) collect(o, feature object) error {
	if o.Geometry != nil {
		return f.collect(*o.Geometry, o)
	}
	for _, member := range slices.Concat(o.Features, o.Geometries) {
		if err := f.collect(member, feature); err != nil {
			return err
		}
	}
	var parts [][][]json.Number
	nesting, isLine := map[string]int{"Point": 2, "MultiPoint": 1, "LineString": 1, "MultiLineString": 0}[o.Type]
	if !isLine {
		return nil
	}
	if json.Unmarshal([]byte(strings.Repeat("[", nesting)+string(o.Coordinates)+strings.Repeat("]", nesting)), &parts) != nil {
		return fmt.Errorf("the coordinates of a %s are not lists of numbers, as in [-73.8, 40.6]", o.Type)
	}
	line := Line{Name: feature.text("id flightid flight callsign name title")}
	if line.Name == "" && o.Type != "Point" {
		line.Name = scalar(feature.ID)
	}
	times := feature.times()
	if len(times) != len(slices.Concat(parts...)) {
		times = nil
	}
	for _, positions := range parts {
		var part Line
		for _, p := range positions {
			when := ""
			if times != nil {
				when, times = times[0], times[1:]
			}
			p = append(p, "", "")
			part.addText(p[1].String(), p[0].String(), when)
		}
		line.extend(part)
	}
	if o.Type == "Point" {
		f.points = append(f.points, line)
	} else {
		f.lines, f.kinds = append(f.lines, line), append(f.kinds, feature.text("kind"))
	}
	return nil
}

// property returns the first that the feature has of some names, which are as [table.Key] writes them.
func (o object) property(names string) json.RawMessage {
	titles := slices.Sorted(maps.Keys(o.Properties))
	if at := table.Column(table.Row{Cells: titles}.Keys(), names); at != table.Absent {
		return o.Properties[titles[at]]
	}
	return nil
}

func (o object) text(names string) string { return scalar(o.property(names)) }

// times returns a point's time, or those of a line's positions as converters from GPX and KML keep them.
func (o object) times() []string {
	list := o.property("coordtimes times timestamps")
	if nested := (object{}); list == nil && json.Unmarshal(o.property("coordinateproperties"), &nested.Properties) == nil {
		list = nested.property("times")
	}
	var parts [][]json.RawMessage
	if json.Unmarshal(list, &parts) != nil && json.Unmarshal([]byte("["+string(list)+"]"), &parts) != nil || list == nil {
		return []string{o.text(timeNames)}
	}
	var times []string
	for _, value := range slices.Concat(parts...) {
		times = append(times, scalar(value))
	}
	return times
}

// scalar returns a string's or a number's text, and nothing for any other value.
func scalar(value json.RawMessage) string {
	var text string
	var number json.Number
	if json.Unmarshal(value, &text) != nil && json.Unmarshal(value, &number) == nil {
		return number.String()
	}
	return text
}
