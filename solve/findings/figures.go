package findings

import (
	"cmp"
	"math"
	"slices"
	"time"

	"zermelo/config"
)

// IsTrip says whether an aircraft flies the flight, from climb to descent.
func (f Flight) IsTrip() bool { return f.Aircraft != "" }

// Departure returns when the flight leaves, or was to leave if it failed. It is zero in frozen wind.
func (f Flight) Departure(s config.Settings) time.Time {
	if f.Own != nil {
		dated, _ := s.Departure(f.Own, time.Time{})
		return cmp.Or(f.Depart, dated)
	}
	return cmp.Or(f.Depart, s.Depart)
}

// FuelKg returns what one of the flight's routes burns: a trip's own figure, or a cruise's at the
// constant flow. It is NaN with neither.
func (f Flight) FuelKg(r Route, s config.Settings) float64 {
	switch {
	case f.Failed:
		return math.NaN()
	case f.IsTrip():
		return r.FuelKg
	case s.FuelFlowKgPerH > 0:
		return s.FuelFlowKgPerH / 3600 * r.TimeS
	}
	return math.NaN()
}

// Saving returns what one of the flight's routes gains on the geodesic, or NaN where that is unknown.
// The best trip may lose time to save fuel, or the reverse.
func (f Flight) Saving(r Route, s config.Settings) (seconds, fuelKg float64) {
	if f.Failed || f.GeodesicBlocked {
		return math.NaN(), math.NaN()
	}
	shortest := f.Geodesic
	if !f.IsTrip() {
		// Only rounding can put the geodesic ahead of the fastest route.
		shortest.TimeS = max(shortest.TimeS, f.Optimal.TimeS)
	}
	return shortest.TimeS - r.TimeS, f.FuelKg(shortest, s) - f.FuelKg(r, s)
}

// BehindS returns how much worse a route is than the flight's best: in time, or for a trip in cost,
// turned into seconds at the trip's mean rate.
func (f Flight) BehindS(r Route) float64 {
	if f.IsTrip() && f.Optimal.CostKg > 0 {
		return (r.CostKg/f.Optimal.CostKg - 1) * f.Optimal.TimeS
	}
	return r.TimeS - f.Optimal.TimeS
}

// IsFork says whether an alternative is a different way, and no mere variant of the best route.
func (r Route) IsFork() bool { return r.SeparationKm > ForkKm }

// Detoured says whether closed airspace costs the flight more than the solver's own scatter.
func (f Flight) Detoured() bool {
	const scatterS = 0.5
	return f.Open != nil && f.BehindS(*f.Open) < -scatterS
}

// Ways sorts a flight's alternatives into variants of the best route and different ways, best first. Forks
// that stray about as far to the same side count as one way: islands of closed airspace can make dozens.
func (f Flight) Ways() (variants []Route, ways [][]Route) {
	const alikeKm = ForkKm / 3
	for _, r := range f.Alternatives {
		isAlike := func(way []Route) bool {
			return way[0].Side == r.Side && math.Abs(way[0].SeparationKm-r.SeparationKm) < alikeKm
		}
		if !r.IsFork() {
			variants = append(variants, r)
		} else if i := slices.IndexFunc(ways, isAlike); i >= 0 {
			ways[i] = append(ways[i], r)
		} else {
			ways = append(ways, []Route{r})
		}
	}
	return variants, ways
}
