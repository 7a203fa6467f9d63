package main

import (
	"math"
	"os"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"

	"zermelo/export/internal/land"
	"zermelo/internal/npm"
)

const (
	landDecimals = 3
	// Edges are split so that they still bend in a map that projects only their ends.
	longestEdgeDeg = 1
)

// readRounded reads a layer of the atlas, to the decimals that are stored.
func readRounded(modules, layer string) (npm.Atlas, error) {
	atlas, err := npm.ReadAtlas(modules, layer)
	orb.Round(orb.MultiLineString(atlas.Arcs), int(math.Pow10(landDecimals)))
	return atlas, err
}

// withoutLoops drops the few vertices between two edges that meet, which make a ring invalid.
func withoutLoops(ring orb.Ring) orb.Ring {
	const longestLoop = 40
	for i := 0; i < len(ring); i++ {
		for j := i + 2; j < min(i+longestLoop, i+len(ring)/2, len(ring)-1); j++ {
			if edgesMeet(ring[i], ring[i+1], ring[j], ring[j+1]) {
				ring = slices.Compact(slices.Delete(ring, i+1, j+1))
				j = i + 1
			}
		}
	}
	return ring
}

func edgesMeet(a, b, c, d orb.Point) bool {
	first, second := a.Bound().Extend(b), c.Bound().Extend(d)
	if !first.Intersects(second) || max(first.Right()-first.Left(), second.Right()-second.Left()) > 180 {
		return false
	}
	return geom.Intersects(edge(a, b), edge(c, d))
}

func edge(a, b orb.Point) geom.Geometry {
	return geom.NewLineString(geom.NewSequence([]float64{a[0], a[1], b[0], b[1]}, geom.DimXY)).AsGeometry()
}

// flatten returns a polygon on the sphere as an area in longitude and latitude.
func flatten(polygon orb.Polygon) (geom.Geometry, error) {
	var area geom.Geometry
	for _, ring := range polygon {
		ring = withoutLoops(ring)
		if len(ring) < 4 || math.Abs(planar.Area(ring)) < 1e-9 {
			continue
		}
		inside, err := land.Flatten(ring, -90) // only Antarctica circles a pole
		if err == nil {
			area, err = geom.SymmetricDifference(area, inside)
		}
		if err != nil {
			return area, err
		}
	}
	return area, nil
}

func convertLand(modules, to string) error {
	atlas, err := readRounded(modules, "land")
	if err != nil {
		return err
	}
	var polygons []geom.Polygon
	for _, rings := range atlas.Lands[0].Polygons {
		area, err := flatten(atlas.Polygon(rings))
		if err != nil {
			return err
		}
		for _, part := range area.Dump() {
			if polygon, ok := part.AsPolygon(); ok && !polygon.IsEmpty() {
				// Overlays add vertices along edges, which rounding would push off them.
				if polygon, err = polygon.Simplify(1e-9); err != nil {
					return err
				}
				polygon = polygon.Densify(longestEdgeDeg).SnapToGrid(landDecimals)
				if err := polygon.Validate(); err != nil {
					return err
				}
				polygons = append(polygons, polygon)
			}
		}
	}
	world := geom.NewMultiPolygon(polygons)
	if err := world.Validate(); err != nil {
		return err
	}
	return writeTWKB(to, world.AsGeometry())
}

func writeTWKB(to string, shape geom.Geometry) error {
	encoded, err := geom.MarshalTWKB(shape, landDecimals)
	if err != nil {
		return err
	}
	return os.WriteFile(to, encoded, 0o666)
}
