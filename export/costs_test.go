package export

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"gonum.org/v1/gonum/floats"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

// sheet is contrail air of 40 kg CO₂e a km at FL340 alone, at every longitude. At noon it lies from 20°S to 10°S,
// and an hour later from 14°S to 10°S. It fades within a degree, so it has half its warming half a degree out.
func sheet() *field.Layers {
	grid := field.Grid{X: floats.Span(make([]float64, 360), 0, 359), Y: floats.Span(make([]float64, 181), -90, 90), Wraps: true}
	load := func(_ context.Context, level field.Level, t time.Time) (field.Scalars, error) {
		southDeg := -20 + 6*t.Sub(noon).Hours()
		jPerM := make([]float32, grid.Len())
		for node := range jPerM {
			if latDeg := grid.Y[node/len(grid.X)]; level.Name == "FL340" && southDeg <= latDeg && latDeg <= -10 {
				jPerM[node] = 40 * field.JoulesPerKgCO2 / 1000
			}
		}
		return field.Scalars{field.ContrailForcing: jPerM}, nil
	}
	levels := []field.Level{units.FlightLevel(360), units.FlightLevel(340), units.FlightLevel(320)}
	return &field.Layers{Grid: grid, Levels: levels, Times: []time.Time{noon, noon.Add(time.Hour)}, Load: load}
}

// pricedSample is an hour's trip across the antimeridian at FL360. Unpriced, it would fly at FL340.
func pricedSample(layers *field.Layers) (findings.Run, []findings.Origin) {
	run := sampleRun()
	run.Trips, run.Settings.Contrails.Humidity = true, true
	run.Settings.Prices = config.Prices{FuelPerKg: 1, ContrailPerT: new(50.0), Charges: "zones.txt"}
	run.Surroundings.Contrails = func() (*field.Contrails, error) { return field.NewContrails(layers), nil }
	run.Surroundings.Zones = func() []findings.ChargingZone {
		return []findings.ChargingZone{
			{Code: markup, UnitRate: 40, Outline: box(170, -20, 180, -10)},
			{Code: "NS", UnitRate: 7.91, Outline: box(-180, -20, -170, -10)},
		}
	}
	route := func(level float64, bill findings.Bill) findings.Route {
		r := straightRoute(nadi, apia, 3600, 12)
		r.FuelKg, r.CostKg, r.ContrailCO2eKg, r.Bill = bill.Fuel, bill.Total(), 20*bill.Contrails, bill
		r.Holds = []findings.Hold{{Level: units.FlightLevel(level)}}
		for i := range r.Points {
			r.Points[i].AltitudeFt = 100 * level
		}
		return r
	}
	f := flown(0, "trip", nadi, apia, 12)
	f.Aircraft, f.Level, f.Depart = "A320", units.FlightLevel(360), noon
	zones := []findings.ZoneCharge{{Zone: markup, Km: 270, Charge: 121}, {Zone: "NS", Km: 940, Charge: 88}}
	f.Optimal = route(360, findings.Bill{Fuel: 3100, Charges: 209, Zones: zones})
	f.Unpriced = new(route(340, findings.Bill{Fuel: 3000, Contrails: 1000, Charges: 209}))
	f.Alternatives = []findings.Route{route(360, findings.Bill{Fuel: 3200, Charges: 130})}
	f.Section = &findings.Section{DistancesKm: []float64{0, 1000}, AltitudesFt: []float64{34_000, 36_000}}
	return run, []findings.Origin{{From: nadi, Flights: []findings.Flight{f}}}
}

