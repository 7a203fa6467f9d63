package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/export"
	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/page"
	"zermelo/internal/spell"
	"zermelo/internal/study"
	"zermelo/internal/words"
)

// maxChoices is a departure every ten minutes for a week, or every hour for two weeks at six levels.
const maxChoices = 2500

func init() { register(newRouteCommand) }

type routeFlags struct {
	conditions
	output output
	every  time.Duration
	json   bool
}

func newRouteCommand() *cobra.Command {
	f := &routeFlags{every: time.Hour}
	cmd := &cobra.Command{
		Use:   "route FROM TO",
		Short: "Find the fastest route between two places",
		Long: `Find the fastest route between two places, and say whether it is the only one.

A place is an IATA or ICAO code, or LAT,LON such as -33.9,151.2 or 33.9S,151.2E.
Several levels, or a range of departures, are ranked by flight time.`,
		Example: `  # In the built-in sample wind
  zermelo route JFK LHR --mach 0.82

  # In your forecast, with a map, a report and a QGIS project
  zermelo route KSFO -33.9,151.2 --wind gfs.grib2 --level FL340 --tas 466kt \
    --out sydney

  # How high?
  zermelo route JFK LHR --level FL300,FL340,FL380 --mach 0.82 --fuel-flow 6800kg/h

  # When?
  zermelo route JFK LHR --wind 'gfs.f*.grib2' --level FL340 --mach 0.82 \
    --depart 2025-03-01T06:00Z..2025-03-01T18:00Z --every 1h`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              f.run,
	}
	f.addFlags(cmd)
	cmd.Flag("level").Usage += "; several, between commas, are ranked"
	cmd.Flag("depart").Usage += "; FIRST..LAST ranks departures"
	addParsedFlag(cmd, &f.every, "every", "SPAN", "time between the departures of a range (default 1h)", spell.ParseDuration)
	f.addFlightFlags(cmd)
	f.output.addFlags(cmd, "", "also write a result folder to `DIR`")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	f.addRareFlags(cmd)
	return cmd
}

func (f *routeFlags) run(cmd *cobra.Command, args []string) error {
	pair, err := f.readPair(cmd, args)
	if err != nil {
		return err
	}
	choices, err := f.choices(cmd)
	if err != nil {
		return err
	}
	if err := f.output.check(cmd, false); err != nil {
		return err
	}
	source, err := f.open(cmd)
	if err != nil {
		return err
	}
	defer source.Close()
	s, err := f.choose(cmd, source, pair, choices)
	if err != nil {
		return err
	}
	flight, paths, err := f.fly(cmd, s, pair)
	if err != nil {
		return err
	}
	return f.report(cmd, flight, f.describe(s), paths)
}

func (f *routeFlags) readPair(cmd *cobra.Command, args []string) (pair config.Pair, err error) {
	if args, err = f.takeArguments(cmd, args, 2, "two places, such as JFK LHR"); err != nil {
		return pair, err
	}
	if pair.From, err = parsePlace(args[0]); err != nil {
		return pair, err
	}
	if pair.To, err = parsePlace(args[1]); err != nil {
		return pair, err
	}
	pair.ID = config.DefaultID(pair.From, pair.To)
	return pair, nil
}

func (f *routeFlags) choices(cmd *cobra.Command) (study.Choices, error) {
	var problem string
	switch err := f.check(); {
	case err != nil:
		return study.Choices{}, err
	case cmd.Flags().Changed("every") && !f.depart.Last.After(f.depart.First):
		problem = "--every goes with a range of departures, such as --depart 2025-03-01T06:00Z..2025-03-01T18:00Z"
	case f.every < time.Minute:
		problem = "--every is under a minute; write a span such as 30min or 1h"
	case f.depart.Count(f.every)*len(f.levels) > maxChoices:
		problem = fmt.Sprintf("that is %s to rank, and the limit is %s; shorten the range or raise --every",
			words.Count(f.depart.Count(f.every)*len(f.levels), "flight"), words.Whole(maxChoices))
	default:
		return study.Choices{Levels: f.levels, Departs: f.departures(f.every), Workers: f.workers}, nil
	}
	return study.Choices{}, usageError(errors.New(problem))
}

// choose returns the study of the only level and departure, or of the fastest.
func (f *routeFlags) choose(cmd *cobra.Command, source *ingest.Source, pair config.Pair, choices study.Choices) (*study.Study, error) {
	if choices.Count() == 1 {
		return f.newStudy(cmd, source)
	}
	bar := startProgress(cmd, "Ranking", choices.Count())
	defer bar.stop()
	choices.Progress, choices.Paths = bar.advance, f.output.dir != "" && f.output.only.Layers().Paths
	return study.Rank(cmd.Context(), source, f.settings, pair, choices)
}

func (f *routeFlags) fly(cmd *cobra.Command, s *study.Study, pair config.Pair) (flight findings.Flight, paths []string, err error) {
	defer startSpinner(cmd, "Solving").stop()
	switch {
	case f.output.dir != "":
		return s.WriteOne(cmd.Context(), f.output.dir, f.output.only, pair)
	case len(s.Ranking) > 0:
		return s.Ranking[0].Flight, nil, nil
	}
	flight, err = s.FlyOne(cmd.Context(), pair, findings.Layers{})
	return flight, nil, err
}

func (f *routeFlags) report(cmd *cobra.Command, flight findings.Flight, run findings.Run, paths []string) error {
	printNotes(cmd, run.Notes...)
	if f.json {
		if err := export.WriteJSON(cmd.OutOrStdout(), flight, run); err != nil {
			return err
		}
	} else if !flight.Failed {
		var text page.Page
		text.Flight(flight, run)
		text.Ranking(run)
		text.Paths(paths)
		if err := printPage(cmd, &text); err != nil {
			return err
		}
	}
	if flight.Failed {
		return fmt.Errorf("no route from %s to %s: %s", flight.From.Name, flight.To.Name, flight.Error)
	}
	failed := 0
	for _, option := range run.Ranking {
		if option.Flight.Failed {
			if failed++; failed <= page.MaxFailuresShown {
				printFailure(cmd, page.OptionName(option), option.Flight.Error)
			}
		}
	}
	if failed > 0 {
		return partialError(fmt.Errorf("%d of %d choices cannot be flown; the rest are ranked", failed, len(run.Ranking)))
	}
	return nil
}
