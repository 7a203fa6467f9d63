package export

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"strings"

	"zermelo/config"
	"zermelo/export/internal/geojson"
	"zermelo/solve/findings"
)

// WriteJSON prints a flight as one object: the summary's columns, with null for a missing number,
// then its level, airspeed, rivals and notes, and the ranking if there is one.
func WriteJSON(w io.Writer, f findings.Flight, run findings.Run) error {
	var rivals, ranking []string
	for _, r := range f.Alternatives {
		rivals = append(rivals, jsonObject(rivalCells(f, r, run.Settings)))
	}
	notes, err := json.Marshal(append(append([]string{}, run.Notes...), f.Notes...))
	if err != nil {
		return err
	}
	cells := append(routeCells(f, f.Optimal, run),
		text("level", cmp.Or(f.Level.Name, run.Settings.Level.Name)), text("airspeed", cmp.Or(f.Airspeed.Name, run.Settings.Airspeed.Name)),
		jsonList("alternatives", rivals), cell{name: "notes", value: string(notes)})
	if f.Plan != nil {
		cells = append(cells, text("plan", f.Plan.Text), number("plan_loss_s", f.Plan.LossS, secondDecimals))
	}
	for i := range run.Ranking {
		ranking = append(ranking, jsonObject(rankingCells(run, i)))
	}
	if ranking != nil {
		cells = append(cells, jsonList("ranking", ranking))
	}
	var indented bytes.Buffer
	if err := json.Indent(&indented, []byte(jsonObject(cells)+"\n"), "", "  "); err != nil {
		return err
	}
	_, err = indented.WriteTo(w)
	return err
}

func rivalCells(f findings.Flight, r findings.Route, s config.Settings) []cell {
	cells := []cell{
		number("time_s", r.TimeS, secondDecimals),
		number("gap_s", r.GapS, secondDecimals),
		number("distance_km", r.DistanceKm, kmDecimals),
		number("heading_deg", roundBearing(r.HeadingDeg), degreeDecimals),
		number("separation_km", r.SeparationKm, kmDecimals),
		text("side", r.Side),
	}
	if f.IsTrip() {
		cells = append(cells, number("fuel_kg", r.FuelKg, kgDecimals), number("cost_kg", r.CostKg, kgDecimals), text("profile", r.Profile()))
	}
	if s.Contrails.Counted() {
		cells = append(cells, number("contrail_km", r.ContrailKm, kmDecimals), number("contrail_co2e_kg", r.ContrailCO2eKg, kgDecimals))
	}
	if cost := r.Bill.Total(); f.IsPriced() {
		cells = append(cells, number("cost", cost, moneyDecimals), number("gap_cost", cost-f.Optimal.Bill.Total(), moneyDecimals))
	}
	if s.Prices.Charges != "" {
		cells = append(cells, number("charges", r.Bill.Charges, moneyDecimals))
	}
	return cells
}

func jsonList(name string, objects []string) cell {
	return cell{name: name, value: "[" + strings.Join(objects, ",") + "]"}
}

func jsonObject(cells []cell) string {
	var members geojson.Properties
	for _, c := range cells {
		if c.isText {
			members.Text(c.name, c.value)
		} else {
			members.Literal(c.name, cmp.Or(c.value, "null"))
		}
	}
	return string(append(members.Append([]byte{'{'}), '}'))
}
