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
	return []backdropLayer{{resultfile.Land, addLand}, {resultfile.WindSpeed, addWindSpeed}, {resultfile.WindDirection, addWindDirection}}
}

func addLand(w *geojson.Writer, b scene.Backdrop) {
	for _, polygon := range b.Land {
		w.Polygons(orb.MultiPolygon{polygon})
	}
}

func addWindSpeed(w *geojson.Writer, b scene.Backdrop) {
	for i, area := range b.Jets {
		w.Text("kind", "speed")
		w.Number("min_speed_ms", scene.WindBands[i].FromMs, 1)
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
