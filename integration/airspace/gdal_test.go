//go:build integration

// Package airspace reads what GDAL, and so QGIS, writes, and runs the commands that refusals give.
package airspace

import (
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb/planar"

	"zermelo/ingest"
)

const square = `{"type":"FeatureCollection","name":"zones","features":[{"type":"Feature",
"properties":{"name":"Zürich","min_fl":95,"max_fl":460,"valid_to":"2025-03-01T12:00:00Z"},
"geometry":{"type":"Polygon","coordinates":[[[8,47],[10,47],[10,49],[8,49],[8,47]],[[8.5,47.5],[8.5,48.5],[9.5,48.5],[9.5,47.5],[8.5,47.5]]]}}]}`

func shell(t *testing.T, line string) {
	t.Helper()
	if output, err := exec.Command("sh", "-c", line).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", line, err, output)
	}
}

func TestWhatGDALWritesIsReadOrConverted(t *testing.T) {
	for name, c := range map[string]struct {
		options   string
		converted bool
	}{
		"wgs.geojson":      {"-a_srs EPSG:4326", false},
		"lines.geojsonl":   {"", false},
		"mercator.geojson": {"-t_srs EPSG:3857", false},
		"earth.kml":        {"-f KML", false},
		"earth.kmz":        {"-f LIBKML", false},
		"utm.geojson":      {"-t_srs EPSG:32632", true},
		"pilot's map.shp":  {"-t_srs EPSG:3035 -lco ENCODING=UTF-8", true},
		"packed.shp.zip":   {"-lco ENCODING=UTF-8", true},
		"layers.gpkg":      {"-t_srs EPSG:2056", true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			if err := os.WriteFile("square.geojson", []byte(square), 0o666); err != nil {
				t.Fatal(err)
			}
			shell(t, `ogr2ogr -oo DATE_AS_STRING=YES `+c.options+` "`+name+`" square.geojson`)
			file, err := ingest.ReadAirspace(name)
			if (err != nil) != c.converted {
				t.Fatalf("got %v", err)
			}
			if c.converted {
				_, line, _ := strings.Cut(err.Error(), "Convert it: ")
				line, _, _ = strings.Cut(line, " (")
				shell(t, line)
				if file, err = ingest.ReadAirspace(name[:strings.LastIndex(name, ".")] + "-wgs84.geojson"); err != nil {
					t.Fatal(err)
				}
			}
			a := file.Areas[0]
			centre, area := planar.CentroidArea(a.Shape)
			if math.Abs(area-3)+math.Abs(centre.Lon()-9)+math.Abs(centre.Lat()-48) > 1e-4 {
				t.Errorf("%g square degrees about %v", area, centre)
			}
			if a.Name != "Zürich" || a.FloorFt != 9500 || a.CeilingFt != 46000 || a.Validity().Until.Hour() != 12 {
				t.Errorf("got %+v", a)
			}
		})
	}
}
