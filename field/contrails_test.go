package field

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/golang/geo/r3"
	"pgregory.net/rapid"

	"zermelo/internal/grid/layout"
	"zermelo/internal/seeded"
	"zermelo/internal/units"
	"zermelo/internal/vapour"
	"zermelo/projection"
)

var noon = time.Date(2025, time.March, 1, 12, 0, 0, 0, time.UTC)

func pointAt(latDeg, lonDeg float64) r3.Vector {
	return projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}.Point()
}

// forcingLayers has the levels 200, 250 and 300 hPa, at noon and 6 hours later.
func forcingLayers(g Grid, jPerM func(x, y, hPa, hours float64) float64) *Layers {
	return &Layers{
		Name: "the forecast", Grid: g, Times: []time.Time{noon, noon.Add(6 * time.Hour)},
		Levels: []Level{units.Pressure(200), units.Pressure(250), units.Pressure(300)},
		Load: func(_ context.Context, level Level, t time.Time) (Scalars, error) {
			values := make([]float32, g.Len())
			for k := range values {
				values[k] = float32(jPerM(g.X[k%len(g.X)], g.Y[k/len(g.X)], level.HPa, t.Sub(noon).Hours()))
			}
			return Scalars{ContrailForcing: values}, nil
		},
	}
}

func uniformForcing(_, _, _, _ float64) float64 { return 1e8 }

func globalGrid(stepDeg float64) Grid {
	return Grid{X: layout.Even(0, stepDeg, int(360/stepDeg)), Y: layout.Even(-90, stepDeg, int(180/stepDeg)+1), Wraps: true}
}

func departing(t testing.TB, layers *Layers, at time.Time, holdLast bool) *ContrailReader {
	t.Helper()
	reader, err := NewContrails(layers).Departing(context.Background(), at, holdLast)
	if err != nil {
		t.Fatal(err)
	}
	return reader
}

func wantForcing(t *testing.T, r *ContrailReader, x r3.Vector, hours, hPa, want float64, wantCovered bool) {
	t.Helper()
	got, covered := r.At(x, 3600*hours, hPa)
	if !(math.Abs(got.ForcingJPerM-want) <= 1e4) || covered != wantCovered {
		t.Errorf("at %v, %v h and %v hPa: got %v J/m, covered %v; want %v, %v",
			projection.Position(x), hours, hPa, got.ForcingJPerM, covered, want, wantCovered)
	}
}

