package solve_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"zermelo/field"
	"zermelo/ingest"
	"zermelo/projection"
	"zermelo/solve"
)

// Ten degrees of the equator are 1,113.195 km.
func TestAWindInMemoryIsFlown(t *testing.T) {
	axis := floats.Span(make([]float64, 21), -20, 20)
	wind := &field.Wind{Grid: field.Grid{X: axis, Y: axis}, EastMs: make([]float32, 21*21), NorthMs: make([]float32, 21*21)}
	solver, err := solve.New(t.Context(), field.NewForecast(field.Steady(wind)), solve.Settings{Airspeed: solve.Airspeed{TrueMs: 250}, Level: ingest.FlightLevel(340)})
	if err != nil {
		t.Fatal(err)
	}
	flights, err := solver.Routes(t.Context(), solve.Place{}, solve.Place{LatLon: projection.LatLon{LonDeg: 10}})
	if err != nil || math.Abs(flights[0].Optimal.TimeS-1_113_195.0/250) > 0.01 {
		t.Errorf("it takes %.1f s: %v %s", flights[0].Optimal.TimeS, err, flights[0].Error)
	}
}
