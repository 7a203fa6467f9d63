package page

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/internal/seeded"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

func TestTableAlignsWideLettersAndDropsEmptyColumns(t *testing.T) {
	var p Page
	p.Table([]Column{{"Pair", false}, {"Fuel", true}, {"Time", true}}, [][]string{{"東京発", "", "5 s"}, {"a\x1bb", "", "1 min"}})
	if want := "Pair     Time\n東京発    5 s\na b     1 min\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

func TestFactsWrapBesideTheirLabel(t *testing.T) {
	var p Page
	p.Fact("Verdict", strings.Repeat("word ", 14)+"end")
	if want := "Verdict    " + strings.Repeat("word ", 13) + "word\n           end\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

func TestComparisonShowsTheFirstPairsInWhateverOrderTheyFinish(t *testing.T) {
	const count = maxRowsShown + 7
	flights := make([]findings.Flight, count)
	var want Tally
	for i := range flights {
		flights[i] = findings.Flight{Pair: config.Pair{Index: i, ID: fmt.Sprint("pair", i)}, Verdict: findings.Unique, Failed: i%3 == 0}
		want.Add(flights[i])
	}
	text := func(flights *Tally) string {
		var p Page
		p.Comparison(flights, findings.Run{})
		return p.String()
	}
	for _, part := range []string{"\npair49 ", "\nand 7 more pairs\n", "57 pairs: 38 unique, 19 failed."} {
		if !strings.Contains(text(&want), part) {
			t.Fatalf("no %q in\n%s", part, text(&want))
		}
	}
	seeded.Check(t, func(t *rapid.T) {
		var got Tally
		for _, flight := range rapid.Permutation(flights).Draw(t, "order") {
			got.Add(flight)
		}
		if text(&got) != text(&want) || got.FirstFailed[MaxFailuresShown-1].Index != 3*(MaxFailuresShown-1) {
			t.Fatalf("got\n%s", text(&got))
		}
	})
}

func trip() (findings.Flight, findings.Run) {
	route := func(timeS, km, fuelKg float64) findings.Route {
		return findings.Route{TimeS: timeS, DistanceKm: km, FuelKg: fuelKg, CostKg: fuelKg, TakeoffKg: 70_000,
			Holds: []findings.Hold{{Level: units.FlightLevel(340)}, {Level: units.FlightLevel(360), FromKm: 926}}}
	}
	open := route(3000, 1500, 2500)
	f := findings.Flight{
		Pair: config.Pair{ID: "ZM1"}, Aircraft: "A320", Verdict: findings.Unique, MeanTailwindMs: -10.3, Notes: []string{"a gap\nis bridged"},
		Optimal: route(3600, 1852, 3000), Geodesic: route(3570, 1800, 3100), Open: &open,
		Given: &findings.Given{Route: route(3700, 1900, 3300), Enters: []string{"Ukraine"}},
	}
	return f, findings.Run{Trips: true, Scored: true, Settings: config.Settings{Nautical: true, Avoid: config.Avoid{Countries: []string{"UA"}}}}
}

func expect(t *testing.T, p *Page, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(p.String()), " "), part) {
			t.Errorf("no %q in\n%s", part, p.String())
		}
	}
}

func TestATripWithADetourAndAGivenRoute(t *testing.T) {
	var p Page
	p.Flight(trip())
	expect(t, &p, "Excess 300 kg more fuel and 1 min 40 s longer than the best route (10.0 %)", "Enters closed airspace: Ukraine",
		"Fuel 3,000 kg, saving 100 kg", "CO₂ 9,480 kg, saving 316 kg", "Distance 1,000 NM (1,852 km)", "Profile FL340, FL360 from 500 NM",
		"67,000 kg at landing", "Headwind 20 kt", "Saving 100 kg less fuel and 30 s longer than the shortest open path",
		"Detour 500 kg more fuel and 10 min 00 s longer than with all airspace open", "only cheapest route", "Note a gap is bridged.")
}

func TestATripAlongTheGreatCircleSavesNothing(t *testing.T) {
	f, _ := trip()
	f.Geodesic = f.Optimal
	var p Page
	p.Flight(f, findings.Run{})
	expect(t, &p, "Saving none: the great circle is as good")
}

func TestTotalsAddTripsToCruises(t *testing.T) {
	f, run := trip()
	run.Settings.FuelFlowKgPerH = 2000
	cruise := findings.Flight{Pair: config.Pair{Index: 1}, Verdict: findings.Contested, Reason: findings.Fork}
	cruise.Optimal, cruise.Geodesic = findings.Route{TimeS: 7200, DistanceKm: 926}, findings.Route{TimeS: 7290}
	var tally Tally
	tally.Add(f)
	tally.Add(cruise)
	var p Page
	p.Comparison(&tally, run)
	expect(t, &p, "500 kg 300 kg ! unique", "In all 1,500 NM, 3 h, 7,000 kg of fuel, 22.1 t of CO₂", "Saving 1 min, 150 kg of fuel",
		"Detours 10 min, 500 kg of fuel", "2 pairs: 1 unique, 1 contested at a fork.", "Note ZM1: a gap is bridged.")
}

func TestReachListsAirportsInDoubtFirst(t *testing.T) {
	var o findings.Origin
	for i, reason := range []findings.Reason{"", findings.Variant, findings.Fork} {
		a := findings.Arrival{TimeS: float64(i + 1), Verdict: findings.Contested, Reason: reason}
		if a.Name = fmt.Sprint("A", i); i == 0 {
			a.Verdict = findings.Unique
		}
		o.Airports = append(o.Airports, a)
	}
	var p Page
	p.Reach(o, findings.Run{}, findings.Layers{})
	expect(t, &p, "3 large airports: 1 unique, 2 contested (1 at a fork).", "A2 3 s contested: fork A1 2 s contested: variant A0 1 s unique")
}
