package ingest

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

func hoursOn(hours int) time.Time { return noon.Add(time.Duration(hours) * time.Hour) }

// The values are those that grib_get_data and ncdump print. The NAM's are turned by sin 25° × (longitude − 265°).
func TestRealFiles(t *testing.T) {
	for _, row := range []struct {
		file            string
		lat, lon        float64
		eastMs, northMs float64
	}{
		{"gfs.grib2", -30, -45, 24.4, -6.5},
		{"gfs_250.grib1", -55, 85, 12, 12.2},
		{"gfs_250.nc", -12.5, -85, -12.8, -7.9},
		{"nam_lambert.grib2", 53.39135, -129.40881, 33.273, 41.355},
		{"wafs_thinned.grib2", 1.25, 273.75, 18.7, 19.1},
		{"ncar_gaussian.nc", 37.67309, 101.25, 27.3449, -2.26029},
	} {
		wind := load250(t, open(t, Options{}, testdata(row.file)))
		k, km := nearestNode(wind.Grid, projection.LatLon{LatDeg: row.lat, LonDeg: row.lon})
		if km > 0.01 || math.Hypot(float64(wind.EastMs[k])-row.eastMs, float64(wind.NorthMs[k])-row.northMs) > 0.005 {
			t.Errorf("%+v: got %v, %v at a node %.3f km away", row, wind.EastMs[k], wind.NorthMs[k], km)
		}
	}
}

func TestSampleIsTheRealForecastAndNeedsNoLibrary(t *testing.T) {
	file := open(t, Options{}, testdata("gfs.grib2"))
	want := load(t, file, units.FlightLevel(360), time.Time{})
	t.Setenv("ZERMELO_ECCODES", t.TempDir())
	sample := Sample()
	got := load(t, sample, units.FlightLevel(360), file.Describe().ValidTimes[0])
	if !slices.Equal(got.EastMs, want.EastMs) || !slices.Equal(got.NorthMs, want.NorthMs) || !slices.Equal(got.TemperatureK, want.TemperatureK) {
		t.Error("the sample differs from the file that it was made from")
	}
	if !sample.IsSample() || file.IsSample() || !slices.Equal(sample.Describe().Runs, file.Describe().Runs) {
		t.Errorf("the sample is described as %+v", sample.Describe())
	}
	wantNote(t, sample, "sample")
}

func TestLevelsAreLinearInLogPressure(t *testing.T) {
	source := openBytes(t, forecast{hPa: 300, added: 10}.wind(), forecast{hPa: 200}.wind(),
		forecast{hPa: 200}.only(windtest.Temperature, uniform(210)), forecast{hPa: 300}.only(windtest.Temperature, uniform(230)))
	wind := load(t, source, units.Pressure(math.Sqrt(200*300)), noon)
	if wantKnownWind(t, wind, 5, 1e-3); wind.TemperatureK[0] != 220 {
		t.Errorf("got %v K, want 220", wind.TemperatureK[0])
	}
	wantKnownWind(t, load(t, source, units.Pressure(300.9), noon), 10, 1e-3)
	wantNote(t, source, "")
	_, err := source.Steps(units.FlightLevel(390))
	wantError(t, err, "FL390 (196.8 hPa)", "200, 300 hPa (FL301 to FL387)")
}

func TestTimesAreLinear(t *testing.T) {
	source := openBytes(t, forecast{leadHours: 9, added: 8}.wind(), forecast{}.wind(), forecast{leadHours: 1}.wind())
	wind, steps, err := source.LoadAt(t.Context(), level250, hoursOn(3).In(time.FixedZone("", 7200)), false)
	if err != nil || !slices.Equal(steps, []grid.Step{{Valid: hoursOn(1), Run: noon}, {Valid: hoursOn(9), Run: noon}}) {
		t.Fatalf("got the steps %v, %v", steps, err)
	}
	wantKnownWind(t, wind, 2, 1e-3)
	wantNote(t, source, "")
	load250(t, source)
	wantNote(t, source, "3 valid times")
	_, _, err = source.LoadAt(t.Context(), level250, hoursOn(10), false)
	wantError(t, err, "from 2025-03-01T12:00Z to 2025-03-01T21:00Z")
}

func TestNewestWholeRunServesEachTime(t *testing.T) {
	old := windtest.Write(t, "old", forecast{}.wind(), forecast{leadHours: 6, added: 1}.wind(), forecast{leadHours: 12, added: 2}.wind())
	recent := windtest.Write(t, "new", forecast{runHour: 6, added: 5}.wind(), forecast{runHour: 6, leadHours: 6}.only(windtest.U, east(9)))
	for _, paths := range [][]string{{old, recent}, {recent, old, recent}} {
		source := open(t, Options{}, paths...)
		steps, _ := source.Steps(level250)
		if want := []grid.Step{{Valid: noon, Run: noon}, {Valid: hoursOn(6), Run: hoursOn(6)}, {Valid: hoursOn(12), Run: noon}}; !slices.Equal(steps, want) {
			t.Errorf("got the steps %v, want %v", steps, want)
		}
		wantKnownWind(t, load(t, source, level250, hoursOn(6)), 5, 1e-3)
		wantKnownWind(t, load(t, source, level250, hoursOn(12)), 2, 1e-3)
		wantNote(t, source, "newest run")
		wantNote(t, source, "2025-03-02T00:00Z are left out")
	}
	wantKnownWind(t, load(t, open(t, Options{Run: noon}, old, recent), level250, hoursOn(6)), 1, 1e-3)
}

