package export

import (
	"math"
	"strconv"

	"zermelo/config"
	"zermelo/export/internal/geojson"
	"zermelo/internal/findings"
	"zermelo/internal/lonlat"
	"zermelo/internal/places"
)

// layer is a GeoJSON file that grows as origins are solved.
type layer struct {
	stem stem
	add  func(*geojson.Writer, findings.Origin)
	out  *geojson.Writer
}

func streamedLayers(s config.Settings) []layer {
	return []layer{
		{stem: routesStem, add: eachFlight(s, addRoutes)},
		{stem: waypointsStem, add: eachFlight(s, addWaypoints)},
		{stem: corridorStem, add: eachFlight(s, addCorridors)},
		{stem: isochronesStem, add: func(w *geojson.Writer, o findings.Origin) { addIsochrones(w, o, s) }},
		{stem: cutLociStem, add: addCutLoci},
		{stem: conjugateStem, add: addConjugatePoints},
		{stem: trustStem, add: addTrustRegion},
		{stem: airportsStem, add: airportSet{}.add},
	}
}

func eachFlight(s config.Settings, add func(*geojson.Writer, findings.Flight, config.Settings)) func(*geojson.Writer, findings.Origin) {
	return func(w *geojson.Writer, o findings.Origin) {
		for _, f := range o.Flights {
			if !f.Failed {
				add(w, f, s)
			}
		}
	}
}

func addRoutes(w *geojson.Writer, f findings.Flight, s config.Settings) {
	add := func(kind string, rank int, r findings.Route, own figures) {
		cells := summaryCells(f, own, s)
		addCells(&w.Properties, cells[:1])
		w.Text("kind", kind)
		if rank > 0 {
			w.Literal("rank", strconv.Itoa(rank))
		}
		w.Number("gap_s", max(0, own.timeS-f.Optimal.TimeS), secondDecimals)
		addCells(&w.Properties, cells[1:])
		w.Lines(lonlat.Cut(r.Path()))
	}
	add("optimal", 1, f.Optimal, optimalFigures(f))
	for i, r := range f.Alternatives {
		add("alternative", i+2, r, alternativeFigures(f, r))
	}
	add("geodesic", 0, f.Geodesic, geodesicFigures(f))
}

func addWaypoints(w *geojson.Writer, f findings.Flight, s config.Settings) {
	points := f.Optimal.Points
	for i, p := range points {
		w.Text("id", f.ID)
		w.Int("sequence", i)
		w.Number("elapsed_s", p.ElapsedS, secondDecimals)
		w.Number("distance_km", p.DistanceKm, kmDecimals)
		w.Number("heading_deg", roundBearing(p.HeadingDeg), degreeDecimals)
		w.Number("track_deg", roundBearing(p.TrackDeg), degreeDecimals)
		w.Number("airspeed_ms", p.AirspeedMs, speedDecimals)
		w.Number("ground_speed_ms", p.GroundSpeedMs, speedDecimals)
		w.Number("wind_u_ms", p.WindEastMs, speedDecimals)
		w.Number("wind_v_ms", p.WindNorthMs, speedDecimals)
		w.Number("wind_speed_ms", math.Hypot(p.WindEastMs, p.WindNorthMs), speedDecimals)
		if !s.Depart.IsZero() {
			w.Time("time_utc", after(s.Depart, p.ElapsedS))
			w.Time("until_utc", after(s.Depart, points[min(i+1, len(points)-1)].ElapsedS))
		}
		w.Point(lonlat.Position(p.LatLon))
	}
}

func addCorridors(w *geojson.Writer, f findings.Flight, _ config.Settings) {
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
	w.Text("from", o.From.Name)
	w.Lines(o.CutLoci)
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
type airportSet map[places.Place]bool

func (seen airportSet) add(w *geojson.Writer, o findings.Origin) {
	add := func(p places.Place) {
		if !seen[p] {
			seen[p] = true
			w.Text("name", p.Name)
			w.Text("title", p.Title)
			w.Point(lonlat.Position(p.LatLon))
		}
	}
	if len(o.Flights) == 0 {
		add(o.From)
	}
	for _, f := range o.Flights {
		if f.Problem == "" {
			add(f.From)
			add(f.To)
		}
	}
}
