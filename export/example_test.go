package export_test

import (
	"log"
	"os"

	"zermelo/export"
	"zermelo/projection"
)

// A line across the antimeridian is cut there, so that a GIS does not draw it round the world.
func ExampleWriteLines() {
	path := []projection.LatLon{{LatDeg: 0, LonDeg: 179.8}, {LatDeg: 0, LonDeg: -179.9}}
	if err := export.WriteLines(os.Stdout, path); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"type":"FeatureCollection","features":[
	// {"type":"Feature","properties":{"index":0},"geometry":{"type":"MultiLineString","coordinates":[[[179.8,0],[180,0]],[[-180,0],[-179.9,0]]]}}
	// ]}
}