// The threshold is where the mixing line touches the curve of saturation over water, which a formula
// only fits. At 250 hPa and an efficiency of 0.3 it is near −42 °C, and in dry air near −51 °C.
func TestTheMixingLineTouchesSaturation(t *testing.T) {
	for _, hPa := range []float64{150, 250, 400} {
		line := newMixingLine(hPa, 0.3)
		slope := func(kelvin float64) float64 {
			return 50 * (vapour.OverWaterPa(kelvin+0.01) - vapour.OverWaterPa(kelvin-0.01))
		}
		if !(slope(line.warmestK-0.1) < line.slopePaPerK && line.slopePaPerK < slope(line.warmestK+0.1)) {
			t.Errorf("at %v hPa the line %+v does not touch the curve", hPa, line)
		}
	}
	line := newMixingLine(250, 0.3)
	for _, c := range []struct {
		celsius, overWater float64
		forms              bool
	}{{-41.5, 1, false}, {-42, 1, true}, {-51, 0, false}, {-51.5, 0, true}, {-48, 0.5, false}, {-48, 0.7, true}} {
		kelvin := c.celsius + 273.15
		if got := line.forms(kelvin, c.overWater*vapour.OverWaterPa(kelvin)); got != c.forms {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

// The verdicts and thresholds are those of pycontrails 0.63.
func TestTheCriterionAgreesWithPycontrails(t *testing.T) {
	for _, c := range []struct {
		hPa, kelvin, kgKg, efficiency, warmestK float64
		forms                                   bool
	}{
		{302.35, 231.302, 2.578186e-4, 0.3721, 234.399, false},
		{204.03, 233.724, 1.255898e-4, 0.2679, 228.674, false},
		{312.83, 221.823, 4.702594e-5, 0.2047, 232.238, true},
		{202.75, 211.087, 1.231065e-5, 0.2704, 228.643, true},
	} {
		line := newMixingLine(c.hPa, c.efficiency)
		if math.Abs(line.warmestK-c.warmestK) > 0.01 || line.forms(c.kelvin, c.kgKg*100*c.hPa/vapour.MassRatio) != c.forms {
			t.Errorf("%+v: got the line %+v", c, line)
		}
	}
}

func TestHumidityGivesContrailsAtTheNodes(t *testing.T) {
	nan := float32(math.NaN())
	layers := forcingLayers(Grid{X: []float64{0, 1, 2, 3, 4, 5}, Y: []float64{0, 1}}, nil)
	layers.Load = func(context.Context, Level, time.Time) (Scalars, error) {
		return Scalars{
			Humidity:    slices.Repeat([]float32{0.2, 1.2, 0.95, 0.9, 1.2, nan}, 2),
			Temperature: slices.Repeat([]float32{220, 220, 220, 220, 240, 220}, 2),
		}, nil
	}
	r := departing(t, layers, noon, false)
	// Halfway to the moist node the humidity would be 0.7, and leave no contrail.
	for lon, share := range map[float64]float64{0: 0, 0.5: 0.5, 1: 1, 2: 0.5, 3: 0, 3.5: 0} {
		wantForcing(t, r, pointAt(0.5, lon), 0, 250, share*1e8, true)
		if got, _ := r.At(pointAt(0.5, lon), 0, 250); math.Abs(got.Share-share) > 1e-4 {
			t.Errorf("at %v° the share is %v; want %v", lon, got.Share, share)
		}
	}
	wantForcing(t, r, pointAt(0.5, 4.5), 0, 250, 0, false)
}

func TestAForecastsShareIsWholeWhereItWarms(t *testing.T) {
	values := []float64{1e9, 1, -1e8, math.NaN()}
	layers := forcingLayers(Grid{X: []float64{0, 1, 2, 3}, Y: []float64{0, 1}}, func(x, _, _, _ float64) float64 { return values[int(x)] })
	r := departing(t, layers, noon, false)
	for lon, want := range map[float64]float64{0.5: 1, 1.25: 0.75, 2.5: 0} {
		if got, covered := r.At(pointAt(0.5, lon), 0, 250); math.Abs(got.Share-want) > 1e-9 || !covered {
			t.Errorf("at %v° got %v, %v; want the share %v", lon, got, covered, want)
		}
	}
	if nodes := r.Nodes(0, 250); len(nodes) != 8 || nodes[4] != (Contrail{1, 1e9}) || nodes[6] != (Contrail{}) {
		t.Errorf("got the nodes %v", nodes)
	}
}

func TestContrailsAreLinearBetweenNodesOnEveryGrid(t *testing.T) {
	lambert := layout.NewLambert(layout.Earth{RadiusM: 6371229}, -95, 25, 25)
	x, y := lambert.Forward(projection.LatLon{LatDeg: 20, LonDeg: -120})
	for name, g := range map[string]Grid{
		"across 180°": {X: layout.Even(150, 2, 31), Y: layout.Even(-20, 2, 21)},
		"uneven":      {X: []float64{-20, -19, -17, -14, -10, -5, 1}, Y: []float64{40, 50, 56, 60, 62, 63}},
		"Lambert":     {X: layout.Even(x, 80e3, 50), Y: layout.Even(y, 80e3, 40), Projection: lambert},
	} {
		t.Run(name, func(t *testing.T) {
			width, height := g.X[len(g.X)-1]-g.X[0], g.Y[len(g.Y)-1]-g.Y[0]
			linear := func(x, y, hPa, hours float64) float64 {
				return 1e7 * (1 + (x-g.X[0])/width*(2+(y-g.Y[0])/height) + 5*math.Log(hPa/200) + hours/2)
			}
			r := departing(t, forcingLayers(g, linear), noon.Add(time.Hour), false)
			seeded.Check(t, func(t *rapid.T) {
				within := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "") }
				x, y, hours := g.X[0]+width*within(0, 1), g.Y[0]+height*within(0, 1), within(0, 5)
				place := Grid{X: []float64{x}, Y: []float64{y}, Projection: g.Projection}.Position(0, 0)
				pressures := rapid.SliceOfN(rapid.Float64Range(200, 300), 1, 8).Draw(t, "hPa")
				column := make([]Contrail, len(pressures))
				covered := r.Column(place.Point(), 3600*hours, r.contrails.Heights(pressures...), column)
				for i, hPa := range pressures {
					if want := linear(x, y, hPa, 1+hours); !covered || math.Abs(column[i].ForcingJPerM-want) > 2e3 {
						t.Fatalf("at %v hPa got %v, %v; want %v", hPa, column[i], covered, want)
					}
				}
			})
		})
	}
}

func TestContrailsBeyondTheirNodes(t *testing.T) {
	region, inside := forcingLayers(Grid{X: []float64{-10, 10}, Y: []float64{40, 60}}, uniformForcing), pointAt(50, 0)
	r := departing(t, region, noon, false)
	wantForcing(t, r, inside, 0, 120, 1e8, true)
	wantForcing(t, r, inside, 0, math.Sqrt(300*500), 0.5e8, true)
	wantForcing(t, r, inside, 0, 500, 0, true)
	wantForcing(t, r, inside, 6, 250, 1e8, true)
	wantForcing(t, r, inside, 6.01, 250, 0, false)
	wantForcing(t, r, pointAt(50, -10.01), 0, 250, 0, false)
	wantForcing(t, r, pointAt(60.01, 0), 0, 250, 0, false)
	wantForcing(t, r, pointAt(0, 0), 9, 700, 0, true)
	wantForcing(t, departing(t, region, noon, true), inside, 9, 250, 1e8, true)

	gaussian := Grid{X: []float64{0, 90, 180, 270}, Y: []float64{-59.4, -19.9, 19.9, 59.4}, Wraps: true}
	r = departing(t, forcingLayers(gaussian, func(x, _, _, _ float64) float64 { return 1e5 * x }), noon, false)
	wantForcing(t, r, pointAt(0, -45), 0, 250, 135e5, true)
	wantForcing(t, r, pointAt(-89, 90), 0, 250, 90e5, true)
	gaussian.Y = []float64{-10, 0, 10}
	wantForcing(t, departing(t, forcingLayers(gaussian, uniformForcing), noon, false), pointAt(11, 0), 0, 250, 0, false)
}

func TestFrozenContrailsKeepTheirTime(t *testing.T) {
	contrails := NewContrails(forcingLayers(globalGrid(30), func(_, _, _, hours float64) float64 { return 1e7 * (1 + hours) }))
	for at, want := range map[time.Time]float64{{}: 1e7, noon.Add(2 * time.Hour): 3e7, noon.Add(6 * time.Hour): 7e7} {
		r, err := contrails.Frozen(t.Context(), at)
		if err != nil {
			t.Fatal(err)
		}
		wantForcing(t, r, pointAt(10, 10), 20, 250, want, true)
	}
	for _, at := range []time.Time{noon.Add(-time.Minute), noon.AddDate(0, 0, 1)} {
		_, err := contrails.Departing(t.Context(), at, true)
		if err == nil || !strings.Contains(err.Error(), "from 2025-03-01T12:00Z to 2025-03-01T18:00Z") {
			t.Errorf("at %v got %v; want an error that names the times", at, err)
		}
	}
}

func TestALongGapBetweenTimesIsNotBridged(t *testing.T) {
	layers := forcingLayers(globalGrid(30), uniformForcing)
	layers.Times, layers.LongestGap = append(layers.Times, noon.AddDate(0, 0, 2)), 12*time.Hour
	r := departing(t, layers, noon, false)
	wantForcing(t, r, pointAt(0, 0), 5, 250, 1e8, true)
	wantForcing(t, r, pointAt(0, 0), 7, 250, 0, false)
	_, err := r.contrails.Frozen(t.Context(), noon.AddDate(0, 0, 1))
	if err == nil || !strings.Contains(err.Error(), "skip from 2025-03-01T18:00Z to 2025-03-03T12:00Z") {
		t.Errorf("got %v; want an error that names the gap", err)
	}
}

func TestFlightsShareLayersAndNotFailures(t *testing.T) {
	layers := forcingLayers(globalGrid(30), uniformForcing)
	var loads atomic.Int32
	load, lost := layers.Load, errors.New("lost")
	layers.Load = func(ctx context.Context, level Level, t time.Time) (Scalars, error) {
		if loads.Add(1) == 1 {
			return nil, lost
		}
		return load(ctx, level, t)
	}
	first := departing(t, layers, noon, false)
	wantForcing(t, first, pointAt(0, 0), 0, 250, 0, false)
	if !errors.Is(first.Err(), lost) {
		t.Errorf("got the error %v", first.Err())
	}
	var flights sync.WaitGroup
	for range 8 {
		flights.Go(func() {
			r, _ := first.contrails.Frozen(t.Context(), noon)
			wantForcing(t, r, pointAt(0, 0), 0, 250, 1e8, true)
		})
	}
	flights.Wait()
	if loads.Load() != 2 {
		t.Errorf("the layer was read %d times; want twice", loads.Load())
	}
}

func TestOldLayersAreLetGo(t *testing.T) {
	r := departing(t, forcingLayers(globalGrid(30), uniformForcing), noon, false)
	r.contrails.kept.Resize(2)
	for _, hPa := range []float64{220, 280, 220} {
		wantForcing(t, r, pointAt(0, 0), 3, hPa, 1e8, true)
	}
	if kept := r.contrails.kept.Len(); kept != 2 {
		t.Errorf("%d layers are kept; want 2", kept)
	}
}

func TestReadingContrailsAllocatesNothing(t *testing.T) {
	r := departing(t, forcingLayers(globalGrid(30), uniformForcing), noon, false)
	heights, column := r.contrails.Heights(210, 260), make([]Contrail, 2)
	if count := testing.AllocsPerRun(10, func() {
		r.Column(pointAt(10, 10), 60, heights, column)
		r.At(pointAt(10, 10), 60, 222)
	}); count != 0 {
		t.Errorf("got %v allocations", count)
	}
}

// patchy has contrails over about a fifth of the Earth.
func patchy(x, y, hPa, hours float64) float64 {
	return 1e8 * (math.Sin(x/3+hours)*math.Sin(y/2+hPa) - 0.4)
}

// BenchmarkContrailColumn sweeps a corridor across the Atlantic, as a trip's search does, at seven levels of a 0.25° grid.
func BenchmarkContrailColumn(b *testing.B) {
	r := departing(b, forcingLayers(globalGrid(0.25), patchy), noon, false)
	heights, column := r.contrails.Heights(179, 197, 217, 238, 262, 287, 315), make([]Contrail, 7)
	var corridor []r3.Vector
	for k := range 50_000 {
		corridor = append(corridor, pointAt(35+0.135*float64(k%250), -74+0.37*float64(k/250)))
	}
	r.Column(corridor[0], 60, heights, column)
	for k := 0; b.Loop(); k++ {
		r.Column(corridor[k%len(corridor)], 60, heights, column)
	}
}
