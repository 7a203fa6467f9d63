package main

import (
	"encoding/json"
	"math"
	"os"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"

	"zermelo/export/internal/land"
)

const (
	landDecimals = 3
	// Edges are split so that they still bend in a map that projects only their ends.
	longestEdgeDeg = 1
)

// topology is the part of TopoJSON that world-atlas uses.
type topology struct {
	Objects struct {
		Land      struct{ Geometries []struct{ Arcs [][][]int } }
		Countries struct{ Geometries []country }
	}
	Arcs      [][][2]float64
	Transform struct{ Scale, Translate [2]float64 }
}

func readTopology(path string) (t topology, err error) {
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &t)
	}
	return t, err
}

// arc takes an index as rings give it, where the complement of one means the arc reversed.
func (t topology) arc(index int) orb.LineString {
	var arc orb.LineString
	var x, y float64
	for _, step := range t.Arcs[max(index, ^index)] {
		x, y = x+step[0], y+step[1]
		p := orb.Point{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]}
		arc = append(arc, orb.Round(p, int(math.Pow10(landDecimals))).(orb.Point))
	}
	if index < 0 {
		arc.Reverse()
	}
	return arc
}

func (t topology) ring(arcs []int) orb.Ring {
	var ring orb.Ring
	for _, index := range arcs {
		ring = append(ring, t.arc(index)...)
	}
	return withoutLoops(slices.Compact(ring))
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

// area returns the polygon with these rings.
func (t topology) area(rings [][]int) (geom.Geometry, error) {
	var area geom.Geometry
	for _, arcs := range rings {
		ring := t.ring(arcs)
		if standsForPole := ring.Bound().Max[1] < -89.9; standsForPole || len(ring) < 4 || math.Abs(planar.Area(ring)) < 1e-9 {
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

func convertLand(from, to string) error {
	t, err := readTopology(from)
	if err != nil {
		return err
	}
	var polygons []geom.Polygon
	for _, rings := range t.Objects.Land.Geometries[0].Arcs {
		area, err := t.area(rings)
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
	encoded, err := geom.MarshalTWKB(world.AsGeometry(), landDecimals)
	if err != nil {
		return err
	}
	return os.WriteFile(to, encoded, 0o666)
}
