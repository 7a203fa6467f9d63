package wording

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Conditions names how a run is flown: "FL340, Mach 0.82" or "B789, FL310 to FL410, cost index 30".
func Conditions(s config.Settings) string {
	a := s.Aircraft
	if a.Type == "" {
		return list(s.Level.Name, s.Airspeed.Name)
	}
	var levels, costIndex, factor string
	if len(a.Levels) > 0 {
		levels = a.Levels[0].Name
	}
	if len(a.Levels) > 1 {
		levels += " to " + a.Levels[len(a.Levels)-1].Name
	}
	if a.CostIndex != 0 {
		costIndex = fmt.Sprintf("cost index %g", a.CostIndex)
	}
	if a.FuelFactor != 0 && a.FuelFactor != 1 {
		factor = fmt.Sprintf("fuel factor %g", a.FuelFactor)
	}
	return list(a.Type, levels, s.Airspeed.Name, costIndex, factor)
}

// Flying names how a run is flown, under the label that suits it.
func Flying(s config.Settings) Fact {
	conditions := Conditions(s)
	switch {
	case s.Schedule && conditions == "":
		return Fact{"Flights", "as scheduled"}
	case s.Schedule:
		return Fact{"Flights", "as scheduled, or else " + conditions}
	case s.Aircraft.Type != "":
		return Fact{"Aircraft", conditions}
	}
	return Fact{"Cruise", conditions}
}

// Closures names a run's closed airspace. It is empty if none is closed.
func Closures(run findings.Run) string {
	const mostNamed = 4
	var names []string
	seen := map[string]bool{"": true}
	for _, area := range run.Closed {
		if !seen[area.Name] {
			seen[area.Name], names = true, append(names, area.Name)
		}
	}
	switch {
	case len(names) > mostNamed:
		return strings.Join(names[:mostNamed-1], ", ") + " and " + words.Count(len(names)-mostNamed+1, "more area")
	case len(names) > 0:
		return strings.Join(names, ", ")
	case len(run.Closed) > 0:
		return words.Count(len(run.Closed), "area")
	case !run.Settings.Avoid.IsZero():
		return "no area counts for these flights"
	}
	return ""
}

// Shortest names the path that savings are measured against.
func Shortest(s config.Settings) string {
	if s.Avoid.IsZero() {
		return "great circle"
	}
	return "shortest open path"
}

// Forecast names a run's wind: its source, its model run, and when it is frozen or flown through.
func Forecast(run findings.Run) string {
	parts := []string{source(run)}
	var first grid.Step
	if len(run.Steps) > 0 {
		first = run.Steps[0]
	}
	if !first.Run.IsZero() && !slices.ContainsFunc(run.Steps, func(s grid.Step) bool { return !s.Run.Equal(first.Run) }) {
		parts = append(parts, "run "+words.Time(first.Run))
	}
	if member := run.Settings.Member; member != nil {
		parts = append(parts, fmt.Sprintf("member %d", *member))
	} else if run.Settings.AllMembers {
		parts = append(parts, "all members")
	}
	var when string
	if depart := run.Settings.Depart; !depart.IsZero() {
		when = "departing " + words.Time(depart)
	} else if frozen := run.FrozenAt(); !frozen.IsZero() && (run.Shown == nil || run.Shown.Depart.IsZero()) {
		when = "frozen at " + words.Time(frozen)
	}
	if when != "" && run.Settings.Schedule && run.Settings.Time.IsZero() {
		when += " unless a row has its own departure"
	}
	return list(append(parts, when)...)
}

// shown says which wind a map shows, where flights meet others too. It is empty if they do not.
func shown(run findings.Run) string {
	s := *cmp.Or(run.Shown, &run.Settings)
	var level, when string
	if run.Settings.Schedule || run.Trips {
		level = s.Level.Name
	}
	if !s.Depart.IsZero() {
		when = "departure"
	}
	if at := cmp.Or(s.Depart, s.Time); run.Settings.Schedule && !at.IsZero() {
		when = words.Time(at)
	}
	if shown := list(level, when); shown != "" {
		return "the map shows the wind at " + strings.Replace(shown, ", ", ", at ", 1)
	}
	return ""
}

