package main

import (
	"encoding/json"
	"os"
	"slices"

	"github.com/peterstace/simplefeatures/geom"
)

type country struct {
	Type string
	Arcs json.RawMessage
}

func (c country) arcs() ([]int, error) {
	polygons := make([][][]int, 1)
	if c.Type == "Polygon" {
		err := json.Unmarshal(c.Arcs, &polygons[0])
		return slices.Concat(polygons[0]...), err
	}
	err := json.Unmarshal(c.Arcs, &polygons)
	return slices.Concat(slices.Concat(polygons...)...), err
}

// convertBorders keeps the arcs that two countries share. The others are coasts.
func convertBorders(from, to string) error {
	t, err := readTopology(from)
	if err != nil {
		return err
	}
	sides := make([][]int, len(t.Arcs))
	for i, c := range t.Objects.Countries.Geometries {
		arcs, err := c.arcs()
		if err != nil {
			return err
		}
		for _, index := range arcs {
			index = max(index, ^index)
			sides[index] = append(sides[index], i)
		}
	}
	var lines []geom.LineString
	for index, countries := range sides {
		if arc := slices.Compact(t.arc(index)); len(slices.Compact(countries)) > 1 && len(arc) > 1 {
			var xy []float64
			for _, p := range arc {
				xy = append(xy, p[0], p[1])
			}
			lines = append(lines, geom.NewLineString(geom.NewSequence(xy, geom.DimXY)).Densify(longestEdgeDeg))
		}
	}
	encoded, err := geom.MarshalTWKB(geom.NewMultiLineString(lines).AsGeometry(), landDecimals)
	if err != nil {
		return err
	}
	return os.WriteFile(to, encoded, 0o666)
}
