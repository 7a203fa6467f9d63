package areas

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/mapfile"
)

// readSigmets reads the records of aviationweather.gov's feeds.
func (r *reader) readSigmets() error {
	var records []map[string]json.RawMessage
	if err := json.Unmarshal([]byte(r.document.Text), &records); err != nil {
		return r.document.JSONFault(err)
	}
	for _, record := range records {
		if err := r.readSigmet(record); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readSigmet(members map[string]json.RawMessage) error {
	properties := map[string]string{}
	for name, value := range members {
		if name != "coords" {
			mapfile.Flatten(properties, name, value)
		}
	}
	// A record has one list of places, or a list of such lists.
	type place struct{ Lon, Lat json.Number }
	lists := make([][]place, 1)
	if coords := members["coords"]; coords != nil && json.Unmarshal(coords, &lists[0]) != nil {
		if lists = nil; json.Unmarshal(coords, &lists) != nil {
			return fmt.Errorf(`has "coords" that are not a list of {"lon", "lat"} in record %d`, r.features+1)
		}
	}
	var shape orb.MultiPolygon
	for _, places := range lists {
		ring := make(orb.Ring, len(places))
		for i, p := range places {
			lon, lonErr := p.Lon.Float64()
			lat, latErr := p.Lat.Float64()
			if lonErr != nil || latErr != nil {
				return fmt.Errorf(`has a place without "lon" and "lat" in record %d. Mend or delete that record`, r.features+1)
			}
			ring[i] = orb.Point{lon, lat}
		}
		if properties["geom"] == "LINE" {
			back := slices.Clone(ring)
			slices.Reverse(back)
			ring = append(ring, back...)
		}
		shape = append(shape, orb.Polygon{ring})
	}
	return r.add(properties, shape)
}
