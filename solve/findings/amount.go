package findings

import (
	"math"

	"zermelo/config"
)

// Amount is what a route takes, or how much more than another. Its time is NaN where it is unknown, and its fuel
// where that is not reckoned.
type Amount struct {
	Seconds, FuelKg float64
	ContrailKg      float64 // of CO₂ equivalent
	Bill            Bill    // without its zones
}

var unknown = Amount{Seconds: math.NaN(), FuelKg: math.NaN()}

// IsKnown says whether both routes could be flown.
func (a Amount) IsKnown() bool { return !math.IsNaN(a.Seconds) && !math.IsInf(a.Seconds, 0) }

// IsPriced says whether the flight has a cost in money.
func (f Flight) IsPriced() bool { return f.Optimal.Bill.Total() > 0 }

// Over returns how much more one of the flight's routes takes than another.
func (f Flight) Over(r, other Route, s config.Settings) Amount {
	a := Amount{Seconds: r.TimeS - other.TimeS, FuelKg: f.FuelKg(r, s) - f.FuelKg(other, s)}
	a.ContrailKg = r.ContrailCO2eKg - other.ContrailCO2eKg
	for i, part := range a.Bill.parts() {
		*part = *r.Bill.parts()[i] - *other.Bill.parts()[i]
	}
	return a
}

// Saved returns what the best route gains on the geodesic.
func (f Flight) Saved(s config.Settings) Amount {
	saved := f.Over(f.Geodesic, f.Optimal, s)
	saved.Seconds, saved.FuelKg = f.Saving(f.Optimal, s)
	return saved
}

// Detour returns what the flight loses to closed airspace. A priced trip may pay it in tolls, and save time or fuel.
func (f Flight) Detour(s config.Settings) Amount {
	if f.Open == nil {
		return unknown
	}
	lost := f.Over(f.Optimal, *f.Open, s)
	switch {
	case !f.IsPriced():
		lost.Seconds, lost.FuelKg = max(0, lost.Seconds), max(0, lost.FuelKg)
	case !f.Detoured():
		return Amount{}
	}
	return lost
}

// Excess returns what the given route loses to the best.
func (f Flight) Excess(s config.Settings) Amount {
	if f.Given == nil {
		return unknown
	}
	return f.Over(f.Given.Route, f.Optimal, s)
}

// noiseShare is about how closely two searches for one trip agree in cost.
const noiseShare = 1e-4

// Avoided returns how much more the trip that ignores the tolls takes than the best, so its fuel is mostly negative.
// It is zero, and the trip avoids nothing, if the best pays no less in tolls.
func (f Flight) Avoided() (a Amount, avoids bool) {
	if f.Unpriced == nil {
		return Amount{}, false
	}
	a = f.Over(*f.Unpriced, f.Optimal, config.Settings{})
	if a.Bill.Total()-a.Bill.Untolled() <= noiseShare*f.Optimal.Bill.Total() {
		return Amount{}, false
	}
	return a, true
}

// ContrailPerFuel returns the kilograms of CO₂ equivalent that a trip avoids for each one of extra fuel, if it avoids any.
// That fuel counts as at least a thousandth of the trip's, since a search may miss as much.
func (f Flight) ContrailPerFuel() (kgPerKg float64, avoids bool) {
	a, _ := f.Avoided()
	if a.Bill.Contrails <= 0 || a.ContrailKg < 1 {
		return 0, false
	}
	return a.ContrailKg / max(-a.FuelKg, f.Optimal.FuelKg/1000), true
}
