package wording

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Prices lists a run's: "fuel 0.8/kg, contrails 50/t". It is empty with none.
func Prices(s config.Settings) string {
	p := s.Prices
	if p.FuelPerKg == 0 {
		return ""
	}
	prices := []string{fmt.Sprintf("fuel %g/kg", p.FuelPerKg)}
	add := func(name string, price *float64, unit string) {
		if price != nil {
			prices = append(prices, fmt.Sprintf("%s %g/%s", name, *price, unit))
		}
	}
	add("time", p.TimePerMinute, "min")
	add("CO₂", p.CO2PerT, "t")
	add("contrails", p.ContrailPerT, "t")
	if p.Charges != "" {
		prices = append(prices, "charges by "+filepath.Base(string(p.Charges)))
	}
	return list(prices...)
}

// Tolls names what a trip pays by where it flies.
func Tolls(p config.Prices) string {
	switch {
	case p.Own != nil:
		return "the added costs"
	case p.Charges != "" && p.ContrailPerT != nil:
		return "contrails, charges"
	case p.Charges != "":
		return "charges"
	}
	return "contrails"
}

// bill gives a cost with its parts: "28,049 (fuel 27,445 + contrails 603)".
func bill(b findings.Bill) string {
	var parts []string
	add := func(name string, sum float64) {
		if sum > 0 {
			parts = append(parts, name+" "+Money(sum))
		}
	}
	add("fuel", b.Fuel)
	add("time", b.Time)
	add("CO₂", b.CO2)
	add("contrails", b.Contrails)
	add("charges", b.Charges)
	add("own cost", b.Own)
	if len(parts) == 1 {
		return Money(b.Total()) + ", all for fuel"
	}
	return Money(b.Total()) + " (" + strings.Join(parts, " + ") + ")"
}

// Zones lists what a route pays where: "EG 310, EI 95".
func Zones(zones []findings.ZoneCharge) string {
	paid := make([]string, len(zones))
	for i, z := range zones {
		paid[i] = z.Zone + " " + Money(z.Charge)
	}
	return list(paid...)
}

// Warming prints that of contrails: "71 t CO₂e".
func Warming(kg float64) string { return Rough(kg) + " CO₂e" }

func contrails(r findings.Route, u Units) string {
	switch {
	case r.ContrailCO2eKg < 0.5:
		return "none that persist"
	case r.ContrailKm < 1:
		return Warming(r.ContrailCO2eKg)
	}
	return Warming(r.ContrailCO2eKg) + ", along " + u.Distance(r.ContrailKm)
}

func contrailRange(e *findings.Ensemble) string {
	if Rough(e.ContrailP10Kg) == Rough(e.ContrailP90Kg) {
		return Warming(e.ContrailP90Kg)
	}
	return Rough(e.ContrailP10Kg) + " to " + Warming(e.ContrailP90Kg)
}

func dearer(sum float64) string {
	if sum < 0 {
		return Money(-sum) + " cheaper"
	}
	return Money(sum) + " dearer"
}

// decision sets a trip against the one that ignores the tolls. Its first line stands alone.
func decision(f findings.Flight, s config.Settings) []Fact {
	if f.Unpriced == nil {
		return nil
	}
	avoided, avoids := f.Avoided()
	if !avoids {
		return []Fact{{"Decision", unmoved(f.Over(f.Optimal, findings.Route{}, s), s.Prices)}}
	}
	return []Fact{
		{"Decision", "avoids " + tradeOff(avoided, s.Prices)},
		{"", dearer(-avoided.Bill.Total()) + " than the trip that ignores them, and " + longer(-avoided.Seconds)},
	}
}

// tradeOff says what is avoided, and for what: "71 t CO₂e of contrails for 1.1 t more fuel".
func tradeOff(avoided findings.Amount, prices config.Prices) string {
	var gains []string
	losses := []string{moreFuel(-avoided.FuelKg)}
	add := func(toll float64, size, what string) {
		if toll >= 0.5*prices.FuelPerKg {
			gains = append(gains, size+" "+what)
		} else if toll <= -0.5*prices.FuelPerKg {
			losses = append(losses, size+" more "+what)
		}
	}
	b := avoided.Bill
	add(b.Contrails, Warming(math.Abs(avoided.ContrailKg)), "of contrails")
	add(b.Charges, Money(math.Abs(b.Charges)), "in charges")
	add(b.Own, Money(math.Abs(b.Own)), "of the program's own cost")
	return cmp.Or(strings.Join(gains, " and "), "next to nothing") + " for " + strings.Join(losses, " and ")
}

// unmoved says why the tolls change nothing, for one flight or for all.
func unmoved(flown findings.Amount, prices config.Prices) string {
	var reasons []string
	add := func(isPriced, isMet bool, what string) {
		if isPriced && isMet {
			reasons = append(reasons, "avoiding "+what+" would cost more than it saves")
		} else if isPriced {
			reasons = append(reasons, "no "+what+" to avoid")
		}
	}
	add(prices.ContrailPerT != nil, flown.ContrailKg >= 0.5, "contrails")
	add(prices.Charges != "", flown.Bill.Charges > 0, "charges")
	add(prices.Own != nil, flown.Bill.Own > 0, "costs of the program's own")
	return "no change: " + strings.Join(reasons, "; ")
}

// decisions sums up those of a run's trips, and says how few make half of the gain.
func decisions(t findings.Tally, s config.Settings) (facts Facts) {
	const fewAvoiders = 5
	if !s.Prices.HasTolls() || t.Flown.Trips == 0 {
		return nil
	}
	if t.Avoided.Flights == 0 {
		return Facts{{"Decision", unmoved(t.Flown.Amount(0), s.Prices)}}
	}
	facts = Facts{{"Decision", fmt.Sprintf("changing %s of %s avoids %s",
		words.Whole(float64(t.Avoided.Flights)), words.Count(t.Flown.Trips, "trip"), tradeOff(t.Avoided.Amount(0), s.Prices))}}
	if avoiders := t.Avoiders(); len(avoiders) > fewAvoiders {
		facts = append(facts, Fact{"", largestAvoiders(avoiders)})
	}
	return facts
}

func largestAvoiders(avoiders []findings.Avoider) string {
	slices.SortStableFunc(avoiders, func(a, b findings.Avoider) int { return cmp.Compare(b.ContrailKg, a.ContrailKg) })
	var allKg, largestKg, fuelKg float64
	for _, a := range avoiders {
		allKg += a.ContrailKg
	}
	count := 0
	for ; largestKg < allKg/2; count++ {
		largestKg, fuelKg = largestKg+avoiders[count].ContrailKg, fuelKg+avoiders[count].ExtraFuelKg
	}
	return fmt.Sprintf("Half of those contrails are avoided by %s, for %s.", words.Count(count, "trip"), moreFuel(fuelKg))
}

func moreFuel(kg float64) string {
	if kg < 0.5 {
		return "no more fuel"
	}
	return Rough(kg) + " more fuel"
}
