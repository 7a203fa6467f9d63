// Package wording says results in plain English, the same way on a terminal, a map and a report.
package wording

import (
	"fmt"
	"math"
	"strings"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Fact is a line of an account. One with no name goes on from the last.
type Fact struct{ Name, Value string }

// String gives the fact as a line of text.
func (f Fact) String() string {
	if f.Name == "" {
		return f.Value
	}
	return f.Name + ": " + f.Value
}

// Facts are the lines of an account.
type Facts []Fact

// AddIf adds a line if it applies.
func (facts *Facts) AddIf(applies bool, name, value string) {
	if applies {
		*facts = append(*facts, Fact{name, value})
	}
}

// Account tells of a flight that has a route. A part that does not apply is empty.
type Account struct{ Given, Decision, Best, Rivals, Ensemble []Fact }

// Describe gives the account of a flight.
func Describe(f findings.Flight, s config.Settings) Account {
	return Account{given(f, s), decision(f, s), best(f, s), rivals(f, UnitsOf(s)), ensemble(f, s)}
}

// Headlines sums up a flight that has a route.
func Headlines(f findings.Flight, s config.Settings) []Fact {
	r := f.Optimal
	figures := list(words.Duration(r.TimeS), UnitsOf(s).Distance(r.DistanceKm))
	savedS, savedKg := f.Saving(r, s)
	saved := Signed(savedS)
	if f.IsTrip() {
		figures, saved = list(Mass(r.FuelKg)+" of fuel", figures), Mass(savedKg)
	}
	if f.IsPriced() {
		figures += "; costs " + Money(r.Bill.Total())
	} else if saved != "" {
		figures += ", saving " + saved + " against the " + Shortest(s)
	}
	facts := Facts{{"", figures}}
	if f.Given != nil {
		facts[0].Name = "Best route"
	} else if f.Unpriced != nil {
		facts = Facts{{"", words.Capital(decision(f, s)[0].Value)}, facts[0]}
	}
	facts.AddIf(true, "", words.Capital(string(f.Verdict))+". "+Verdict(f, UnitsOf(s)))
	facts.AddIf(s.Contrails.Counted(), "Contrails", contrails(r, UnitsOf(s)))
	if f.Given != nil {
		given := Fact{"Given route", excess(f, s)}
		if len(f.Given.Enters) > 0 {
			given.Value += "; it enters closed airspace"
		}
		facts = append(facts, given)
	}
	facts.AddIf(f.Detoured(), "Detour", detour(f, s))
	if e := f.Ensemble; e != nil {
		over, span := "Over "+words.Count(len(e.Members), "member"), words.Duration(e.P10S)+" to "+words.Duration(e.P90S)
		spread := words.Duration(e.Robust.TimeS) + " on average, and mostly " + span
		if f.IsTrip() { // the members' times are a cruise's, and no match for its own
			spread = "mostly " + fuelRange(e) + " of fuel"
		}
		if s.Contrails.Counted() {
			spread += ", with " + contrailRange(e) + " of contrails"
		}
		facts = append(facts, Fact{over, spread})
	}
	return facts
}

func fuelRange(e *findings.Ensemble) string { return Mass(e.FuelP10Kg) + " to " + Mass(e.FuelP90Kg) }

func best(f findings.Flight, s config.Settings) (facts Facts) {
	u, r := UnitsOf(s), f.Optimal
	depart, fuelKg := f.Departure(s), f.FuelKg(r, s)
	_, savedKg := f.Saving(r, s)
	burnt := func(perFuelKg float64) string {
		if math.IsNaN(savedKg) || f.IsPriced() { // which may burn more than the geodesic
			return Mass(perFuelKg * fuelKg)
		}
		return Mass(perFuelKg*fuelKg) + ", saving " + Mass(perFuelKg*savedKg)
	}
	facts.AddIf(f.IsPriced(), "Cost", bill(r.Bill))
	facts.AddIf(f.IsTrip(), "Fuel", burnt(1))
	facts.AddIf(f.LTOFuelKg > 0, "", "The landing and take-off cycle adds "+Mass(f.LTOFuelKg)+".")
	facts.AddIf(f.IsTrip(), "CO₂", burnt(units.CO2KgPerFuelKg))
	facts.AddIf(f.IsTrip() && !f.IsPriced() && r.CostKg != r.FuelKg, "Cost", Mass(r.CostKg)+", with time counted as fuel")
	facts.AddIf(s.Contrails.Counted(), "Contrails", contrails(r, u))
	facts.AddIf(true, "Time", words.Duration(r.TimeS))
	facts.AddIf(!depart.IsZero(), "Departure", words.Time(depart))
	facts.AddIf(!depart.IsZero(), "Arrival", words.Time(depart.Add(units.Seconds(r.TimeS))))
	facts.AddIf(f.HeldLast, "", "The flight outlasts the forecast, whose last step is held.")
	facts.AddIf(true, "Distance", fmt.Sprintf("%s (%s)%s", u.Distance(r.DistanceKm), Units{!u.Nautical}.Distance(r.DistanceKm), heading(r)))
	facts.AddIf(f.IsTrip(), "Profile", list(Profile(r.Holds, u), f.Airspeed.Name))
	facts.AddIf(f.IsTrip(), "Mass", Mass(r.TakeoffKg)+" at take-off, "+Mass(r.TakeoffKg-r.FuelKg)+" at landing")
	facts.AddIf(r.StandsFor != "", "Stand-in", "the "+r.StandsFor+" has no model of its own, and is flown as the "+f.Aircraft)
	facts.AddIf(r.Diversion > 0, "Diversion", diversion(r))
	facts.AddIf(!f.IsTrip() && s.Schedule, "Cruise", list(f.Level.Name, f.Airspeed.Name))
	if r.TimeS > 0 {
		facts = append(facts, meanWind(f, s))
	}
	facts.AddIf(true, "Saving", saving(f, s))
	facts.AddIf(f.Open != nil, "Detour", detour(f, s))
	facts.AddIf(!f.IsTrip() && !math.IsNaN(fuelKg), "Fuel", burnt(1)+" (a constant-flow cruise estimate)")
	facts.AddIf(!f.IsTrip() && !math.IsNaN(fuelKg), "CO₂", burnt(units.CO2KgPerFuelKg))
	return facts
}

// diversion rounds the summary's figure up, since it is held against a limit.
func diversion(r findings.Route) string {
	return fmt.Sprintf("at most %.0f min from an alternate", math.Ceil(math.Round(10*r.Diversion.Minutes())/10))
}

func heading(r findings.Route) string {
	if r.TimeS == 0 {
		return ""
	}
	return fmt.Sprintf(", first heading %03d° true", int(math.Round(r.HeadingDeg))%360)
}

// Profile spells out a trip's levels: "FL340, FL360 from 2,100 km".
func Profile(holds []findings.Hold, u Units) string {
	steps := make([]string, len(holds))
	for i, hold := range holds {
		steps[i] = hold.Level.Name
		if i > 0 {
			steps[i] += " from " + u.Distance(hold.FromKm)
		}
	}
	return list(steps...)
}

func meanWind(f findings.Flight, s config.Settings) Fact {
	wind := Fact{"Tailwind", UnitsOf(s).Speed(math.Abs(f.MeanTailwindMs)) + " on average"}
	if f.MeanTailwindMs < 0 {
		wind.Name = "Headwind"
	}
	if f.StillAirTimeS > 0 {
		wind.Value += "; in still air the " + Shortest(s) + " takes " + words.Brief(f.StillAirTimeS)
	}
	return wind
}

func saving(f findings.Flight, s config.Settings) string {
	length := UnitsOf(s).Distance(f.Geodesic.DistanceKm)
	savedS, savedKg := f.Saving(f.Optimal, s)
	switch {
	case math.IsNaN(savedS):
		return fmt.Sprintf("unknown: the %s (%s) cannot be flown in this wind", Shortest(s), length)
	case f.IsTrip() && math.Abs(savedKg) < 0.5 && math.Abs(savedS) < 0.5:
		return fmt.Sprintf("none: the %s is as good", Shortest(s))
	case f.IsPriced():
		return fmt.Sprintf("%s than the %s with its own best profile (%s); %s",
			dearer(-f.Saved(s).Bill.Total()), Shortest(s), length, difference(-savedS, -savedKg))
	case f.IsTrip():
		return fmt.Sprintf("%s than the %s with its own best profile (%s, %s)",
			difference(-savedS, -savedKg), Shortest(s), length, words.Duration(f.Geodesic.TimeS))
	}
	return fmt.Sprintf("%s against the %s (%s, %s)", words.Duration(savedS), Shortest(s), length, words.Duration(f.Geodesic.TimeS))
}

// difference compares one route with another: "310 kg more fuel and 4 min 05 s longer". The fuel may be NaN.
func difference(seconds, fuelKg float64) string {
	span := longer(seconds)
	switch {
	case math.IsNaN(fuelKg):
		return span
	case fuelKg <= -0.5:
		return Mass(-fuelKg) + " less fuel and " + span
	}
	return Mass(fuelKg) + " more fuel and " + span
}

func longer(seconds float64) string {
	if seconds <= -0.05 {
		return words.Duration(-seconds) + " shorter"
	}
	return words.Duration(seconds) + " longer"
}

// detour says what closed airspace costs a flight.
func detour(f findings.Flight, s config.Settings) string {
	if !f.Detoured() {
		return "none: the closed airspace is not in the way"
	}
	lost, length := f.Over(f.Optimal, *f.Open, s), UnitsOf(s).Distance(f.Open.DistanceKm)
	more := difference(lost.Seconds, lost.FuelKg)
	if f.IsPriced() {
		return fmt.Sprintf("%s than with all airspace open (%s); %s", dearer(lost.Bill.Total()), length, more)
	}
	return fmt.Sprintf("%s than with all airspace open (%s, %s)", more, length, words.Duration(f.Open.TimeS))
}

// excess says what a flight's given route loses.
func excess(f findings.Flight, s config.Settings) string {
	lost := f.Excess(s)
	if !lost.IsKnown() {
		return "unknown: the given route cannot be flown in this wind"
	}
	than, behindS := " than the best route", f.BehindS(f.Given.Route)
	if behindS > 0 && f.Optimal.TimeS > 0 {
		than += " (" + Percent(behindS/f.Optimal.TimeS) + ")"
	}
	if f.IsPriced() {
		return dearer(lost.Bill.Total()) + than + "; " + difference(lost.Seconds, lost.FuelKg)
	}
	return difference(lost.Seconds, lost.FuelKg) + than
}

func given(f findings.Flight, s config.Settings) []Fact {
	if f.Given == nil {
		return nil
	}
	r := f.Given.Route
	facts := Facts{{"Given", list(Signed(r.TimeS), UnitsOf(s).Distance(r.DistanceKm), Mass(f.FuelKg(r, s)))}, {"Excess", excess(f, s)}}
	facts.AddIf(len(f.Given.Enters) > 0, "Enters", "closed airspace: "+strings.Join(f.Given.Enters, ", "))
	facts.AddIf(r.Bill.Total() > 0, "Cost", bill(r.Bill))
	facts.AddIf(s.Contrails.Counted() && f.Excess(s).IsKnown(), "Contrails", contrails(r, UnitsOf(s)))
	facts.AddIf(r.Diversion > 0, "Diversion", diversion(r))
	return facts
}

func ensemble(f findings.Flight, s config.Settings) []Fact {
	e, u := f.Ensemble, UnitsOf(s)
	if e == nil {
		return nil
	}
	members := func(share float64) string {
		return fmt.Sprintf("%.0f of %s", share*float64(len(e.Members)), words.Count(len(e.Members), "member"))
	}
	mean := words.Duration(e.Robust.TimeS)
	if f.IsTrip() {
		mean += " in cruise alone"
	}
	facts := Facts{
		{"Robust", fmt.Sprintf("%s on average, for the one route that is best over %s (%s)",
			mean, words.Count(len(e.Members), "member"), u.Distance(e.Robust.DistanceKm))},
		{"Spread", fmt.Sprintf("%s to %s (10th to 90th percentile)", words.Duration(e.P10S), words.Duration(e.P90S))},
		{"Regret", words.Duration(e.RegretS) + " on average, against each member's own best"},
		{"Agreement", fmt.Sprintf("in %s the best route stays within %s of it", members(e.Agreement), u.About(findings.ForkKm))},
	}
	if fork, forks := f.Fork(); forks && !math.IsNaN(e.ForkWins) {
		facts = append(facts, Fact{"Fork wins", fmt.Sprintf("in %s the way %s is the faster", members(e.ForkWins), whereabouts(fork, u))})
	}
	facts.AddIf(f.IsTrip(), "Fuel range", fuelRange(e)+" along this trip (10th to 90th percentile)")
	facts.AddIf(s.Contrails.Counted(), "Contrails", contrailRange(e)+" along this route (10th to 90th percentile)")
	return facts
}
