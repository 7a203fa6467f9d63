package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// release is the commit that speed is measured against.
const release = "cefa505"

func (b *bench) buildRelease() (program string, err error) {
	source, program := b.scratch("release"), b.scratch("zermelo-"+release)
	return program, b.make(program, [][]string{
		{"mkdir", source}, {"git", "archive", "--output", source + ".tar", release}, {"tar", "-xf", source + ".tar", "-C", source},
		{"go", "build", "-C", source, "-o", program, "./cmd/zermelo"},
	})
}

// quarterDegree returns the flags that fly through the stand-in for a global 0.25° forecast.
func (b *bench) quarterDegree() (flags []string, err error) {
	dir := b.scratch("quarter")
	err = b.make(dir, [][]string{{"/usr/bin/python3", filepath.Join(b.data, "make_quarter_degree.py"), dir}})
	return []string{"--wind", filepath.Join(dir, "*.grib2"), "--depart", "2010-03-05T00:00Z", "--hold-last", "--workers", "1"}, err
}

// make runs commands, unless their target is there from an earlier trial.
func (b *bench) make(target string, commands [][]string) error {
	if _, err := os.Stat(target); err == nil {
		return nil
	}
	for _, command := range commands {
		if printed, err := exec.CommandContext(b.ctx, command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%q: %w: %s", command, err, printed)
		}
	}
	return nil
}

var atFL360 = []string{"--level", "FL360", "--mach", "0.84"}

// night times the jobs of a real night in both builds, and compares their flight times.
func (b *bench) night() error {
	released, err1 := b.buildRelease()
	quarter, err2 := b.quarterDegree()
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	for _, job := range []struct {
		name   string
		rounds int
		args   []string
	}{
		{"86 pairs through the 0.25° forecast, summary and routes", 3, slices.Concat([]string{"compare", b.network(), "--only", "summary,routes"}, quarter, atFL360)},
		{"86 pairs on 1°, every file", 3, slices.Concat([]string{"compare", b.network(), "--wind", b.wind(oneDegree), "--workers", "1"}, cruise)},
		{"`route DXB SFO` through the 0.25° forecast", 5, slices.Concat([]string{"route", "DXB", "SFO", "--json"}, quarter, atFL360)},
	} {
		commands, outs := []command{ours(job.args...), {released, job.args}}, []string{b.scratch("ours"), b.scratch("released")}
		for i := range commands {
			if job.args[0] == "compare" {
				commands[i].args = slices.Concat(job.args, []string{"--out", outs[i]})
			}
		}
		costs, err := b.medians(job.rounds, commands...)
		if err != nil {
			return err
		}
		var timesS [2][]float64
		for i := range timesS {
			if timesS[i], err = flightTimesS(costs[i], outs[i]); err != nil {
				return err
			}
		}
		apartS := 0.0
		for i, timeS := range timesS[0] {
			apartS = max(apartS, math.Abs(timeS-timesS[1][i]))
		}
		row(job.name+b.vectors, fmt.Sprintf("%v; times within %.2f s", costs[0], apartS), release+": "+costs[1].String(), fmt.Sprintf("%.1f× faster", costs[1].cpuS/costs[0].cpuS))
	}
	return nil
}

// flightTimesS reads what a command printed as JSON, or else its summary.
func flightTimesS(c cost, out string) ([]float64, error) {
	var flight struct {
		TimeS float64 `json:"time_s"`
	}
	if json.Unmarshal(c.output, &flight) == nil {
		return []float64{flight.TimeS}, nil
	}
	summary, err := readTable(filepath.Join(out, "summary.csv"))
	return summary.numbers("time_s"), err
}
