// Package costs is the one objective: what flying costs at a place, height and time. The searches for route and
// levels, the polish and the scoring all ask it.
package costs

import "github.com/golang/geo/r3"

// Objective gives costs in kilograms of fuel, which is money over the fuel's price.
type Objective struct {
	FuelWeight float64 // one, and the price of the fuel's CO₂
	TimeKgPerS float64 // the cost index
}

// Plain returns the objective of fuel and a cost index, in kg a minute.
func Plain(costIndex float64) *Objective {
	return &Objective{FuelWeight: 1, TimeKgPerS: costIndex / 60}
}

// CostKg returns the cost of some fuel and time.
func (o *Objective) CostKg(fuelKg, seconds float64) float64 {
	return o.FuelWeight*fuelKg + o.TimeKgPerS*seconds
}

// Tolls sets the cost of a metre at some heights over one place, at a time after departure.
type Tolls func(x r3.Vector, elapsedS float64, kgPerM []float64)

func (o *Objective) TollsAt(feet []float64) Tolls         { return nil }
func (o *Objective) HasCharges() bool                     { return false }
func (o *Objective) ChargeKgPerM(a, b r3.Vector) float64  { return 0 }
func (o *Objective) ChargesKg(points []r3.Vector) float64 { return 0 }
