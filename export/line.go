package export

import (
	"io"

	"zermelo/export/internal/geojson"
	"zermelo/internal/lonlat"
	"zermelo/projection"
)

// WriteLines writes paths as a GeoJSON feature collection, with a MultiLineString for each that has any length. Their
// legs are great circles: they are cut at the antimeridian, and given enough points to look right in any projection.
// A feature's property "index" is its path's place in the list.
func WriteLines(w io.Writer, paths ...[]projection.LatLon) error {
	out := geojson.NewWriter(w)
	for i, path := range paths {
		out.Int("index", i)
		out.Lines(lonlat.Cut(path))
	}
	return out.Close()
}
