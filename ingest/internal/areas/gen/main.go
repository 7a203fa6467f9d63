// Command gen rebuilds countries.tsv from Natural Earth's countries in the npm package world-atlas.
// Run it with `go generate ./ingest/internal/areas`; it needs npm.
package main

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/airspace"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/peterstace/simplefeatures/geom"
	"golang.org/x/text/language"
)

const (
	atlas    = "world-atlas@2.0.2"
	decimals = 5 // as an outline has them
)

// unnumbered gives codes to the lands that have none in the atlas. XK is the code in common use for Kosovo.
var unnumbered = map[string]string{"Kosovo": "XK", "Somaliland": "SO", "N. Cyprus": "CY", "Indian Ocean Ter.": "AU"}

// topology is the part of TopoJSON that the atlas uses for countries.
type topology struct {
	Objects struct {
		Countries struct {
			Geometries []struct {
				Type, ID   string // the ID is ISO 3166's number
				Properties struct{ Name string }
				Arcs       json.RawMessage
			}
		}
	}
	Arcs      [][][2]float64
	Transform struct{ Scale, Translate [2]float64 }
}

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	dir, err := os.MkdirTemp("", "zermelo-gen")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if output, err := exec.Command("npm", "install", "--ignore-scripts", "--prefix", dir, atlas).CombinedOutput(); err != nil {
		return fmt.Errorf("npm install: %w\n%s", err, output)
	}
	text, err := os.ReadFile(filepath.Join(dir, "node_modules", "world-atlas", "countries-50m.json"))
	if err != nil {
		return err
	}
	var t topology
	if err := json.Unmarshal(text, &t); err != nil {
		return err
	}
	lines, err := t.lines()
	if err != nil {
		return err
	}
	slices.Sort(lines)
	return os.WriteFile("countries.tsv", []byte(strings.Join(lines, "")), 0o666)
}

// lines returns each land's codes, name and shape.
func (t topology) lines() (lines []string, err error) {
	for _, land := range t.Objects.Countries.Geometries {
		region, err := language.ParseRegion(land.ID + unnumbered[land.Properties.Name])
		if err != nil {
			log.Printf("%s has no code, and is left out", land.Properties.Name)
			continue
		}
		if land.Type == "Polygon" {
			land.Arcs = json.RawMessage("[" + string(land.Arcs) + "]")
		}
		var arcs [][][]int
		if err := json.Unmarshal(land.Arcs, &arcs); err != nil {
			return nil, err
		}
		var shape orb.MultiPolygon
		for _, rings := range arcs {
			shape = append(shape, t.polygon(rings))
		}
		encoded, err := encode(shape)
		if err != nil {
			return nil, err
		}
		lines = append(lines, fmt.Sprintf("%s\t%s\t%s\t%s\n", region, region.ISO3(), land.Properties.Name, base64.StdEncoding.EncodeToString(encoded)))
	}
	return lines, nil
}

func (t topology) polygon(rings [][]int) (polygon orb.Polygon) {
	for _, arcs := range rings {
		var ring orb.Ring
		for _, index := range arcs {
			var arc orb.Ring
			var x, y float64
			for _, step := range t.Arcs[max(index, ^index)] {
				x, y = x+step[0], y+step[1]
				arc = append(arc, orb.Point{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]})
			}
			if index < 0 {
				arc.Reverse()
			}
			ring = append(ring, arc...)
		}
		if standsForPole := ring.Bound().Top() < -89.9; !standsForPole {
			polygon = append(polygon, ring)
		}
	}
	return polygon
}

// encode stores a shape mended and cut at 180°, so that a run has nothing to say about it.
func encode(shape orb.MultiPolygon) ([]byte, error) {
	part, err := airspace.NewPart(airspace.NewArea("", shape))
	if err != nil {
		return nil, err
	}
	valid, err := geom.UnmarshalWKB(wkb.MustMarshal(part.Outline()))
	if err != nil {
		return nil, err
	}
	return geom.MarshalTWKB(valid, decimals)
}
