package findings

import (
	"cmp"
	"math"
	"slices"

	"zermelo/config"
)

// Standing is a flight's outcome as tables and maps sort it: a verdict, with real choices set apart.
type Standing string

// The standings.
const (
	Clear     Standing = "unique"
	Forked    Standing = "fork"    // contested by a different way
	Blurred   Standing = "variant" // contested only by routes near the best
	Uncertain Standing = "unverified"
	Unflown   Standing = "failed"
)

// StandingOf returns the standing of a verdict. A failure has no verdict.
func StandingOf(verdict Verdict, reason Reason) Standing {
	switch {
	case verdict == Unique:
		return Clear
	case verdict == Unverified:
		return Uncertain
	case verdict != Contested:
		return Unflown
	case reason == Fork:
		return Forked
	}
	return Blurred
}

// Standing returns the flight's.
func (f Flight) Standing() Standing {
	if f.Failed {
		return Unflown
	}
	return StandingOf(f.Verdict, f.Reason)
}

// Tally counts flights and adds up their figures. The order in which they come makes no difference.
type Tally struct {
	Count, Failed, HeldLast int
	ByStanding              map[Standing]int
	// Flown holds the best routes, Saved their gains on the geodesics, Detours their losses to closed
	// airspace, Excess what given routes lose to them, and Avoided what trips that ignore the tolls do.
	Flown, Saved, Detours, Excess, Avoided Sum

	metres   int64
	avoiders []Avoider
}

// Avoider is a flight that avoids contrails.
type Avoider struct {
	config.Pair
	ContrailKg, ExtraFuelKg float64
	PerFuel                 float64 // see [Flight.ContrailPerFuel]
}

// Add counts a flight.
func (t *Tally) Add(f Flight) {
	if t.ByStanding == nil {
		t.ByStanding = map[Standing]int{}
	}
	t.Count++
	t.ByStanding[f.Standing()]++
	if f.Failed {
		t.Failed++
		return
	}
	if f.HeldLast {
		t.HeldLast++
	}
	var s config.Settings // a sum reckons the fuel of cruises later
	t.metres += thousandths(f.Optimal.DistanceKm)
	t.Flown.add(f, f.Over(f.Optimal, Route{}, s))
	t.Saved.add(f, f.Saved(s))
	t.Excess.add(f, f.Excess(s))
	if f.Detoured() {
		t.Detours.add(f, f.Detour(s))
	}
	avoided, avoids := f.Avoided()
	if avoids {
		t.Avoided.add(f, avoided)
	}
	if perFuel, ok := f.ContrailPerFuel(); ok {
		t.avoiders = append(t.avoiders, Avoider{f.Pair, avoided.ContrailKg, -avoided.FuelKg, perFuel})
	}
}

// DistanceKm returns the length of all the best routes.
func (t Tally) DistanceKm() float64 { return float64(t.metres) / 1000 }

// Avoiders ranks the flights that avoid contrails by the warming avoided for each kilogram of fuel.
func (t Tally) Avoiders() []Avoider {
	return slices.SortedFunc(slices.Values(t.avoiders), func(a, b Avoider) int {
		return cmp.Or(cmp.Compare(b.PerFuel, a.PerFuel), cmp.Compare(a.Index, b.Index))
	})
}

// Sum adds up amounts. It counts whole thousandths, since rounding would depend on the order.
type Sum struct {
	Flights, Trips                             int
	millis, cruiseMillis, grams, contrailGrams int64
	bill                                       [billParts]int64
}

func thousandths(x float64) int64 { return int64(math.Round(1000 * x)) }

func (s *Sum) add(f Flight, a Amount) {
	if !a.IsKnown() {
		return
	}
	s.Flights++
	s.millis += thousandths(a.Seconds)
	s.contrailGrams += thousandths(a.ContrailKg)
	if !f.IsTrip() {
		s.cruiseMillis += thousandths(a.Seconds)
		return
	}
	s.Trips++
	s.grams += thousandths(a.FuelKg)
	for i, part := range a.Bill.parts() {
		s.bill[i] += thousandths(*part)
	}
}

// Amount returns the sum. Its fuel is that of the trips, and of the cruises at their constant flow.
func (s Sum) Amount(flowKgPerH float64) Amount {
	a := Amount{Seconds: float64(s.millis) / 1000, FuelKg: math.NaN(), ContrailKg: float64(s.contrailGrams) / 1000}
	if s.Trips > 0 || flowKgPerH > 0 {
		a.FuelKg = (float64(s.grams) + float64(s.cruiseMillis)*flowKgPerH/3600) / 1000
	}
	for i, part := range a.Bill.parts() {
		*part = float64(s.bill[i]) / 1000
	}
	return a
}

// DoubtfulFirst returns the arrivals with forks in front and unique ones last, and otherwise in their order.
func DoubtfulFirst(arrivals []Arrival) []Arrival {
	place := func(a Arrival) int {
		return slices.Index([]Standing{Forked, Uncertain, Blurred, Clear}, StandingOf(a.Verdict, a.Reason))
	}
	return slices.SortedStableFunc(slices.Values(arrivals), func(a, b Arrival) int { return place(a) - place(b) })
}
