package page

import (
	"slices"
	"strconv"

	"zermelo/export/wording"
	"zermelo/internal/places"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Flight writes the few lines that a dispatcher needs of a flight that has a route. A given route's score comes first.
func (p *Page) Flight(f findings.Flight, run findings.Run) {
	p.Fact("From", placeName(f.From))
	p.Fact("To", placeName(f.To))
	p.conditions(run)
	account := wording.Describe(f, run.Settings)
	if account.Given != nil {
		p.Paragraph()
		p.account(account.Given...)
	}
	p.Paragraph()
	if account.Given != nil {
		p.Line("The best route between the same ends:")
	}
	if account.Decision != nil {
		p.account(account.Decision...)
		p.Paragraph()
	}
	p.account(account.Best...)
	p.Fact("Verdict", string(f.Verdict)+". "+wording.Verdict(f, wording.UnitsOf(run.Settings)))
	p.account(account.Rivals...)
	if account.Ensemble != nil {
		p.Paragraph()
		p.Line("That is in the control. In all the members:")
		p.account(account.Ensemble...)
	}
	if len(f.Notes) > 0 {
		p.Paragraph()
	}
	for _, note := range f.Notes {
		p.Fact("Note", words.Sentence(note))
	}
}

// Ranking writes the levels and departures tried, best first.
func (p *Page) Ranking(run findings.Run) {
	if len(run.Ranking) == 0 {
		return
	}
	best := run.Ranking[0]
	trips := best.Flight.IsTrip()
	severalLevels := !trips && slices.ContainsFunc(run.Ranking, func(o findings.Option) bool { return o.Level != best.Level })
	var rows [][]string
	for i, option := range run.Ranking {
		f := option.Flight
		var rank, level, depart, elapsed, behind string
		if severalLevels {
			level = option.Level.Name
		}
		if !option.Depart.IsZero() {
			depart = option.Depart.UTC().Format("2006-01-02 15:04")
		}
		if !f.Failed {
			rank, elapsed = strconv.Itoa(i+1), words.Duration(f.Optimal.TimeS)
		}
		if r := f.Optimal; !f.Failed && i > 0 {
			r.GapS = best.Flight.BehindS(r)
			behind = wording.Gap(best.Flight, r)
		}
		rows = append(rows, []string{rank, level, depart, elapsed, behind, wording.Mass(f.FuelKg(f.Optimal, run.Settings)), verdictCell(f)})
	}
	measure := "shortest flight time"
	if trips {
		measure = "least cost"
	}
	p.Paragraph()
	p.Line("That is the %s of %d choices:", measure, len(rows))
	p.Table([]Column{
		{"Rank", true}, {"Level", false}, {"Depart (UTC)", false}, {"Time", true}, {"Behind", true}, {"Fuel", true}, {"Verdict", false},
	}, rows)
	if severalLevels {
		p.Line("Levels are ranked by time alone. With --aircraft they are chosen by fuel.")
	}
}

// OptionName names a choice of a ranking.
func OptionName(option findings.Option) string {
	switch {
	case option.Depart.IsZero():
		return option.Level.Name
	case option.Level.Name == "":
		return "departing " + words.Time(option.Depart)
	}
	return option.Level.Name + ", departing " + words.Time(option.Depart)
}

func placeName(place places.Place) string {
	if place.Title == "" {
		return place.Name
	}
	return place.Name + " (" + place.Title + ")"
}

func verdictCell(f findings.Flight) string {
	if f.HeldLast {
		return wording.Standing(f.Verdict, f.Reason) + ", last step held"
	}
	return wording.Standing(f.Verdict, f.Reason)
}
