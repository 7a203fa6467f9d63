package export

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

const markup = `=1+1;"</script><b id='x'>&amp; ]]><!-- \ é`

// richSample has a trip with everything that a flight can have, a cruise with nothing, and a failure.
func richSample() (findings.Run, []findings.Origin) {
	run := sampleRun()
	run.Settings.Depart, run.Settings.FuelFlowKgPerH = time.Time{}, 0
	run.Settings.Schedule, run.Settings.AllMembers, run.Settings.Avoid.Files = true, true, []config.Path{"/somewhere/areas.kml"}
	run.Trips, run.Scored, run.Carried = true, true, []string{markup, "Status", "level"}
	run.Files = []findings.File{{Name: "areas.kml", Role: "avoid", SHA256: "abcd"}}
	run.Closed = []findings.ClosedArea{{Name: markup, FloorFt: 1000, CeilingFt: math.Inf(1), Area: box(-178, -17, -176, -15)}}

	route := func(timeS, fuelKg float64) findings.Route {
		r := straightRoute(nadi, apia, timeS, 4)
		r.FuelKg, r.CostKg, r.TakeoffKg = fuelKg, fuelKg+timeS/2, 70_000
		r.Holds = []findings.Hold{{Level: units.FlightLevel(340)}, {Level: units.FlightLevel(360), FromKm: 600}}
		for i := range r.Points {
			r.Points[i].AltitudeFt, r.Points[i].Mach, r.Points[i].MassKg = 34_000, 0.78125, 69_000
		}
		return r
	}
	trip, open, rival := flown(0, "trip", nadi, apia, 4), route(3000, 2500), route(3590, 3017)
	open.Points[1].LatLon = place("", -15, 179).LatLon
	rival.GapS, rival.SeparationKm, rival.Side = 9, 672, "north"
	trip.Aircraft, trip.Level, trip.Depart, trip.Own = "A320", units.FlightLevel(360), noon, &config.Row{Carried: []string{markup, "on time", "340"}}
	trip.Verdict, trip.Reason, trip.TieWindowS, trip.Notes = findings.Contested, findings.Fork, 60, []string{markup}
	trip.Optimal, trip.Geodesic, trip.Open, trip.Alternatives = route(3600, 3000), route(3570, 3100), &open, []findings.Route{rival}
	trip.Given, trip.Plan = &findings.Given{Route: route(3700, 3250), Enters: []string{markup}}, &findings.Plan{Text: "DCT 16S180E DCT", LossS: 4}
	trip.Section = &findings.Section{DistancesKm: []float64{0, 1200}, AltitudesFt: []float64{34_000}, TailwindMs: [][]float32{{5, float32(math.NaN())}}}
	trip.Ensemble = &findings.Ensemble{
		Robust: route(3620, 0), P10S: 3500, P90S: 3740, RegretS: 12, Agreement: 0.5, ForkWins: 0.5, FuelP10Kg: 2900, FuelP90Kg: 3100,
		Members: []findings.Member{{Number: 0, Best: route(3460, 0), RobustS: 3470}, {Number: 1, Best: route(3756, 0), RobustS: 3770}},
	}
	failed := findings.Flight{Pair: config.Pair{Index: 2, ID: "failed", From: nadi, To: apia}, Failed: true, Aircraft: "A320"}
	return run, []findings.Origin{{From: nadi, Flights: []findings.Flight{trip, flown(1, "cruise", nadi, apia, 2), failed}}}
}

