package export

import (
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// gatheredTable is a CSV file whose rows come with the origins.
type gatheredTable struct {
	stem  resultfile.Stem
	blank []cell
	add   func(*table, findings.Origin)
}

// gatheredTables lists those that the run can have.
func gatheredTables(run findings.Run) []gatheredTable {
	if run.Settings.RangeKm > 0 {
		return []gatheredTable{{resultfile.Airports, arrivalCells(findings.Arrival{}, run.Settings), func(t *table, o findings.Origin) {
			for i, a := range o.Airports {
				t.add(i, arrivalCells(a, run.Settings))
			}
		}}}
	}
	tables := []gatheredTable{
		{resultfile.Summary, summaryRow(findings.Flight{}, run), func(t *table, o findings.Origin) {
			for _, f := range o.Flights {
				t.add(f.Index, summaryRow(f, run))
			}
		}},
		{resultfile.Plan, planCells("", findings.Plan{}), func(t *table, o findings.Origin) {
			for _, f := range o.Flights {
				if f.Plan != nil {
					t.add(f.Index, planCells(f.ID, *f.Plan))
				}
			}
		}},
	}
	if run.Settings.Prices.Charges == "" {
		return tables
	}
	return append(tables, gatheredTable{resultfile.Charges, chargeCells("", findings.ZoneCharge{}), func(t *table, o findings.Origin) {
		for _, f := range o.Flights {
			for _, z := range f.Optimal.Bill.Zones {
				t.add(f.Index, chargeCells(f.ID, z))
			}
		}
	}})
}

// historyColumns stand beside the summary's in a nightly run's history.
var historyColumns = []string{"forecast", "level", "depart", "level_kind", "revision", "superseded_why"}

// summaryRow has a schedule's own columns after the notes. One with the name of another gets a prefix.
func summaryRow(f findings.Flight, run findings.Run) []cell {
	cells := append(firstCells(f, f.Optimal, run), text("notes", strings.Join(f.Notes, "; ")))
	last := lastCells(f, f.Optimal, run)
	for i, name := range run.Carried {
		isSame := func(c cell) bool { return strings.EqualFold(c.name, name) }
		for slices.Contains(historyColumns, name) || slices.ContainsFunc(cells, isSame) || slices.ContainsFunc(last, isSame) {
			name = "schedule_" + name
		}
		value := ""
		if f.Own != nil && i < len(f.Own.Carried) {
			value = f.Own.Carried[i]
		}
		cells = append(cells, text(name, value))
	}
	return append(cells, last...)
}

// rankingCells describes the i-th best level and departure.
func rankingCells(run findings.Run, i int) []cell {
	best, option := run.Ranking[0].Flight, run.Ranking[i]
	f, rank := option.Flight, cell{name: "rank"}
	if !f.Failed {
		rank = whole("rank", i+1)
	}
	run.Settings.Depart = option.Depart
	cells := []cell{rank, text("level", option.Level.Name), number("behind_s", orNaN(best.BehindS(f.Optimal), !f.Failed), secondDecimals)}
	cells = append(cells, firstCells(f, f.Optimal, run)...)
	if run.Trips {
		cells = append(cells, number("behind_kg", orNaN(f.Optimal.CostKg-best.Optimal.CostKg, !f.Failed), kgDecimals))
	}
	return append(cells, lastCells(f, f.Optimal, run)...)
}

func planCells(id string, plan findings.Plan) []cell {
	return []cell{text("id", id), text("route", plan.Text), number("loss_s", plan.LossS, secondDecimals)}
}

func chargeCells(id string, z findings.ZoneCharge) []cell {
	return []cell{text("id", id), text("zone", z.Zone), number("km", z.Km, kmDecimals), number("charge", z.Charge, moneyDecimals)}
}

func arrivalCells(a findings.Arrival, s config.Settings) []cell {
	cells := []cell{
		text("name", a.Name), text("title", a.Title), number("time_s", a.TimeS, secondDecimals),
		text("verdict", string(a.Verdict)), text("reason", string(a.Reason)),
	}
	if !s.Depart.IsZero() {
		cells = append(cells, instant("arrive_utc", after(s.Depart, a.TimeS)))
	}
	return cells
}
