package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"zermelo/export/page"
	"zermelo/ingest"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/units"
	"zermelo/solve"
	"zermelo/solve/paper"
)

// paperRangeKm is as far as most long-haul aircraft fly.
const paperRangeKm = 13600

func init() { register(newPaperCommand) }

const (
	defaultPaperDir  = "zermelo-paper"
	defaultPaperSide = 201
)

type paperFlags struct {
	oneCase *paper.Case
	side    int
	solver  paper.Solver
	dir     string
	json    bool
	workers int
}

func newPaperCommand() *cobra.Command {
	f := &paperFlags{side: defaultPaperSide, solver: paper.March}
	cmd := &cobra.Command{
		Use:   "paper",
		Short: "Reproduce the results of the paper behind the method",
		Long: `Reproduce Borndörfer, Jocas and Weiser, "An Eikonal Approach for Globally Optimal Free Flight
Trajectories", with the solvers that real routes use.

With no case named, it redoes the whole study in about a minute: the errors and their bounds, the
conjugate points, and what the 2ε trust region covers. It prints a table and draws three figures.

With --case, it solves that case on one grid; --out then writes the arrival time at every node.`,
		Example: `  zermelo paper
  zermelo paper --case c --n 401 --out case-c
  zermelo paper --case b --n 101 --solver jacobi --json`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              f.run,
	}
	addParsedFlag(cmd, &f.oneCase, "case", "CASE", "solve only a (constant wind), b (one vortex), c (15 vortices) or d (70 vortices)",
		paper.ParseCase, "a", "b", "c", "d")
	addParsedFlag(cmd, &f.side, "n", "N",
		fmt.Sprintf("nodes a side of the case's grid, %d to %d (default %d)", paper.MinSide, paper.MaxSide, defaultPaperSide), parseSide)
	addParsedFlag(cmd, &f.solver, "solver", "SOLVER", "march, or the paper's jacobi, for the case (default march)",
		paper.ParseSolver, string(paper.March), string(paper.Jacobi))
	cmd.Flags().StringVarP(&f.dir, "out", "o", "", "write the results to `DIR` (default for the whole study: "+defaultPaperDir+")")
	_ = cmd.MarkFlagDirname("out") // the flag exists
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	addWorkersFlag(cmd, &f.workers)
	return cmd
}

func parseSide(text string) (int, error) {
	side, err := spell.ParseCount(text)
	if err != nil {
		return 0, err
	}
	return side, paper.CheckSide(side)
}

func (f *paperFlags) run(cmd *cobra.Command, args []string) error {
	asked := cmd.Flags().Changed
	switch {
	case len(args) > 0:
		return usageError(fmt.Errorf("paper takes only flags, and got %q; name a case as in --case b", args[0]))
	case asked("out") && f.dir == "":
		return usageError(errors.New("give a folder for the results, such as --out results"))
	case f.oneCase != nil:
		return f.solveCase(cmd)
	case asked("n") || asked("solver"):
		return usageError(errors.New("--n and --solver are for one case; add one, such as --case b, or leave them out for the whole study"))
	case f.dir == "":
		f.dir = defaultPaperDir
	}
	return f.redoStudy(cmd)
}

func (f *paperFlags) solveCase(cmd *cobra.Command) (err error) {
	var folder paper.Folder[*paper.Arrival]
	if f.dir != "" {
		if folder, err = paper.OpenForArrival(f.dir); err != nil {
			return err
		}
		defer folder.Discard()
	}
	spinner := startSpinner(cmd, "Solving")
	defer spinner.stop()
	arrival, err := f.oneCase.Solve(cmd.Context(), f.side, f.solver)
	if err != nil {
		return err
	}
	var paths []string
	if f.dir != "" {
		if paths, err = folder.Write(arrival); err != nil {
			return err
		}
	}
	spinner.stop()
	if f.json {
		return arrival.WriteJSON(cmd.OutOrStdout())
	}
	var text page.Page
	fmt.Fprintf(&text, "Case %s (%s) on %d² nodes: %s took %.3g s, with %.2f updates a node.\n",
		f.oneCase.Name, f.oneCase.Title, f.side, f.solver, arrival.Took.Seconds(), arrival.Passes)
	text.Paths(paths)
	return printPage(cmd, &text)
}

func (f *paperFlags) redoStudy(cmd *cobra.Command) error {
	folder, err := paper.OpenForStudy(f.dir)
	if err != nil {
		return err
	}
	defer folder.Discard()
	forecast, err := sampleForecast(cmd)
	if err != nil {
		return err
	}
	work := paper.WholePaper(forecast)
	bar := startProgress(cmd, "Redoing the study", work.Steps())
	results, err := work.Run(cmd.Context(), f.workers, func() { bar.advance(1) })
	bar.stop()
	if err != nil {
		return err
	}
	paths, err := folder.Write(results)
	if err != nil {
		return err
	}
	if f.json {
		return results.WriteJSON(cmd.OutOrStdout())
	}
	var text page.Page
	text.WriteString(results.Table())
	text.Paths(paths)
	return printPage(cmd, &text)
}

// sampleForecast is a reach from JFK in the embedded wind, on the mesh that routes use.
func sampleForecast(cmd *cobra.Command) (paper.Forecast, error) {
	const levelHPa, airspeedMs = 250, 240
	origin, err := places.Parse("JFK")
	if err != nil {
		return paper.Forecast{}, err
	}
	source := ingest.Sample()
	defer source.Close()
	wind, _, err := source.LoadAt(cmd.Context(), units.Pressure(levelHPa), time.Time{}, false)
	return paper.Forecast{
		Title: fmt.Sprintf("sample wind from JFK, %dhPa, %dm/s", levelHPa, airspeedMs), Wind: wind, Origin: origin.LatLon,
		AirspeedMs: airspeedMs, RangeKm: paperRangeKm, SpacingKm: solve.DefaultSpacingKm,
	}, err
}
