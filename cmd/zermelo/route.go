package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/pipeline"
)

func init() { register(newRouteCommand) }

type routeFlags struct {
	conditions
	output output
	json   bool
}

func newRouteCommand() *cobra.Command {
	f := &routeFlags{}
	cmd := &cobra.Command{
		Use:   "route FROM TO",
		Short: "Find the fastest route between two places",
		Long: `Find the fastest route between two places, and say whether it is the only one.

A place is an IATA or ICAO code, or LAT,LON such as -33.9,151.2 or 33.9S,151.2E.
Several levels, or a range of departures, are ranked by flight time.
With --aircraft it finds the whole trip of least cost: route, levels and speed.`,
		Example: `  # In the built-in sample wind
  zermelo route JFK LHR --mach 0.82

  # In your forecast, with a map, a report and a QGIS project
  zermelo route KSFO -33.9,151.2 --wind gfs.grib2 --level FL340 --tas 466kt \
    --out sydney

  # A real aircraft, round closed airspace
  zermelo route HEL HND --aircraft A359 --payload 25t --avoid RU,UA,BY

  # When?
  zermelo route JFK LHR --wind 'gfs.f*.grib2' --level FL340 --mach 0.82 \
    --depart 2025-03-01T06:00Z..2025-03-01T18:00Z --every 1h`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              f.run,
	}
	f.output.addFlags(cmd, "", "also write a result folder to `DIR`")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	f.addFlags(cmd)
	cmd.Flag("level").Usage += "; with none, several between commas are ranked"
	cmd.Flag("depart").Usage += "; FIRST..LAST ranks departures"
	return cmd
}

func (f *routeFlags) run(cmd *cobra.Command, args []string) error {
	pair, err := f.readPair(cmd, args)
	if err != nil {
		return err
	}
	if err := cmp.Or(f.check(), f.output.check(cmd, false)); err != nil {
		return err
	}
	result, err := f.do(cmd, f.output.task(pipeline.RouteTask, config.Table{Pairs: []config.Pair{pair}}))
	if err != nil {
		return err
	}
	write := result.WriteText
	if f.json {
		write = result.WriteJSON
	}
	if err := write(cmd.OutOrStdout()); err != nil {
		return err
	}
	if result.Failed == result.Count {
		return fmt.Errorf("no route from %s to %s: %s", pair.From.Name, pair.To.Name, result.Failures[0].Why)
	}
	return reportFailures(cmd, result, "choice", "cannot be flown; the rest are ranked")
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
