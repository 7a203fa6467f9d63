package page

import (
	"zermelo/export/diff"
	"zermelo/export/wording"
	"zermelo/internal/spell"
	"zermelo/internal/words"
)

// Diff tells, for each scenario, what differs from the base, the totals, and the flights that changed most.
func (p *Page) Diff(c *diff.Comparison) {
	u := wording.Units{Nautical: c.Base.Nautical}
	for _, s := range c.Scenarios {
		p.Paragraph()
		p.Line("%s against %s", s.Label, c.Base.Label)
		label := "Differs"
		for _, d := range s.Differences {
			p.Fact(label, d.Name+": "+wording.Difference(d))
			label = ""
		}
		if len(s.Differences) == 0 {
			p.Fact(label, "in no setting or input")
		}
		p.Fact("Flights", wording.Counts(s.Changes.Count()))
		p.account(u.Totals(s.Changes)...)
		p.changes(s.Changes, u)
	}
	p.tradeOffs(c.TradeOffs())
}

func (p *Page) changes(changes diff.Changes, u wording.Units) {
	const mostRows = 10
	var rows [][]string
	count := 0
	for _, c := range changes.Ranked() {
		verdict := wording.Outcome(c.Other)
		if verdict == wording.Outcome(c.Base) {
			verdict = ""
		}
		if verdict == "" && !c.Moved() {
			continue
		}
		count++
		if count <= mostRows {
			rows = append(rows, []string{
				c.Flight().ID, wording.Ends(c.Flight()), u.Change(diff.TimeS, c.By[diff.TimeS]), u.Change(diff.FuelKg, c.By[diff.FuelKg]),
				u.Change(diff.Cost, c.By[diff.Cost]), u.Figure(diff.DistanceKm, c.ShiftKm), verdict,
			})
		}
	}
	if rows == nil {
		return
	}
	p.Paragraph()
	p.Table([]Column{{"Id", false}, {"Pair", false}, {"Time", true}, {"Fuel", true}, {"Cost", true}, {"Moved", true}, {"Now", false}}, rows)
	if count > mostRows {
		p.Line("and %s more", words.Whole(float64(count-mostRows)))
	}
}

func (p *Page) tradeOffs(points []diff.TradeOff) {
	if points == nil {
		return
	}
	var rows [][]string
	for _, t := range points {
		price, warming := spell.FormatNumber(t.PricePerT)+"/t", wording.Tonnes(t.CO2Kg+t.ContrailKg)
		rows = append(rows, []string{t.Scenario, price, wording.Tonnes(t.FuelKg), wording.Tonnes(t.ContrailKg), warming})
	}
	p.Paragraph()
	p.Line("Fuel against warming, of the %s that all flew", words.Count(points[0].Flights, "flight"))
	p.Table([]Column{{"Folder", false}, {"Price", true}, {"Fuel", true}, {"Contrails", true}, {"With CO₂", true}}, rows)
}
