package main

import (
	"errors"

	"github.com/spf13/cobra"

	"zermelo/export"
	"zermelo/export/diff"
	"zermelo/export/page"
)

func init() { register(newDiffCommand) }

type diffFlags struct {
	dir  string
	json bool
}

func newDiffCommand() *cobra.Command {
	f := &diffFlags{}
	cmd := &cobra.Command{
		Use:   "diff BASE OTHER...",
		Short: "Compare result folders: other closures, prices, aircraft or nights",
		Long: `Join result folders by id, and say for each OTHER which settings and inputs differ from
BASE, how the totals change, and which flights changed most. A change is OTHER less BASE.

With --out it writes diff.csv, both sides' routes, a QGIS project and a report.`,
		Example: `  zermelo compare pairs.csv --level FL340 --mach 0.82 --avoid RU --out russia
  zermelo compare pairs.csv --level FL340 --mach 0.82 --avoid RU,IR --out iran-too
  zermelo diff russia iran-too --out change`,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              f.run,
	}
	cmd.Flags().StringVarP(&f.dir, "out", "o", "", "write the comparison to `DIR`")
	_ = cmd.MarkFlagDirname("out") // the flag exists
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	return cmd
}

func (f *diffFlags) run(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) < 2:
		return usageError(errors.New("diff takes two result folders or more, the base first"))
	case cmd.Flags().Changed("out") && f.dir == "":
		return usageError(errors.New("give a folder for the comparison, such as --out change"))
	}
	spinner := startSpinner(cmd, "Comparing")
	defer spinner.stop()
	comparison, err := diff.Folders(cmd.Context(), args[0], args[1:]...)
	if err != nil {
		return err
	}
	var paths []string
	if f.dir != "" {
		if paths, err = export.WriteDiff(f.dir, comparison); err != nil {
			return err
		}
	}
	spinner.stop()
	printNotes(cmd, comparison.Notes...)
	if f.json {
		return export.WriteDiffJSON(cmd.OutOrStdout(), comparison)
	}
	var text page.Page
	text.Diff(comparison)
	text.Paths(paths)
	return printPage(cmd, &text)
}
