package areas

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
)

// readList reads a JSON list: the records of aviationweather.gov's SIGMET feeds, or GeoJSON features.
func (r *reader) readList(text []byte) error {
	var records []json.RawMessage
	if err := json.Unmarshal(text, &records); err != nil {
		return jsonFault(text, err)
	}
	for _, record := range records {
		var members map[string]json.RawMessage
		if json.Unmarshal(record, &members) != nil {
			return errors.New("is a JSON list, but neither of SIGMETs nor of GeoJSON features. Save the areas as GeoJSON")
		}
		var err error
		if _, isSigmet := members["coords"]; isSigmet || members["type"] == nil {
			err = r.readSigmet(members)
		} else if feature := new(object); json.Unmarshal(record, feature) == nil {
			err = r.readObject(feature, nil)
		} else {
			err = fmt.Errorf("is not valid GeoJSON in feature %d", r.features+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readSigmet(members map[string]json.RawMessage) error {
	r.Format = "SIGMET"
	properties := map[string]string{}
	for name, value := range members {
		if name != "coords" {
			flatten(properties, name, value)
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
