package diff

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"zermelo/solve/findings"
)

// feature leaves its coordinates unread, since most of a layer's are not wanted.
type feature[Properties any] struct {
	Properties Properties
	Geometry   struct{ Coordinates json.RawMessage }
}

// eachFeature streams a layer, which may be far larger than what is kept of it.
func eachFeature[Properties any](path string, use func(feature[Properties]) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	damaged := func(cause error) error { return fmt.Errorf("%s is damaged (%v); write the result again", path, cause) }
	decoder := json.NewDecoder(file)
	for last, token := json.Token(nil), json.Token(nil); last != "features" || token != json.Delim('['); {
		last = token
		if token, err = decoder.Token(); err != nil {
			return damaged(err)
		}
	}
	for decoder.More() {
		var f feature[Properties]
		if err := decoder.Decode(&f); err != nil {
			return damaged(err)
		}
		if err := use(f); err != nil {
			return damaged(err)
		}
	}
	if _, err := decoder.Token(); err != nil {
		return damaged(err)
	}
	return nil
}

var errOffEarth = errors.New("a shape has too few positions, or is not in longitude and latitude")

func isPath[Path ~[]orb.Point](path Path) bool {
	offEarth := func(p orb.Point) bool { return math.Abs(p.Lon()) > 180 || math.Abs(p.Lat()) > 90 }
	return len(path) > 1 && !slices.ContainsFunc(path, offEarth)
}

// ReadLines returns the best routes of a routes.geojson, by id.
func ReadLines(path string) (map[string]orb.MultiLineString, error) {
	lines := map[string]orb.MultiLineString{}
	return lines, eachFeature(path, func(f feature[struct{ ID, Kind string }]) error {
		if f.Properties.Kind != "optimal" {
			return nil
		}
		var line orb.MultiLineString
		if err := json.Unmarshal(f.Geometry.Coordinates, &line); err != nil {
			return err
		}
		if len(line) == 0 || slices.ContainsFunc(line, func(part orb.LineString) bool { return !isPath(part) }) {
			return errOffEarth
		}
		lines[f.Properties.ID] = line
		return nil
	})
}

func readClosed(path string) (areas []findings.ClosedArea, err error) {
	type properties struct {
		Name, Source string
		FloorFt      *float64 `json:"floor_ft"`
		CeilingFt    *float64 `json:"ceiling_ft"`
		From         string   `json:"from_utc"`
		Until        string   `json:"until_utc"`
		MarginKm     float64  `json:"margin_km"`
	}
	err = eachFeature(path, func(f feature[properties]) error {
		p := f.Properties
		area := findings.ClosedArea{Name: p.Name, Source: p.Source, MarginKm: p.MarginKm}
		area.FloorFt, area.CeilingFt = *cmp.Or(p.FloorFt, new(math.Inf(-1))), *cmp.Or(p.CeilingFt, new(math.Inf(1)))
		area.From, _ = time.Parse(time.RFC3339, p.From) // most areas have no times
		area.Until, _ = time.Parse(time.RFC3339, p.Until)
		if err := json.Unmarshal(f.Geometry.Coordinates, &area.Area); err != nil {
			return err
		}
		for _, polygon := range area.Area {
			if len(polygon) == 0 || slices.ContainsFunc(polygon, func(ring orb.Ring) bool { return !isPath(ring) }) {
				return errOffEarth
			}
		}
		areas = append(areas, area)
		return nil
	})
	return areas, err
}
