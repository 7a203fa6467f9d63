package page

import (
	"fmt"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/internal/seeded"
	"zermelo/solve/findings"
)

// pricedRoute pays 0.8 for a kilogram of fuel, and 50 for a tonne of CO₂ equivalent.
func pricedRoute(timeS, fuelKg, contrailKg, charges float64) findings.Route {
	r := findings.Route{TimeS: timeS, DistanceKm: 5000, FuelKg: fuelKg, ContrailCO2eKg: contrailKg, ContrailKm: contrailKg / 50}
	r.Bill = findings.Bill{Fuel: 0.8 * fuelKg, Contrails: contrailKg / 20, Charges: charges}
	r.CostKg = r.Bill.Total() / 0.8
	return r
}

func pricedTrip(best, unpriced findings.Route) findings.Flight {
	return findings.Flight{
		Aircraft: "B789", Verdict: findings.Unique, TieWindowS: 60, Optimal: best, Geodesic: unpriced, Unpriced: &unpriced,
	}
}

func pricedRun(charges config.Path) findings.Run {
	prices := config.Prices{FuelPerKg: 0.8, ContrailPerT: new(50.0), Charges: charges}
	return findings.Run{Trips: true, Settings: config.Settings{Prices: prices, Contrails: config.Contrails{Humidity: true}}}
}

func TestAPricedTripSpeaksOfMoney(t *testing.T) {
	f := pricedTrip(pricedRoute(18_000, 31_100, 4000, 920), pricedRoute(17_900, 30_000, 75_000, 920))
	f.Optimal.Diversion, f.Optimal.StandsFor, f.LTOFuelKg = 102*time.Minute+20*time.Second, "B78X", 1755
	f.Open, f.Given = new(pricedRoute(18_030, 31_200, 0, 920)), &findings.Given{Route: pricedRoute(17_940, 30_600, 22_400, 920)}
	f.Alternatives = []findings.Route{pricedRoute(18_000, 31_350, 4000, 920)}
	f.Alternatives[0].SeparationKm, f.Alternatives[0].GapS = 400, 138
	f.Ensemble = &findings.Ensemble{ContrailP10Kg: 800, ContrailP90Kg: 31_000}
	var p Page
	p.Flight(f, pricedRun("/data/zones.txt"))
	expect(t, &p, "Prices fuel 0.8/kg, contrails 50/t, charges by zones.txt",
		"Decision avoids 71 t CO₂e of contrails for 1.1 t more fuel 2,670 cheaper than the trip that ignores them, and 1 min 40 s longer",
		"Cost 26,000 (fuel 24,880 + contrails 200 + charges 920) Fuel 31,100 kg The landing and take-off cycle adds 1,755 kg.",
		"Contrails 4.0 t CO₂e, along 80 km", "Diversion at most 103 min", "the B78X has no model of its own, and is flown as the B789",
		"Saving 2,670 cheaper than the great circle with its own best profile (5,000 km); 1,100 kg more fuel and 1 min 40 s longer",
		"Detour 120 dearer than with all airspace open (5,000 km); 100 kg less fuel and 30 s shorter",
		"Excess 520 dearer than the best route (2.0 %); 500 kg less fuel and 1 min 00 s shorter",
		"Fork 200 dearer", "Tie window 87, the cost of 1 min 00 s", "Contrails 800 kg to 31 t CO₂e along this route")
}

func TestDecisions(t *testing.T) {
	trip := func(fuelKg, contrailKg, charges float64) findings.Route {
		return pricedRoute(1, fuelKg, contrailKg, charges)
	}
	for want, routes := range map[string][2]findings.Route{
		"avoids 530 in charges for 310 kg more fuel 282":                       {trip(9310, 0, 470), trip(9000, 0, 1000)},
		"avoids 2.0 t CO₂e of contrails and 30 in charges for no more fuel":    {trip(8990, 0, 970), trip(9000, 2000, 1000)},
		"avoids 20 t CO₂e of contrails for 100 kg more fuel and 50 more in ch": {trip(9100, 0, 1050), trip(9000, 20_000, 1000)},
		"no change: no contrails to avoid; no charges to avoid":                {trip(8999, 0, 0), trip(9000, 0, 0)},
		"no change: avoiding contrails would cost more than it saves; no ch":   {trip(9000, 900, 0), trip(9000, 902, 0)},
	} {
		var p Page
		p.Flight(pricedTrip(routes[0], routes[1]), pricedRun("zones.txt"))
		expect(t, &p, "Decision "+want)
	}
}

func TestACruiseCountsItsContrails(t *testing.T) {
	cruise := findings.Flight{Optimal: findings.Route{TimeS: 100, ContrailKm: 725, ContrailCO2eKg: 49_100}}
	var p Page
	p.Flight(cruise, findings.Run{Settings: config.Settings{Contrails: config.Contrails{Humidity: true}}})
	expect(t, &p, "Contrails 49 t CO₂e, along 725 km Time")
}

func TestANetworkIsRankedByWarmingAvoidedForTheFuel(t *testing.T) {
	var flights []findings.Flight
	// The third burns nothing more, which counts as a thousandth of its fuel. The last avoids nothing.
	for i, c := range []struct{ avoidedKg, extraKg float64 }{
		{60_000, 1000}, {20_000, 100}, {3000, 0}, {8000, 200}, {6000, 200}, {3000, 150}, {0, 0},
	} {
		f := pricedTrip(pricedRoute(3600, 30_000+c.extraKg, 1000, 0), pricedRoute(3600, 30_000, 1000+c.avoidedKg, 0))
		f.Index, f.ID = i, fmt.Sprint("ZM", i)
		flights = append(flights, f)
	}
	seeded.Check(t, func(r *rapid.T) {
		var tally Tally
		for _, f := range rapid.Permutation(flights).Draw(r, "order") {
			tally.Add(f)
		}
		var p Page
		p.Comparison(&tally, pricedRun(""))
		expect(t, &p, "31,000 kg 1.0 t 24,850 2,200 unique", "changing 6 of 7 trips avoids 100 t CO₂e of contrails for 1.6 t more fuel",
			"Half of those contrails are avoided by 1 trip, for 1.0 t more fuel.",
			"Cost 169,670 (fuel 169,320 + contrails 350) Contrails 7.0 t CO₂e Saving 3,680 in cost",
			"ZM1 20 t 100 kg 200 kg 20 % ZM2 3.0 t 0 kg 100 kg 23 % ZM0 60 t 1,000 kg 60 kg 83 % ZM3")
	})
}
