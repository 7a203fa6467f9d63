package pipeline

import (
	"fmt"
	"math"
	"time"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

type (
	// Verdict says whether the best route is the only one.
	Verdict = findings.Verdict
	// Reason says why a verdict is not [Unique].
	Reason = findings.Reason
)

// The verdicts, and their reasons. [Flight.Doubt] says why one is Unverified.
const (
	Unique     = findings.Unique
	Contested  = findings.Contested
	Unverified = findings.Unverified

	Fork     = findings.Fork
	Variant  = findings.Variant
	Focus    = findings.Focus
	Edge     = findings.Edge
	Disagree = findings.Disagree
)

// Flight is the answer for one pair.
type Flight struct {
	Pair Pair
	// Err says why there is no route. The fields below it are then zero.
	Err     error
	Verdict Verdict
	Doubt   string // why the verdict is Unverified
	Optimal Route
	// Alternatives are the other locally optimal routes within 15 minutes, fastest first.
	Alternatives []Route
	// Geodesic is the shortest path, flown in the same wind. It is nil where that cannot be flown.
	Geodesic *Route
	// MeshTime is the finite-element solution's time, and MeshError an estimated bound on its error.
	// Both are zero where the mesh did not reach.
	MeshTime, MeshError time.Duration
	HeldLast            bool // the flight outlasts the forecast, whose last step was held

	Reason    Reason
	TieWindow time.Duration // a rival this close makes the flight Contested
	Level     string        // for an aircraft, the one that it holds longest
	Depart    time.Time     // zero in frozen wind
	Aircraft  string        // empty for a cruise at one level
	Notes     []string      // what was assumed for this flight
	// StillAirTime is the geodesic's with no wind, and MeanTailwindMs is along the optimal route.
	StillAirTime   time.Duration
	MeanTailwindMs float64
	Detour         time.Duration // the time lost to closed airspace
	// Given is a filed or flown route, if there is one, and Enters the closed areas that it passes through.
	Given  *Route
	Enters []string
	// LTOFuelKg is a trip's landing and take-off cycle, which its fuel leaves out.
	LTOFuelKg float64
	// Unpriced is the trip that ignores contrails, charges and a cost of your own, where one of them is paid.
	Unpriced *Route
	Ensemble *Ensemble // with [Options.AllMembers]
}

// Ensemble is a flight in all the members of a forecast.
type Ensemble struct {
	Members int
	// Robust is the one route with the least mean time, and its Time that mean.
	Robust    Route
	P10, P90  time.Duration // percentiles of its time
	Regret    time.Duration // its mean loss against each member's own best
	Agreement float64       // the share of members whose own best stays within 300 km of it
	ForkWins  float64       // the share of members in which the best fork beats the optimal route; NaN with no fork
	// FuelP10Kg and FuelP90Kg are percentiles of the fuel along an aircraft's trip, and zero with no aircraft.
	FuelP10Kg, FuelP90Kg float64
	// ContrailP10Kg and ContrailP90Kg are those of the contrails along the control's route, as CO₂ equivalent.
	ContrailP10Kg, ContrailP90Kg float64
}

// Route is one way to fly a pair.
type Route struct {
	Time       time.Duration
	DistanceKm float64
	HeadingDeg float64    // true air heading at departure
	Waypoints  []Waypoint // from origin to destination, at most about 100 km apart
	// SeparationKm is the farthest that an alternative gets from the optimal route.
	SeparationKm float64
	// An aircraft's trip has these. Its cost is the fuel plus the cost index times its minutes, or with prices
	// all of its Bill over the price of fuel.
	FuelKg, CostKg, TakeoffKg float64
	Profile                   string // such as "FL340 FL360@2100km"
	Bill                      Bill

	// Diversion is the farthest that the best or a given route gets from an alternate.
	Diversion time.Duration
	// With [Options.Contrails], it leaves ContrailKm of persistent contrail, which warm as ContrailCO2eKg of CO₂ do.
	ContrailKm, ContrailCO2eKg float64
}

// Bill is a trip's cost in money, by its parts.
type Bill = findings.Bill

// Waypoint is the aircraft's state at one point of a route.
type Waypoint = findings.Waypoint

// Saving returns the time gained on the geodesic, or zero if there is none to compare with.
// For an aircraft it is negative where the best trip spends time to save fuel.
func (f Flight) Saving() time.Duration {
	if f.Geodesic == nil {
		return 0
	}
	return f.Geodesic.Time - f.Optimal.Time
}

func newFlight(f findings.Flight, withWaypoints bool) Flight {
	pair := Pair{f.ID, f.From.Name, f.To.Name}
	if f.Failed {
		return Flight{Pair: pair, Err: fmt.Errorf("no route from %s to %s: %w", f.From.Name, f.To.Name, &findings.Failure{Cause: f.Cause, Text: f.Error})}
	}
	route := func(r findings.Route) Route { return newRoute(r, withWaypoints) }
	detourS, _ := f.DetourS()
	flight := Flight{
		Pair: pair, Verdict: f.Verdict, Doubt: f.Error, Optimal: route(f.Optimal), HeldLast: f.HeldLast,
		MeshTime: duration(f.MeshTimeS), MeshError: duration(f.MeshErrorS), Reason: f.Reason, TieWindow: duration(f.TieWindowS),
		Level: f.Level.Name, Depart: f.Depart, Aircraft: f.Aircraft, Notes: f.Notes,
		StillAirTime: duration(f.StillAirTimeS), MeanTailwindMs: f.MeanTailwindMs, Detour: duration(detourS), LTOFuelKg: f.LTOFuelKg,
	}
	for _, alternative := range f.Alternatives {
		flight.Alternatives = append(flight.Alternatives, route(alternative))
	}
	if !f.GeodesicBlocked {
		flight.Geodesic = new(route(f.Geodesic))
		savingS, _ := f.Saving(f.Optimal, config.Settings{})
		flight.Geodesic.Time = flight.Optimal.Time + duration(savingS)
	}
	if f.Unpriced != nil {
		flight.Unpriced = new(route(*f.Unpriced))
	}
	if f.Given != nil {
		flight.Given, flight.Enters = new(route(f.Given.Route)), f.Given.Enters
	}
	if e := f.Ensemble; e != nil {
		flight.Ensemble = &Ensemble{
			Members: len(e.Members), Robust: route(e.Robust), P10: duration(e.P10S), P90: duration(e.P90S), Regret: duration(e.RegretS),
			Agreement: e.Agreement, ForkWins: e.ForkWins, FuelP10Kg: e.FuelP10Kg, FuelP90Kg: e.FuelP90Kg,
			ContrailP10Kg: e.ContrailP10Kg, ContrailP90Kg: e.ContrailP90Kg,
		}
	}
	return flight
}

func newRoute(r findings.Route, withWaypoints bool) Route {
	route := Route{
		Time: duration(r.TimeS), DistanceKm: r.DistanceKm, HeadingDeg: r.HeadingDeg, SeparationKm: r.SeparationKm,
		FuelKg: r.FuelKg, CostKg: r.CostKg, TakeoffKg: r.TakeoffKg, Profile: r.Profile(), Bill: r.Bill,
		Diversion: r.Diversion, ContrailKm: r.ContrailKm, ContrailCO2eKg: r.ContrailCO2eKg,
	}
	if withWaypoints {
		route.Waypoints = r.Points
	}
	return route
}

// duration gives zero for NaN, which stands for no value.
func duration(seconds float64) time.Duration {
	if math.IsNaN(seconds) {
		return 0
	}
	return units.Seconds(seconds).Round(time.Millisecond)
}