func TestComponentsInFilesOfDifferentLayouts(t *testing.T) {
	rising := []float64{30, 40, 50, 60}
	v := windtest.Message2(noon, windtest.LatLon2(rising, lons), forecast{}.field(windtest.V, windtest.Sample(windtest.Rows(rising, lons), windtest.North)))
	temperature := netCDF("", at250, declare("time"+noonHours, 0), declare("t(lat,lon); units=K", uniform(222)...))
	wind := load250(t, open(t, Options{}, windtest.Write(t, "u", forecast{}.only(windtest.U, east(0))), windtest.Write(t, "v", v), windtest.Write(t, "t", temperature)))
	if wantKnownWind(t, wind, 0, 1e-3); len(wind.TemperatureK) != len(points) {
		t.Error("the temperature of the third file is not used")
	}
}

func TestRepeatsMustAgree(t *testing.T) {
	first, same, other := windtest.Write(t, "a", forecast{}.wind()), windtest.Write(t, "b", forecast{}.wind()), windtest.Write(t, "c", forecast{added: 3}.wind())
	wantKnownWind(t, load250(t, open(t, Options{}, first, same)), 0, 1e-3)
	wantError(t, failure(t, Options{}, first, other), first, other, "different values of u at 250 hPa")

	analysis := forecast{added: 1, change: func(s windtest.Section) windtest.Section { return s.Set(12, 0) }}
	wantKnownWind(t, load250(t, open(t, Options{}, first, windtest.Write(t, "anl", analysis.wind()))), 1, 1e-3)
}

func TestOneGridIsChosen(t *testing.T) {
	fine := layout.Even(-20, 5, 9)
	source := openBytes(t, forecast{added: 3}.wind(), knownWindOn(windtest.LatLon2(lats, fine), windtest.Rows(lats, fine)))
	wantKnownWind(t, load250(t, source), 0, 1e-3)
	wantNote(t, source, "2 different grids")
}

func TestMembers(t *testing.T) {
	member := func(number int) []byte {
		return forecast{added: float64(number), change: func(s windtest.Section) windtest.Section { return s.Member(number) }}.wind()
	}
	perturbed, control := windtest.Write(t, "p", member(2), member(1)), windtest.Write(t, "c", member(0))
	plain := windtest.Write(t, "d", forecast{added: 9}.wind())
	for _, row := range []struct {
		paths  []string
		member *int
		added  float64
		note   string
	}{
		{[]string{perturbed, control}, nil, 0, "the control"},
		{[]string{perturbed, control}, new(2), 2, ""},
		{[]string{perturbed}, nil, 1, "no control"},
		{[]string{perturbed, control, plain}, nil, 9, "unperturbed"},
		{[]string{perturbed, control, plain}, new(0), 0, ""},
		{[]string{plain}, new(0), 9, ""},
	} {
		source := open(t, Options{Member: row.member}, row.paths...)
		wantKnownWind(t, load250(t, source), row.added, 1e-3)
		wantNote(t, source, row.note)
	}
	wantError(t, failure(t, Options{Member: new(3)}, perturbed, control), "no member 3", "0 to 2")
	wantError(t, failure(t, Options{Member: new(3)}, plain), "no ensemble members")
}

func TestTemperatureThatDoesNotCoverTheWind(t *testing.T) {
	elsewhere := openBytes(t, forecast{}.wind(), forecast{hPa: 850}.only(windtest.Temperature, uniform(280)))
	if load250(t, elsewhere).TemperatureK != nil {
		t.Error("a temperature was extrapolated")
	}
	wantNote(t, elsewhere, "does not cover 250hPa")
	later := windtest.Write(t, "later", forecast{}.wind(), forecast{leadHours: 6}.wind(), forecast{leadHours: 6}.only(windtest.Temperature, uniform(220)))
	wantError(t, failure(t, Options{}, later), "none for 2025-03-01T12:00Z", "--tas")
}

func TestSurveyTakesAFileThatIsNotUsableAlone(t *testing.T) {
	content := slices.Concat(forecast{leadHours: 6}.only(windtest.U, east(0)), forecast{runHour: 6}.only(windtest.U, east(0)))
	input, steps, err := Survey(t.Context(), windtest.Write(t, "u.grib2", content), Options{})
	if want := []grid.Step{{Valid: hoursOn(6), Run: noon}, {Valid: hoursOn(6), Run: hoursOn(6)}}; err != nil || !slices.Equal(steps, want) {
		t.Errorf("got %v, %v; want %v", steps, err, want)
	}
	if input.Name != "u.grib2" || input.Producer != "NCEP" || input.SHA256 != fmt.Sprintf("%x", sha256.Sum256(content)) || len(input.Runs) != 2 || len(input.ValidTimes) != 1 {
		t.Errorf("got %+v", input)
	}
	const height = 0x0305
	if _, _, err = Survey(t.Context(), windtest.Write(t, "z", forecast{}.only(height, uniform(1))), Options{}); !errors.Is(err, ErrNoWind) {
		t.Errorf("got %v for a file with no wind", err)
	}
}

func TestLoadsAtOnce(t *testing.T) {
	source := openBytes(t, forecast{}.wind(), forecast{leadHours: 8, added: 8}.wind())
	var group sync.WaitGroup
	for hours := range 8 {
		group.Go(func() {
			wind, _, err := source.LoadAt(t.Context(), level250, hoursOn(hours), false)
			if want := windtest.East(projection.LatLon{LatDeg: 30, LonDeg: -20}) + float64(hours); err != nil || math.Abs(float64(wind.EastMs[0])-want) > 1e-3 {
				t.Errorf("after %d h: %v, %v; want %v", hours, wind, err, want)
			}
		})
	}
	group.Wait()
}

func TestCancelling(t *testing.T) {
	source := openBytes(t, forecast{}.wind())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := source.LoadAt(ctx, level250, noon, false); err != context.Canceled {
		t.Errorf("got %v", err)
	}
	wantKnownWind(t, load250(t, source), 0, 1e-3)
}
