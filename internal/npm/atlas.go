package npm

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"
)

// WorldAtlas is the package that holds Natural Earth's land and countries as TopoJSON.
const WorldAtlas = "world-atlas@2.0.2"

// Atlas is one layer of [WorldAtlas]. Neighbours share the arcs of their border.
type Atlas struct {
	Arcs  []orb.LineString
	Lands []Land
}

// Land is a country, or all the land.
type Land struct {
	Number, Name string // the number is ISO 3166's
	// Polygons holds rings of indices of arcs. The complement of an index means that arc reversed.
	Polygons [][][]int
}

// ReadAtlas reads the layer "land" or "countries", at 1:50 million.
func ReadAtlas(modules, layer string) (atlas Atlas, err error) {
	text, err := os.ReadFile(filepath.Join(modules, "world-atlas", layer+"-50m.json"))
	if err != nil {
		return atlas, err
	}
	var topology struct {
		Objects map[string]struct {
			Geometries []struct {
				Type, ID   string
				Properties struct{ Name string }
				Arcs       json.RawMessage
			}
		}
		Arcs      []orb.LineString // in steps from one vertex to the next
		Transform struct{ Scale, Translate orb.Point }
	}
	if err := json.Unmarshal(text, &topology); err != nil {
		return atlas, err
	}
	atlas.Arcs = topology.Arcs
	scale, origin := topology.Transform.Scale, topology.Transform.Translate
	for _, arc := range atlas.Arcs {
		var x, y float64
		for i, step := range arc {
			x, y = x+step[0], y+step[1]
			arc[i] = orb.Point{x*scale[0] + origin[0], y*scale[1] + origin[1]}
		}
	}
	for _, g := range topology.Objects[layer].Geometries {
		if g.Type == "Polygon" {
			g.Arcs = json.RawMessage("[" + string(g.Arcs) + "]")
		}
		land := Land{Number: g.ID, Name: g.Properties.Name}
		if err := json.Unmarshal(g.Arcs, &land.Polygons); err != nil {
			return atlas, err
		}
		atlas.Lands = append(atlas.Lands, land)
	}
	return atlas, nil
}

// Polygon joins the arcs of each ring. It leaves out the ring by which the atlas closes Antarctica at the pole.
func (a Atlas) Polygon(rings [][]int) (polygon orb.Polygon) {
	for _, indices := range rings {
		var ring orb.Ring
		for _, index := range indices {
			arc := a.Arcs[max(index, ^index)].Clone()
			if index < 0 {
				arc.Reverse()
			}
			ring = append(ring, arc...)
		}
		if ring.Bound().Top() > -89.9 {
			polygon = append(polygon, slices.Compact(ring))
		}
	}
	return polygon
}
