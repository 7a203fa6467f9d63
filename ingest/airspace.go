package ingest

import "zermelo/ingest/internal/areas"

// Airspace is the areas of one file.
type Airspace = areas.File

// ReadAirspace reads GeoJSON, KML, KMZ, OpenAir or the SIGMET feed's JSON.
func ReadAirspace(path string) (Airspace, error) { return areas.Read(path) }

// Country returns the country with an ISO 3166 code: its land as Natural Earth draws it, and its sea.
func Country(code string) (Airspace, error) {
	lands, err := areas.Country(code)
	return Airspace{Areas: lands}, err
}

// IsAirspace tells a file that is meant as airspace from one of wind, by its name and its start.
func IsAirspace(path string) bool { return areas.Resembles(path) }
