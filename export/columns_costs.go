package export

import (
	"math"

	"zermelo/solve/findings"
)

const moneyDecimals, rateDecimals, minuteDecimals = 2, 4, 1

// lastCells end a summary's row: diversions, contrails and money.
func lastCells(f findings.Flight, r findings.Route, run findings.Run) (cells []cell) {
	s, prices := run.Settings, run.Settings.Prices
	isFlown := !f.Failed && !math.IsNaN(r.TimeS)
	isTrip := isFlown && f.IsTrip()
	var given, unpriced findings.Route
	if f.Given != nil {
		given = f.Given.Route
	}
	if f.Unpriced != nil {
		unpriced = *f.Unpriced
	}
	var spread findings.Ensemble
	if f.Ensemble != nil {
		spread = *f.Ensemble
	}
	diverts, counts, pays := run.Trips || s.Avoid.EtopsMin > 0, s.Contrails.Counted(), prices.FuelPerKg > 0
	isCharged, isGivenTrip := prices.Charges != "", f.Given != nil && f.IsTrip()
	for _, c := range []struct {
		name            string
		inRun, inFlight bool
		value           float64
		decimals        int
	}{
		{"lto_fuel_kg", run.Trips, isTrip, f.LTOFuelKg, kgDecimals},
		{"diversion_min", diverts, r.Diversion > 0, r.Diversion.Minutes(), minuteDecimals},
		{"given_diversion_min", diverts && run.Scored, given.Diversion > 0, given.Diversion.Minutes(), minuteDecimals},
		{"contrail_km", counts, isFlown, r.ContrailKm, kmDecimals},
		{"contrail_co2e_kg", counts, isFlown, r.ContrailCO2eKg, kgDecimals},
		{"cost", pays, isTrip, r.Bill.Total(), moneyDecimals},
		{"fuel_cost", pays, isTrip, r.Bill.Fuel, moneyDecimals},
		{"time_cost", pays, isTrip, r.Bill.Time, moneyDecimals},
		{"co2_cost", prices.CO2PerT != nil, isTrip, r.Bill.CO2, moneyDecimals},
		{"contrail_cost", prices.ContrailPerT != nil, isTrip, r.Bill.Contrails, moneyDecimals},
		{"charges", isCharged, isTrip, r.Bill.Charges, moneyDecimals},
		{"own_cost", prices.Own != nil, isTrip, r.Bill.Own, moneyDecimals},
		{"unpriced_fuel_kg", prices.HasTolls(), f.Unpriced != nil, unpriced.FuelKg, kgDecimals},
		{"unpriced_contrail_co2e_kg", prices.HasTolls() && counts, f.Unpriced != nil, unpriced.ContrailCO2eKg, kgDecimals},
		{"unpriced_charges", isCharged, f.Unpriced != nil, unpriced.Bill.Charges, moneyDecimals},
		{"given_contrail_km", counts && run.Scored, f.Given != nil, given.ContrailKm, kmDecimals},
		{"given_contrail_co2e_kg", counts && run.Scored, f.Given != nil, given.ContrailCO2eKg, kgDecimals},
		{"given_charges", isCharged && run.Scored, isGivenTrip, given.Bill.Charges, moneyDecimals},
		{"excess_cost", pays && run.Scored, isGivenTrip, given.Bill.Total() - f.Optimal.Bill.Total(), moneyDecimals},
		{"contrail_co2e_p10_kg", counts && s.AllMembers, f.Ensemble != nil, spread.ContrailP10Kg, kgDecimals},
		{"contrail_co2e_p90_kg", counts && s.AllMembers, f.Ensemble != nil, spread.ContrailP90Kg, kgDecimals},
		{"detour_cost", pays && !s.Avoid.IsZero(), isTrip && f.Open != nil, f.Detour(s).Bill.Total(), moneyDecimals},
	} {
		if c.inRun {
			cells = append(cells, number(c.name, orNaN(c.value, c.inFlight), c.decimals))
		}
	}
	return cells
}