// Pictured names a run's wind, and the part of it that a map shows.
func Pictured(run findings.Run) string {
	return strings.TrimSuffix(Forecast(run)+"; "+shown(run), "; ")
}

func source(run findings.Run) string {
	switch {
	case run.Sample:
		return "Sample wind (NOAA GFS)"
	case len(run.Inputs) == 0:
		return "Wind"
	}
	first := run.Inputs[0]
	name := filepath.Base(first.Name)
	if others := len(run.Inputs) - 1; others > 0 {
		name += " and " + words.Count(others, "more file")
	}
	return strings.TrimSpace(first.Producer + " " + name)
}

// Tally lists the outcomes that occur: "3 unique, 2 contested (1 at a fork), 1 failed".
func Tally(byStanding map[findings.Standing]int) string {
	count := func(n int, outcome string) string {
		if n == 0 {
			return ""
		}
		return words.Whole(float64(n)) + " " + outcome
	}
	forks, blurred, contested := byStanding[findings.Forked], byStanding[findings.Blurred], "contested"
	switch {
	case blurred == 0:
		contested += " at a fork"
	case forks > 0:
		contested += " (" + count(forks, "at a fork)")
	default:
		contested += " (no fork)"
	}
	return list(count(byStanding[findings.Clear], "unique"), count(forks+blurred, contested),
		count(byStanding[findings.Uncertain], "unverified"), count(byStanding[findings.Unflown], "failed"))
}

// Arrivals counts a reach's airports by their outcome.
func Arrivals(arrivals []findings.Arrival) string {
	byStanding := map[findings.Standing]int{}
	for _, a := range arrivals {
		byStanding[findings.StandingOf(a.Verdict, a.Reason)]++
	}
	return words.Count(len(arrivals), "large airport") + ": " + Tally(byStanding)
}

// Totals adds up a run's flights.
func Totals(t findings.Tally, run findings.Run) []Fact {
	if t.Flown.Flights == 0 {
		return nil
	}
	s := run.Settings
	flown, isPriced := t.Flown.Amount(s.FuelFlowKgPerH), s.Prices.FuelPerKg > 0 && t.Flown.Trips > 0
	// A change is in money where there are prices, since its fuel and time may each go either way.
	change := func(sum findings.Sum) string {
		a := sum.Amount(s.FuelFlowKgPerH)
		if isPriced && sum.Trips == sum.Flights {
			return Money(a.Bill.Total()) + " in cost"
		}
		return timeAndFuel(a)
	}
	facts := decisions(t, s)
	facts.AddIf(true, "In all", list(UnitsOf(s).Distance(t.DistanceKm()), timeAndFuel(flown)))
	facts.AddIf(isPriced, "Cost", bill(flown.Bill))
	facts.AddIf(s.Contrails.Counted(), "Contrails", Warming(flown.ContrailKg))
	detoured, given, trips := t.Detours.Flights, t.Excess.Flights, t.Flown.Trips
	facts.AddIf(t.Saved.Flights > 0, "Saving", change(t.Saved)+" against the "+Shortest(s))
	facts.AddIf(detoured > 0, "Detours", change(t.Detours)+" lost to closed airspace, by "+words.Count(detoured, "flight"))
	facts.AddIf(given > 0, "Excess", change(t.Excess)+" lost against the best, by "+words.Count(given, "given route"))
	if trips > 0 && trips < t.Flown.Flights {
		only := " counts only the " + words.Count(trips, "flight") + " with an aircraft."
		facts.AddIf(s.FuelFlowKgPerH == 0, "", "Fuel"+only)
		facts.AddIf(isPriced, "", "The cost"+only)
	}
	return facts
}

func timeAndFuel(a findings.Amount) string {
	span := words.Brief(math.Abs(a.Seconds))
	if a.Seconds < 0 {
		span = "-" + span
	}
	if math.IsNaN(a.FuelKg) {
		return span
	}
	return list(span, Tonnes(a.FuelKg)+" of fuel", Tonnes(units.CO2KgPerFuelKg*a.FuelKg)+" of CO₂")
}

// list joins the parts that are not empty.
func list(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}
