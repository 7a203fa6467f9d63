package export

import (
	"zermelo/config"
	"zermelo/export/internal/geojson"
	"zermelo/internal/lonlat"
	"zermelo/internal/places"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// layer is a GeoJSON file that grows as origins are solved.
type layer struct {
	stem resultfile.Stem
	add  func(*geojson.Writer, findings.Origin)
	out  *geojson.Writer
}

// streamedLayers lists those that the run can have.
func streamedLayers(run findings.Run) []layer {
	s := run.Settings
	layers := []layer{
		{stem: resultfile.Isochrones, add: func(w *geojson.Writer, o findings.Origin) { addIsochrones(w, o, s) }},
		{stem: resultfile.CutLoci, add: addCutLoci},
		{stem: resultfile.ConjugatePoints, add: addConjugatePoints},
		{stem: resultfile.TrustRegion, add: addTrustRegion},
		{stem: resultfile.Airports, add: airportSet{map[places.Place]bool{}, s}.add},
	}
	if s.RangeKm > 0 {
		return layers
	}
	ofFlights := func(stem resultfile.Stem, add func(*geojson.Writer, findings.Flight, findings.Run)) {
		layers = append(layers, layer{stem: stem, add: func(w *geojson.Writer, o findings.Origin) {
			for _, f := range o.Flights {
				if !f.Failed {
					add(w, f, run)
				}
			}
		}})
	}
	ofFlights(resultfile.Routes, addRoutes)
	ofFlights(resultfile.Waypoints, addWaypoints)
	ofFlights(resultfile.Corridor, addCorridors)
	if !s.Avoid.IsZero() {
		ofFlights(resultfile.OpenRoutes, addOpenRoute)
	}
	if s.AllMembers {
		ofFlights(resultfile.MemberRoutes, addMemberRoutes)
	}
	return layers
}

func addCorridors(w *geojson.Writer, f findings.Flight, _ findings.Run) {
	for _, c := range f.Corridors {
		w.Text("id", f.ID)
		w.Text("from", f.From.Name)
		w.Text("to", f.To.Name)
		w.Number("slack_s", c.SlackS, secondDecimals)
		w.Polygons(c.Area)
	}
}

func addIsochrones(w *geojson.Writer, o findings.Origin, s config.Settings) {
	for _, isochrone := range o.Isochrones {
		w.Text("from", o.From.Name)
		w.Number("elapsed_s", isochrone.ElapsedS, secondDecimals)
		if !s.Depart.IsZero() {
			w.Time("time_utc", after(s.Depart, isochrone.ElapsedS))
		}
		w.Lines(isochrone.Lines)
	}
}

func addCutLoci(w *geojson.Writer, o findings.Origin) {
	for _, locus := range o.Loci {
		w.Text("from", o.From.Name)
		w.Number("separation_km", locus.SeparationKm, kmDecimals)
		w.Lines(locus.Lines)
	}
}

func addConjugatePoints(w *geojson.Writer, o findings.Origin) {
	for _, p := range o.ConjugatePoints {
		w.Text("from", o.From.Name)
		w.Number("elapsed_s", p.ElapsedS, secondDecimals)
		w.Point(lonlat.Position(p.LatLon))
	}
}

func addTrustRegion(w *geojson.Writer, o findings.Origin) {
	for _, part := range o.Trust {
		w.Text("from", o.From.Name)
		w.Text("kind", string(part.Kind))
		w.Number("epsilon_s", part.EpsilonS, secondDecimals)
		w.Polygons(part.Area)
	}
}

// airportSet holds the places written so far.
type airportSet struct {
	seen     map[places.Place]bool
	settings config.Settings
}

func (set airportSet) add(w *geojson.Writer, o findings.Origin) {
	add := func(p places.Place, cells ...cell) {
		if !set.seen[p] {
			set.seen[p] = true
			addCells(&w.Properties, cells)
			w.Point(lonlat.Position(p.LatLon))
		}
	}
	addEnd := func(p places.Place) { add(p, text("name", p.Name), text("title", p.Title)) }
	if len(o.Flights) == 0 {
		addEnd(o.From)
	}
	for _, f := range o.Flights {
		if f.Problem == "" {
			addEnd(f.From)
			addEnd(f.To)
		}
	}
	for _, a := range o.Airports {
		add(a.Place, arrivalCells(a, set.settings)...)
	}
}
