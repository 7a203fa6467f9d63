package page

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/internal/words"
)

const (
	kmPerNauticalMile = 1.852
	maxRivalsShown    = 4
)

// Flight writes the few lines that a dispatcher needs of a flight that has a route.
func (p *Page) Flight(f findings.Flight, run findings.Run) {
	p.Fact("From", placeName(f.From))
	p.Fact("To", placeName(f.To))
	p.conditions(run)
	p.Paragraph()
	p.Fact("Time", words.Duration(f.Optimal.TimeS))
	if depart := run.Settings.Depart; !depart.IsZero() {
		p.Fact("Departure", words.Time(depart))
		p.Fact("Arrival", words.Time(arrival(depart, f)))
	}
	if f.HeldLast {
		p.Fact("", "The flight outlasts the forecast, whose last step is held.")
	}
	p.Fact("Distance", course(f.Optimal))
	savingS, geodesicFlown := f.SavingS()
	if geodesicFlown {
		p.Fact("Saving", fmt.Sprintf("%s against the geodesic (%s, %s)", words.Duration(savingS), kilometres(f.Geodesic.DistanceKm), words.Duration(f.Geodesic.TimeS)))
	} else {
		p.Fact("Saving", fmt.Sprintf("unknown: the geodesic (%s) cannot be flown in this wind", kilometres(f.Geodesic.DistanceKm)))
	}
	if kgPerS := run.Settings.FuelFlowKgPerH / 3600; kgPerS > 0 {
		mass := func(kgPerS float64) string {
			if !geodesicFlown {
				return kilograms(kgPerS * f.Optimal.TimeS)
			}
			return kilograms(kgPerS*f.Optimal.TimeS) + ", saving " + kilograms(kgPerS*savingS)
		}
		p.Fact("Fuel", mass(kgPerS)+" (a constant-flow cruise estimate)")
		p.Fact("CO₂", mass(kgPerS*units.CO2KgPerFuelKg))
	}
	p.Fact("Verdict", string(f.Verdict)+". "+words.Verdict(f))
	for i, rival := range f.Alternatives {
		if i == maxRivalsShown {
			p.Fact("", "and "+words.Count(len(f.Alternatives)-i, "more rival")+" within 15 min")
			break
		}
		p.Fact("Rival", words.Duration(rival.TimeS-f.Optimal.TimeS)+" slower: "+course(rival))
	}
}

// Ranking writes the levels and departures tried, fastest first.
func (p *Page) Ranking(run findings.Run) {
	if len(run.Ranking) == 0 {
		return
	}
	best := run.Ranking[0]
	severalLevels := slices.ContainsFunc(run.Ranking, func(o findings.Option) bool { return o.Level != best.Level })
	var rows [][]string
	for i, option := range run.Ranking {
		f := option.Flight
		var rank, level, depart, elapsed, behind, fuel string
		if severalLevels {
			level = option.Level.Name
		}
		if !option.Depart.IsZero() {
			depart = option.Depart.Format("2006-01-02 15:04")
		}
		if !f.Failed {
			rank, elapsed, fuel = strconv.Itoa(i+1), words.Duration(f.Optimal.TimeS), fuelBurnt(f, run.Settings)
		}
		if !f.Failed && i > 0 {
			behind = words.Duration(f.Optimal.TimeS - best.Flight.Optimal.TimeS)
		}
		rows = append(rows, []string{rank, level, depart, elapsed, behind, fuel, verdictCell(f)})
	}
	p.Paragraph()
	p.Line("That is the shortest flight time of %d choices:", len(rows))
	p.Table([]Column{{"Rank", true}, {"Level", false}, {"Depart (UTC)", false}, {"Time", true}, {"Behind", true}, {"Fuel", true}, {"Verdict", false}}, rows)
	if severalLevels {
		p.Line("Levels are ranked by time alone: climb and fuel efficiency are not modelled.")
	}
}

func OptionName(option findings.Option) string {
	if option.Depart.IsZero() {
		return option.Level.Name
	}
	return option.Level.Name + ", departing " + words.Time(option.Depart)
}

func placeName(place places.Place) string {
	if place.Title == "" {
		return place.Name
	}
	return place.Name + " (" + place.Title + ")"
}

func arrival(depart time.Time, f findings.Flight) time.Time {
	return depart.Add(time.Duration(f.Optimal.TimeS * float64(time.Second)))
}

func course(r findings.Route) string {
	length := fmt.Sprintf("%s (%s NM)", kilometres(r.DistanceKm), words.Whole(r.DistanceKm/kmPerNauticalMile))
	if r.TimeS == 0 {
		return length
	}
	return fmt.Sprintf("%s, first heading %03d° true", length, int(math.Round(r.HeadingDeg))%360)
}

func kilometres(km float64) string { return words.Whole(km) + " km" }
func kilograms(kg float64) string  { return words.Whole(kg) + " kg" }

// fuelBurnt is empty when no fuel flow is set.
func fuelBurnt(f findings.Flight, s config.Settings) string {
	if s.FuelFlowKgPerH == 0 {
		return ""
	}
	return kilograms(s.FuelFlowKgPerH * f.Optimal.TimeS / 3600)
}

func verdictCell(f findings.Flight) string {
	switch {
	case f.Failed:
		return "failed"
	case f.HeldLast:
		return string(f.Verdict) + ", last step held"
	}
	return string(f.Verdict)
}
