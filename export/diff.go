package export

import (
	"encoding/json"
	"fmt"
	"io"
	"os"

	"zermelo/export/diff"
	"zermelo/export/internal/geojson"
	"zermelo/export/internal/qgis"
	"zermelo/export/internal/report"
	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/folder"
	"zermelo/internal/resultfile"
)

// WriteDiff writes a comparison's folder: diff.csv, both sides' routes, a QGIS project and a report. It returns the paths.
func WriteDiff(dir string, c *diff.Comparison) ([]string, error) {
	for _, f := range c.All() {
		if isSameFolder(dir, f.Dir) {
			return nil, fmt.Errorf("%s is one of the folders compared, whose results would be replaced; write to another folder", dir)
		}
	}
	s, err := scene.OfComparison(c)
	if err != nil {
		return nil, err
	}
	documents := []folder.Document{
		{Name: "diff.csv", Write: func(w io.Writer) error { return writeChanges(w, c) }},
		{Name: "report.html", Write: func(w io.Writer) error { return report.WriteDiff(w, s, c) }},
		{Name: "project.qgs", Write: func(w io.Writer) error { return qgis.WriteDiffProject(w, s, c) }},
		{Name: "routes.qml", Write: qgis.WriteDiffStyle},
	}
	addLayer := func(stem resultfile.Stem, add func(*geojson.Writer)) {
		documents = append(documents, folder.Document{Name: geojsonName(stem), Write: func(w io.Writer) error {
			out := geojson.NewWriter(w)
			add(out)
			return out.Close()
		}})
	}
	addLayer(resultfile.ClosedAirspace, func(w *geojson.Writer) { addClosedAirspace(w, s) })
	addLayer(resultfile.Routes, func(w *geojson.Writer) { addBothRoutes(w, c) })
	addLayer(resultfile.Land, func(w *geojson.Writer) { addLand(w, s) })
	addLayer(resultfile.Borders, func(w *geojson.Writer) { addBorders(w, s) })
	addLayer(resultfile.Airports, func(w *geojson.Writer) { addPlaces(w, s.Places) })
	for _, stem := range qgis.DiffBackdrop {
		style := func(w io.Writer) error { return qgis.WriteStyle(w, s, stem) }
		documents = append(documents, folder.Document{Name: string(stem) + ".qml", Write: style})
	}
	draft, err := folder.Open(dir, folder.Names(documents))
	if err != nil {
		return nil, err
	}
	return draft.Write(documents, folder.PlainManifest)
}

func isSameFolder(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// changeCells are a row of diff.csv. Users' scripts rely on their order, so a new one goes last.
func changeCells(scenario string, c diff.Change) []cell {
	f := c.Flight()
	baseStatus, baseVerdict := outcomeOf(c.Base)
	otherStatus, otherVerdict := outcomeOf(c.Other)
	return []cell{
		text("id", f.ID), text("from", f.From), text("to", f.To), text("scenario", scenario),
		text("base_status", baseStatus), text("other_status", otherStatus),
		text("base_verdict", baseVerdict), text("other_verdict", otherVerdict),
		number("time_change_s", c.By[diff.TimeS], secondDecimals),
		number("distance_change_km", c.By[diff.DistanceKm], kmDecimals),
		number("fuel_change_kg", c.By[diff.FuelKg], kgDecimals),
		number("cost_change", c.By[diff.Cost], moneyDecimals),
		number("shift_km", c.ShiftKm, kmDecimals),
		number("co2_change_kg", c.By[diff.CO2Kg], kgDecimals),
		number("contrail_co2e_change_kg", c.By[diff.ContrailKg], kgDecimals),
		number("charges_change", c.By[diff.Charges], moneyDecimals),
		text("note", wording.Uncompared(c)),
	}
}

func outcomeOf(f *diff.Flight) (status, verdict string) {
	switch {
	case f == nil:
		return "missing", ""
	case f.Flown():
		return "ok", string(f.Verdict)
	}
	return "failed", ""
}

func writeChanges(w io.Writer, c *diff.Comparison) error {
	rows := newTable(changeCells("", diff.Change{Base: &diff.Flight{}}))
	for i, s := range c.Scenarios {
		for _, change := range s.Changes {
			rows.add(i, changeCells(s.Name, change))
		}
	}
	return rows.write(w)
}

// addBothRoutes numbers the folders from 0 for the base, whose lines stand once.
func addBothRoutes(w *geojson.Writer, c *diff.Comparison) {
	add := func(kind string, folder int, f *diff.Flight, cells ...cell) {
		addCells(&w.Properties, append(cells, text("kind", kind), whole("folder", folder)))
		addCells(&w.Properties, readCells(f))
		w.Lines(f.Line)
	}
	for _, f := range c.Base.Flights {
		add("base", 0, &f, text("id", f.ID), text("from", f.From), text("to", f.To), text("scenario", c.Base.Name))
	}
	for i, s := range c.Scenarios {
		for _, change := range s.Changes {
			if change.Other != nil {
				add("other", i+1, change.Other, changeCells(s.Name, change)...)
			}
		}
	}
}

// WriteDiffJSON prints a comparison as one object. Its flights have the names of diff.csv.
func WriteDiffJSON(w io.Writer, c *diff.Comparison) error {
	type total struct {
		Flights int         `json:"flights"`
		Base    json.Number `json:"base"`
		Other   json.Number `json:"other"`
		Change  json.Number `json:"change"`
	}
	type scenario struct {
		Scenario    string            `json:"scenario"`
		Differences []diff.Difference `json:"differences"`
		Counts      diff.Counts       `json:"counts"`
		Totals      map[string]total  `json:"totals"`
		Flights     []json.RawMessage `json:"flights"`
	}
	rounded := func(x float64) json.Number { return json.Number(geojson.AppendFixed(nil, x, kmDecimals)) }
	var scenarios []scenario
	for _, s := range c.Scenarios {
		told := scenario{s.Name, s.Differences, s.Changes.Count(), map[string]total{}, []json.RawMessage{}}
		for _, m := range wording.Measures {
			if t := s.Changes.Total(m); t.Flights > 0 {
				told.Totals[m.Column()] = total{t.Flights, rounded(t.Base), rounded(t.Other), rounded(t.By())}
			}
		}
		for _, change := range s.Changes {
			told.Flights = append(told.Flights, json.RawMessage(jsonObject(changeCells(s.Name, change))))
		}
		scenarios = append(scenarios, told)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Base      string          `json:"base"`
		Scenarios []scenario      `json:"scenarios"`
		TradeOffs []diff.TradeOff `json:"trade_offs,omitempty"`
		Notes     []string        `json:"notes"`
	}{c.Base.Name, scenarios, c.TradeOffs(), append([]string{}, c.Notes...)})
}
