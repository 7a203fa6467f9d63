package main

import (
	"slices"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/parallel"
	"zermelo/pipeline"
)

// manyPairs is where their corridors begin to try a person's patience.
const manyPairs = 100

func init() { register(newCompareCommand) }

type compareFlags struct {
	conditions
	output output
}

func newCompareCommand() *cobra.Command {
	f := &compareFlags{}
	cmd := &cobra.Command{
		Use:   "compare PAIRS.csv --out DIR",
		Short: "Find the fastest route for each pair of a table",
		Long: `Find the fastest route for each pair of a table, and write a result folder.

The table has the columns from,to or from_lat,from_lon,to_lat,to_lon, and
optionally id. A dash reads it from standard input. A pair that cannot be flown
fails alone: the rest are written, and the exit code is 3.

With --schedule, each row may have its own departure, level, speed, aircraft,
mass or payload, and filed route. Flags fill in what a row leaves out, but
--time freezes the wind for all. Times that name no zone are UTC, or with
--local-times those of the row's origin.`,
		Example: `  # In the built-in sample wind
  printf 'from,to\nJFK,LHR\nLHR,JFK\n' > pairs.csv
  zermelo compare pairs.csv --mach 0.82 --out results

  # Thousands of pairs: the figures alone are much the quickest
  zermelo compare pairs.csv --wind gfs.grib2 --level FL340 --tas 466kt \
    --only summary --out results

  # A real aircraft, through the changing forecast, round closed airspace
  zermelo compare pairs.csv --wind 'gfs.f*.grib2' --depart +6h \
    --aircraft B789 --avoid RU,UA --out results

  # An airline's own flights
  zermelo compare schedule.csv --schedule --wind 'gfs.f*.grib2' --out results`,
		RunE: f.run,
	}
	f.output.addFlags(cmd, "", "write the result folder to `DIR`")
	f.addFlags(cmd)
	return cmd
}

func (f *compareFlags) run(cmd *cobra.Command, args []string) error {
	args, err := f.takeArguments(cmd, args, 1, "one pair table, such as pairs.csv")
	if err != nil {
		return err
	}
	if err := f.checkSingle(cmd); err != nil {
		return err
	}
	if err := f.output.check(cmd, true); err != nil {
		return err
	}
	table, err := readTable(cmd, args[0], f.Schedule)
	if err != nil {
		return err
	}
	return f.compare(cmd, table)
}

// readTable reads on a goroutine of its own, so that Ctrl-C also ends a wait for a terminal or a pipe.
func readTable(cmd *cobra.Command, path string, schedule bool) (config.Table, error) {
	var table config.Table
	done := make(chan error, 1)
	go func() {
		done <- parallel.Guard(func() (err error) {
			if path == "-" {
				table, err = config.ParseTable("standard input", cmd.InOrStdin(), schedule)
			} else {
				table, err = config.ReadTable(path, schedule)
			}
			return err
		})
	}()
	select {
	case err := <-done:
		return table, err
	case <-cmd.Context().Done():
		return config.Table{}, cmd.Context().Err()
	}
}

// compare flies the pairs into the result folder, and prints their table.
func (f *compareFlags) compare(cmd *cobra.Command, table config.Table) error {
	var advice []string
	if len(table.Pairs) > manyPairs && f.output.layers.Corridors {
		advice = append(advice, "Corridors take a solve for each pair. For a table this long, --only summary,routes,report is much faster.")
	}
	if f.FrozenAt != nil && slices.ContainsFunc(table.Pairs, hasDeparture) {
		advice = append(advice, "--time freezes the wind for every row, so the rows' own departures are not used.")
	}
	result, err := f.do(cmd, f.output.task(pipeline.CompareTask, table), advice...)
	if err != nil {
		return err
	}
	if err := result.WriteText(cmd.OutOrStdout()); err != nil {
		return err
	}
	return reportFailures(cmd, result, "pair", "failed; the rest are written")
}

func hasDeparture(pair config.Pair) bool {
	return pair.Own != nil && (pair.Own.Clock != nil || !pair.Own.Depart.IsZero())
}
