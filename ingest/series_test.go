package ingest

import (
	"testing"

	"zermelo/internal/windtest"
)

func TestAnalysesLeaveOutForecastSteps(t *testing.T) {
	path := windtest.Write(t, "mixed", forecast{}.wind(), forecast{leadHours: 3, added: 9}.wind(), forecast{runHour: 6, added: 2}.wind())
	wantKnownWind(t, load(t, open(t, Options{Analyses: true}, path), level250, hoursOn(3)), 1, 1e-3)
	wantError(t, failure(t, Options{Analyses: true}, windtest.Write(t, "f003", forecast{leadHours: 3}.wind())), "no analysis")
}

func TestTheLaterFileOfASeriesGivesTheTimeThatTwoShare(t *testing.T) {
	part := func(name string, hour float64, added ...float64) string {
		return windtest.Write(t, name, netCDF("time=2", append(pair("?(time,lat,lon); units=m/s", added...), at250, declare("time(time)"+noonHours, hour, hour+6))...))
	}
	wantKnownWind(t, load(t, open(t, Options{Analyses: true}, part("a", 0, 0, 1), part("b", 6, 5, 6)), level250, hoursOn(6)), 5, 1e-3)
}

func TestStepsFarApartAreNotedOnceBothAreLoaded(t *testing.T) {
	source := openBytes(t, forecast{}.wind(), forecast{leadHours: 12}.wind(), forecast{leadHours: 12 + 24*365}.wind())
	steps, _ := source.Steps(level250)
	for i, want := range []string{"", "", "2025-03-02T00:00Z and 2026-03-02T00:00Z are 365 days apart"} {
		if _, err := source.Load(t.Context(), level250, steps[i].Valid); err != nil {
			t.Fatal(err)
		}
		wantNote(t, source, want)
	}
}
