// Package qgis writes a QGIS project for a result folder, and a style for each GeoJSON file in it.
package qgis

import (
	"fmt"
	"io"
	"slices"

	"zermelo/export/internal/scene"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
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
	stem     resultfile.Stem
	title    string
	geometry geometry
	rules    []rule
	label    label
	tints    bool    // multiplies what lies beneath
	opacity  float64 // of the whole layer, so that its features are no darker where they overlap; 0 for opaque
	byOrigin bool
	timed    bool // by time_utc and until_utc

	subset    string // a filter on the file's features
	tear      string // the area, as WKT, that the map cannot show
	hidden    bool
	keptClear bool // of labels
}

// layers lists the files from the bottom up.
func layers(s *scene.Scene) []layer {
	plain := func(s scene.Symbol) []rule { return []rule{{Symbol: s}} }
	var wind, trust, loci []rule
	for _, band := range s.Bands {
		shade := scene.Symbol{Label: s.Units().Speed(band.FromMs) + " or more", Shape: scene.Fill, Colour: band.Colour, Opacity: 1}
		wind = append(wind, rule{Symbol: shade, filter: fmt.Sprintf(`abs("min_speed_ms" - %s) < 0.1`, decimal(band.FromMs))})
	}
	wind = append(wind, rule{Symbol: scene.NoWind, filter: equals("kind", "no_data")})
	for _, style := range scene.TrustStyles {
		trust = append(trust, rule{Symbol: style.Symbol, filter: equals("kind", string(style.Kind))})
	}
	for _, style := range scene.LocusStyles {
		filter := fmt.Sprintf(`"separation_km" > %g AND "separation_km" <= %g`, style.AboveKm, style.UpToKm)
		loci = append(loci, rule{Symbol: style.Symbol, filter: filter})
	}
	const elapsed = `if("elapsed_s" < 3600, round("elapsed_s" / 60, 1) || ' min', round("elapsed_s" / 3600, 2) || ' h')`
	open, member := companion(s, scene.OpenRoute), companion(s, scene.MemberRoute)
	airports, airportNames := airportRules(s)
	return []layer{
		{stem: resultfile.Land, title: "Land", geometry: polygons, rules: plain(scene.Land)},
		{stem: resultfile.Borders, title: "Borders", geometry: lines, rules: plain(s.View.BorderSymbol())},
		{stem: resultfile.WindSpeed, title: "Wind speed", geometry: polygons, rules: wind, tints: true},
		{stem: resultfile.WindDirection, title: "Wind direction", geometry: lines, rules: plain(scene.WindArrow)},
		{stem: resultfile.Isochrones, title: "Equal flight time (isochrones)", geometry: lines, rules: plain(scene.Isochrone),
			label: label{expression: elapsed, onLine: true}, byOrigin: true},
		{stem: resultfile.TrustRegion, title: "In doubt (trust region)", geometry: polygons, rules: trust, byOrigin: true},
		{stem: resultfile.Corridor, title: "Near the best (corridor)", geometry: polygons, rules: plain(scene.Corridor)},
		{stem: resultfile.ChargingZones, title: scene.Zone.Label, geometry: polygons, rules: zoneRules(s),
			label: label{expression: `"zone" || ' ' || round("unit_rate", if("unit_rate" < 10, 2, 0))`, inArea: scene.ZoneEdge.Colour}},
		{stem: resultfile.Contrails, title: "Contrail layers near the routes", geometry: polygons, rules: contrailRules(s),
			opacity: scene.Contrail.Opacity, timed: departs(s)},
		{stem: resultfile.ClosedAirspace, title: "Closed airspace", geometry: polygons, rules: plain(scene.Closed),
			label: label{expression: closedName, inArea: scene.Closed.Colour}},
		{stem: resultfile.CutLoci, title: "Two routes tie (cut loci)", geometry: lines, rules: loci, byOrigin: true},
		{stem: resultfile.ConjugatePoints, title: "Routes focus (conjugate points)", geometry: points, rules: plain(scene.Conjugate), byOrigin: true},
		{stem: resultfile.MemberRoutes, title: member.Label, geometry: lines, rules: plain(member)},
		{stem: resultfile.OpenRoutes, title: open.Label, geometry: lines, rules: plain(open), label: label{expression: detour, onLine: true}},
		{stem: resultfile.Routes, title: "Routes", geometry: lines, rules: allRules(routeLayers(s))},
		{stem: resultfile.Waypoints, title: "Waypoints", geometry: points, rules: plain(scene.Waypoint), timed: departs(s)},
		{stem: resultfile.NearbyAirports, title: scene.Nearby.Label, geometry: points, rules: plain(scene.Nearby), label: label{expression: `"name"`}},
		{stem: resultfile.Airports, title: "Airports", geometry: points, rules: airports, label: label{expression: airportNames, bold: true}},
	}
}

