package report

import (
	"slices"

	"zermelo/config"
	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// card is what the page says of a chosen row.
type card struct {
	GivenFacts []fact `json:"givenFacts,omitempty"` // of a given route; all that follows is the best route's
	Sentence   fact   `json:"sentence"`             // on the verdict
	Parts      []part `json:"parts"`
}

// part is some facts under a heading, which the first has not.
type part struct {
	Heading string `json:"heading,omitzero"`
	Facts   []fact `json:"facts"`
}

// flightCard adds to the terminal's account what only a report has room for.
func flightCard(f findings.Flight, run findings.Run) card {
	s := run.Settings
	account := func(s config.Settings) wording.Account {
		if f.Failed {
			return wording.Account{}
		}
		return wording.Describe(f, s)
	}
	own, other := account(s), account(inOtherUnits(s))
	best := paired(slices.Concat(own.Best, own.Rivals), slices.Concat(other.Best, other.Rivals))
	if zones := f.Optimal.Bill.Zones; zones != nil {
		best = append(best, fact{Name: "Charges", Value: wording.Zones(zones)})
	}
	if f.Plan != nil {
		best = append(best, fact{Name: "To file", Value: f.Plan.Text + " (loses " + words.Duration(max(0, f.Plan.LossS)) + ")"})
	}
	parts := []part{
		{"", append(paired(own.Decision, other.Decision), best...)},
		{"In all the members", paired(own.Ensemble, other.Ensemble)},
		{"Notes", each(f.Notes, func(note string) fact { return fact{Value: words.Sentence(note)} })},
		{"From the schedule", carried(f, run.Carried)},
	}
	return card{
		GivenFacts: paired(own.Given, other.Given),
		Sentence:   sentence(s, func(s config.Settings) string { return wording.Verdict(f, wording.UnitsOf(s)) }),
		Parts:      slices.DeleteFunc(parts, func(p part) bool { return len(p.Facts) == 0 }),
	}
}

func carried(f findings.Flight, columns []string) (facts []fact) {
	for i := 0; f.Own != nil && i < min(len(columns), len(f.Own.Carried)); i++ {
		if cell := f.Own.Carried[i]; cell != "" {
			facts = append(facts, fact{Name: columns[i], Value: cell})
		}
	}
	return facts
}

func arrivalCard(from string, a findings.Arrival, s config.Settings) card {
	return card{
		Sentence: sentence(s, func(s config.Settings) string { return wording.ArrivalVerdict(a, wording.UnitsOf(s)) }),
		Parts:    []part{{Facts: inBothUnits(s, func(s config.Settings) []wording.Fact { return wording.Arrival(from, a, s) })}},
	}
}

// fact is a line of text. Other is its value in the units that the page does not start with, if that differs.
type fact struct {
	Name  string `json:"name,omitzero"`
	Value string `json:"value"`
	Other string `json:"other,omitzero"`
}

func inOtherUnits(s config.Settings) config.Settings {
	s.Nautical = !s.Nautical
	return s
}

// paired takes the same lines in the page's first units and in the other.
func paired(own, other []wording.Fact) []fact {
	facts := each(own, func(f wording.Fact) fact { return fact{Name: f.Name, Value: f.Value} })
	for i, f := range other {
		if f.Value != facts[i].Value {
			facts[i].Other = f.Value
		}
	}
	return facts
}

func inBothUnits(s config.Settings, tell func(config.Settings) []wording.Fact) []fact {
	return paired(tell(s), tell(inOtherUnits(s)))
}

func sentence(s config.Settings, tell func(config.Settings) string) fact {
	return inBothUnits(s, func(s config.Settings) []wording.Fact { return []wording.Fact{{Value: tell(s)}} })[0]
}
