package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"zermelo/internal/page"
	"zermelo/internal/planner"
	"zermelo/internal/spell"
	"zermelo/internal/study"
)

func init() { register(newReachCommand) }

type reachFlags struct {
	conditions
	output  output
	rangeKm float64
}

func newReachCommand() *cobra.Command {
	f := &reachFlags{rangeKm: study.DefaultRangeKm}
	cmd := &cobra.Command{
		Use:   "reach FROM --out DIR",
		Short: "Map where the fastest route from a place is in doubt",
		Long: `Map everything within range of a place: the isochrones, the cut loci (where two
routes tie), the conjugate points (where routes focus) and the trust region
(where the fastest route is in doubt).

On a regional file the map stops at the edge of the data.`,
		Example: `  # In the built-in sample wind
  zermelo reach JFK --mach 0.82 --out from-jfk

  zermelo reach 64.1N,21.9W --wind gfs.grib2 --level FL340 --tas 466kt \
    --range 3000nm --out iceland`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              f.run,
	}
	f.addFlags(cmd)
	addParsedFlag(cmd, &f.rangeKm, "range", "LENGTH", fmt.Sprintf("how far to map, such as 5000km or 3000nm (default %dkm)", study.DefaultRangeKm), parseRangeKm)
	f.output.addFlags(cmd, "", "write the result folder to `DIR`")
	f.addRareFlags(cmd)
	return cmd
}

func parseRangeKm(text string) (float64, error) {
	km, err := spell.ParseLengthKm(text)
	if err == nil && km > planner.MaxRangeKm {
		err = fmt.Errorf("%s is beyond the antipode; %dkm is the whole Earth", text, planner.MaxRangeKm)
	}
	return km, err
}

func (f *reachFlags) run(cmd *cobra.Command, args []string) error {
	args, err := f.takeArguments(cmd, args, 1, "one place, such as JFK")
	if err != nil {
		return err
	}
	from, err := parsePlace(args[0])
	if err != nil {
		return err
	}
	if err := f.checkSingle(cmd); err != nil {
		return err
	}
	if err := f.output.check(cmd, true); err != nil {
		return err
	}
	if layers := f.output.only.Layers(); !(layers.Isochrones || layers.CutLoci || layers.ConjugatePoints || layers.TrustArea) {
		return usageError(errors.New("--only: a reach has no destination; choose from isochrones, cut_loci, conjugate_points, trust_region, map, report and project"))
	}
	source, err := f.open(cmd)
	if err != nil {
		return err
	}
	defer source.Close()
	s, err := f.newStudy(cmd, source)
	if err != nil {
		return err
	}
	spinner := startSpinner(cmd, "Mapping")
	origin, paths, err := s.Reach(cmd.Context(), f.output.dir, f.output.only, from, f.rangeKm)
	spinner.stop()
	if err != nil {
		return err
	}
	run := f.describe(s)
	run.Settings.RangeKm = f.rangeKm
	printNotes(cmd, run.Notes...)
	var text page.Page
	text.Reach(origin, run, f.output.only.Layers())
	text.Paths(paths)
	return printPage(cmd, &text)
}
