package detour

import (
	"cmp"
	"fmt"
	"slices"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/airspace"
)

// addCountries adds each country with its sea. A margin that is asked for is kept from the sea too.
func (c *Closures) addCountries(avoid config.Avoid) error {
	seaKm := *cmp.Or(avoid.SeaKm, new(airspace.SeaKm))
	if seaKm > airspace.SeaKm {
		return fmt.Errorf("a country's sea is known out to 200 NM (%g km), not %.1f km; give a smaller --sea, and add to it with --margin",
			airspace.SeaKm, seaKm)
	}
	first := len(c.areas)
	for _, code := range avoid.Countries {
		country, err := ingest.Country(code)
		if err != nil {
			return err
		}
		for _, land := range country.Areas {
			if slices.ContainsFunc(c.areas[first:], func(a airspace.Area) bool { return a.Name == land.Name }) {
				continue
			}
			if land.Sea, err = land.SeaWithin(seaKm); err != nil {
				return err
			}
			if avoid.MarginKm != nil {
				land.Shape = slices.Concat(land.Shape, land.Sea)
			}
			c.areas = append(c.areas, land)
		}
	}
	if len(avoid.Countries) > 0 {
		c.notes = append(c.notes, whatACountryIs(seaKm))
	}
	return nil
}

func whatACountryIs(seaKm float64) string {
	if seaKm == 0 {
		return "a country is its land alone; its flight information regions reach much further over the sea"
	}
	return fmt.Sprintf("a country is its land and the sea nearest to it, out to %.3g NM; "+
		"for its exact flight information regions, give a file of them", 200*seaKm/airspace.SeaKm)
}
