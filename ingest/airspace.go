package ingest

import "zermelo/ingest/internal/areas"

// Airspace is the areas of one file.
type Airspace = areas.File

// ReadAirspace reads GeoJSON, KML, KMZ, OpenAir or the SIGMET feed's JSON.
func ReadAirspace(path string) (Airspace, error) { return areas.Read(path) }
