package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/page"
	"zermelo/internal/study"
	"zermelo/internal/words"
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
fails alone: the rest are written, and the exit code is 3.`,
		Example: `  # In the built-in sample wind
  printf 'from,to\nJFK,LHR\nLHR,JFK\n' > pairs.csv
  zermelo compare pairs.csv --mach 0.82 --out results

  # Thousands of pairs: the figures alone are much the quickest
  zermelo compare pairs.csv --wind gfs.grib2 --level FL340 --tas 466kt \
    --only summary --out results

  # Through the changing forecast, with fuel and CO₂
  zermelo compare pairs.csv --wind 'gfs.f*.grib2' --level FL340 --mach 0.82 \
    --depart 2025-03-01T06:00Z --fuel-flow 6800kg/h --out results`,
		RunE: f.run,
	}
	f.addFlags(cmd)
	f.addFlightFlags(cmd)
	f.output.addFlags(cmd, "", "write the result folder to `DIR`")
	f.addRareFlags(cmd)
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
	pairs, notes, err := readPairs(cmd, args[0])
	if err != nil {
		return err
	}
	return f.compare(cmd, pairs, notes)
}

// readPairs reads on a goroutine of its own, so that Ctrl-C also ends a wait for a terminal or a pipe.
func readPairs(cmd *cobra.Command, path string) ([]config.Pair, []string, error) {
	var pairs []config.Pair
	var notes []string
	done := make(chan error, 1)
	go func() {
		var err error
		if path == "-" {
			pairs, notes, err = config.ParsePairs("standard input", cmd.InOrStdin())
		} else {
			pairs, notes, err = config.ReadPairs(path)
		}
		done <- err
	}()
	select {
	case err := <-done:
		return pairs, notes, err
	case <-cmd.Context().Done():
		return nil, nil, cmd.Context().Err()
	}
}

// compare flies the pairs into the result folder, and prints their table.
func (f *compareFlags) compare(cmd *cobra.Command, pairs []config.Pair, notes []string) error {
	source, err := f.open(cmd)
	if err != nil {
		return err
	}
	defer source.Close()
	s, err := f.newStudy(cmd, source)
	if err != nil {
		return err
	}
	s.Notes = notes
	run := f.describe(s)
	printNotes(cmd, run.Notes...)

	if len(pairs) > manyPairs && f.output.only.Layers().Corridors {
		printNotes(cmd, "Corridors take a solve for each pair. For a table this long, --only summary,routes,report is much faster.")
	}

	var flights page.Tally
	bar := startProgress(cmd, "Solving", len(pairs))
	defer func() { bar.stop() }()
	s.Progress = bar.advance
	paths, err := s.Write(cmd.Context(), f.output.dir, f.output.only, study.GroupByOrigin(pairs), func(flight findings.Flight) {
		if flights.Add(flight); flights.Count == len(pairs) {
			bar.stop()
			bar = startSpinner(cmd, "Writing")
		}
	})
	bar.stop()
	if err != nil {
		return err
	}

	// Later steps of the wind may have brought notes of their own.
	printNotes(cmd, slices.DeleteFunc(s.Run().Notes, func(note string) bool { return slices.Contains(run.Notes, note) })...)
	var text page.Page
	text.Comparison(&flights, run)
	text.Paths(paths)
	if err := printPage(cmd, &text); err != nil {
		return err
	}
	for _, flight := range flights.FirstFailed {
		printFailure(cmd, flight.ID, flight.Error)
	}
	switch flights.Failed {
	case 0:
		return nil
	case flights.Count:
		return errors.New("no pair could be flown")
	}
	return partialError(fmt.Errorf("%s of %s failed; the rest are written", words.Whole(float64(flights.Failed)), words.Count(flights.Count, "pair")))
}
