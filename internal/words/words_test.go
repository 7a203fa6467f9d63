package words

import (
	"strings"
	"testing"
	"time"

	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
)

func TestQuantities(t *testing.T) {
	for _, c := range [][2]string{
		{Duration(0), "0 s"}, {Duration(6.64), "6.6 s"}, {Duration(59.96), "1 min 00 s"}, {Duration(245), "4 min 05 s"},
		{Duration(3599.6), "1 h 00 min 00 s"}, {Duration(19930), "5 h 32 min 10 s"},
		{Brief(30), "30 s"}, {Brief(60), "1 min"}, {Brief(7200), "2 h"}, {Brief(19930), "5 h 32 min"}, {Brief(3590), "1 h"},
		{Whole(999.5), "1,000"}, {Whole(-1234567), "-1,234,567"}, {Whole(-0.2), "0"},
		{Count(1, "pair"), "1 pair"}, {Count(2000, "pair"), "2,000 pairs"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestVerdictGivesItsReason(t *testing.T) {
	rival := []findings.Route{{TimeS: 6.6, GapS: 6.6}}
	for want, flight := range map[string]findings.Flight{
		"no route: unknown airport.":   {Failed: true, Error: "unknown airport"},
		"the best: the edge is near.":  {Verdict: findings.Unverified, Error: "the edge is near", Alternatives: rival},
		"no rival":                     {Verdict: findings.Unique},
		"next best is 6.6 s slower":    {Verdict: findings.Unique, Alternatives: rival},
		"only 6.6 s slower":            {Verdict: findings.Contested, Alternatives: rival},
		"focus near the destination":   {Verdict: findings.Contested, NearlyConjugate: true},
		"distinct route is 6.6 s":      {Verdict: findings.Contested, NearlyConjugate: true, Alternatives: rival},
		"a line where two routes tie,": {Verdict: findings.Contested},
	} {
		if got := Verdict(flight); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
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
