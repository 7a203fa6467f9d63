package report

import (
	"fmt"
	"html/template"
	"io"
	"maps"
	"slices"

	"zermelo/config"
	"zermelo/export/diff"
	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// comparison is what diff.js reads.
type comparison struct {
	Scenarios []scenario      `json:"scenarios"`
	TradeOffs []diff.TradeOff `json:"tradeOffs,omitempty"`
}

type scenario struct {
	Name        string   `json:"name"`
	Counts      string   `json:"counts"`
	Totals      []fact   `json:"totals"`
	Differences []fact   `json:"differences"`
	Rows        []change `json:"rows"`
	Closed      []area   `json:"closed"`
	ClosedNames []place  `json:"closedNames"`
}

// change is a row of the table: the scenario's flight, with the base's line beside it.
type change struct {
	flight
	Was     string            `json:"was,omitzero"` // the base's verdict, if that differs
	By      map[string]figure `json:"by"`           // under the summary's columns
	ShiftKm figure            `json:"shift,omitzero"`
}

// WriteDiff writes the report of a comparison.
func WriteDiff(w io.Writer, s *scene.Scene, c *diff.Comparison) error {
	page := newContent(&scene.Scene{Run: findings.Run{Settings: s.Run.Settings}, Places: s.Places, View: s.View, Backdrop: s.Backdrop})
	page.Title, page.Outcome = fact{Value: wording.Compared(c)}, nil
	page.Forecast = "A change is the scenario's figure less the base's. Totals hold the flights that were flown in both."
	page.Style += template.CSS(read("diff.css"))
	page.Settings = nil
	settings := c.Base.Settings()
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		page.Settings = append(page.Settings, fact{Name: name, Value: settings[name]})
	}
	for _, note := range c.Notes {
		page.Notes = append(page.Notes, "Note: "+words.Sentence(note))
	}
	told := comparison{TradeOffs: c.TradeOffs()}
	mostRows := max(scene.MaxFlights/len(c.Scenarios), 500)
	for _, one := range c.Scenarios {
		told.Scenarios = append(told.Scenarios, newScenario(*s, one, mostRows))
		if len(one.Changes) > mostRows {
			note := fmt.Sprintf("Of %s, this page holds the %s that changed most; diff.csv holds all.", one.Label, words.Count(mostRows, "pair"))
			page.Notes = append(page.Notes, note)
		}
	}
	d := page.Data
	d.Keywords, d.Crowded, d.Styles = keywords(s), s.Crowded(), newStyles(s)
	d.Styles.Companions = []scene.Style[scene.RouteKind]{scene.BaseRoute}

	type dataOfDiff struct {
		data
		Diff comparison `json:"diff"`
	}
	return pageTemplate.Execute(w, struct {
		content
		Data dataOfDiff
	}{page, dataOfDiff{d, told}})
}

func newScenario(s scene.Scene, one diff.Scenario, mostRows int) scenario {
	s.Run.Closed = one.Closed
	changes := one.Changes.Ranked()
	return scenario{
		Name: one.Label, Counts: words.Capital(wording.Counts(one.Changes.Count())),
		Totals:      inBothUnits(s.Run.Settings, func(s config.Settings) []wording.Fact { return wording.UnitsOf(s).Totals(one.Changes) }),
		Differences: each(one.Differences, func(d diff.Difference) fact { return fact{Name: d.Name, Value: wording.Difference(d)} }),
		Rows:        each(changes[:min(len(changes), mostRows)], func(c diff.Change) change { return newChange(c, s.Run.Settings) }),
		Closed:      each(one.Closed, func(c findings.ClosedArea) area { return encodeArea(c.Area) }),
		ClosedNames: each(s.ClosedNames(), newPlace),
	}
}

func newChange(c diff.Change, s config.Settings) change {
	f := c.Flight()
	row := change{By: map[string]figure{}, ShiftKm: figure(c.ShiftKm), flight: flight{
		ID: f.ID, From: f.From, To: f.To, Aircraft: f.Aircraft, TimeS: none, DistanceKm: none, FuelKg: none,
		outcome: outcome{findings.Unflown, wording.Outcome(c.Other)},
		Optimal: path{}, Companions: map[scene.RouteKind][]path{}, Corridors: []corridor{},
	}}
	if c.Other != nil {
		row.Standing, row.Held, row.Optimal = f.Standing(), f.HeldLast, encodePositions(f.Path())
	}
	if was := wording.Outcome(c.Base); was != row.Verdict {
		row.Was = was
	}
	if c.Base != nil && c.Base.Line != nil && !(c.ShiftKm < 1) {
		row.Companions[scene.BaseRoute.Kind] = []path{encodePositions(c.Base.Path())}
	}
	for _, m := range wording.Measures {
		if c.By.Has(m) {
			row.By[m.Column()] = figure(c.By[m])
		}
	}
	row.Sentence = sentence(s, func(s config.Settings) string { return wording.UnitsOf(s).Shift(c) })
	row.Parts = []part{{Facts: inBothUnits(s, func(s config.Settings) []wording.Fact { return wording.UnitsOf(s).Sides(c) })}}
	return row
}
