// Package qgis writes a QGIS project for a result folder, and a style for each GeoJSON file in it.
package qgis

import (
	"fmt"
	"io"

	"zermelo/export/internal/scene"
)

// geometry is a type of geometry, as QGIS names it.
type geometry string

const (
	points   geometry = "Point"
	lines    geometry = "MultiLineString"
	polygons geometry = "MultiPolygon"
)

// layer is a GeoJSON file, and how to draw it.
type layer struct {
	stem, title string
	geometry    geometry
	rules       []rule
	label       label
	tints       bool // multiplies what lies beneath
	byOrigin    bool
	timed       bool // by time_utc and until_utc

	subset    string // a filter on the file's features
	tear      string // the area, as WKT, that the map cannot show
	hidden    bool
	keptClear bool // of labels
}

// The layers that a project treats specially.
const (
	routesStem     = "routes"
	waypointsStem  = "waypoints"
	isochronesStem = "isochrones"
	corridorStem   = "corridor"
)

// layers lists the files from the bottom up. Waypoints have times if the flights have a departure.
func layers(departs bool) []layer {
	plain := func(s scene.Symbol) []rule { return []rule{{Symbol: s}} }
	ofKind := func(kind string, s scene.Symbol) rule { return rule{Symbol: s, filter: equals("kind", kind)} }
	var wind, trust []rule
	for _, band := range scene.WindBands {
		shade := scene.Symbol{Label: decimal(band.FromMs) + " m/s or more", Shape: scene.Fill, Colour: band.Colour, Opacity: 1}
		wind = append(wind, rule{Symbol: shade, filter: `"min_speed_ms" = ` + decimal(band.FromMs)})
	}
	for _, style := range scene.TrustStyles {
		trust = append(trust, ofKind(string(style.Kind), style.Symbol))
	}
	const elapsed = `if("elapsed_s" < 3600, round("elapsed_s" / 60, 1) || ' min', round("elapsed_s" / 3600, 2) || ' h')`
	routes := []rule{ofKind("geodesic", scene.Geodesic), ofKind("alternative", scene.Alternative), ofKind("optimal", scene.Optimal)}
	return []layer{
		{stem: "land", title: "Land", geometry: polygons, rules: plain(scene.Land)},
		{stem: "wind_speed", title: "Wind speed", geometry: polygons, rules: append(wind, ofKind("no_data", scene.NoWind)), tints: true},
		{stem: "wind_direction", title: "Wind direction", geometry: lines, rules: plain(scene.WindArrow)},
		{stem: isochronesStem, title: "Isochrones", geometry: lines, rules: plain(scene.Isochrone), label: label{elapsed, true}, byOrigin: true},
		{stem: "trust_region", title: "Trust region", geometry: polygons, rules: trust, byOrigin: true},
		{stem: corridorStem, title: "Corridor", geometry: polygons, rules: plain(scene.Corridor)},
		{stem: "cut_loci", title: "Cut loci", geometry: lines, rules: plain(scene.CutLocus), byOrigin: true},
		{stem: "conjugate_points", title: "Conjugate points", geometry: points, rules: plain(scene.Conjugate), byOrigin: true},
		{stem: "closed_airspace", title: "Closed airspace", geometry: polygons, rules: plain(scene.NoWind)},
		{stem: "open_routes", title: "With all airspace open", geometry: lines, rules: plain(scene.Geodesic)},
		{stem: "member_routes", title: "Members", geometry: lines, rules: plain(scene.Alternative)},
		{stem: routesStem, title: "Routes", geometry: lines, rules: routes},
		{stem: waypointsStem, title: "Waypoints", geometry: points, rules: plain(scene.Waypoint), timed: departs},
		{stem: "airports", title: "Airports", geometry: points, rules: plain(scene.Airport), label: label{expression: `"name"`}},
	}
}

// styled returns an element that holds the layer's style.
func (l layer) styled(name string, attributes ...string) element {
	const multiply, startAndEndFields = "6", "2"
	labelled := l.label.expression != ""
	// QGIS simplifies in longitude and latitude, which shows near a pole.
	e := tag(name, append(attributes, "labelsEnabled", flag(labelled || l.keptClear), "simplifyDrawingHints", "0", "styleCategories", "AllStyleCategories")...).with(renderer(l.rules, l.tear))
	if labelled {
		e = e.with(l.label.element())
	} else if l.keptClear {
		e = e.with(obstacle())
	}
	if l.tints {
		e = e.with(leaf("blendMode", multiply))
	}
	if l.timed {
		e = e.with(tag("temporal", "enabled", "1", "mode", startAndEndFields, "startField", "time_utc", "endField", "until_utc"))
	}
	return e
}

// WriteStyle writes the .qml file that QGIS applies when the GeoJSON file of that stem is opened alone.
func WriteStyle(w io.Writer, stem string, departs bool) error {
	for _, l := range layers(departs) {
		if l.stem == stem {
			return writeDocument(w, l.styled("qgis", "version", version))
		}
	}
	return fmt.Errorf("no style for %s", stem)
}
