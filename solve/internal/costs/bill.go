package costs

import (
	"math"

	"zermelo/field"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/findings"
)

// NeedsPoints reports whether [Objective.Bill] reads a route's.
func (o *Objective) NeedsPoints() bool {
	return o.reader != nil || o.tariff != nil || o.prices.Own != nil
}

// Bill gives a trip its contrails, its costs in money and their sum in fuel, from its figures and its exported line.
func (o *Objective) Bill(r *findings.Route) {
	r.CostKg = o.CostKg(r.FuelKg, r.TimeS)
	own := o.count(r, func(w findings.Waypoint) float64 { return w.AltitudeFt })
	p := o.prices
	if p.FuelPerKg == 0 {
		return
	}
	r.Bill = findings.Bill{
		Fuel: p.FuelPerKg * r.FuelKg, Time: p.FuelPerKg * o.TimeKgPerS * r.TimeS, CO2: perKg(p.CO2PerT) * units.CO2KgPerFuelKg * r.FuelKg,
		Contrails: perKg(p.ContrailPerT) * r.ContrailCO2eKg, Own: own,
	}
	if o.tariff != nil {
		r.Bill.Charges, r.Bill.Zones = o.charge(r.Path())
	}
	r.CostKg += (r.Bill.Contrails + r.Bill.Charges + r.Bill.Own) / p.FuelPerKg
}

// CountContrails gives a cruise at a level its contrails.
func (o *Objective) CountContrails(r *findings.Route, level units.Level) {
	o.count(r, func(findings.Waypoint) float64 { return 100 * level.HundredsOfFeet() })
}

// count integrates along a route by the midpoint rule, and returns the program's own cost:
//
//	contrail_km = ∫ s ds,   contrail_co2e_kg = ∫ F ds / (the energy that a kilogram of CO₂ traps in 100 years)
func (o *Objective) count(r *findings.Route, feetOf func(findings.Waypoint) float64) (own float64) {
	const stepKm = 4 // a small part of any forecast's cell
	for i := 1; i < len(r.Points) && (o.reader != nil || o.prices.Own != nil); i++ {
		from, to := r.Points[i-1], r.Points[i]
		a, b, legKm := from.Point(), to.Point(), to.DistanceKm-from.DistanceKm
		steps := math.Ceil(legKm / stepKm)
		for k := 0.5; k < steps; k++ {
			share, metres := k/steps, 1000*legKm/steps
			x, feet := a.Add(b.Sub(a).Mul(share)).Normalize(), feetOf(from)+share*(feetOf(to)-feetOf(from))
			elapsedS := from.Elapsed.Seconds() + share*(to.Elapsed-from.Elapsed).Seconds()
			if o.prices.Own != nil {
				own += metres * o.ownPerM(projection.Position(x), feet, elapsedS)
			}
			if o.reader != nil {
				contrail, covered := o.reader.At(x, elapsedS, aircraft.AtFeet(feet).Pa/100)
				r.ContrailKm += contrail.Share * metres / 1000
				r.ContrailCO2eKg += contrail.ForcingJPerM * metres / field.JoulesPerKgCO2
				r.LeavesContrailData = r.LeavesContrailData || !covered
			}
		}
	}
	return own
}
