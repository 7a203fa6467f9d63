// Package named uses what the releases' docs/library.md names outside its programs. It only has to compile.
package named

import (
	"context"
	"time"

	"zermelo/config"
	"zermelo/pipeline"
)

var (
	_ = pipeline.Options{Wind: []string{"gfs.grib2"}, Depart: time.Time{}, Avoid: []string{"RU"}, Aircraft: "B789", AllMembers: true, Workers: 1}
	_ = []error{pipeline.ErrUnknownPlace, pipeline.ErrOutsideData, pipeline.ErrOutlastsForecast, pipeline.ErrClosedAirspace}
)

func calls(ctx context.Context, pairs []pipeline.Pair) (flights []pipeline.Flight, notes []string, err error) {
	planner, err := pipeline.OpenRun(ctx, config.Run{})
	table, err := config.ReadTable("schedule.csv", true)
	flights, err = planner.CompareTable(ctx, table)
	flights, err = planner.Rank(ctx, "JFK", "LHR", []string{"FL340"}, []time.Time{})
	flights, err = planner.Score(ctx, "flown.kml", "filed.txt")
	flights, err = planner.Write(ctx, "results", pairs, "summary", "routes")
	err = planner.WriteReach(ctx, "results", "JFK", 6000, "isochrones")
	_, err = planner.Do(ctx, pipeline.Task{})
	for _, err = range planner.Solve(ctx, pipeline.Task{}) {
	}
	return flights, planner.Notes(), err
}
