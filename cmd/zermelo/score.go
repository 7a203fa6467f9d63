package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/spell"
	"zermelo/pipeline"
)

func init() { register(newScoreCommand) }

type scoreFlags struct {
	conditions
	output output
	json   bool
}

func newScoreCommand() *cobra.Command {
	f := &scoreFlags{}
	cmd := &cobra.Command{
		Use:   "score ROUTE...",
		Short: "Find what a filed or flown route loses against the best",
		Long: `Fly given routes beside the best between the same ends, in the same wind.

A ROUTE is a file: GeoJSON, KML, KMZ, GPX, a table of positions, a trace of
readsb or ADS-B Exchange, Flightradar24's playback, EUROCONTROL's SO6, or the
text of an ICAO flight plan, its item 15 or an oceanic track. Named fixes and
airways come from --fixes; an unknown one is never guessed. Such text may also
stand in quotes in place of a file.

A track's false positions are dropped and its gaps bridged. If the wind covers
its times, it departs when it did, unless --time or --depart is given.`,
		Example: `  # In the built-in sample wind
  zermelo score 'KJFK DCT 46N060W 50N050W 53N040W 55N020W DCT EGLL' --mach 0.82

  # Flown tracks, each in the wind of its day, with their fuel
  zermelo score tracks/*.kml --wind era5.nc --aircraft B789 --out scores

  # A flight plan with named fixes and airways
  zermelo score plan.txt --wind gfs.grib2 --level FL340 --mach 0.82 \
    --fixes earth_fix.dat --fixes earth_nav.dat --fixes earth_awy.dat`,
		RunE: f.run,
	}
	f.output.addFlags(cmd, "", "also write a result folder to `DIR`")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object, for a single route")
	f.addFlags(cmd)
	return cmd
}

func (f *scoreFlags) run(cmd *cobra.Command, args []string) error {
	files, err := f.takeRoutes(args)
	if err != nil {
		return err
	}
	if err := cmp.Or(f.checkSingle(cmd), f.output.check(cmd, false)); err != nil {
		return err
	}
	table, err := ingest.ReadRoutes(files, f.Fixes)
	if err != nil {
		return err
	}
	if f.json && len(table.Pairs) > 1 {
		return usageError(fmt.Errorf("--json prints one route, but there are %d; use --out, and read summary.csv", len(table.Pairs)))
	}
	// Tracks with their own departures are flown as a schedule's rows.
	f.Schedule = f.FrozenAt == nil && f.Departures == nil && slices.ContainsFunc(table.Pairs, func(pair config.Pair) bool {
		return pair.Own.Given != nil && !pair.Own.Given.Start.IsZero()
	})
	result, err := f.do(cmd, f.output.task(pipeline.ScoreTask, table))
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
	if result.Count == 1 && result.Failed == 1 {
		return errors.New(result.Failures[0].Why)
	}
	return reportFailures(cmd, result, "route", "failed; the rest are scored")
}

var routeName = regexp.MustCompile(`(?i)\.(geojson|json|km[lz]|gpx|csv|so6|fpl|fms|rte|pln|lnmpln|xml|icao)(\.(gz|bz2|xz|zst|zip))?$`)

// takeRoutes returns the routes' files. The shell spreads --wind *.grib2 over several arguments, so
// files that are not named like routes are added to the wind, but for the first.
func (f *scoreFlags) takeRoutes(args []string) ([]string, error) {
	isWind := func(arg string) bool { return len(f.Wind) > 0 && isWindFile(arg) && !routeName.MatchString(arg) }
	routes := slices.DeleteFunc(slices.Clone(args), isWind)
	switch {
	case len(args) == 0:
		return nil, usageError(errors.New("score takes the files of one route or more, such as filed.txt or track.kml"))
	case len(routes) == 0:
		routes, args = args[:1], args[1:]
	}
	f.Wind = append(f.Wind, slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return !isWind(arg) || spell.IsSidecar(arg) })...)
	return spell.ExpandGlobs(routes)
}
