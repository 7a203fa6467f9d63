package wording

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"zermelo/config"
	"zermelo/export/diff"
	"zermelo/internal/places"
	"zermelo/internal/words"
)

// Measures are those that a comparison adds up, in the order of its tables.
var Measures = []diff.Measure{diff.TimeS, diff.DistanceKm, diff.FuelKg, diff.CO2Kg, diff.ContrailKg, diff.Charges, diff.Cost}

// MeasureNames head a table's columns.
var MeasureNames = map[diff.Measure]string{
	diff.TimeS: "Time", diff.DistanceKm: "Distance", diff.FuelKg: "Fuel", diff.CO2Kg: "CO₂", diff.ContrailKg: "Contrails",
	diff.Charges: "Charges", diff.Cost: "Cost",
}

// Figure prints a flight's figure or a total, or nothing for NaN.
func (u Units) Figure(m diff.Measure, value float64) string {
	const dayS = 86400
	switch {
	case math.IsNaN(value):
		return ""
	case m == diff.TimeS && value >= dayS:
		return words.Brief(value)
	case m == diff.TimeS:
		return Signed(value)
	case m == diff.DistanceKm:
		return u.Distance(value)
	case m == diff.Cost, m == diff.Charges:
		return words.Whole(value)
	}
	return Tonnes(value)
}

// Change prints a difference with its sign: "+4 min 05 s".
func (u Units) Change(m diff.Measure, by float64) string {
	size := u.Figure(m, math.Abs(by))
	switch {
	case size == "", size == u.Figure(m, 0):
		return size
	case by < 0:
		return "-" + size
	}
	return "+" + size
}

// TotalChange prints by how much a total differs: "+4 min 05 s (+1.2 %)". It is empty if no flight has the measure.
func (u Units) TotalChange(m diff.Measure, t diff.Total) string {
	switch {
	case t.Flights == 0:
		return ""
	case t.Base <= 0 || u.Change(m, t.By()) == u.Figure(m, 0):
		return u.Change(m, t.By())
	}
	return fmt.Sprintf("%s (%+.1f %%)", u.Change(m, t.By()), 100*t.By()/t.Base)
}

// Counts sums a comparison up: "58 flights compared, 12 changed; 1 newly failed".
func Counts(n diff.Counts) string {
	parts := []string{fmt.Sprintf("%s compared, %s changed", words.Count(n.Compared, "flight"), words.Whole(float64(n.Moved)))}
	if n.Compared == 0 {
		parts[0] = "no flight was flown in both"
	}
	add := func(count int, what string) {
		if count > 0 {
			parts = append(parts, words.Whole(float64(count))+" "+what)
		}
	}
	add(n.NewlyFailed, "newly failed")
	add(n.NewlyFlown, "no longer failed")
	add(n.BothFailed, "failed in both")
	add(n.OnlyOther, "added")
	add(n.OnlyBase, "dropped")
	add(n.OtherEnds, "with other ends")
	return strings.Join(parts, "; ")
}

// Uncompared says why a change has no figures. It is empty if it has.
func Uncompared(c diff.Change) string {
	switch {
	case c.Compared():
		return ""
	case c.Base == nil:
		return "the base lacks it"
	case c.Other == nil:
		return "only the base has it"
	case c.OtherEnds:
		return "the base flies it from " + c.Base.From + " to " + c.Base.To
	case c.Other.Flown():
		return "it failed in the base: " + c.Base.Error
	}
	return "it failed: " + c.Other.Error
}

// Ends names a flight's airports, unless its id does.
func Ends(f *diff.Flight) string {
	ends := config.DefaultID(places.Place{Name: f.From}, places.Place{Name: f.To})
	if strings.Contains(f.ID, ends) {
		return ""
	}
	return ends
}

// Compared is a comparison's title.
func Compared(c *diff.Comparison) string {
	if len(c.Scenarios) == 1 {
		return c.Scenarios[0].Label + " against " + c.Base.Label
	}
	return words.Count(len(c.Scenarios), "scenario") + " against " + c.Base.Label
}

// Difference prints a setting's two values.
func Difference(d diff.Difference) string {
	return cmp.Or(d.Base, "not set") + " → " + cmp.Or(d.Other, "not set")
}

// Outcome is the verdict of one side of a change.
func Outcome(f *diff.Flight) string {
	if f == nil {
		return "missing"
	}
	return Standing(f.Verdict, f.Reason)
}

// Totals gives a line for each measure that both sides have: "+4 min 05 s (+1.2 %) on 5 h 40 min".
func (u Units) Totals(changes diff.Changes) (facts Facts) {
	compared := changes.Count().Compared
	for _, m := range Measures {
		t := changes.Total(m)
		base := u.Figure(m, t.Base)
		if m == diff.TimeS {
			base = words.Brief(t.Base)
		}
		value := u.TotalChange(m, t) + " on " + base
		if t.Flights < compared {
			value += ", of " + words.Count(t.Flights, "flight")
		}
		facts.AddIf(t.Flights > 0, MeasureNames[m], value)
	}
	return facts
}

// Shift says in a sentence what became of a flight's route.
func (u Units) Shift(c diff.Change) string {
	switch {
	case !c.Compared():
		return words.Sentence(words.Capital(Uncompared(c)))
	case math.IsNaN(c.ShiftKm):
		return "A folder lacks the route."
	case c.ShiftKm < 1:
		return "The track is the base's."
	}
	return "The route is up to " + u.Distance(c.ShiftKm) + " from the base's."
}

// Sides sets the base's figures beside the other's.
func (u Units) Sides(c diff.Change) (facts Facts) {
	add := func(name, by string, tell func(*diff.Flight) string) {
		sides := [2]string{"none", "none"}
		for i, f := range []*diff.Flight{c.Base, c.Other} {
			if f != nil {
				sides[i] = cmp.Or(tell(f), sides[i])
			}
		}
		value := sides[0] + " → " + sides[1]
		switch {
		case sides[0] == sides[1]:
			value = sides[0]
		case by != "":
			value += " (" + by + ")"
		}
		facts.AddIf(value != "none", name, value)
	}
	facts.AddIf(Outcome(c.Base) != Outcome(c.Other), "Verdict", Outcome(c.Base)+" → "+Outcome(c.Other))
	for _, m := range Measures {
		add(MeasureNames[m], u.Change(m, c.By[m]), func(f *diff.Flight) string { return u.Figure(m, f.Figures[m]) })
	}
	add("Aircraft", "", func(f *diff.Flight) string { return f.Aircraft })
	add("Levels", "", func(f *diff.Flight) string { return f.Profile })
	return facts
}
