package config

import (
	"errors"
	"math"
	"strings"
	"time"

	"zermelo/internal/spell"
	"zermelo/projection"
)

// Prices turn a trip's cost into money, in any one currency. All need the fuel's.
type Prices struct {
	FuelPerKg     float64  `json:"fuel_per_kg,omitzero"`
	TimePerMinute *float64 `json:"time_per_min,omitzero"` // in place of the cost index
	CO2PerT       *float64 `json:"co2_per_t,omitzero"`
	ContrailPerT  *float64 `json:"contrail_per_t,omitzero"` // of CO₂ equivalent
	// Charges holds the charging zones, and Rates their unit rates if the zones have none.
	Charges Path `json:"charges,omitzero"`
	Rates   Path `json:"rates,omitzero"`
	Own     Cost `json:"-"`
}

// Cost is a program's own cost of flying a kilometre at a place, pressure altitude and time. It must be finite and not
// negative, change little within some tens of kilometres, and be safe for concurrent use.
type Cost func(at projection.LatLon, altitudeFt float64, t time.Time) (perKm float64)

// HasTolls reports whether anything is paid that depends on where a trip flies.
func (p Prices) HasTolls() bool { return p.ContrailPerT != nil || p.Charges != "" || p.Own != nil }

// Contrails says where persistent contrails are known from.
type Contrails struct {
	Humidity bool   `json:"humidity,omitzero"` // the wind files' own
	Files    []Path `json:"files,omitempty"`   // a contrail forecast
	// HumidityOver is "ice" or "water", where the files leave the meaning of relative humidity in doubt.
	HumidityOver string `json:"humidity_over,omitzero"`
}

// Counted reports whether there is a source.
func (c Contrails) Counted() bool { return c.Humidity || c.Files != nil }

func addContrails(r *Run, text string) error {
	if strings.EqualFold(strings.TrimSpace(text), "humidity") {
		r.Contrails.Humidity = true
		return nil
	}
	return r.addFiles(&r.Contrails.Files, text)
}

func parsePricePerTonne(text string) (float64, error) {
	perKg, err := spell.ParsePricePerKg(text)
	return math.Round(perKg*1e9) / 1e6, err
}

func parseFuelPrice(text string) (float64, error) {
	perKg, err := spell.ParsePricePerKg(text)
	if err == nil && perKg == 0 {
		err = errors.New("costs are weighed against fuel, so its price must be above zero; write one such as 0.8/kg")
	}
	return perKg, err
}

func parseHumidityOver(text string) (string, error) {
	isIce, err := either("ice", "water", "neither ice nor water")(text)
	if isIce {
		return "ice", err
	}
	return "water", err
}

func (r *Run) checkPrices() *mistake {
	p, c := r.Prices, r.Contrails
	for _, price := range []struct {
		option string
		is     bool
	}{
		{"fuel-price", p.FuelPerKg != 0}, {"time-price", p.TimePerMinute != nil}, {"co2-price", p.CO2PerT != nil},
		{"contrail-price", p.ContrailPerT != nil}, {"charges", p.Charges != ""},
	} {
		switch name := "{" + price.option + "}"; {
		case !price.is:
		case r.Aircraft.Type == "" && !r.Schedule:
			return &mistake{price.option, name + " needs an aircraft, such as {aircraft B789}"}
		case p.FuelPerKg == 0:
			return &mistake{price.option, name + " is weighed against fuel; add its price, such as {fuel-price 0.8/kg}"}
		}
	}
	switch {
	case p.Own != nil && p.FuelPerKg == 0:
		return &mistake{"", "a cost of your own is weighed against fuel; add an aircraft and {fuel-price 0.8/kg}"}
	case p.TimePerMinute != nil && r.Aircraft.CostIndex != 0:
		return &mistake{"time-price", "{time-price} and {cost-index} both say what a minute is worth; keep one"}
	case p.Rates != "" && p.Charges == "":
		return &mistake{"rates", "{rates} are those of charging zones; add them with {charges zones.geojson}"}
	case p.ContrailPerT != nil && !c.Counted():
		return &mistake{"contrail-price", "{contrail-price} needs to know where contrails form; add {contrails humidity}, or a contrail forecast"}
	case c.Humidity && c.Files != nil:
		return &mistake{"contrails", "{contrails} takes the word humidity or a contrail forecast; keep one"}
	case c.HumidityOver != "" && !c.Humidity:
		return &mistake{"humidity-over", "{humidity-over} goes with {contrails humidity}"}
	}
	return nil
}
