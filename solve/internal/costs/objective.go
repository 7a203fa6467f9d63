// Package costs is the one objective: what flying costs at a place, height and time. The searches for route and
// levels, the polish and the scoring all ask it.
package costs

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/findings"
	"zermelo/solve/internal/charges"
)

// Objective gives one flight's costs in kilograms of fuel, which is money over the fuel's price:
//
//	cost = FuelWeight·fuel + TimeKgPerS·time + ∫ tolls ds + charges
//
// It is not safe for concurrent use.
type Objective struct {
	FuelWeight float64 // one, and the price of the fuel's CO₂
	TimeKgPerS float64 // the cost index

	prices       config.Prices
	start        time.Time // of departure, or of the frozen weather
	isFrozen     bool
	contrails    *field.Contrails
	reader       *field.ContrailReader // nil unless they are counted
	tariff       *charges.Tariff       // nil with no charges
	maxTakeoffKg float64
	err          error
}

// Plain returns the objective of fuel and a cost index, in kg a minute.
func Plain(costIndex float64) *Objective {
	return &Objective{FuelWeight: 1, TimeKgPerS: costIndex / 60}
}

// Unpriced returns the objective with no tolls and no charges.
func (o *Objective) Unpriced() *Objective {
	return &Objective{FuelWeight: o.FuelWeight, TimeKgPerS: o.TimeKgPerS}
}

// Err returns the first failure to find a cost. All that was found after it is void.
func (o *Objective) Err() error {
	if o.reader == nil {
		return o.err
	}
	return cmp.Or(o.err, o.reader.Err())
}

// Notes say which rates are of another day.
func (o *Objective) Notes() []string {
	if o.tariff == nil {
		return nil
	}
	return o.tariff.Notes
}

// CostKg returns the cost of some fuel and time.
func (o *Objective) CostKg(fuelKg, seconds float64) float64 {
	return o.FuelWeight*fuelKg + o.TimeKgPerS*seconds
}

// HasTolls reports whether a metre costs something by where it is flown aloft.
func (o *Objective) HasTolls() bool { return perKg(o.prices.ContrailPerT) > 0 || o.prices.Own != nil }

// HasCharges reports whether it costs something by the zone below.
func (o *Objective) HasCharges() bool { return o.tariff != nil }

// Tolls sets the cost of a metre at some heights over one place, at a time after departure.
type Tolls func(x r3.Vector, elapsedS float64, kgPerM []float64)

// TollsAt returns those of some pressure altitudes, or nil if there are none.
func (o *Objective) TollsAt(feet []float64) Tolls {
	if !o.HasTolls() {
		return nil
	}
	kgPerJ := perKg(o.prices.ContrailPerT) / o.prices.FuelPerKg / field.JoulesPerKgCO2
	column := make([]field.Contrail, len(feet))
	var heights field.Heights
	if kgPerJ > 0 {
		hPa := make([]float64, len(feet))
		for i := range feet {
			hPa[i] = aircraft.AtFeet(feet[i]).Pa / 100
		}
		heights = o.contrails.Heights(hPa...)
	}
	return func(x r3.Vector, elapsedS float64, kgPerM []float64) {
		if kgPerJ > 0 {
			o.reader.Column(x, elapsedS, heights, column)
		}
		for i := range feet {
			kgPerM[i] = kgPerJ * column[i].ForcingJPerM
		}
		if o.prices.Own == nil {
			return
		}
		at := projection.Position(x)
		for i := range feet {
			kgPerM[i] += o.ownPerM(at, feet[i], elapsedS) / o.prices.FuelPerKg
		}
	}
}

func (o *Objective) ownPerM(at projection.LatLon, feet, elapsedS float64) float64 {
	t := o.start
	if !o.isFrozen {
		t = t.Add(units.Seconds(elapsedS))
	}
	perKm := o.prices.Own(at, feet, t)
	if !(perKm >= 0 && perKm <= math.MaxFloat32) {
		o.err = cmp.Or(o.err, fmt.Errorf("the program's own cost is %g at %s and %.0f ft; it must be finite and not negative", perKm, grid.Spell(at), feet))
		return 0
	}
	return perKm / 1000
}

// ChargeKgPerM returns the mean charge along a short leg, for each metre flown.
func (o *Objective) ChargeKgPerM(a, b r3.Vector) float64 {
	if o.tariff == nil {
		return 0
	}
	// A unit rate is for 100 km.
	return o.tariff.MeanRate(a, b) / 100_000 * charges.WeightFactor(o.maxTakeoffKg) / o.prices.FuelPerKg
}

// ChargesKg returns a route's charges by the rule itself, under which a bend within a zone is free.
func (o *Objective) ChargesKg(points []r3.Vector) float64 {
	if o.tariff == nil {
		return 0
	}
	path := make([]projection.LatLon, len(points))
	for i, x := range points {
		path[i] = projection.Position(x)
	}
	total, _ := o.charge(path)
	return total / o.prices.FuelPerKg
}

func (o *Objective) charge(path []projection.LatLon) (total float64, zones []findings.ZoneCharge) {
	passages, err := o.tariff.Passages(path, o.maxTakeoffKg)
	o.err = cmp.Or(o.err, err)
	for _, p := range passages {
		total, zones = total+p.Charge, append(zones, findings.ZoneCharge(p))
	}
	return total, zones
}
