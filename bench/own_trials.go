package main

import (
	"errors"
	"fmt"
	"slices"
)

// compare returns the arguments for a summary, unless more holds another --only.
func (b *bench) compare(pairs, wind string, more ...string) []string {
	args := []string{"compare", pairs, "--wind", wind, "--level", "250hPa", "--tas", "240m/s", "--out", b.scratch("out")}
	if !slices.Contains(more, "--only") {
		args = append(args, "--only", "summary")
	}
	return append(args, more...)
}

func (b *bench) route() error {
	wind := b.wind(oneDegree)
	costs, err := b.medians(41,
		[]string{"route", "JFK", "LHR", "--wind", wind, "--level", "250hPa", "--tas", "240m/s"},
		[]string{"inspect", wind, "--level", "250hPa", "--at=50,-30"})
	if err != nil {
		return err
	}
	row("`route JFK LHR` on 1°, wall", fmt.Sprintf("%.0f ms", 1000*costs[0].wallS), fmt.Sprintf("`inspect --at`: %.0f ms", 1000*costs[1].wallS),
		fmt.Sprintf("%.2f× its time", costs[0].wallS/costs[1].wallS))
	return nil
}

func (b *bench) workers() error {
	pairs, err := b.randomPairs(40, 40)
	if err != nil {
		return err
	}
	costs, err := b.medians(3, b.compare(pairs, b.wind(coarse), "--workers", "2"), b.compare(pairs, b.wind(coarse), "--workers", "1"))
	if err != nil {
		return err
	}
	row("40 origins × 40 places on two workers, wall", fmt.Sprintf("%.2f s", costs[0].wallS), fmt.Sprintf("one worker: %.2f s", costs[1].wallS),
		fmt.Sprintf("%.2f× faster", costs[1].wallS/costs[0].wallS))
	return nil
}

func (b *bench) changing() error {
	at := func(flag string) []string {
		return []string{"compare", b.reference("changing_forecast.csv"), "--wind", b.wind(eightSteps), "--level", "FL330", "--mach", "0.8",
			flag, "2011-12-15T09:30:00Z", "--only", "summary", "--workers", "1", "--out", b.scratch("out")}
	}
	costs, err := b.medians(9, at("--depart"), at("--time"))
	if err != nil {
		return err
	}
	row("36 pairs through eight steps, CPU", fmt.Sprintf("%.3f s", costs[0].cpuS), fmt.Sprintf("frozen: %.3f s", costs[1].cpuS),
		fmt.Sprintf("%.2f× its time", costs[0].cpuS/costs[1].cpuS))
	return nil
}

// scaling makes each part of a job ten times as large, in turn.
func (b *bench) scaling() error {
	pairs, err1 := b.randomPairs(1, 1000)
	morePlaces, err2 := b.randomPairs(1, 10_000)
	moreOrigins, err3 := b.randomPairs(10, 1000)
	wind, err4 := b.resampled(oneDegree, 250, 360)
	finerWind, err5 := b.resampled(oneDegree, 250, 1140)
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		return err
	}
	base, baseMB, err := b.withPeak(b.compare(pairs, wind, "--workers", "1"))
	if err != nil {
		return err
	}
	for _, larger := range []struct {
		what string
		args []string
	}{
		{"nodes", b.compare(pairs, wind, "--spacing", "15.8km")},
		{"places", b.compare(morePlaces, wind)},
		{"origins", b.compare(moreOrigins, wind)},
		{"wind's grid points", b.compare(pairs, finerWind)},
	} {
		c, peakMB, err := b.withPeak(append(larger.args, "--workers", "1"))
		if err != nil {
			return err
		}
		row("10× the "+larger.what+", CPU and peak memory", fmt.Sprintf("%.2f s, %.0f MB", c.cpuS, peakMB),
			fmt.Sprintf("one origin, 1,000 places, 1°: %.2f s, %.0f MB", base.cpuS, baseMB), fmt.Sprintf("%.1f×, %.1f×", c.cpuS/base.cpuS, peakMB/baseMB))
	}
	return nil
}

func (b *bench) memory() error {
	pairs, err1 := b.randomPairs(20, 500)
	wind, err2 := b.resampled(halfDegree, 200, 1440)
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	c, peakMB, err := b.withPeak(b.compare(pairs, wind, "--workers", "2", "--only", "summary,routes,waypoints,trust_region,cut_loci"))
	if err != nil {
		return err
	}
	row("10,000 pairs from 20 origins on 0.25°, with routes and trust regions, two workers", fmt.Sprintf("%.0f s, %.0f MB", c.wallS, peakMB), "", "")
	return nil
}

// outputs times the writing of whole result folders, where drawing costs more than solving.
func (b *bench) outputs() error {
	pairs, err := b.randomPairs(4, 25)
	if err != nil {
		return err
	}
	sample := []string{"--level", "250hPa", "--tas", "240m/s", "--out", b.scratch("out")}
	for _, job := range []struct {
		what string
		args []string
	}{
		{"`demo`", []string{"demo", "--out", b.scratch("out")}},
		{"`reach JFK` on 2.5°", append([]string{"reach", "JFK"}, sample...)},
		{"`compare`, 100 pairs from 4 origins on 2.5°", append([]string{"compare", pairs}, sample...)},
	} {
		c, peakMB, err := b.withPeak(job.args)
		if err != nil {
			return err
		}
		row(job.what+", every file, wall", fmt.Sprintf("%.1f s, %.0f MB", c.wallS, peakMB), "", "")
	}
	return nil
}
