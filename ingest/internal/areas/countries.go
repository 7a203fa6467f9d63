package areas

import (
	_ "embed"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/peterstace/simplefeatures/geom"
	"golang.org/x/text/language"

	"zermelo/internal/airspace"
	"zermelo/internal/spell"
)

//go:generate go run ./gen

// countries has a line for each land: ISO 3166's two letters and three, its name, and
// its shape and its sea as TWKB in base 64.
//
//go:embed countries.tsv
var countries string

// territorialSeaKm is the 12 NM off a coast, over which the air is the country's too.
const territorialSeaKm = 12 * metresPerNM / 1000.0

// Country returns the lands that have an ISO 3166 code of two letters or three, each with its sea.
func Country(code string) (lands []airspace.Area, err error) {
	codes := map[string]string{} // by name
	for line := range strings.Lines(countries) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		codes[cells[2]] = cells[0]
		if !strings.EqualFold(code, cells[0]) && !strings.EqualFold(code, cells[1]) {
			continue
		}
		shape, err := decodeShape(cells[3])
		if err != nil {
			return nil, fmt.Errorf("the outline of %s: %w", cells[2], err)
		}
		land := airspace.NewArea(cells[2], shape)
		if land.Sea, err = decodeShape(cells[4]); err != nil {
			return nil, fmt.Errorf("the sea of %s: %w", cells[2], err)
		}
		land.Source, land.MarginKm = "Natural Earth", territorialSeaKm
		lands = append(lands, land)
	}
	if lands == nil {
		return nil, unknownCountry(code, codes)
	}
	return lands, nil
}

func decodeShape(text string) (orb.MultiPolygon, error) {
	encoded, err := base64.StdEncoding.DecodeString(text)
	if err != nil || text == "" {
		return nil, err
	}
	geometry, err := geom.UnmarshalTWKB(encoded, geom.NoValidate{}) // the generator has validated it
	if err != nil {
		return nil, err
	}
	var shape orb.MultiPolygon
	return shape, wkb.Scanner(&shape).Scan(geometry.AsBinary())
}

func unknownCountry(code string, codes map[string]string) error {
	names := slices.Sorted(maps.Keys(codes))
	name, known := spell.Closest(code, names)
	begun := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(strings.ToUpper(name), strings.ToUpper(code)) })
	if region, err := language.ParseRegion(code); err == nil && region.IsCountry() {
		// Such as UK for GB, or a country's number.
		i := slices.IndexFunc(names, func(name string) bool { return codes[name] == region.Canonicalize().String() })
		if i < 0 {
			return fmt.Errorf("the built-in countries have no outline of %s, which is too small or drawn as part of another; "+
				"give it as a file", code)
		}
		name, known = names[i], true
	} else if begun >= 0 && len(code) >= 3 {
		name, known = names[begun], true
	}
	hint := "give ISO 3166 codes, such as RU,UA or RUS,UKR"
	if known {
		hint = fmt.Sprintf("did you mean %s (%s)?", codes[name], name)
	}
	return fmt.Errorf("%s is neither a country's code nor a file; %s", spell.Quote(code), hint)
}
