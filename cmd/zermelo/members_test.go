package main

import (
	"math"
	"os"
	"strconv"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"zermelo/internal/windtest"
)

// memberWind is the script command "memberwind FILE NUMBER SPEED". It writes a member of the run of
// 2025-03-01 00Z, at 0 and 12 h, whose wind turns with the Earth at SPEED m/s on the equator.
func memberWind(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: memberwind FILE NUMBER SPEED")
	}
	number, err := strconv.Atoi(args[1])
	ts.Check(err)
	speedMs, err := strconv.ParseFloat(args[2], 64)
	ts.Check(err)
	var lats, lons, east []float64
	for lon := 0.0; lon < 360; lon += 10 {
		lons = append(lons, lon)
	}
	for lat := 90.0; lat >= -90; lat -= 10 {
		lats = append(lats, lat)
		for range lons {
			east = append(east, speedMs*math.Cos(lat*math.Pi/180))
		}
	}
	var file []byte
	for _, hours := range []int{0, 12} {
		field := func(parameter int, values []float64) windtest.Field2 {
			return windtest.Field2{Product: windtest.Product2(parameter, 250, hours).Member(number), Values: values}
		}
		file = append(file, windtest.Message2(time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC), windtest.LatLon2(lats, lons),
			field(windtest.U, east), field(windtest.V, make([]float64, len(east))))...)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), file, 0o644))
}
