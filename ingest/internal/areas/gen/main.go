// Command gen rebuilds countries.tsv from Natural Earth's countries in the npm package world-atlas.
// Run it with `go generate ./ingest/internal/areas`; it needs npm.
package main

import (
	"encoding/base64"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/peterstace/simplefeatures/geom"
	"golang.org/x/text/language"

	"zermelo/internal/airspace"
	"zermelo/internal/npm"
)

const decimals = 5 // as an outline has them

// unnumbered gives codes to the lands that have none in the atlas. XK is the code in common use for Kosovo.
var unnumbered = map[string]string{"Kosovo": "XK", "Somaliland": "SO", "N. Cyprus": "CY", "Indian Ocean Ter.": "AU"}

func main() {
	if err := npm.With([]string{npm.WorldAtlas}, generate); err != nil {
		log.Fatal(err)
	}
}

// generate writes each land's codes, name and shape.
func generate(modules string) error {
	atlas, err := npm.ReadAtlas(modules, "countries")
	if err != nil {
		return err
	}
	var lines []string
	for _, land := range atlas.Lands {
		region, err := language.ParseRegion(land.Number + unnumbered[land.Name])
		if err != nil {
			log.Printf("%s has no code, and is left out", land.Name)
			continue
		}
		var shape orb.MultiPolygon
		for _, rings := range land.Polygons {
			shape = append(shape, atlas.Polygon(rings))
		}
		encoded, err := encode(shape)
		if err != nil {
			return err
		}
		lines = append(lines, fmt.Sprintf("%s\t%s\t%s\t%s\n", region, region.ISO3(), land.Name, base64.StdEncoding.EncodeToString(encoded)))
	}
	slices.Sort(lines)
	return os.WriteFile("countries.tsv", []byte(strings.Join(lines, "")), 0o666)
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
