package cf

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/ingest/internal/unpack"
	"zermelo/internal/seeded"
	"zermelo/internal/windtest"
)

var clocks = []struct {
	unit, calendar string
	number         float64
	want           string
}{
	{"hours since 1900-01-01 00:00:00.0", "gregorian", 1052976, "2020-02-15T00:00:00Z"},
	{"hours since 1-1-1 00:00:0.0", "", 17067072, "1948-01-01T00:00:00Z"}, // NCEP's first, across the calendar reform
	{"days since 0001-01-01", "proleptic_gregorian", 719162, "1970-01-01T00:00:00Z"},
	{"hour since 2019-04-01t00:00:00z", "", 492, "2019-04-21T12:00:00Z"},
	{"seconds since 1992-10-8 15:15:42.5 -6:00", "", 17.5, "1992-10-08T21:16:00Z"},
	{"minutes since 2025-03-01t05:30:00+05:30", "", 90, "2025-03-01T01:30:00Z"},
	{"nanoseconds since 1970-01-01 00:00:00 utc", "", 1740830400e9, "2025-03-01T12:00:00Z"},
	{"days since 1850-01-01", "360_day", 59402.5, "2015-01-03T12:00:00Z"},
	{"days since 1850-01-01", "noleap", 170*365 + 59, "2020-03-01T00:00:00Z"},
	{"days since 2001-01-01", "all_leap", 60, "2001-03-01T00:00:00Z"},
	{"days since 1900-01-01", "julian", 60, "1900-03-01T00:00:00Z"},
	{"days since 2000-01-01", "", -0.25, "1999-12-31T18:00:00Z"},
	{"days since 2000-01-01", "", 0.041667, "2000-01-01T01:00:00Z"},
	{"months since 1960-01-01", "360", 14, "1961-03-01T00:00:00Z"},
	{"day as %y%m%d.%f", "", 20250301.75, "2025-03-01T18:00:00Z"},
}

func TestClocks(t *testing.T) {
	for _, row := range clocks {
		c, err := parseClock(row.unit, row.calendar)
		if got, ok := c.at(row.number, 0); err != nil || !ok || got.Format(time.RFC3339) != row.want {
			t.Errorf("%v: got %v, %v", row, got, err)
		}
	}
	c, _ := parseClock("days since 1900-01-01", "")
	if got, _ := c.at(float64(float32(45000+1.0/24)), 0x1p-24); got.Hour() != 1 || got.Minute()+got.Second() != 0 {
		t.Errorf("one o'clock in single precision is read as %v", got)
	}
}

func TestCalendarsCountEveryDayOnce(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		c, _ := parseCalendar(rapid.SampledFrom([]string{"standard", "julian", "noleap", "all_leap", "360_day"}).Draw(t, "calendar"))
		day := rapid.IntRange(-800_000, 800_000).Draw(t, "day")
		if back := c.dayOf(c.dateOf(day)); back != day {
			t.Fatalf("day %d comes back as %d", day, back)
		}
	})
}

func FuzzClock(f *testing.F) {
	for _, row := range clocks {
		f.Add(row.unit, row.calendar, row.number)
	}
	f.Fuzz(func(t *testing.T, unit, calendar string, number float64) {
		if c, err := parseClock(unit, calendar); err == nil {
			if got, ok := c.at(number, 0x1p-24); ok && (got.IsZero() || got.Year() < 0 || got.Year() > 9999) {
				t.Errorf("got %v", got)
			}
		}
	})
}

func TestUnitsOfSpeed(t *testing.T) {
	for want, spellings := range map[float64]string{
		1:             "m/s|m s-1|m s**-1|m.s^-1|ms-1|meters/second|metres per second|m/sec|meter_per_second|m s⁻¹",
		1 / 3.6:       "km/h|km h-1|kph|kilometers per hour|km/hr",
		1852.0 / 3600: "kt|kts|knots|kn",
		0.44704:       "mph|miles/hour",
		0.01:          "cm/s",
		0:             "m|ms|pa/s|m2 s-2|1|k|m s-2|mm/s",
	} {
		for unit := range strings.SplitSeq(spellings, "|") {
			if got, ok := msPer(unit); ok != (want > 0) || math.Abs(got-want) > 1e-12 {
				t.Errorf("%q is %v m/s; want %v", unit, got, want)
			}
		}
	}
}

func seeds(t testing.TB) (files [][]byte) {
	real, err := os.ReadFile("../../../testdata/ncar_gaussian.nc")
	if err != nil {
		t.Fatal(err)
	}
	v, values := windtest.Var, []float64{1, 2, 3, 4, 5, 6, 7, 8}
	return [][]byte{
		real,
		windtest.NetCDF("time=1 level=2 lat=2 lon=2", v("time(time); units=hours since 2025-03-01; calendar=noleap", 6), v("level(level); units=hPa", 200, 250),
			v("lat(lat)", 10, 20), v("lon(lon)", 0, 10), v("short u(time,level,lat,lon); units=kt; scale_factor=0.1; _FillValue=3s", values...), v("v(time,level,lat,lon)", values...)),
		windtest.NetCDF("number=2 y=2 x=2", v("x(x); units=km", 0, 100), v("y(y); units=km", 0, 100), v("lev", 0),
			v("crs; grid_mapping_name=lambert_conformal_conic; standard_parallel=25,30; longitude_of_central_meridian=265; latitude_of_projection_origin=40", 0),
			v("x_wind(number,y,x); grid_mapping=crs", values...)),
	}
}

func TestEveryPrefixOfAClassicFileIsRefused(t *testing.T) {
	for _, file := range seeds(t) {
		for length := 4; length <= len(file); length += 1 + length/2000*((len(file)-length)/10) {
			if err := checkClassic(bytes.NewReader(file), int64(length)); (err == nil) != (length == len(file)) {
				t.Fatalf("%d of %d bytes: %v", length, len(file), err)
			}
		}
	}
}

func FuzzHeaders(f *testing.F) {
	for _, file := range append(seeds(f)[1:], append([]byte(unpack.HDF5Mark+"\x02\x08\x08\x00"), make([]byte, 48)...)) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		// What is whole stays whole when bytes follow it.
		longer := slices.Concat(file, []byte{1})
		if checkClassic(bytes.NewReader(file), int64(len(file))) == nil && checkClassic(bytes.NewReader(longer), int64(len(longer))) != nil ||
			checkHDF5(bytes.NewReader(file), int64(len(file))) == nil && checkHDF5(bytes.NewReader(longer), int64(len(longer))) != nil {
			t.Error("a longer file is refused")
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, file := range seeds(f)[1:] {
		f.Add(file)
	}
	var worker native.Worker
	defer worker.Close()
	f.Fuzz(func(t *testing.T, content []byte) {
		path := windtest.Write(t, "wind.nc", content)
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		contents, err := Read(t.Context(), unpack.Part{Format: unpack.NetCDF3, File: file, Size: int64(len(content)), Path: path}, catalog.Wanted{Humidity: true}, &worker)
		if err != nil {
			return
		}
		for _, field := range contents.Fields {
			if values, err := field.Read(t.Context(), field.Index); err == nil && len(field.Layout.Arrange(values)) != field.Layout.Grid.Len() {
				t.Errorf("%s has %d values for %v", field.Name, len(values), field.Layout)
			}
		}
	})
}
