package main

import (
	"bytes"
	"strings"
	"testing"

	"zermelo/internal/windtest"
)

func TestInspectDescribesAContrailForecast(t *testing.T) {
	path := windtest.Write(t, "cocip.nc", windtest.NetCDF("lon=2 lat=2 flight_level=2 time=1",
		windtest.Var("lon(lon)", -40, -20), windtest.Var("lat(lat)", 50, 60), windtest.Var("flight_level(flight_level)", 340, 400),
		windtest.Var("time(time); units=hours since 2025-03-01", 12),
		windtest.Var("eef_per_m(lon,lat,flight_level,time)", 1e8, 0, 0, 0, 0, 0, 0, 0)))
	for flag, wanted := range map[string][]string{
		"--json=false": {"2025-03-01 12:00 UTC", "FL400", "50N to 60N and 40W to 20W", "at 25 % of the points at FL340; up to 68 kg"},
		"--json":       {`"contrail_share": 0.2`, `"eef_per_m"`},
	} {
		var out bytes.Buffer
		cmd := newInspectCommand()
		cmd.SetArgs([]string{path, flag})
		cmd.SetOut(&out)
		if err := cmd.ExecuteContext(t.Context()); err != nil {
			t.Fatal(err)
		}
		for _, want := range wanted {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%q lacks %q", out.String(), want)
			}
		}
	}
}
