package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// closedSolves times an origin's solve alone, in this process: the shortest open paths, the mesh, the
// front and every answer, but not the reading of files.
func (b *bench) closedSolves() error {
	const rounds = 15
	areas := func(name string) []config.Path {
		return []config.Path{config.Path(filepath.Join(b.data, "airspace", name))}
	}
	regions, coasts := config.Avoid{Files: areas("vatspy_boundaries.geojson"), Where: []string{russia}}, config.Avoid{Files: areas("coasts.geojson")}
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
		defer source.Close()
		var solvers [3]*solve.Solver
		for i, avoid := range [3]config.Avoid{{}, regions, coasts} {
			settings := solve.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240}, Avoid: avoid}
			if solvers[i], err = solve.New(b.ctx, field.NewForecast(source), settings); err != nil {
				return err
			}
		}
		var pairs []config.Pair
		for _, to := range c.to {
			pairs = append(pairs, config.Pair{From: c.from, To: to})
		}
		var cpusS [3][]float64
		for range rounds {
			for i, solver := range solvers {
				runtime.GC()
				start := cpuTime()
				if _, err := solver.Fly(b.ctx, pairs, nil, findings.Layers{}); err != nil {
					return err
				}
				cpusS[i] = append(cpusS[i], (cpuTime() - start).Seconds())
			}
		}
		for i, name := range [2]string{"Russia's regions", "the coastline"} {
			openS := median(cpusS[0])
			closedS := median(cpusS[i+1]) - openS // each pair is flown in open air too
			row(fmt.Sprintf("The solve from %s, round %s", c.name, name), fmt.Sprintf("%.3f s", closedS), fmt.Sprintf("open: %.3f s", openS), fmt.Sprintf("%.1f× its time", closedS/openS))
		}
	}
	return nil
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for a wrong argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
