package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"zermelo/config"
	"zermelo/pipeline"
)

const (
	cruising  = " --level 250hPa --tas 240m/s"
	inB789    = " --aircraft B789"
	closed    = " --avoid RU,UA,BY"
	contrails = " --fuel-price 0.8/kg --contrails humidity --contrail-price 50/t"
)

// command runs a command that writes a folder. Its flags hold no spaces, which its inputs' paths may.
func (b *bench) command(name, input, wind, flags string, more ...string) cost {
	b.check(os.RemoveAll(b.scratch("out")))
	return b.zermelo(slices.Concat([]string{name, input, "--wind", wind, "--out", b.scratch("out")}, strings.Fields(flags), more)...)
}

func (b *bench) compare(table, wind, flags string, more ...string) cost {
	return b.command("compare", table, wind, "--only summary,routes "+flags, more...)
}

func (b *bench) job(format string, args ...any) cost {
	b.check(os.RemoveAll(b.scratch("out")))
	return b.zermelo("run", b.write("job.yaml", fmt.Appendf(nil, format+"only: [summary, routes]\nout: out\n", args...)))
}

// night is an airline's schedule through the 0.25° forecast, by each way in.
func (b *bench) night() []trial {
	flown := func(flags string) func(int) cost {
		return func(count int) cost { return b.compare(b.schedule(count, true), b.wind(fine), "--schedule"+flags) }
	}
	return []trial{
		{"A night's schedule", "trips", 60, flown("")},
		{"The night round `RU,UA,BY`", "trips", 60, flown(closed)},
		{"The night with contrails priced", "trips", 60, flown(contrails)},
		{"The night as a job", "trips", 60, func(count int) cost {
			return b.job("wind: [%q]\npairs: %q\nschedule: true\n", b.wind(fine), b.schedule(count, true))
		}},
		{"The night through the library", "trips", 60, func(count int) cost {
			wind, schedule := b.wind(fine), b.schedule(count, true)
			return b.here(func() error { return b.flySchedule(wind, schedule) })
		}},
	}
}

func (b *bench) flySchedule(wind, path string) error {
	schedule, err := config.ReadTable(path, true)
	if err != nil {
		return err
	}
	planner, err := pipeline.Open(b.ctx, pipeline.Options{Wind: []string{wind}, Schedule: true, Workers: 1})
	if err != nil {
		return err
	}
	defer planner.Close()
	_, err = planner.CompareTable(b.ctx, schedule)
	return err
}

// trips are of a B789 in frozen wind.
func (b *bench) trips() []trial {
	flown := func(w weather, flags string) func(int) cost {
		return func(count int) cost { return b.compare(b.pairs(count), b.wind(w), inB789+flags) }
	}
	return []trial{
		{"Plain trips", "trips", 20, flown(oneDegree, "")},
		{"With every file", "trips", 20, func(count int) cost { return b.command("compare", b.pairs(count), b.wind(oneDegree), inB789) }},
		{"With contrails priced", "trips", 20, flown(oneDegree, contrails)},
		{"With route charges", "trips", 20, func(count int) cost {
			return b.compare(b.pairs(count), b.wind(oneDegree), inB789+" --fuel-price 0.8/kg", "--charges", b.zones())
		}},
		{"With `--etops 120min`", "trips", 20, flown(oneDegree, " --etops 120min")},
		{"With ten members", "trips", 20, flown(tenMembers, " --members all")},
		{"On a Gaussian grid", "trips", 20, flown(onGaussian, "")},
		{"Domestic, on a 25 km Lambert grid", "trips", 20, func(count int) cost {
			return b.compare(b.domesticPairs(count), b.wind(onLambert), inB789)
		}},
		{"`score` as trips", "tracks", 100, func(count int) cost {
			return b.command("score", b.tracks(count), b.wind(oneDegree), "--only summary,routes"+inB789)
		}},
	}
}

// cruises are at one level.
func (b *bench) cruises() []trial {
	flown := func(w weather, flags string) func(int) cost {
		return func(count int) cost { return b.compare(b.pairs(count), b.wind(w), cruising+flags) }
	}
	return []trial{
		{"Plain cruises, from 30 origins", "pairs", 200, flown(oneDegree, "")},
		{"Cruises with every file", "pairs", 20, func(count int) cost {
			return b.command("compare", b.pairs(count), b.wind(oneDegree), cruising)
		}},
		{"Cruises through the 0.25° forecast", "pairs", 200, flown(fine, " --depart +0h")},
		{"Cruises round `RU,UA,BY`", "pairs", 200, flown(oneDegree, closed)},
		{"200 cruises among ragged areas", "corners", 1000, func(count int) cost {
			return b.compare(b.pairs(200), b.wind(oneDegree), cruising, "--avoid", b.islands(count))
		}},
		{"Cruises on a Gaussian grid", "pairs", 200, flown(onGaussian, "")},
		{"Cruises in ten members", "pairs", 20, flown(tenMembers, " --members all")},
		{"A schedule of cruises, on 2.5°", "rows", 200, func(count int) cost {
			return b.compare(b.schedule(count, false), b.wind(coarseSteps), "--schedule"+cruising)
		}},
		{"`score` as cruises", "tracks", 1000, func(count int) cost {
			return b.command("score", b.tracks(count), b.wind(oneDegree), "--only summary,routes"+cruising)
		}},
		{"`diff` of two folders", "pairs", 200, b.diff},
		{"A season's job of 20 pairs, on 2.5°", "days", 36, func(days int) cost {
			first, last := modelRun.Format(time.RFC3339), modelRun.AddDate(0, 0, days-1).Format(time.RFC3339)
			return b.job("wind: [%q]\npairs: %q\nlevels: [250hPa]\ntas: 240m/s\ndepartures: [%s..%s]\nevery: 24h\n",
				b.wind(yearsWeather), b.pairs(20), first, last)
		}},
	}
}

func (b *bench) diff(count int) cost {
	base := b.scratch("base")
	b.compare(b.pairs(count), realWind, cruising)
	b.check(os.RemoveAll(base))
	b.check(os.Rename(b.scratch("out"), base))
	b.compare(b.pairs(count), realWind, cruising+closed)
	return b.zermelo("diff", base, b.scratch("out"), "--out", b.scratch("change"))
}
