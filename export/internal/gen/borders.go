package main

import (
	"slices"

	"github.com/peterstace/simplefeatures/geom"
)

// convertBorders keeps the arcs that two countries share. The others are coasts.
func convertBorders(modules, to string) error {
	atlas, err := readRounded(modules, "countries")
	if err != nil {
		return err
	}
	sides := make([][]int, len(atlas.Arcs))
	for i, country := range atlas.Lands {
		for _, index := range slices.Concat(slices.Concat(country.Polygons...)...) {
			index = max(index, ^index)
			sides[index] = append(sides[index], i)
		}
	}
	var lines []geom.LineString
	for index, countries := range sides {
		arc := slices.Compact(atlas.Arcs[index])
		if len(slices.Compact(countries)) > 1 && len(arc) > 1 {
			var xy []float64
			for _, p := range arc {
				xy = append(xy, p[0], p[1])
			}
			lines = append(lines, geom.NewLineString(geom.NewSequence(xy, geom.DimXY)).Densify(longestEdgeDeg))
		}
	}
	return writeTWKB(to, geom.NewMultiLineString(lines).AsGeometry())
}
