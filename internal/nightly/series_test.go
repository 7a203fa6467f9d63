package nightly

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

// newReanalysis has a file for each of some days at 00Z, whose wind grows by 12 m/s a day.
func newReanalysis(t *testing.T, days int, keys string) site {
	s := newSite(t)
	s.Remove("forecasts")
	for day := 1; day <= days; day++ {
		s.WriteWind(strconv.Itoa(day)+".grib", step{Day: day, EquatorMs: 12 * float64(day-1)}.GRIB())
	}
	s.Write("pairs.csv", "id,from,to\neast,\"0,0\",\"0,20\"\n")
	s.Edit("job.yaml", "[250hPa, 200hPa]", "[250hPa]\n"+keys)
	return s
}

// wantSeries checks that the history has one row for each of some departures, in hours from the first time.
func wantSeries(t *testing.T, s site, hours ...float64) {
	t.Helper()
	rows := s.history()
	if len(rows) != len(hours) {
		t.Fatalf("got %d rows, want %d: %v", len(rows), len(hours), rows)
	}
	for i, hour := range hours {
		const gainMs2 = 12.0 / 86400
		startMs := 240 + hour/2
		wantNear(t, rows[i], "time_s", (math.Sqrt(startMs*startMs+2*gainMs2*eastM)-startMs)/gainMs2, 0.1)
	}
}

func TestAUTCDepartureFliesOnceThroughAnalyses(t *testing.T) {
	s := newReanalysis(t, 6, "departures: [2025-03-02T23:00Z]")
	s.expect(Run, Tally{Done: 1}, 1)
	wantSeries(t, s, 47)
	s.WriteWind("7.grib", step{Day: 7}.GRIB()) // beyond the reach of any flight
	s.expect(Run, Tally{Skipped: 1}, 0)
}

func TestASpanCountsFromEachAnalysis(t *testing.T) {
	s := newReanalysis(t, 3, "departures: [+6h]")
	s.expect(Run, Tally{Done: 2}, 2)
	wantSeries(t, s, 6, 30)
}

func TestAForecastStaysOutOfTheSeries(t *testing.T) {
	s := newReanalysis(t, 3, "departures: [2025-03-01T12:00Z]")
	s.WriteWind("run.grib", slices.Concat(step{Day: 9}.GRIB(), step{Day: 9, Hours: 6}.GRIB()))
	s.expect(Run, Tally{Done: 1, Skipped: 1}, 1, "before the forecast")
	wantSeries(t, s, 12)
}

func TestFilesThatNameNoRunFormASeries(t *testing.T) {
	s := newReanalysis(t, 0, "departures: [2025-03-02T23:00Z]")
	lats, lons := layout.Even(-30, 5, 13), layout.Even(-30, 5, 17)
	for _, day := range []float64{0, 2} {
		var u []float64
		for _, ms := range []float64{12 * day, 12 * (day + 1)} {
			u = append(u, windtest.Sample(windtest.Rows(lats, lons),
				func(p projection.LatLon) float64 { return ms * math.Cos(p.LatDeg*projection.RadPerDeg) })...)
		}
		s.WriteWind(strconv.Itoa(int(day))+".grib", windtest.NetCDF("time=2 lat=13 lon=17",
			windtest.Var("u(time,lat,lon); units=m/s", u...),
			windtest.Var("v(time,lat,lon); units=m/s", make([]float64, len(u))...), windtest.Var("level; units=hPa", 250),
			windtest.Var("time(time); units=days since 2025-03-01", day, day+1),
			windtest.Var("lat(lat)", lats...), windtest.Var("lon(lon)", lons...)))
	}
	s.expect(Run, Tally{Done: 1}, 1)
	wantSeries(t, s, 47)
}
