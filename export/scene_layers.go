package export

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"

	"zermelo/export/internal/geojson"
	"zermelo/export/internal/scene"
	"zermelo/internal/lonlat"
	"zermelo/internal/places"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// sceneLayer is a GeoJSON file that depends on all flights, and so is written last.
type sceneLayer struct {
	stem      resultfile.Stem
	add       func(*geojson.Writer, *scene.Scene)
	needsView bool
}

// sceneLayers lists those that the run can have.
func sceneLayers(run findings.Run) (layers []sceneLayer) {
	s := run.Settings
	if len(run.Closed) > 0 || !s.Avoid.IsZero() {
		layers = append(layers, sceneLayer{resultfile.ClosedAirspace, addClosedAirspace, false})
	}
	if s.Contrails.Counted() && s.RangeKm == 0 {
		layers = append(layers, sceneLayer{resultfile.Contrails, addContrails, false})
	}
	if s.Prices.Charges != "" {
		layers = append(layers, sceneLayer{resultfile.ChargingZones, addZones, false})
	}
	return append(layers, []sceneLayer{
		{resultfile.Land, addLand, true}, {resultfile.Borders, addBorders, true}, {resultfile.NearbyAirports, addNearbyAirports, true},
		{resultfile.WindSpeed, addWindSpeed, true}, {resultfile.WindDirection, addWindDirection, true},
	}...)
}

func addClosedAirspace(w *geojson.Writer, s *scene.Scene) {
	for _, area := range s.Run.Closed {
		addCells(&w.Properties, []cell{
			text("name", area.Name), text("source", area.Source),
			number("floor_ft", area.FloorFt, feetDecimals), number("ceiling_ft", area.CeilingFt, feetDecimals),
			instant("from_utc", area.From), instant("until_utc", area.Until), number("margin_km", area.MarginKm, kmDecimals),
		})
		w.Polygons(area.Area)
	}
}

func addContrails(w *geojson.Writer, s *scene.Scene) {
	const halfStepS = float64(scene.ContrailStep/time.Second) / 2
	for _, layer := range s.Contrails {
		addCells(&w.Properties, []cell{
			text("level", layer.Level.Name), number("altitude_ft", layer.Level.Feet(), feetDecimals),
			number("min_co2e_kg_km", scene.LeastContrailKgPerKm, kgDecimals), instant("valid_utc", cmp.Or(layer.Time, s.Run.FrozenAt())),
			instant("time_utc", after(layer.Time, -halfStepS)), instant("until_utc", after(layer.Time, halfStepS)),
		})
		w.Polygons(layer.Area)
	}
}

func addZones(w *geojson.Writer, s *scene.Scene) {
	for _, z := range s.Zones {
		w.Text("zone", z.Code)
		w.Number("unit_rate", z.UnitRate, rateDecimals)
		w.Polygons(z.Outline)
	}
}

func addLand(w *geojson.Writer, s *scene.Scene) {
	for _, polygon := range s.Land {
		w.Polygons(orb.MultiPolygon{polygon})
	}
}

func addBorders(w *geojson.Writer, s *scene.Scene) {
	for _, line := range s.Borders {
		w.Lines(orb.MultiLineString{line})
	}
}

func addNearbyAirports(w *geojson.Writer, s *scene.Scene) { addPlaces(w, s.Nearby) }

func addPlaces(w *geojson.Writer, list []places.Place) {
	for _, p := range list {
		w.Text("name", p.Name)
		w.Text("title", p.Title)
		w.Point(lonlat.Position(p.LatLon))
	}
}

func addWindSpeed(w *geojson.Writer, s *scene.Scene) {
	for i, area := range s.Jets {
		w.Text("kind", "speed")
		w.Number("min_speed_ms", s.Bands[i].FromMs, 1)
		w.Polygons(area)
	}
	w.Text("kind", "no_data")
	w.Polygons(s.NoWind)
}

func addWindDirection(w *geojson.Writer, s *scene.Scene) {
	for _, arrow := range s.Arrows {
		// A line cut in two would be drawn with two heads.
		if line := lonlat.Cut(arrow.Path); len(line) == 1 {
			w.Number("speed_ms", arrow.SpeedMs, 1)
			w.Lines(line)
		}
	}
}
