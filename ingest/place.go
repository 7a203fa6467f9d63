package ingest

import "zermelo/internal/places"

// Place is an airport or a position, with its name.
type Place = places.Place

// FindPlace reads an IATA or ICAO code, or a position such as "-33.9,151.2".
func FindPlace(text string) (Place, error) { return places.Parse(text) }
