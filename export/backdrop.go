package export

import (
	"github.com/paulmach/orb"

	"zermelo/export/internal/geojson"
	"zermelo/export/internal/scene"
	"zermelo/internal/lonlat"
	"zermelo/internal/resultfile"
)

// backdropLayer is a GeoJSON file that depends on the view, and so is written last.
type backdropLayer struct {
	stem resultfile.Stem
	add  func(*geojson.Writer, scene.Backdrop)
}

func backdropLayers() []backdropLayer {
	return []backdropLayer{
		{resultfile.Land, addLand}, {resultfile.Borders, addBorders}, {resultfile.NearbyAirports, addNearbyAirports},
		{resultfile.WindSpeed, addWindSpeed}, {resultfile.WindDirection, addWindDirection},
	}
}

func addLand(w *geojson.Writer, b scene.Backdrop) {
	for _, polygon := range b.Land {
		w.Polygons(orb.MultiPolygon{polygon})
	}
}

func addBorders(w *geojson.Writer, b scene.Backdrop) {
	for _, line := range b.Borders {
		w.Lines(orb.MultiLineString{line})
	}
}

func addNearbyAirports(w *geojson.Writer, b scene.Backdrop) {
	for _, p := range b.Nearby {
		w.Text("name", p.Name)
		w.Text("title", p.Title)
		w.Point(lonlat.Position(p.LatLon))
	}
}

func addWindSpeed(w *geojson.Writer, b scene.Backdrop) {
	for i, area := range b.Jets {
		w.Text("kind", "speed")
		w.Number("min_speed_ms", b.Bands[i].FromMs, 1)
		w.Polygons(area)
	}
	w.Text("kind", "no_data")
	w.Polygons(b.NoWind)
}

func addWindDirection(w *geojson.Writer, b scene.Backdrop) {
	for _, arrow := range b.Arrows {
		// A line cut in two would be drawn with two heads.
		if line := lonlat.Cut(arrow.Path); len(line) == 1 {
			w.Number("speed_ms", arrow.SpeedMs, 1)
			w.Lines(line)
		}
	}
}
