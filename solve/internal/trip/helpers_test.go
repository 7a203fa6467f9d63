package trip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/costs"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/trip/aloft"
)

var noon = time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)

// world is a forecast in standard air, with a step every six hours for a day, whose wind blows east.
type world struct {
	hPa    []float64
	eastMs func(at projection.LatLon, hPa, hours float64) float64
}

var calm = world{[]float64{150, 200, 250, 300, 400, 500, 700, 1000}, func(projection.LatLon, float64, float64) float64 { return 0 }}

func (w world) Levels() (levels []units.Level) {
	for _, hPa := range slices.Backward(w.hPa) {
		levels = append(levels, units.Pressure(hPa))
	}
	return levels
}

func (world) Humidity(context.Context) (*field.Layers, error) { return nil, errors.ErrUnsupported }

func (world) Steps(units.Level) (steps []grid.Step, err error) {
	for i := range 5 {
		steps = append(steps, grid.Step{Valid: noon.Add(time.Duration(6*i) * time.Hour)})
	}
	return steps, nil
}

func (w world) Load(_ context.Context, level units.Level, t time.Time, _ ...grid.Scalar) (*grid.Wind, error) {
	step := grid.Step{Valid: cmp.Or(t, noon)}
	wind := &grid.Wind{Grid: grid.Grid{Wraps: true}, Steps: []grid.Step{step}}
	for lon := 0.0; lon < 360; lon += 5 {
		wind.Grid.X = append(wind.Grid.X, lon)
	}
	for lat := -90.0; lat <= 90; lat += 5 {
		wind.Grid.Y = append(wind.Grid.Y, lat)
		for _, lon := range wind.Grid.X {
			eastMs := w.eastMs(projection.LatLon{LatDeg: lat, LonDeg: lon}, level.HPa, step.Valid.Sub(noon).Hours())
			wind.EastMs = append(wind.EastMs, float32(eastMs*math.Cos(lat*projection.RadPerDeg)))
		}
	}
	wind.NorthMs = make([]float32, len(wind.EastMs))
	return wind, nil
}

type sky struct{ *field.Forecast }

func (w world) sky() sky { return sky{field.NewForecast(w)} }

var sample = sync.OnceValue(func() sky { return sky{field.NewForecast(ingest.Sample())} })

var shared cruise.Shared

func (s sky) flyer(t testing.TB, settings config.Settings) *Flyer {
	t.Helper()
	p, err := New(t.Context(), s.Forecast, &shared, settings)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// try returns a pair's flight, which may have failed.
func try(t testing.TB, p *Flyer, from, to string) findings.Flight {
	return tryRound(t, p, from, to, nil)
}

func tryRound(t testing.TB, p *Flyer, from, to string, closed *airspace.Closed) findings.Flight {
	t.Helper()
	var pair config.Pair
	var err error
	if pair.From, err = places.Parse(from); err == nil {
		pair.To, err = places.Parse(to)
	}
	if err != nil {
		t.Fatal(err)
	}
	origin, err := p.Fly(t.Context(), flying.Request{From: pair.From, Pairs: []config.Pair{pair}, Layers: findings.Layers{Paths: true}, Closed: closed})
	if err != nil {
		t.Fatal(err)
	}
	return origin.Flights[0]
}

func (s sky) fly(t testing.TB, from, to string, settings config.Settings) findings.Flight {
	t.Helper()
	f := try(t, s.flyer(t, settings), from, to)
	if f.Failed {
		t.Fatal(f.Error)
	}
	return f
}

func weighing(designator string, massKg float64, flightLevels ...float64) config.Settings {
	s := config.Settings{Aircraft: config.Aircraft{Type: designator, MassKg: massKg}}
	for _, level := range flightLevels {
		s.Aircraft.Levels = append(s.Aircraft.Levels, units.FlightLevel(level))
	}
	return s
}

func atMach(s config.Settings, mach float64) config.Settings {
	s.Airspeed = machSpeed(mach)
	return s
}

func carrying(designator string, payloadKg float64) config.Settings {
	return config.Settings{Aircraft: config.Aircraft{Type: designator, PayloadKg: &payloadKg}}
}

func BenchmarkLongHaul(b *testing.B) {
	for b.Loop() {
		sample().fly(b, "SIN", "LHR", weighing("A359", 0))
	}
}

// alongEquator returns a search with its track, from 0° east to a longitude.
func (s sky) alongEquator(t testing.TB, lonDeg float64, settings config.Settings) (*search, *aloft.Track) {
	pair := config.Pair{From: places.At(projection.LatLon{}), To: places.At(projection.LatLon{LonDeg: lonDeg})}
	search := s.flyer(t, settings).newSearch(t.Context(), pair, costs.Plain(settings.Aircraft.CostIndex))
	return search, search.track([]r3.Vector{pair.From.Point(), pair.To.Point()}, fine)
}
