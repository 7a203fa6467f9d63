package solve_test

import (
	"context"
	"fmt"
	"io"
	"log"

	"zermelo/export"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/projection"
	"zermelo/solve"
)

// The five stages: read a file, fit its wind, solve from an airport and write GeoJSON. For a wind in memory, give
// field.Steady(wind) in place of the source.
func Example() {
	ctx := context.Background()
	source, err := ingest.Open(ctx, []string{"../testdata/gfs.grib2"}, ingest.Options{})
	check(err)
	defer source.Close()

	settings := solve.Settings{Level: ingest.FlightLevel(340), Airspeed: solve.Airspeed{Mach: 0.82}}
	solver, err := solve.New(ctx, field.NewForecast(source), settings)
	check(err)

	newYork, err := ingest.FindPlace("JFK")
	check(err)
	london := solve.Place{Name: "London", LatLon: projection.LatLon{LatDeg: 51.47, LonDeg: -0.46}}
	flights, err := solver.Routes(ctx, newYork, london)
	check(err)

	best := flights[0].Optimal
	fmt.Printf("%.0f min, %s\n", best.TimeS/60, flights[0].Verdict)
	check(export.WriteLines(io.Discard, best.Path()))
	// Output: 344 min, unique
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
