package ingest

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
)

// contrailFile is laid out as Google's API does it, with both −180° and 180°. Each variable is its value at
// FL300 north of the equator, twice that at FL340, and 0 elsewhere.
func contrailFile(t *testing.T, hour float64, variables map[string]float64) string {
	all := []windtest.Variable{
		windtest.Var("longitude(longitude)", layout.Even(-180, 45, 9)...), windtest.Var("latitude(latitude)", -45, 45),
		windtest.Var("short flight_level(flight_level)", 300, 340), windtest.Var("time(time); units=hours since 2025-03-01 12:00", hour),
	}
	for name, value := range variables {
		values := slices.Repeat([]float64{0, 0, value, 2 * value}, 9)
		all = append(all, windtest.Var(fmt.Sprintf(name, "(longitude,latitude,flight_level,time)"), values...))
	}
	return windtest.Write(t, "contrails.nc", windtest.NetCDF("longitude=9 latitude=2 flight_level=2 time=1", all...))
}

func openContrails(t *testing.T, paths ...string) *ContrailForecast {
	t.Helper()
	forecast, err := OpenContrails(t.Context(), paths)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { forecast.Close() })
	return forecast
}

func TestContrailForecastsGiveEffectiveForcing(t *testing.T) {
	for name, c := range map[string]struct {
		variables map[string]float64
		want      float64
	}{
		"CoCiP":                  {map[string]float64{"ef_per_m%s; units=J / m": 1e8}, 0.84e8},
		"contrailopt":            {map[string]float64{"eef_per_m%s; units=J m**-1": 1e8}, 2e8},
		"pycontrails":            {map[string]float64{"eeef_per_m%s": 1e8}, 2e8},
		"Google":                 {map[string]float64{"expected_effective_energy_forcing%s": 1e8, "contrails%s": 1}, 2e8},
		"effective before plain": {map[string]float64{"ef_per_m%s": 3e8, "eef_per_m%s": 1e8}, 2e8},
		"effective by its words": {map[string]float64{"ef_per_m%s; standard_name=expected_effective_energy_forcing": 1e8}, 2e8},
	} {
		t.Run(name, func(t *testing.T) {
			forecast := openContrails(t, contrailFile(t, 0, c.variables))
			if len(forecast.Levels) != 2 || math.Abs(forecast.Levels[0].HPa-250) > 0.02 || !forecast.Grid.Wraps || len(forecast.Grid.X) != 8 {
				t.Fatalf("got the levels %v on the grid %v", forecast.Levels, forecast.Grid)
			}
			fields, err := forecast.Load(t.Context(), forecast.Levels[0], noon)
			if err != nil {
				t.Fatal(err)
			}
			want := slices.Concat(make([]float32, 8), slices.Repeat([]float32{float32(c.want)}, 8))
			if !slices.Equal(fields[ContrailForcing], want) {
				t.Errorf("got %v; want %v", fields[ContrailForcing], want)
			}
		})
	}
}

func TestAContrailForecastMayLieInSeveralFiles(t *testing.T) {
	forcing := map[string]float64{"eef_per_m%s": 1e8}
	forecast := openContrails(t, contrailFile(t, 1, forcing), contrailFile(t, 0, forcing))
	if !slices.Equal(forecast.Times, []time.Time{noon, noon.Add(time.Hour)}) {
		t.Errorf("got the times %v", forecast.Times)
	}
	rivals := openContrails(t, contrailFile(t, 0, forcing), contrailFile(t, 0, map[string]float64{"eef_per_m%s": 2e8}))
	_, err := rivals.Load(t.Context(), rivals.Levels[0], noon)
	wantError(t, err, "hold different values")
}

func TestWhatIsNoContrailForecastIsRefused(t *testing.T) {
	good := contrailFile(t, 0, map[string]float64{"eef_per_m%s": 1e8})
	_, err := OpenContrails(t.Context(), []string{good, contrailFile(t, 1, map[string]float64{"contrails%s": 2})})
	wantError(t, err, "index", "no scale in joules")
	_, err = OpenContrails(t.Context(), []string{contrailFile(t, 0, map[string]float64{"eef_per_m%s; units=W": 2})})
	wantError(t, err, "no known unit", "J/m")
	_, err = OpenContrails(t.Context(), []string{testdata("gfs.grib2")})
	wantError(t, err, "--contrails humidity")
	if !errors.Is(err, ErrNoContrails) {
		t.Errorf("%v does not wrap ErrNoContrails", err)
	}
}
