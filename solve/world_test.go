package solve_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/windtest"
	"zermelo/projection"
	"zermelo/solve"
	"zermelo/solve/findings"
)

var noon = time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)

// turning is a wind that turns with the Earth, at every level, for a day from noon.
type turning struct {
	equatorMs float64
	lasts     time.Duration
}

var calm = field.NewForecast(turning{lasts: 24 * time.Hour})

func (turning) Levels() []field.Level {
	return []field.Level{ingest.Pressure(1000), ingest.Pressure(150)}
}

func (turning) Humidity(context.Context) (*field.Layers, error) { return nil, errors.ErrUnsupported }

func (w turning) Steps(field.Level) ([]field.Step, error) {
	return []field.Step{{Valid: noon}, {Valid: noon.Add(w.lasts)}}, nil
}

func (w turning) Load(_ context.Context, _ field.Level, t time.Time, _ ...field.Scalar) (*field.Wind, error) {
	grid := field.Grid{X: floats.Span(make([]float64, 72), 0, 355), Y: floats.Span(make([]float64, 37), -90, 90), Wraps: true}
	wind := &field.Wind{Grid: grid, NorthMs: make([]float32, grid.Len()), Steps: []field.Step{{Valid: cmp.Or(t, noon)}}}
	for node := range grid.Len() {
		wind.EastMs = append(wind.EastMs, float32(w.equatorMs*math.Cos(grid.Y[node/len(grid.X)]*projection.RadPerDeg)))
	}
	return wind, nil
}

// box is an area between two longitudes and two latitudes. Its times count from noon, and it is always in force if they are zero.
type box struct {
	west, south, east, north float64
	floorFt, ceilingFt       float64
	from, until              time.Duration
}

func avoiding(t testing.TB, boxes ...box) config.Avoid {
	var features []string
	for i, b := range boxes {
		limits := fmt.Sprintf(`"floor_ft":%g,"ceiling_ft":%g`, b.floorFt, b.ceilingFt)
		if b.until != 0 {
			limits += fmt.Sprintf(`,"valid_from":%q,"valid_to":%q`, noon.Add(b.from).Format(time.RFC3339), noon.Add(b.until).Format(time.RFC3339))
		}
		ring := fmt.Sprintf("[[%[1]g,%[2]g],[%[3]g,%[2]g],[%[3]g,%[4]g],[%[1]g,%[4]g],[%[1]g,%[2]g]]", b.west, b.south, b.east, b.north)
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"name":"box %d",%s},"geometry":{"type":"Polygon","coordinates":[%s]}}`, i, limits, ring))
	}
	text := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + "]}"
	return config.Avoid{Files: []config.Path{config.Path(windtest.Write(t, "boxes.geojson", []byte(text)))}}
}

// holds reports whether a route is ever over 300 m inside the box, at its heights and times.
func (b box) holds(r findings.Route, cruiseFt float64) bool {
	const marginDeg = 0.003
	for i, to := range r.Points[1:] {
		from := r.Points[i]
		leg, _ := projection.NewGeodesic(from.LatLon, to.LatLon)
		for _, m := range leg.Marks(500) {
			share := m.DistanceM / leg.LengthM
			feet := cmp.Or(from.AltitudeFt+share*(to.AltitudeFt-from.AltitudeFt), cruiseFt)
			elapsed := from.Elapsed + time.Duration(share*float64(to.Elapsed-from.Elapsed))
			if b.west+marginDeg < m.LonDeg && m.LonDeg < b.east-marginDeg && b.south+marginDeg < m.LatDeg && m.LatDeg < b.north-marginDeg &&
				b.floorFt <= feet && feet <= b.ceilingFt && (b.until == 0 || b.from+2*time.Second < elapsed && elapsed < b.until-2*time.Second) {
				return true
			}
		}
	}
	return false
}

func cruising() solve.Settings {
	return solve.Settings{Level: ingest.FlightLevel(340), Airspeed: solve.Airspeed{TrueMs: 250}, Depart: noon}
}

func tripping() solve.Settings {
	return solve.Settings{Aircraft: config.Aircraft{Type: "A320", MassKg: 65_000}, Airspeed: solve.Airspeed{Mach: 0.76}, Depart: noon}
}

func onEquator(lonDeg float64) solve.Place {
	return solve.Place{Name: fmt.Sprint(lonDeg, "°"), LatLon: projection.LatLon{LonDeg: lonDeg}}
}

// eastTo flies in calm air from 0°, 0° along the equator. The flight may have failed.
func eastTo(t testing.TB, lonDeg float64, s solve.Settings, boxes ...box) findings.Flight {
	t.Helper()
	if boxes != nil {
		s.Avoid = avoiding(t, boxes...)
	}
	solver, err := solve.New(t.Context(), calm, s)
	if err != nil {
		t.Fatal(err)
	}
	flights, err := solver.Routes(t.Context(), onEquator(0), onEquator(lonDeg))
	if err != nil {
		t.Fatal(err)
	}
	return flights[0]
}

func pathM(path ...projection.LatLon) (lengthM float64) {
	for i, to := range path[1:] {
		leg, _ := projection.NewGeodesic(path[i], to)
		lengthM += leg.LengthM
	}
	return lengthM
}
