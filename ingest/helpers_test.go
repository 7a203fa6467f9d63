package ingest

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

var (
	noon     = time.Date(2025, time.March, 1, 12, 0, 0, 0, time.UTC)
	level250 = units.Pressure(250)
	// The usual grid of these tests: 4 rows from the north, and 5 columns.
	lats, lons = layout.Even(60, -10, 4), layout.Even(-20, 10, 5)
	points     = windtest.Rows(lats, lons)
)

func testdata(name string) string { return "../testdata/" + name }

func contentOf(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(testdata(name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// east returns the known wind's u on the usual grid, with something added to tell it from others.
func east(added float64) []float64 {
	return windtest.Sample(points, func(p projection.LatLon) float64 { return windtest.East(p) + added })
}

func north() []float64 { return windtest.Sample(points, windtest.North) }

func uniform(value float64) []float64 { return slices.Repeat([]float64{value}, len(points)) }

// forecast says what one message of u and v on the usual grid is.
type forecast struct {
	hPa       float64 // 250 if zero
	runHour   int     // after noon
	leadHours int
	added     float64
	change    func(windtest.Section) windtest.Section
}

func (f forecast) field(parameter int, values []float64) windtest.Field2 {
	if f.hPa == 0 {
		f.hPa = 250
	}
	product := windtest.Product2(parameter, f.hPa, f.leadHours)
	if f.change != nil {
		product = f.change(product)
	}
	return windtest.Field2{Product: product, Values: values}
}

func (f forecast) message(fields ...windtest.Field2) []byte {
	return windtest.Message2(noon.Add(time.Duration(f.runHour)*time.Hour), windtest.LatLon2(lats, lons), fields...)
}

func (f forecast) wind() []byte {
	return f.message(f.field(windtest.U, east(f.added)), f.field(windtest.V, north()))
}

func (f forecast) only(parameter int, values []float64) []byte {
	return f.message(f.field(parameter, values))
}

func open(t testing.TB, options Options, paths ...string) *Source {
	t.Helper()
	source, err := Open(t.Context(), paths, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { source.Close() })
	return source
}

func openBytes(t testing.TB, pieces ...[]byte) *Source {
	t.Helper()
	return open(t, Options{}, windtest.Write(t, "wind", pieces...))
}

func load(t testing.TB, source *Source, level units.Level, at time.Time) *grid.Wind {
	t.Helper()
	wind, _, err := source.LoadAt(t.Context(), level, at, true)
	if err != nil {
		t.Fatal(err)
	}
	return wind
}

func load250(t testing.TB, source *Source) *grid.Wind {
	t.Helper()
	return load(t, source, level250, time.Time{})
}

// failure returns the error of opening files and loading their first time at 250 hPa.
func failure(t testing.TB, options Options, paths ...string) error {
	source, err := Open(t.Context(), paths, options)
	if err == nil {
		defer source.Close()
		_, _, err = source.LoadAt(t.Context(), level250, time.Time{}, true)
	}
	return err
}

// wantKnownWind checks every node against the known wind, with something added to u.
func wantKnownWind(t testing.TB, wind *grid.Wind, added, toleranceMs float64) {
	t.Helper()
	for k := range wind.Grid.Len() {
		p := wind.Grid.Position(k%len(wind.Grid.X), k/len(wind.Grid.X))
		u, v := windtest.Wind(p)
		if !(math.Hypot(float64(wind.EastMs[k])-u-added, float64(wind.NorthMs[k])-v) <= toleranceMs) {
			t.Fatalf("at %v the wind is %v, %v; want %.3f, %.3f", p, wind.EastMs[k], wind.NorthMs[k], u+added, v)
		}
	}
}

func wantError(t testing.TB, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got the error %v; want one with %q", err, word)
		}
	}
}

// wantNote checks that a note has some words, or, for no words, that there is no note.
func wantNote(t testing.TB, source *Source, words string) {
	t.Helper()
	if notes := strings.Join(source.Notes(), "\n"); !strings.Contains(notes, words) || words == "" && notes != "" {
		t.Errorf("got the notes %q; want %q", notes, words)
	}
}

func nearestNode(g grid.Grid, p projection.LatLon) (index int, distanceKm float64) {
	distanceKm = math.Inf(1)
	for k := range g.Len() {
		if km := 6371 * g.Position(k%len(g.X), k/len(g.X)).Point().Distance(p.Point()); km < distanceKm {
			index, distanceKm = k, km
		}
	}
	return index, distanceKm
}
