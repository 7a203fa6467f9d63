package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/planner"
	"zermelo/internal/units"
)

// closedSolves times an origin's solve alone, in this process: the shortest open paths, the mesh, the
// front and every answer, but not the reading of files.
func (b *bench) closedSolves() error {
	const rounds = 15
	regions, err := b.closing("vatspy_boundaries.geojson", russia)
	if err != nil {
		return err
	}
	coasts, err := b.closing("coasts.geojson")
	if err != nil {
		return err
	}
	frankfurt, err1 := places.Parse("FRA")
	tokyo, err2 := places.Parse("HND")
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	for _, c := range []struct {
		name, wind string
		from       places.Place
		to         []places.Place
	}{
		{"FRA to every large airport on 1°", oneDegree, frankfurt, places.LargeAirports()},
		{"FRA to every large airport on 2.5°", coarse, frankfurt, places.LargeAirports()},
		{"HND, among the islands, to every large airport on 2.5°", coarse, tokyo, places.LargeAirports()},
		{"FRA to HND alone on 2.5°", coarse, frankfurt, []places.Place{tokyo}},
	} {
		source, err := ingest.Open(b.ctx, []string{b.wind(c.wind)}, ingest.Options{})
		if err != nil {
			return err
		}
		open, err := planner.New(b.ctx, source, config.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240}})
		if err := cmp.Or(err, source.Close()); err != nil {
			return err
		}
		var pairs []config.Pair
		for _, to := range c.to {
			pairs = append(pairs, config.Pair{From: c.from, To: to})
		}
		var cpusS [3][]float64
		for range rounds {
			for i, closed := range [3]*airspace.Closed{nil, regions, coasts} {
				runtime.GC()
				start := cpuTime()
				if _, err := open.Avoiding(closed).Fly(b.ctx, c.from, pairs, findings.Layers{}); err != nil {
					return err
				}
				cpusS[i] = append(cpusS[i], (cpuTime() - start).Seconds())
			}
		}
		for i, name := range [2]string{"Russia's regions", "the coastline"} {
			closedS, openS := median(cpusS[i+1]), median(cpusS[0])
			row(fmt.Sprintf("The solve from %s, round %s", c.name, name), fmt.Sprintf("%.3f s", closedS), fmt.Sprintf("open: %.3f s", openS), fmt.Sprintf("%.1f× its time", closedS/openS))
		}
	}
	return nil
}

// closing closes those of a file's areas that meet the conditions.
func (b *bench) closing(name string, conditions ...string) (*airspace.Closed, error) {
	file, err := ingest.ReadAirspace(filepath.Join(b.data, "airspace", name))
	if err != nil {
		return nil, err
	}
	areas, _, err := airspace.Choose(file.Areas, conditions)
	if err != nil {
		return nil, err
	}
	return airspace.Close(areas, nil)
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for a wrong argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
