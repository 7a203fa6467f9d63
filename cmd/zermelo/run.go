package main

import (
	"context"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/nightly"
	"zermelo/internal/words"
)

func init() { register(newRunCommand) }

type runFlags struct {
	jobFlags
	shard  nightly.Shard
	dryRun bool
}

func newRunCommand() *cobra.Command {
	f := &runFlags{}
	cmd := &cobra.Command{
		Use:   "run JOB.yaml",
		Short: "Do what is new in a job: each forecast, level and pair",
		Long: `Group a job's wind files into forecasts, and write a result folder for each forecast, level
and departure, with history.csv and index.html over them all. Finished work is skipped, so a
timer can start this every night, and a run that was cut off is completed by the next.

A change to the job or its files redoes only the newest forecast, unless you give --redo.
Rows that a run replaces or drops go to superseded.csv.

A job file, whose paths are relative to itself:

  wind: [forecasts/*.grib2]
  pairs: pairs.csv
  levels: [FL340, FL380]
  mach: 0.82                # or  tas: 466kt
  departures: [+6h, +12h]   # optional; without it the wind is frozen
  fuel_flow: 6800kg/h       # optional
  only: [summary, routes]   # optional
  out: results`,
		Example: `  zermelo run job.yaml --dry-run
  zermelo run job.yaml

  # In two shares, on two machines that see the same folders
  zermelo run job.yaml --shard 0/2
  zermelo run job.yaml --shard 1/2
  zermelo merge job.yaml`,
		RunE: f.run,
	}
	cmd.Flags().BoolVarP(&f.dryRun, "dry-run", "n", false, "list the work, and write nothing")
	addRedoFlag(cmd, &f.redo)
	addParsedFlag(cmd, &f.shard, "shard", "I/N", "solve only share I of N, counted from 0; merge then writes the results", nightly.ParseShard)
	f.addFlags(cmd)
	return cmd
}

func addRedoFlag(cmd *cobra.Command, into *bool) {
	cmd.Flags().BoolVar(into, "redo", false, "fly every forecast whose wind is still there, with the job and its files as they are now")
}

func (f *runFlags) run(cmd *cobra.Command, args []string) error {
	switch {
	case f.dryRun:
		return f.preview(cmd, args[0])
	case f.shard.Count == 0:
		return f.carryOut(cmd, args[0], nightly.Run)
	}
	return f.carryOut(cmd, args[0], func(ctx context.Context, j *config.Job, options nightly.Options) (nightly.Tally, error) {
		options.Log = options.Log.With("shard", f.shard.String())
		return nightly.RunShard(ctx, j, f.shard, options)
	})
}

func (f *runFlags) preview(cmd *cobra.Command, path string) error {
	j, err := config.ReadJob(path)
	if err != nil {
		return err
	}
	options := nightly.Options{Redo: f.redo, Workers: f.workers, Log: newJobLog(cmd, f.logFormat).Logger}
	items, tally, err := nightly.Preview(cmd.Context(), j, f.shard, options)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Result\tWind files\tAction\tSolves\tWhy")
	due, solves := 0, 0
	for _, item := range items {
		action := "skip"
		if item.Due {
			action, due, solves = "do", due+1, solves+item.Solves
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%d\t%s\n", item.Folder, item.WindFiles, action, item.Solves, item.Why)
	}
	fmt.Fprintf(table, "\n%s to do, with %s; %d to skip", words.Count(due, "result"), words.Count(solves, "solve"), len(items)-due)
	if tally.FailedFiles > 0 {
		fmt.Fprintf(table, "; %s cannot be read", words.Count(tally.FailedFiles, "wind file"))
	}
	fmt.Fprintln(table, ".")
	return table.Flush()
}