func TestSummaryOfTripsDetoursScoresAndEnsembles(t *testing.T) {
	run, origins := richSample()
	files := written(t, run, origins, "summary", "plan")
	rows := records(t, files["summary.csv"])
	for i, want := range []map[string]string{
		{
			"saving_s": "-30.00", "fuel_kg": "3000.0", "fuel_saving_kg": "100.0", "co2_kg": "9480.0", "arrive_utc": "2026-01-15T13:00:00Z",
			"reason": "fork", "fork_gap_s": "9.00", "fork_km": "672.000", "cruise_level": "FL360", "detour_s": "600.00", "detour_fuel_kg": "500.0",
			"landing_kg": "67000.0", "cost_kg": "4800.0", "excess_s": "100.00", "excess_fuel_kg": "250.0", "given_enters": "'" + markup,
			"robust_p10_s": "3500.00", "robust_p90_s": "3740.00", "robust_regret_s": "12.00", "fuel_p10_kg": "2900.0",
			"members": "2", "robust_mean_s": "3620.00", "fork_wins": "0.500", "fuel_p90_kg": "3100.0", "notes": "'" + markup,
			"status": "ok", "schedule_Status": "on time", "schedule_level": "340", "'" + markup: "'" + markup,
		},
		{"saving_s": "90.00", "fuel_kg": "", "cost_kg": "", "depart_utc": "", "held_last": "", "detour_s": "", "excess_s": "", "members": "", "fork_km": ""},
		{"fuel_kg": "", "landing_kg": "", "tie_window_s": "", "excess_fuel_kg": "", "robust_mean_s": "", "schedule_Status": ""},
	} {
		for column, value := range want {
			if at := slices.Index(rows[0], column); at < 0 || rows[i+1][at] != value {
				t.Errorf("row %d lacks %s %q: %q", i+1, column, value, rows[i+1])
			}
		}
	}
	if want := "id,route,loss_s\ntrip,DCT 16S180E DCT,4.00\n"; files["plan.csv"] != want {
		t.Errorf("plan.csv is %q", files["plan.csv"])
	}
}

func TestLayersOfTripsDetoursScoresAndEnsembles(t *testing.T) {
	run, origins := richSample()
	files := written(t, run, origins)
	var routes struct {
		Features []struct{ Properties struct{ Kind string } }
	}
	must(t, json.Unmarshal([]byte(files["routes.geojson"]), &routes))
	var kinds []string
	for _, f := range routes.Features {
		kinds = append(kinds, f.Properties.Kind)
	}
	if got := strings.Join(kinds, " "); got != "optimal alternative geodesic given robust optimal geodesic" {
		t.Errorf("routes.geojson has %s", got)
	}
	for name, want := range map[string]string{
		"routes.geojson":          `"kind":"alternative","rank":2,"gap_s":9.00,"separation_km":672.000`,
		"waypoints.geojson":       `"altitude_ft":34000.0,"mach":0.78125,"mass_kg":69000.0},"geometry":{"type":"Point","coordinates":[177.45,-17.75,10363.2]}`,
		"open_routes.geojson":     `[179,-15]`,
		"member_routes.geojson":   `"member":1,"time_s":3756.00,"robust_time_s":3770.00`,
		"closed_airspace.geojson": `"floor_ft":1000.0,"margin_km"`,
		"manifest.json":           `"role": "avoid"`,
		"project.qgs":             "<start>2026-01-15T12:00:00Z</start>",
	} {
		if !strings.Contains(files[name], want) {
			t.Errorf("%s lacks %s", name, want)
		}
	}
	if strings.Contains(files["manifest.json"], "somewhere") {
		t.Error("the manifest has a path")
	}
	var printed bytes.Buffer
	must(t, WriteJSON(&printed, origins[0].Flights[0], run))
	if page := files["report.html"]; !json.Valid(printed.Bytes()) || !json.Valid(reportData(page)) || strings.Contains(page+files["project.qgs"], "<b id") {
		t.Error("a user's text has broken out of the JSON, the report or the project")
	}
}

func TestTripsAreRankedByCost(t *testing.T) {
	run, origins := richSample()
	best, slower := origins[0].Flights[0], origins[0].Flights[0]
	slower.Optimal = best.Given.Route
	run.Ranking = []findings.Option{{Flight: best}, {Flight: slower}}
	rows := records(t, written(t, run, origins, "ranking")["ranking.csv"])
	if got := rows[2][slices.Index(rows[0], "behind_kg")]; got != "300.0" {
		t.Errorf("250 kg of fuel and 100 s at cost index 30 are %s kg behind", got)
	}
}

func TestAReachListsItsAirports(t *testing.T) {
	run := sampleRun()
	run.Settings.RangeKm = 2000
	origin := findings.Origin{From: nadi, Airports: []findings.Arrival{{Place: apia, TimeS: 3600, Verdict: findings.Contested, Reason: findings.Fork}}}
	files := written(t, run, []findings.Origin{origin}, "airports")
	if want := "name,title,time_s,verdict,reason,arrive_utc\nAPW,APW airport,3600.00,contested,fork,2026-01-15T13:00:00Z\n"; files["airports.csv"] != want {
		t.Errorf("airports.csv is %q", files["airports.csv"])
	}
	if !strings.Contains(files["airports.geojson"], `"time_s":3600.00,"verdict":"contested"`) {
		t.Errorf("airports.geojson is %s", files["airports.geojson"])
	}
}
