package main

import (
	"errors"

	"zermelo/config"
	"zermelo/pipeline"

	"github.com/spf13/cobra"
)

func init() { register(newReachCommand) }

type reachFlags struct {
	conditions
	output output
}

func newReachCommand() *cobra.Command {
	f := &reachFlags{}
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
	f.output.addFlags(cmd, "", "write the result folder to `DIR`")
	f.addFlags(cmd)
	return cmd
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
	if layers := f.output.layers; !(layers.Isochrones || layers.CutLoci || layers.ConjugatePoints || layers.TrustArea) {
		return usageError(errors.New("--only: a reach has no destination; choose from isochrones, cut_loci, conjugate_points, trust_region, airports, map, report and project"))
	}
	result, err := f.do(cmd, f.output.task(pipeline.ReachTask, config.Table{Pairs: []config.Pair{{From: from}}}))
	if err != nil {
		return err
	}
	return result.WriteText(cmd.OutOrStdout())
}
