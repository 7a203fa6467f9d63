package findings

import (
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
	// airspace, and Excess what given routes lose to them.
	Flown, Saved, Detours, Excess Sum

	metres int64
}

// Sum adds up time and fuel. It counts whole milliseconds and grams, since rounding would depend on the order.
type Sum struct {
	Flights, Trips              int
	millis, cruiseMillis, grams int64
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
	t.metres += thousandths(f.Optimal.DistanceKm)
	t.Flown.add(f, f.Optimal.TimeS, f.Optimal.FuelKg)
	savedS, savedKg := f.Saving(f.Optimal, config.Settings{})
	t.Saved.add(f, savedS, savedKg)
	if detourS, ok := f.DetourS(); ok && f.Detoured() {
		t.Detours.add(f, detourS, f.DetourFuelKg(config.Settings{}))
	}
	if f.Given != nil {
		t.Excess.add(f, f.Given.TimeS-f.Optimal.TimeS, f.Given.FuelKg-f.Optimal.FuelKg)
	}
}

// DistanceKm returns the length of all the best routes.
func (t Tally) DistanceKm() float64 { return float64(t.metres) / 1000 }

func thousandths(x float64) int64 { return int64(math.Round(1000 * x)) }

func (s *Sum) add(f Flight, seconds, tripKg float64) {
	if math.IsNaN(seconds) || math.IsInf(seconds, 0) {
		return
	}
	s.Flights++
	s.millis += thousandths(seconds)
	if f.IsTrip() {
		s.Trips++
		s.grams += thousandths(tripKg)
	} else {
		s.cruiseMillis += thousandths(seconds)
	}
}

// Seconds returns the time.
func (s Sum) Seconds() float64 { return float64(s.millis) / 1000 }

// FuelKg returns the fuel of the trips, and of the cruises at their constant flow. It is NaN with neither.
func (s Sum) FuelKg(flowKgPerH float64) float64 {
	if s.Trips == 0 && flowKgPerH == 0 {
		return math.NaN()
	}
	return (float64(s.grams) + float64(s.cruiseMillis)*flowKgPerH/3600) / 1000
}

// DoubtfulFirst returns the arrivals with forks in front and unique ones last, and otherwise in their order.
func DoubtfulFirst(arrivals []Arrival) []Arrival {
	place := func(a Arrival) int {
		return slices.Index([]Standing{Forked, Uncertain, Blurred, Clear}, StandingOf(a.Verdict, a.Reason))
	}
	return slices.SortedStableFunc(slices.Values(arrivals), func(a, b Arrival) int { return place(a) - place(b) })
}
