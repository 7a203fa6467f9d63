package spell

import (
	"fmt"
	"regexp"
)

var (
	perMassUnits = unitTable{{"/kg", 1, "/kg perkg"}, {"/t", 1e-3, "/t /tonne /tco2 /tco2e pert pertonne"}, {"/lb", 1 / kgPerPound, "/lb perlb"}}
	perTimeUnits = unitTable{{"/min", 1, "/min /minute permin perminute"}, {"/h", 1.0 / 60, "/h /hr /hour perhour"}}
)

// ParsePricePerKg reads a price of mass, such as 0.8/kg or 800/t.
func ParsePricePerKg(text string) (float64, error) {
	return perMassUnits.price(text, "a price with its unit, such as 0.8/kg or 75/t")
}

// ParsePricePerMinute reads a price of time, such as 24/min or 1440/h.
func ParsePricePerMinute(text string) (float64, error) {
	return perTimeUnits.price(text, "a price with its unit, such as 24/min or 1440/h")
}

// currency is a sign, or a code that stands before or after the number.
var currency = regexp.MustCompile(`\p{Sc}|^\s*[A-Z]{3}|[A-Z]{3}\s*(/)`)

// price passes over a currency, since all prices are in the user's one.
func (table unitTable) price(text, hint string) (float64, error) {
	price, _, err := table.parse(currency.ReplaceAllString(text, "$1"), hint)
	if err == nil && price < 0 {
		err = fmt.Errorf("%s is below zero; write %s", Quote(text), hint)
	}
	return price, err
}
