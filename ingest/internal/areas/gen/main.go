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

	"github.com/peterstace/simplefeatures/geom"
	"golang.org/x/text/language"
)

const (
	atlas    = "world-atlas@2.0.2"
	decimals = 4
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
		var polygons []geom.Polygon
		for _, rings := range arcs {
			polygons = append(polygons, t.polygon(rings))
		}
		encoded, err := geom.MarshalTWKB(geom.NewMultiPolygon(polygons).AsGeometry(), decimals)
		if err != nil {
			return nil, err
		}
		lines = append(lines, fmt.Sprintf("%s\t%s\t%s\t%s\n", region, region.ISO3(), land.Properties.Name, base64.StdEncoding.EncodeToString(encoded)))
	}
	return lines, nil
}

func (t topology) polygon(rings [][]int) geom.Polygon {
	var lines []geom.LineString
	for _, arcs := range rings {
		var ring [][2]float64
		for _, index := range arcs {
			var arc [][2]float64
			var x, y float64
			for _, step := range t.Arcs[max(index, ^index)] {
				x, y = x+step[0], y+step[1]
				arc = append(arc, [2]float64{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]})
			}
			if index < 0 {
				slices.Reverse(arc)
			}
			ring = append(ring, arc...)
		}
		// Antarctica has a ring that only stands for the pole.
		if slices.ContainsFunc(ring, func(p [2]float64) bool { return p[1] > -89.9 }) {
			var xy []float64
			for _, p := range slices.Compact(ring) {
				xy = append(xy, p[:]...)
			}
			lines = append(lines, geom.NewLineString(geom.NewSequence(xy, geom.DimXY)))
		}
	}
	return geom.NewPolygon(lines)
}
