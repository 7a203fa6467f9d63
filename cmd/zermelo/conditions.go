package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/spell"
	"zermelo/internal/study"
	"zermelo/internal/units"
)

// sampleFlightLevel is flown in the sample wind when no level is given.
const sampleFlightLevel = 340

// conditions are the flags that say in which wind, and how, route, compare and reach fly.
type conditions struct {
	wind      []string
	reading   ingest.Options
	levels    []units.Level
	depart    spell.TimeRange
	tas, mach units.Airspeed
	workers   int
	// settings is complete after check, with the first level and departure.
	settings config.Settings
	paths    []string // of the wind files, after open
}

func (c *conditions) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&c.wind, "wind", nil, "GRIB or NetCDF `FILE`, or a quoted pattern; may be repeated (default: the built-in sample)")
	addRepeatedFlag(cmd, &c.levels, "level", "LEVEL", "flight level or pressure, such as FL340 or 250hPa", spell.ParseLevels)
	completeWith(cmd, "level", "FL300", "FL320", "FL340", "FL360", "FL380", "FL400")
	addParsedFlag(cmd, &c.tas, "tas", "SPEED", "true airspeed, such as 240m/s, 466kt or 864km/h", spell.ParseTAS)
	addParsedFlag(cmd, &c.mach, "mach", "M", "Mach number, such as 0.82, in the file's temperature", spell.ParseMach)
	addTimeFlag(cmd, &c.settings.Time)
	addParsedFlag(cmd, &c.depart, "depart", "TIME", "leave at this UTC time and fly through the changing forecast", spell.ParseTimeRange)
	flags.BoolVar(&c.settings.HoldLast, "hold-last", false, "freeze the last step for a flight that outlasts the forecast")
}

// addRareFlags adds the flags that the help lists last.
func (c *conditions) addRareFlags(cmd *cobra.Command) {
	addMemberFlag(cmd, &c.settings.Member)
	addVariableFlags(cmd, &c.reading.UVar, &c.reading.VVar, &c.reading.TVar)
	addSpacingFlag(cmd, &c.settings.SpacingKm)
	addWorkersFlag(cmd, &c.workers)
}

// addFlightFlags adds the flags that mean something only with a destination.
func (c *conditions) addFlightFlags(cmd *cobra.Command) {
	addParsedFlag(cmd, &c.settings.FuelFlowKgPerH, "fuel-flow", "FLOW", "constant cruise fuel flow, such as 6800kg/h; adds fuel and CO₂", spell.ParseFuelFlowKgPerH)
	addRepeatedFlag(cmd, &c.settings.CorridorSlacksS, "slack", "SPANS", "delays that the corridors allow (default 60s,300s)", spell.ParseSlacksS)
	completeWith(cmd, "slack")
}

// check refuses flags that are missing or do not go together, and completes the settings.
func (c *conditions) check() error {
	var none units.Airspeed
	switch frozen := c.depart.First.IsZero(); {
	case len(c.levels) == 0 && len(c.wind) > 0:
		return usageError(errors.New("give the level, such as --level FL340 or --level 250hPa; 'zermelo inspect FILE' lists those that a file holds"))
	case c.tas == none && c.mach == none:
		return usageError(errors.New("give the speed, such as --mach 0.82 or --tas 466kt"))
	case c.tas != none && c.mach != none:
		return usageError(errors.New("--tas and --mach both give the speed; keep one"))
	case !frozen && !c.settings.Time.IsZero():
		return usageError(errors.New("--time freezes the wind and --depart flies through it; keep one"))
	case frozen && c.settings.HoldLast:
		return usageError(errors.New("--hold-last goes with --depart; without that, the wind is frozen already"))
	}
	if len(c.levels) == 0 {
		c.levels = []units.Level{units.FlightLevel(sampleFlightLevel)}
	}
	var levels []units.Level
	for _, level := range c.levels {
		if !slices.Contains(levels, level) {
			levels = append(levels, level)
		}
	}
	c.levels = levels
	slices.Sort(c.settings.CorridorSlacksS)
	c.settings.CorridorSlacksS = slices.Compact(c.settings.CorridorSlacksS)
	c.settings.Level, c.settings.Depart, c.settings.Airspeed = c.levels[0], c.depart.First, c.tas
	if c.mach != none {
		c.settings.Airspeed = c.mach
	}
	return nil
}

// checkSingle is check for a command that cannot rank.
func (c *conditions) checkSingle(cmd *cobra.Command) error {
	const mend = "'zermelo route' ranks several for one pair, and 'zermelo run' flies several for a table"
	if err := c.check(); err != nil {
		return err
	} else if len(c.levels) > 1 {
		return usageError(fmt.Errorf("%s takes one level; %s", cmd.Name(), mend))
	} else if c.depart.Last.After(c.depart.First) {
		return usageError(fmt.Errorf("%s takes one departure; %s", cmd.Name(), mend))
	}
	return nil
}

// departures returns the departure times to try, which are none in frozen wind.
func (c *conditions) departures(every time.Duration) []time.Time {
	if c.depart.First.IsZero() {
		return nil
	}
	return c.depart.Every(every)
}

// open opens the wind. The caller closes it.
func (c *conditions) open(cmd *cobra.Command) (source *ingest.Source, err error) {
	// One origin's solve may use several cores too.
	if c.workers < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(c.workers)
	}
	defer startSpinner(cmd, "Opening the wind").stop()
	c.reading.Member = c.settings.Member
	if c.paths, err = spell.ExpandGlobs(c.wind); err != nil {
		return nil, err
	}
	return study.OpenWind(cmd.Context(), c.paths, c.reading)
}

// newStudy loads and fits the wind at the first level and departure.
func (c *conditions) newStudy(cmd *cobra.Command, source *ingest.Source) (*study.Study, error) {
	defer startSpinner(cmd, "Loading the wind").stop()
	s, err := study.New(cmd.Context(), source, c.settings)
	if err == nil {
		s.Workers = c.workers
	}
	return s, err
}

// describe returns a study's run with the names of its files, without reading them for their hashes.
func (c *conditions) describe(s *study.Study) findings.Run {
	run := s.Run()
	for _, path := range c.paths {
		run.Inputs = append(run.Inputs, ingest.Input{Name: filepath.Base(path)})
	}
	return run
}
