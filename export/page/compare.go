package page

import (
	"fmt"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

const (
	// maxRowsShown is about a screen. The summary has every row.
	maxRowsShown     = 50
	maxNotesShown    = 5
	maxAvoidersShown = 10
	maxIDLetters     = 48
)

// Tally counts flights, and keeps the figures of those that are printed.
type Tally struct {
	findings.Tally
	noted, trespassing             int
	first, firstNoted, FirstFailed []findings.Flight // in the table's order
}

// Add counts a flight.
func (t *Tally) Add(f findings.Flight) {
	t.Tally.Add(f)
	t.first = keepFirst(t.first, f, maxRowsShown)
	if f.Failed {
		t.FirstFailed = keepFirst(t.FirstFailed, f, MaxFailuresShown)
	}
	if len(f.Notes) > 0 {
		t.noted++
		t.firstNoted = keepFirst(t.firstNoted, f, maxNotesShown)
	}
	if trespasses(f) {
		t.trespassing++
	}
}

func trespasses(f findings.Flight) bool { return f.Given != nil && len(f.Given.Enters) > 0 }

// keepFirst adds a flight to those with the lowest indexes.
func keepFirst(kept []findings.Flight, f findings.Flight, most int) []findings.Flight {
	at, _ := slices.BinarySearchFunc(kept, f.Index, func(k findings.Flight, index int) int { return k.Index - index })
	if at == most {
		return kept
	}
	kept = slices.Insert(kept, at, f)
	return kept[:min(len(kept), most)]
}

// Comparison writes a table of flights, and what they add up to.
func (p *Page) Comparison(t *Tally, run findings.Run) {
	p.conditions(run)
	var rows [][]string
	for _, f := range t.first {
		rows = append(rows, comparisonRow(f, run))
	}
	best := "Time"
	if run.Scored {
		best = "Best time"
	}
	p.Paragraph()
	p.Table([]Column{
		{"Pair", false}, {"Depart (UTC)", false}, {"Flown at", false}, {best, true}, {"Distance", true}, {"Fuel", true},
		{"Contrails", true}, {"Cost", true}, {"Saving", true}, {"Detour", true}, {"Excess", true}, {"Spread", true},
		{"Verdict", false}, {"Fork", true},
	}, rows)
	if hidden := t.Count - len(rows); hidden > 0 {
		p.Line("and %s", words.Count(hidden, "more pair"))
	}
	if totals := wording.Totals(t.Tally, run); totals != nil {
		p.Paragraph()
		p.account(totals...)
	}
	p.avoiders(t.Avoiders())
	p.Paragraph()
	p.prose(words.Count(t.Count, "pair") + ": " + wording.Tally(t.ByStanding) + ".")
	p.glossary(t, run)
	for _, f := range t.firstNoted {
		p.Fact("Note", f.ID+": "+words.Sentence(strings.Join(f.Notes, "; ")))
	}
	if more := t.noted - len(t.firstNoted); more > 0 {
		p.Fact("", "The summary has notes on "+words.Count(more, "more pair")+".")
	}
}

// avoiders ranks the flights that avoid contrails, with the share of all that they and those above them avoid.
func (p *Page) avoiders(ranked []findings.Avoider) {
	if len(ranked) < 2 {
		return
	}
	var allKg, soFarKg float64
	for _, a := range ranked {
		allKg += a.ContrailKg
	}
	var rows [][]string
	for _, a := range ranked[:min(len(ranked), maxAvoidersShown)] {
		soFarKg += a.ContrailKg
		perKg, share := words.Whole(a.PerFuel)+" kg", words.Whole(100*soFarKg/allKg)+" %"
		rows = append(rows, []string{pairName(a.Pair), wording.Rough(a.ContrailKg), wording.Mass(a.ExtraFuelKg), perKg, share})
	}
	p.Paragraph()
	p.Line("The most warming avoided for the fuel, in CO₂e:")
	p.Table([]Column{{"Pair", false}, {"Avoided", true}, {"Extra fuel", true}, {"Per kg of fuel", true}, {"Share so far", true}}, rows)
	p.Line("Extra fuel counts as at least 0.1 %% of the trip's.")
}

// comparisonRow gives differences in money if there are prices, or else a trip's in fuel and a cruise's in time.
func comparisonRow(f findings.Flight, run findings.Run) []string {
	s, best := run.Settings, f.Optimal
	var depart, flownAt, contrails, cost, saving, detour, excess, spread, fork string
	if at := f.Departure(s); s.Schedule && !at.IsZero() {
		depart = at.UTC().Format("01-02 15:04")
	}
	if f.Failed {
		return []string{pairName(f.Pair), depart, "", "", "", "", "", "", "", "", "", "", verdictCell(f), ""}
	}
	if s.Schedule {
		flownAt = strings.TrimSpace(f.Aircraft + " " + f.Level.Name)
	}
	if s.Contrails.Counted() {
		contrails = wording.Rough(best.ContrailCO2eKg)
	}
	if f.IsPriced() {
		cost = wording.Money(best.Bill.Total())
	}
	if f.Given != nil {
		excess = amountCell(f, f.Excess(s))
	} else {
		saving = amountCell(f, f.Saved(s))
	}
	if trespasses(f) {
		excess += " !"
	}
	if f.Detoured() {
		detour = amountCell(f, f.Detour(s))
	}
	if e := f.Ensemble; e != nil && f.IsTrip() {
		spread = wording.Mass(e.FuelP90Kg - e.FuelP10Kg)
	} else if e != nil {
		spread = wording.Signed(e.P90S - e.P10S)
	}
	if rival, ok := f.Fork(); ok {
		fork = "+" + wording.Gap(f, rival)
	}
	return []string{
		pairName(f.Pair), depart, flownAt,
		words.Duration(best.TimeS), wording.UnitsOf(s).Distance(best.DistanceKm), wording.Mass(f.FuelKg(best, s)),
		contrails, cost, saving, detour, excess, spread, verdictCell(f), fork,
	}
}

func amountCell(f findings.Flight, a findings.Amount) string {
	switch {
	case !a.IsKnown():
		return ""
	case f.IsPriced():
		return wording.Money(a.Bill.Total())
	case f.IsTrip():
		return wording.Mass(a.FuelKg)
	}
	return wording.Signed(a.Seconds)
}

// glossary explains the words of a table, where it has them.
func (p *Page) glossary(t *Tally, run findings.Run) {
	explain := func(applies bool, text string) {
		if applies {
			p.prose(text)
		}
	}
	hasFork := func(f findings.Flight) bool { _, ok := f.Fork(); return ok }
	explain(t.ByStanding[findings.Forked] > 0 || slices.ContainsFunc(t.first, hasFork),
		"Fork: a different way, over "+wording.UnitsOf(run.Settings).About(findings.ForkKm)+" off, and how far behind it is.")
	explain(t.ByStanding[findings.Blurred] > 0, "Variant or focus: only routes near the best tie with it.")
	explain(t.ByStanding[findings.Uncertain] > 0, "Unverified: not shown to be the best route; the summary's error column says why.")
	explain(run.Settings.AllMembers, "Spread: from the members' 10th percentile to their 90th.")
	explain(t.trespassing > 0, "!: enters closed airspace, for "+words.Count(t.trespassing, "given route")+".")
	explain(t.HeldLast > 0, "The forecast's last step is held for "+words.Count(t.HeldLast, "flight")+".")
}

// pairName is a pair's id, with its airports where the id does not name them.
func pairName(pair config.Pair) string {
	name := pair.ID
	if letters := []rune(name); len(letters) > maxIDLetters {
		name = string(letters[:maxIDLetters-1]) + "…"
	}
	ends := config.DefaultID(pair.From, pair.To)
	if pair.From.Title == "" || pair.To.Title == "" || strings.Contains(name, ends) {
		return name
	}
	return fmt.Sprintf("%s (%s)", name, ends)
}