func zoneRules(s *scene.Scene) (rules []rule) {
	for _, band := range s.RateBands() {
		band.Edged = true
		filter := fmt.Sprintf(`"unit_rate" >= %g AND "unit_rate" < %g`, band.From, band.Below)
		rules = append(rules, rule{Symbol: band.Symbol, filter: filter})
	}
	return rules
}

// contrailRules give each level a check box, and tick one.
func contrailRules(s *scene.Scene) (rules []rule) {
	solid, shown := scene.Contrail, s.ContrailLevel()
	solid.Opacity = 1
	for _, level := range slices.Backward(s.ContrailLevels()) {
		solid.Label = level.Name
		rules = append(rules, rule{Symbol: solid, filter: equals("level", level.Name), off: level != shown})
	}
	if rules == nil {
		return []rule{{Symbol: solid}}
	}
	return rules
}

// closedName adds an area's limits to its name. The file has those fields only if some area has them.
const closedName = `"name" || if(attribute('floor_ft') > 0, '\nfrom FL' || round(attribute('floor_ft') / 100), '')` +
	` || coalesce('\nup to FL' || round(attribute('ceiling_ft') / 100), '')`

// detour labels the route that closed airspace rules out with the time that is lost.
const detour = `if("detour_s" < 0.5, '', 'detour ' || if("detour_s" < 60, round("detour_s") || ' s', round("detour_s" / 60) || ' min'))`

// departs says whether waypoints have times.
func departs(s *scene.Scene) bool {
	return !s.Run.Settings.Depart.IsZero() || slices.ContainsFunc(s.Flights, func(f findings.Flight) bool { return !f.Depart.IsZero() })
}

// airportRules colours a reach's airports by verdict, and names its origin and those in doubt.
func airportRules(s *scene.Scene) (rules []rule, names string) {
	if len(s.Arrivals) == 0 {
		return []rule{{Symbol: scene.Airport}}, `"name"`
	}
	for _, style := range scene.ArrivalStyles {
		rules = append(rules, rule{Symbol: style.Symbol, filter: standsAs(style.Kind)})
	}
	origin := rule{Symbol: scene.Airport, filter: `"verdict" IS NULL`}
	origin.Label = "Origin"
	return append(rules, origin), `if("verdict" = 'unique', '', "name")`
}

// styled returns an element that holds the layer's style.
func (l layer) styled(name string, attributes ...string) element {
	const multiply, startAndEndFields = "6", "2"
	labelled := l.label.expression != ""
	// QGIS simplifies in longitude and latitude, which shows near a pole.
	e := tag(name, append(attributes, "labelsEnabled", flag(labelled || l.keptClear), "simplifyDrawingHints", "0",
		"styleCategories", "AllStyleCategories")...).with(renderer(l.rules, l.tear))
	if labelled {
		e = e.with(l.label.element(l.tear))
	} else if l.keptClear {
		e = e.with(obstacle())
	}
	if l.tints {
		e = e.with(leaf("blendMode", multiply))
	}
	if l.opacity > 0 {
		e = e.with(leaf("layerOpacity", decimal(l.opacity)))
	}
	if l.timed {
		e = e.with(tag("temporal", "enabled", "1", "mode", startAndEndFields, "startField", "time_utc", "endField", "until_utc"))
	}
	return e
}

// WriteStyle writes the .qml file that QGIS applies when the GeoJSON file of that stem is opened alone.
// Only the style of the wind's speed needs the scene to be framed.
func WriteStyle(w io.Writer, s *scene.Scene, stem resultfile.Stem) error {
	for _, l := range layers(s) {
		if l.stem == stem {
			return writeDocument(w, l.styled("qgis", "version", version))
		}
	}
	return fmt.Errorf("no style for %s", stem)
}