func TestContrailLayersGoByLevelAndTimeNearTheFlights(t *testing.T) {
	run, origins := pricedSample(sheet())
	var layers struct {
		Features []struct {
			Properties struct {
				Level string
				Valid time.Time `json:"valid_utc"`
			}
			Geometry struct{ Coordinates orb.MultiPolygon }
		}
	}
	must(t, json.Unmarshal([]byte(written(t, run, origins, "contrails")["contrails.geojson"]), &layers))
	for at, want := range map[orb.Point]string{
		{179.9, -12}: "FL340@12 FL340@13", {-179.9, -12}: "FL340@12 FL340@13",
		{-179, -14.4}: "FL340@12 FL340@13", {-179, -14.6}: "FL340@12",
		{179, -20.4}: "FL340@12", {179, -20.6}: "", {171, -14}: "FL340@12", {-165, -12}: "FL340@13", {160, -12}: "",
	} {
		var got []string
		for _, f := range layers.Features {
			if planar.MultiPolygonContains(f.Geometry.Coordinates, at) {
				got = append(got, fmt.Sprint(f.Properties.Level, "@", f.Properties.Valid.Hour()))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("at %v the layers are %q, want %q", at, got, want)
		}
	}
}

func TestTheReportCutsThroughTheLayers(t *testing.T) {
	run, origins := pricedSample(sheet())
	run.Settings.Depart, origins[0].Flights[0].Depart = time.Time{}, time.Time{}
	var data struct {
		ContrailLevel string
		Flights       []struct {
			PerFuel float64
			Section struct {
				ContrailLevels         []float64
				Contrails              [][]float64
				Trails, UnpricedTrails [][][2]float64
			}
		}
	}
	must(t, json.Unmarshal(reportData(written(t, run, origins, "report")["report.html"]), &data))
	f := data.Flights[0]
	if data.ContrailLevel != "FL340" || f.PerFuel != 200 || len(f.Section.Trails) != 0 || len(f.Section.UnpricedTrails) != 1 {
		t.Fatalf("the report has %+v", data)
	}
	for level, want := range map[float64]float64{315: 0, 335: 30, 345: 30, 355: 10, 365: 0} {
		if got := f.Section.Contrails[slices.Index(f.Section.ContrailLevels, level)][1]; math.Abs(got-want) > 0.5 {
			t.Errorf("at FL%g the warming is %g, want %g", level, got, want)
		}
	}
}

func TestAFaultInTheContrailsFilesFailsTheFolder(t *testing.T) {
	damaged, layers := errors.New("damaged"), sheet()
	layers.Load = func(context.Context, field.Level, time.Time) (field.Scalars, error) { return nil, damaged }
	run, origins := pricedSample(layers)
	f, err := NewFolder(t.TempDir(), run, nil, Selection{})
	must(t, err)
	must(t, f.Add(origins[0]))
	if _, err := f.Finish(); !errors.Is(err, damaged) {
		t.Errorf("got %v", err)
	}
}

func TestChargesGoByZone(t *testing.T) {
	run, origins := pricedSample(sheet())
	files := written(t, run, origins, "charges", "charging_zones", "routes")
	want := [][]string{{"id", "zone", "km", "charge"}, {"trip", "'" + markup, "270.000", "121.00"}, {"trip", "NS", "940.000", "88.00"}}
	if got := records(t, files["charges.csv"]); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("charges.csv holds %q", got)
	}
	for name, part := range map[string]string{
		"charging_zones.geojson": `{"zone":"NS","unit_rate":7.9100}`, "charging_zones.qml": "Unit rate 40 to 50",
		"routes.geojson": `"kind":"unpriced"`, "manifest.json": `"charges.csv"`,
	} {
		if !strings.Contains(files[name], part) {
			t.Errorf("%s lacks %s", name, part)
		}
	}
	var printed bytes.Buffer
	var flight struct {
		Alternatives []struct {
			Cost, Charges float64
			Gap           float64 `json:"gap_cost"`
		}
	}
	must(t, WriteJSON(&printed, origins[0].Flights[0], run))
	must(t, json.Unmarshal(printed.Bytes(), &flight))
	if rival := flight.Alternatives[0]; rival.Cost != 3330 || rival.Charges != 130 || rival.Gap != 21 {
		t.Errorf("the rival is %+v", rival)
	}
}
