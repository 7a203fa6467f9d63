// Command gen rebuilds countries.tsv from Natural Earth's countries and OurAirports' airports, in npm packages.
// Run it with `go generate ./ingest/internal/areas`; it needs npm and sqlite3.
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
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"
	"golang.org/x/text/language"

	"zermelo/internal/airspace"
	"zermelo/internal/npm"
)

const (
	landDecimals = 5 // as an outline has them
	seaDecimals  = 3
)

// unnumbered gives codes to the lands that have none in the atlas. XK is the code in common use for Kosovo.
var unnumbered = map[string]string{"Kosovo": "XK", "Somaliland": "SO", "N. Cyprus": "CY", "Indian Ocean Ter.": "AU"}

// simferopol is in Crimea, which the atlas draws as Russia's alone.
var simferopol = orb.Point{34.1, 44.95}

// land is a country, or a part of one that the atlas draws apart.
type land struct {
	code, name string // the code is empty for no country's
	shape      orb.MultiPolygon
	// islets are its airports that the shape leaves in the water.
	islets orb.MultiPolygon
}

func main() {
	if err := npm.With([]string{npm.WorldAtlas, basePackage, laterPackage}, generate); err != nil {
		log.Fatal(err)
	}
}

func generate(modules string) error {
	lands, err := readLands(modules)
	if err != nil {
		return err
	}
	world, err := newWorld(lands)
	if err != nil {
		return err
	}
	if err := world.addIslets(modules); err != nil {
		return err
	}
	var lines []string
	for _, l := range lands {
		if l.code == "" {
			continue
		}
		line, err := world.line(l)
		if err != nil {
			return fmt.Errorf("%s: %w", l.name, err)
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return os.WriteFile("countries.tsv", []byte(strings.Join(lines, "")), 0o666)
}

func readLands(modules string) (lands []*land, err error) {
	atlas, err := npm.ReadAtlas(modules, "countries")
	if err != nil {
		return nil, err
	}
	var crimea orb.Polygon
	for _, country := range atlas.Lands {
		l := &land{name: country.Name}
		if region, err := language.ParseRegion(country.Number + unnumbered[country.Name]); err == nil {
			l.code = region.String()
		}
		for _, rings := range country.Polygons {
			polygon := atlas.Polygon(rings)
			l.shape = append(l.shape, polygon)
			if l.code == "RU" && planar.PolygonContains(polygon, simferopol) {
				crimea = polygon
			}
		}
		lands = append(lands, l)
	}
	ukraine := lands[slices.IndexFunc(lands, func(l *land) bool { return l.code == "UA" })]
	ukraine.shape = append(ukraine.shape, crimea)
	return lands, nil
}

// line returns a land's codes, name, shape and sea.
func (w *world) line(l *land) (string, error) {
	// The shape is stored mended and cut at 180°, so that a run has nothing to say about it.
	part, err := airspace.NewPart(airspace.NewArea(l.name, l.shape))
	if err != nil {
		return "", err
	}
	shapeText, err := encode(part.Outline(), landDecimals)
	if err != nil {
		return "", err
	}
	sea, err := w.seaOf(l)
	if err != nil {
		return "", err
	}
	seaText, err := encode(sea, seaDecimals)
	return strings.Join([]string{l.code, language.MustParseRegion(l.code).ISO3(), l.name, shapeText, seaText}, "\t") + "\n", err
}

// encode refuses a shape that is not valid once it is rounded.
func encode(shape orb.MultiPolygon, decimals int) (string, error) {
	if len(shape) == 0 {
		return "", nil
	}
	geometry, err := geom.UnmarshalWKB(wkb.MustMarshal(shape))
	if err != nil {
		return "", err
	}
	encoded, err := geom.MarshalTWKB(geometry, decimals)
	if err != nil {
		return "", err
	}
	_, err = geom.UnmarshalTWKB(encoded)
	return base64.StdEncoding.EncodeToString(encoded), err
}
