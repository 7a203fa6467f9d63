package wording

import (
	"strings"
	"testing"
	"time"

	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

func TestUnits(t *testing.T) {
	nautical := Units{Nautical: true}
	for _, c := range [][2]string{
		{nautical.Distance(1852), "1,000 NM"}, {nautical.Speed(51.44), "100 kt"}, {Units{}.About(672), "670 km"}, {Units{}.About(42), "42 km"},
		{nautical.About(672), "360 NM"}, {Tonnes(9999), "9,999 kg"}, {Tonnes(1234567), "1,234.6 t"}, {Tonnes(-12345), "-12.3 t"}, {Signed(-90), "-1 min 30 s"},
		{Profile([]findings.Hold{{Level: units.FlightLevel(340)}, {Level: units.FlightLevel(360), FromKm: 1852}}, nautical), "FL340, FL360 from 1,000 NM"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

var (
	variant = findings.Route{GapS: 3, SeparationKm: 80, CostKg: 1005}
	fork    = findings.Route{GapS: 6.6, SeparationKm: 672, Side: "west", CostKg: 1012}
)

func TestVerdictLeadsWithTheFork(t *testing.T) {
	both, variants := []findings.Route{variant, fork}, []findings.Route{variant}
	for want, flight := range map[string]findings.Flight{
		"no route: unknown airport.":  {Failed: true, Error: "unknown airport"},
		"the best: the edge is near.": {Verdict: findings.Unverified, Error: "the edge is near", Alternatives: both},
		"no rival":                    {Verdict: findings.Unique},
		"a variant of it, is 3 s":     {Verdict: findings.Unique, Alternatives: variants},
		"a different way, up to 670 km to the west, is 6.6 s slower.":     {Verdict: findings.Unique, Alternatives: both},
		"A different way, up to 670 km to the west, is only 6.6 s slower": {Verdict: findings.Contested, Reason: findings.Fork, Alternatives: both},
		"costs only 12 kg more":        {Verdict: findings.Contested, Reason: findings.Fork, Alternatives: both, Aircraft: "B789", Optimal: findings.Route{CostKg: 1000}},
		"Only variants":                {Verdict: findings.Contested, Reason: findings.Variant, Alternatives: both, TieWindowS: 5},
		"focus near the destination":   {Verdict: findings.Contested, Reason: findings.Focus},
		"a line where two routes tie,": {Verdict: findings.Contested, Reason: findings.Variant},
	} {
		if got := Verdict(flight, Units{}); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

func TestVariantsShareALine(t *testing.T) {
	wider := findings.Route{GapS: 40, SeparationKm: 212}
	got := rivals(findings.Flight{Alternatives: []findings.Route{variant, fork, wider, fork}, TieWindowS: 91}, Units{})
	if len(got) != 3 || !strings.HasSuffix(got[0].Value, "and 1 more about as far to that side") || got[1].String() != "Variants: 2 within 210 km of the route, 3 s to 40 s slower" ||
		!strings.HasPrefix(got[2].String(), "Tie window: 1 min 31 s, twice the mesh's error") {
		t.Errorf("got %q", got)
	}
}

func TestForecast(t *testing.T) {
	midnight := time.Date(2019, 4, 21, 0, 0, 0, 0, time.UTC)
	run := findings.Run{
		Inputs: []ingest.Input{{Name: "in/u.grib2", Producer: "NCEP"}, {Name: "v.grib2"}},
		Steps:  []grid.Step{{Valid: midnight.Add(6 * time.Hour), Run: midnight}},
	}
	if got, want := Forecast(run), "NCEP u.grib2 and 1 more file, run 2019-04-21 00:00 UTC, frozen at 2019-04-21 06:00 UTC"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	run.Settings.Depart = midnight.Add(7 * time.Hour)
	run.Steps = append(run.Steps, grid.Step{Valid: midnight.Add(12 * time.Hour), Run: midnight.Add(6 * time.Hour)})
	if got, want := Forecast(run), "NCEP u.grib2 and 1 more file, departing 2019-04-21 07:00 UTC"; got != want {
		t.Errorf("with two model runs: got %q, want %q", got, want)
	}
}
